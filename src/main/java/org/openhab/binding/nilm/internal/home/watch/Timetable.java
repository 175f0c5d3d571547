/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.StageGraph;

/** What a model says of how its runs go, worked out once. */
@NonNullByDefault
public final class Timetable {
    /** The scale of a log-logistic length for each unit of {@link Stage#spread}. */
    private static final double SCALE = Math.sqrt(3) / Math.PI;

    /** Enough for a thermostat that pulses some hundred times. */
    private static final int MOST_SWITCHES = 400;

    /** The share of a kind's tolerance for which a run is waited for, which leaves the rest for the lag and a reading. */
    private static final double WAITED_SHARE = 0.8;

    /** Seconds at the most. The engine times a last drain or spin, which it cannot see, about this well. */
    private static final double LONGEST_WAIT = 300;

    /** Another programme of the same machine may rest so many times the kind's longest pause before its second heat. */
    private static final double HEAT_WAIT_FACTOR = 1.5;

    /** Seconds without power that no programme outlasts. */
    private static final double LONGEST_SILENCE = 5400;

    /** The share of a usual run, and the seconds, that a run must last at the most before it is announced. */
    private static final double MOST_PROBATION_SHARE = 0.1;

    private static final double LONGEST_PROBATION = 180;

    private final Appliance model;
    private final double typicalRun;
    private final double longestRun;
    private final double wait;
    private final int afterFirstHeat;
    private final Phase[] phases;

    /** For each stage, the seconds that a run can be expected to go on after it. */
    private final double[] after;

    public Timetable(Appliance model) {
        this.model = model;
        typicalRun = model.typicalRun();

        double peak = model.stages().stream().mapToDouble(Stage::watts).max().orElseThrow();
        phases = model.stages().stream()
                .map(stage -> phaseOf(model, stage, peak))
                .toArray(Phase[]::new);
        after = secondsAfter(model.stages());
        longestRun = model.longestRun();
        afterFirstHeat = StageGraph.indexOf(model.stages(), StageNames.between(1));
        wait = Math.min(
                model.longestPause(),
                Math.min(LONGEST_WAIT, WAITED_SHARE * model.kind().startTolerance()));
    }

    /** Whether the engine follows it through stages that it cannot see, so that its belief tells when a run ends. */
    boolean isProgramme() {
        return model.kind().pace() == Kind.Pace.PROGRAMME && model.stages().size() > 2;
    }

    /** The seconds without power after which a run is over, whatever the engine believes. */
    double longestPause() {
        return isProgramme() ? LONGEST_SILENCE : model.longestPause();
    }

    /** The seconds for which a run that the engine takes to be over may still turn out to have paused. */
    double patience(boolean awaitsHeat) {
        return awaitsHeat ? HEAT_WAIT_FACTOR * model.longestPause() : wait;
    }

    boolean awaitsHeat(int stage) {
        return stage == afterFirstHeat;
    }

    public Appliance model() {
        return model;
    }

    double typicalRun() {
        return typicalRun;
    }

    double longestRun() {
        return longestRun;
    }

    /** The seconds that a run must last to be announced. What stops sooner was most likely a briefer load of its power. */
    double probation() {
        double rarelyShorter = typicalRun * Math.min(MOST_PROBATION_SHARE, typicalRun / longestRun);
        return Math.min(LONGEST_PROBATION, Math.max(model.shortestRun() / 2, rarelyShorter));
    }

    boolean isDrawing(ApplianceEstimate now) {
        return now.watts() > 0 && now.watts() >= model.onWatts();
    }

    Phase phase(ApplianceEstimate now) {
        Phase phase = now.stage() == 0 ? Phase.PAUSED : phases[now.stage()];
        return isDrawing(now)
                ? (phase == Phase.PAUSED ? Phase.RUNNING : phase)
                : phase == Phase.FINISHING ? phase : Phase.PAUSED;
    }

    /** The seconds that are left of a run that has lasted so long. */
    double remaining(ApplianceEstimate now, double elapsed) {
        if (now.stage() == 0) {
            return isDrawing(now) ? Math.max(0, typicalRun - elapsed) : 0;
        }
        Stage stage = model.stages().get(now.stage());
        // The median of the lengths beyond the age that it has reached.
        double scale = SCALE * stage.spread();
        double age = Math.max(0, now.age());
        double logOdds = Math.log(age / stage.seconds()) / scale;
        double logOddsAtEnd =
                Math.max(0, logOdds) + Math.log(Math.exp(-Math.max(0, logOdds)) + 2 * Math.exp(Math.min(0, logOdds)));
        return stage.seconds() * Math.exp(scale * logOddsAtEnd) - age + after[now.stage()];
    }

    private static double[] secondsAfter(List<Stage> stages) {
        int[][] targets = stages.stream()
                .map(stage -> stage.next().stream()
                        .mapToInt(way -> StageGraph.indexOf(stages, way.to()))
                        .toArray())
                .toArray(int[][]::new);
        double[] after = new double[stages.size()];
        for (int round = 0; round < MOST_SWITCHES; round++) {
            for (int from = 1; from < after.length; from++) {
                double shares = 0;
                double seconds = 0;
                for (int way = 0; way < targets[from].length; way++) {
                    int to = targets[from][way];
                    double share = stages.get(from).next().get(way).share();
                    shares += share;
                    seconds += to == 0 ? 0 : share * (stages.get(to).seconds() + after[to]);
                }
                after[from] = seconds / shares;
            }
        }
        return after;
    }

    private static Phase phaseOf(Appliance model, Stage stage, double peak) {
        boolean high = stage.watts() >= Math.max(600, peak / 2);
        boolean last = Stream.of(StageNames.FINISH, StageNames.DRYING, StageNames.DRAIN)
                .anyMatch(stage.name()::startsWith);
        if (stage.watts() < model.onWatts() && !last) {
            return Phase.PAUSED;
        }
        return switch (model.kind()) {
            case FRIDGE, FREEZER, AIR_CONDITIONER -> Phase.COOLING;
            case CAR_CHARGER -> Phase.CHARGING;
            case KETTLE, TOASTER, SHOWER, WATER_HEATER, SPACE_HEATER, STOVE, IRON -> Phase.HEATING;
            case WASHING_MACHINE, WASHER_DRYER -> high ? Phase.HEATING : Phase.WASHING;
            case DISHWASHER -> high ? Phase.HEATING : last ? Phase.FINISHING : Phase.WASHING;
            case OVEN, TUMBLE_DRYER -> high ? Phase.HEATING : last ? Phase.FINISHING : Phase.RUNNING;
            default -> Phase.RUNNING;
        };
    }
}
