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

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Origin;

/**
 * Compares an appliance with its own past. All durations count only time in which the meter was heard, so neither an
 * outage nor a jump of the clock raises an alarm. The fields are its stored form.
 */
@NonNullByDefault
final class Health {

    /** Fewer runs seldom include a long one. */
    private static final int RUNS_FOR_EXPERIENCE = 10;

    /** A run alarms at this factor of the longest known, within seconds that spare a kettle and still catch a charger. */
    private static final double LONG_FACTOR = 2;

    private static final double LEAST_MARGIN = 900;
    private static final double MOST_MARGIN = 4 * 3600;

    /** A healthy fridge runs for hours after it has been filled or has defrosted. */
    private static final double CYCLING_MARGIN = 6 * 3600;
    /** An alarming run or rest widens experience only by this factor, so that a repeat is alarming too. */
    private static final double WIDENING = 1.25;

    /** A rest alarms at this factor of the longest known, and never within the seconds that a defrost can take. */
    private static final double IDLE_FACTOR = 3;

    /** Energy is compared in blocks of so many runs and seconds, so that one warm day or heavy use is no drift. */
    private static final int FEWEST_BLOCK_RUNS = 15;

    private static final int MOST_BLOCK_RUNS = 100;
    private static final double SHORTEST_BLOCK = 2 * 86_400;

    /** The factor that is a drift. Healthy appliances in real houses stayed within it. */
    private static final double DRIFT_FACTOR = 1.3;

    private int runs;
    private double longestRun;
    private double longestIdle;
    private double idle;
    private boolean alarmed;
    private final List<Double> block = new ArrayList<>();
    private double blockSeconds;
    private boolean drifted;
    private final Heartbeat heartbeat = new Heartbeat();
    private @Nullable Quartiles usualEnergy;

    /**
     * Follows a stretch of time in which a run has reached the given length, or 0 if there is no run.
     *
     * @param gain the evidence for the model in that time; NaN if it is not known
     */
    void pass(
            Timetable timetable,
            ApplianceEstimate now,
            double gain,
            double seconds,
            double runSeconds,
            Consumer<ApplianceEvent> events) {
        blockSeconds += seconds;
        if (timetable.model().cycles()) {
            boolean known = alarm() == ApplianceEvent.STOPPED_CYCLING;
            // A fridge that runs on and on gives no evidence either, and has an alarm of its own.
            heartbeat.pass(now, gain, seconds, timetable.model(), runSeconds < LONG_FACTOR * timetable.typicalRun());
            if (heartbeat.hasStopped() && !known) {
                events.accept(ApplianceEvent.STOPPED_CYCLING);
            }
        }
        if (runSeconds > 0) {
            double longest = longestKnownRun(timetable);
            double least = timetable.model().cycles() ? CYCLING_MARGIN : LEAST_MARGIN;
            if (runSeconds > longest + Math.max(least, Math.min(MOST_MARGIN, (LONG_FACTOR - 1) * longest))) {
                alarm(ApplianceEvent.RUNNING_LONG, events);
            }
        } else if (!Double.isNaN(now.evidence())) {
            idle += seconds;
            if (timetable.model().cycles()
                    && !heartbeat.hasStopped()
                    && runs >= RUNS_FOR_EXPERIENCE
                    && idle > Math.max(Heartbeat.SHORTEST_LAPSE, IDLE_FACTOR * longestIdle)) {
                alarm(ApplianceEvent.STOPPED_CYCLING, events);
            }
        }
    }

    /** The alarm that still stands, if any. */
    @Nullable
    ApplianceEvent alarm() {
        if (heartbeat.hasStopped()) {
            return ApplianceEvent.STOPPED_CYCLING;
        } else if (alarmed) {
            return idle > 0 ? ApplianceEvent.STOPPED_CYCLING : ApplianceEvent.RUNNING_LONG;
        }
        return drifted ? ApplianceEvent.ENERGY_DRIFT : null;
    }

    void started() {
        heartbeat.beat();
        if (runs > 0) {
            longestIdle = alarmed ? WIDENING * longestIdle : Math.max(longestIdle, idle);
        }
        idle = 0;
        alarmed = false;
    }

    void finished(Timetable timetable, AnnouncedRun run, Consumer<ApplianceEvent> events) {
        longestRun = alarmed ? WIDENING * longestKnownRun(timetable) : Math.max(longestRun, run.seconds());
        runs++;
        alarmed = false;
        if (heartbeat.hasStopped()) {
            // It was another load, and its energy says nothing.
            return;
        }
        if (block.size() == MOST_BLOCK_RUNS) {
            block.remove(0);
        }
        block.add(run.kilowattHours());
        if (block.size() >= FEWEST_BLOCK_RUNS && blockSeconds >= SHORTEST_BLOCK) {
            closeBlock(events);
        }
    }

    /** The run ended unseen, and so teaches nothing. */
    void abandoned() {
        alarmed = false;
    }

    /** With another model, runs are measured differently, which is no drift of the appliance. */
    void remodelled() {
        usualEnergy = null;
        drifted = false;
        block.clear();
        blockSeconds = 0;
    }

    private double longestKnownRun(Timetable timetable) {
        // Only a plug has seen many runs. Other models have a generous guess, which experience replaces.
        boolean guessed = timetable.model().origin() != Origin.PLUG;
        return guessed && runs >= RUNS_FOR_EXPERIENCE ? longestRun : Math.max(longestRun, timetable.longestRun());
    }

    private void closeBlock(Consumer<ApplianceEvent> events) {
        double[] sorted =
                block.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        Quartiles recent =
                new Quartiles(sorted[sorted.length / 4], sorted[sorted.length / 2], sorted[sorted.length * 3 / 4]);
        Quartiles usual = usualEnergy;
        drifted = usual != null && (recent.isClearlyAbove(usual) || usual.isClearlyAbove(recent));
        if (drifted) {
            events.accept(ApplianceEvent.ENERGY_DRIFT);
        }
        if (usual == null || drifted) {
            usualEnergy = recent;
        }
        block.clear();
        blockSeconds = 0;
    }

    private void alarm(ApplianceEvent event, Consumer<ApplianceEvent> events) {
        if (!alarmed) {
            alarmed = true;
            events.accept(event);
        }
    }

    /** The spread of energy per run. */
    private record Quartiles(double lower, double median, double upper) {
        boolean isClearlyAbove(Quartiles other) {
            return median > DRIFT_FACTOR * other.median && lower > other.upper;
        }
    }
}
