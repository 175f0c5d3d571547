/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.StageGraph;
import org.openhab.binding.nilm.internal.model.Switch;

/** An appliance's model in the form that the bank's inner loops use. */
@NonNullByDefault
public final class Chain {
    /** The share by which the size of the steps changes from run to run, mostly with the voltage. */
    private static final double SIZE_WANDER = 0.025;
    /** How far a fridge's rhythm may be from the learnt one, and how much it changes from cycle to cycle. */
    private static final double RHYTHM_DOUBT = 0.2;

    private static final double RHYTHM_WANDER = 0.05;

    /** A run may be broken off in any stage. Without this way out, a missed step would leave it on for hours. */
    private static final double ABANDONED = 0.02;
    /** Edges further than this many standard deviations from every switch are not even weighed. */
    private static final double REACH = 4;

    /** The odds that a long, large stage outlasts any model: an empty battery, a tank run cold, an oven left open. */
    private static final double OVERRUN = 0.2;
    /** The same for a programme's heat, which only a fault makes long. */
    private static final double PROGRAMME_OVERRUN = 0.005;
    /** Seconds and watts from which a stage is long and large in that sense. A kettle must not claim an evening's heater. */
    private static final double OVERRUN_SECONDS = 400;

    private static final double OVERRUN_WATTS = 800;
    /** Seconds and watts that few unmodelled loads reach together. */
    private static final double LASTING_SECONDS = 1800;

    private static final double LASTING_WATTS = 600;
    /** How far the reported power of a small load follows the size that was seen, since its steps are often spoilt. */
    private static final double FOLLOW_SMALL = 0.4;

    /** The doubt, as a share, beyond which a size is a guess. */
    private static final double WIDE_DOUBT = 0.11;

    /** A switch with its target resolved and its share normalised. */
    record Way(int to, double share, double step, double scatter, double unseen) {}

    public final Appliance appliance;
    final Traits prior;
    final boolean cycles;
    /** Whether any stage has a response. */
    final boolean follows;

    private final Stage[] stages;
    private final double[] logSeconds;
    private final Way[][] ways;
    private final Way[] visibleWays;
    private final boolean[] tails;

    private final double sizeKept;
    private final double lengthKept;

    public Chain(Appliance appliance) {
        this.appliance = appliance;
        cycles = appliance.cycles();
        stages = FlatModels.stagesOf(appliance).toArray(Stage[]::new);
        follows = Stream.of(stages).anyMatch(stage -> stage.response() != null);
        logSeconds = Stream.of(stages)
                .mapToDouble(stage -> Math.log(Math.max(1, stage.seconds())))
                .toArray();
        ways = Stream.of(stages).map(stage -> waysOut(appliance, stage)).toArray(Way[][]::new);
        visibleWays = Stream.of(ways)
                .flatMap(Stream::of)
                .filter(way -> way.step() != 0)
                .toArray(Way[]::new);
        tails = new boolean[stages.length];
        for (int stage = 1; stage < stages.length && !cycles; stage++) {
            tails[stage] =
                    stages[stage].watts() < Evidence.LARGE_WATTS && ways[stage].length == 1 && ways[stage][0].to() == 0;
        }
        double doubt = appliance.imprint().doubt();
        double rhythm = cycles ? RHYTHM_DOUBT * RHYTHM_DOUBT + doubt * doubt : 0;
        prior = new Traits().set(new double[] {0, doubt * doubt, 0, rhythm, 0, rhythm});
        sizeKept = kept(SIZE_WANDER, doubt * doubt);
        lengthKept = kept(RHYTHM_WANDER, rhythm);
    }

    public int size() {
        return stages.length;
    }

    Stage stage(int index) {
        return stages[index];
    }

    Way[] ways(int stage) {
        return ways[stage];
    }

    double logSeconds(int stage) {
        return logSeconds[stage];
    }

    double spread(int stage) {
        return Math.max(0.01, stages[stage].spread());
    }

    /** Whether the stage is a rest whose age does not matter. */
    boolean isIdle(int stage) {
        return stage == 0 && !cycles;
    }

    /** The share of a small step that the meter shows. */
    double shown(double quiet) {
        return Appearance.shown(appliance.imprint().shrink(), quiet);
    }

    /** A quick test that lets most edges pass most appliances by, which keeps the cost linear in their number. */
    boolean couldMake(Sighting sighting) {
        Edge edge = sighting.edge();
        if (edge.isRamp() || (follows && edge.step() > Evidence.LARGE_WATTS)) {
            return follows;
        }
        double shown = shown(sighting.quiet());
        for (Way way : visibleWays) {
            double reach =
                    REACH * (way.scatter() + edge.noise() + appliance.imprint().doubt() * Math.abs(way.step()));
            for (int reading = 0; reading < Edge.READINGS && way.step() * edge.step() > 0; reading++) {
                if (Math.abs(edge.size(reading) - shown * way.step()) < reach) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether only the kind is known, so that each run may show another size. */
    boolean isOfAnySize() {
        return !cycles && appliance.imprint().doubt() > WIDE_DOUBT;
    }

    /** Whether the stage only winds a run down, as a drum or a fan does. */
    boolean isTail(int stage) {
        return tails[stage];
    }

    boolean draws(int stage) {
        return stages[stage].watts() >= appliance.onWatts();
    }

    /** Turns the traits at the end of a rest into those with which a new run begins. */
    void fade(Traits traits) {
        traits.fade(Traits.SIZE, prior, sizeKept);
        traits.fade(Traits.REST, prior, lengthKept);
        traits.fade(Traits.RUN, prior, lengthKept);
    }

    @Nullable
    Response response(int stage) {
        return stages[stage].response();
    }

    /** What a stage usually draws at an age, in an appliance of this size. */
    double watts(int stage, double age, double scale) {
        double watts = stages[stage].wattsAt(age);
        return stage == 0 ? watts : watts * (watts < Evidence.LARGE_WATTS ? 1 + FOLLOW_SMALL * (scale - 1) : scale);
    }

    /** The variance of a stage's power when no step has shown it. */
    double unknownInput(int stage) {
        Response response = response(stage);
        double range = response == null ? 0 : (response.most() - response.least()) / 4;
        return range * range;
    }

    /** Whether a stage is so long and large that the level says more of it than any step. */
    static boolean lasts(Stage stage) {
        return stage.seconds() >= LASTING_SECONDS && stage.watts() >= LASTING_WATTS;
    }

    /** The odds that a stage goes on for as long as the mains carries it. */
    double overrun(int stage) {
        if (stages[stage].seconds() < OVERRUN_SECONDS || stages[stage].watts() < Evidence.LARGE_WATTS) {
            return 0;
        }
        double size = stages[stage].watts() / OVERRUN_WATTS;
        return (appliance.kind().pace() == Kind.Pace.PROGRAMME ? PROGRAMME_OVERRUN : OVERRUN)
                * size
                * size
                / (1 + size * size);
    }

    /** The position of a stage, or -1. */
    int indexOf(String name) {
        return StageGraph.indexOf(appliance.stages(), name);
    }

    private static double kept(double wander, double variance) {
        return variance <= wander * wander ? 0 : Math.sqrt(1 - wander * wander / variance);
    }

    private static Way[] waysOut(Appliance appliance, Stage stage) {
        double total = stage.next().stream().mapToDouble(Switch::share).sum();
        List<Way> ways = new ArrayList<>();
        for (Switch next : stage.next()) {
            int to = StageGraph.indexOf(appliance.stages(), next.to());
            ways.add(new Way(to, next.share() / total, next.step(), next.scatter(), next.unseen()));
        }
        if (!stage.name().equals(appliance.stages().get(0).name())
                && ways.stream().noneMatch(way -> way.to() == 0)) {
            double step = stage.watts() < Evidence.LARGE_WATTS ? 0 : -stage.watts();
            ways.add(new Way(0, ABANDONED, step, -0.1 * step, 0));
        }
        return ways.toArray(Way[]::new);
    }
}
