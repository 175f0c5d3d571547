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

import static org.openhab.binding.nilm.internal.engine.maths.Maths.square;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
import org.openhab.binding.nilm.internal.model.Tuning;

/** An appliance's model in the form that the bank's inner loops use. */
@NonNullByDefault
public final class Chain {
    private static final double UNHEATED = Tuning.of("Chain.UNHEATED");
    private static final double SIZE_WANDER = Tuning.of("Chain.SIZE_WANDER");
    private static final double RHYTHM_DOUBT = Tuning.of("Chain.RHYTHM_DOUBT");
    private static final double RHYTHM_WANDER = Tuning.of("Chain.RHYTHM_WANDER");
    private static final double ABANDONED = Tuning.of("Chain.ABANDONED");
    private static final double OVERRUN = Tuning.of("Chain.OVERRUN");
    private static final double OVERRUN_SECONDS = Tuning.of("Chain.OVERRUN_SECONDS");
    private static final double FOLLOW_SMALL = Tuning.of("Chain.FOLLOW_SMALL");

    /** Watts that part small loads, which drown in the house's fidgeting, from large ones. */
    static final double LARGE_WATTS = 300;

    /** The factor by which a start may exceed its step. */
    static final double LARGEST_SURGE = 12;
    /** Edges further than this many standard deviations from every switch are not even weighed. */
    private static final double REACH = 4;

    /** The least share of a large switch that an edge is weighed as. */
    private static final double LEAST_PART = 0.05;

    /** Watts from which a stage is large enough to overrun. */
    private static final double OVERRUN_WATTS = 800;
    /** Seconds and watts that few unmodelled loads reach together. */
    private static final double LASTING_SECONDS = 1800;

    private static final double LASTING_WATTS = 600;
    /** The doubt, as a share, beyond which a size is a guess. */
    private static final double WIDE_DOUBT = 0.11;

    /** A switch with its target resolved and its share normalised. */
    record Way(int to, double share, double step, double scatter, double unseen) {}

    public final Appliance appliance;
    final Traits prior;
    final boolean cycles;
    private final boolean programme;

    /** See {@link Appearance#eagerness()}. */
    final double eagerness;
    /** Whether any stage has a response. */
    final boolean follows;

    /** Whether its longest stage makes the mains jump about. */
    final boolean hasDrum;

    private final Stage[] stages;
    private final double[] logSeconds;
    private final Way[][] ways;
    private final Way[] visibleWays;
    private final double largestStep;
    private final boolean[] tails;

    private final double sizeKept;
    private final double lengthKept;

    public Chain(Appliance appliance) {
        this.appliance = appliance;
        cycles = appliance.cycles();
        programme = appliance.pace() == Kind.Pace.PROGRAMME;

        eagerness = Objects.requireNonNullElse(appliance.imprint().eagerness(), 1.0);
        stages = FlatModels.stagesOf(appliance).toArray(Stage[]::new);
        follows = Stream.of(stages).anyMatch(stage -> stage.response() != null);
        hasDrum = longest(appliance).hasDrum();
        logSeconds = Stream.of(stages)
                .mapToDouble(stage -> Math.log(Math.max(1, stage.seconds())))
                .toArray();
        ways = Stream.of(stages).map(stage -> waysOut(appliance, stage)).toArray(Way[][]::new);
        visibleWays = Stream.of(ways)
                .flatMap(Stream::of)
                .filter(way -> way.step() != 0)
                .toArray(Way[]::new);
        largestStep = Stream.of(visibleWays).mapToDouble(Way::step).max().orElse(0);
        tails = new boolean[stages.length];
        for (int stage = 1; stage < stages.length && !cycles; stage++) {
            tails[stage] = stages[stage].watts() < LARGE_WATTS && ways[stage].length == 1 && ways[stage][0].to() == 0;
        }
        double doubt = appliance.imprint().doubt();
        double rhythm = cycles ? RHYTHM_DOUBT * RHYTHM_DOUBT + doubt * doubt : 0;
        prior = new Traits().set(new double[] {0, doubt * doubt, 0, rhythm, 0, rhythm});
        sizeKept = kept(SIZE_WANDER, doubt * doubt);
        lengthKept = kept(RHYTHM_WANDER, rhythm);
    }

    /** From 0 for a small power or step to 1 for a large one. */
    static double largeness(double watts) {
        double size = watts * watts / (LARGE_WATTS * LARGE_WATTS);
        return size * size / (1 + size * size);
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
    public boolean couldMake(Sighting sighting) {
        Edge edge = sighting.edge();
        if (edge.isRamp() || (follows && edge.step() > LARGE_WATTS)) {
            return follows;
        }
        double shown = shown(sighting.quiet());
        for (Way way : visibleWays) {
            double reach =
                    REACH * (way.scatter() + edge.noise() + appliance.imprint().doubt() * Math.abs(way.step()));
            if (maySurge(way, sighting)) {
                return true;
            }
            double share = edge.step() / way.step();
            if (share > 0
                    && (Math.abs(way.step()) > LARGE_WATTS
                            ? share > LEAST_PART
                            : share < 1 && share > 1 - 2 * sighting.split())) {
                return true;
            }
            for (int reading = 0; reading < Edge.JOINED && share > 0; reading++) {
                if (Math.abs(edge.size(reading) - shown * way.step()) < reach) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether an edge may be a compressor's start with its surge, which the next reading would take back. */
    boolean maySurge(Way way, Sighting sighting) {
        Edge edge = sighting.edge();
        double factor = edge.step() / way.step();
        return cycles
                && sighting.slow()
                && edge.lasting() == edge.step()
                && !edge.isRamp()
                && way.step() > 0
                && factor > 1.2
                && factor < LARGEST_SURGE;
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
        return stage == stages.length || stages[stage].watts() >= appliance.onWatts();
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
        return stage == 0 ? watts : watts * (watts < LARGE_WATTS ? 1 + FOLLOW_SMALL * (scale - 1) : scale);
    }

    /** Whether a step is among its largest. */
    public boolean isMain(double step) {
        return Math.abs(step) > 0.4 * largestStep;
    }

    /** Per second. */
    double jumpRate(int stage) {
        Response response = response(stage);
        return response == null ? 0 : response.jumps() / 3600;
    }

    /** The column of an {@link Occupancy} for a hypothesis: its stage, or one more while it is half-way through a switch. */
    int columnOf(Hypothesis hypothesis) {
        return hypothesis.owed == 0 ? hypothesis.stage : hypothesis.shown() >= appliance.onWatts() ? stages.length : 0;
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

    /** The share of a stage's visits whose length has little to do with the usual one. A programme keeps its times. */
    double overrun(int stage) {
        double size = square(stages[stage].watts() / OVERRUN_WATTS);
        double length = Math.pow(stages[stage].seconds() / OVERRUN_SECONDS, 8);
        return (programme ? 0 : OVERRUN) * size / (1 + size) * (response(stage) == null ? length / (1 + length) : 1);
    }

    /** The position of a stage, or -1. */
    int indexOf(String name) {
        return StageGraph.indexOf(appliance.stages(), name);
    }

    private static double kept(double wander, double variance) {
        return variance <= wander * wander ? 0 : Math.sqrt(1 - wander * wander / variance);
    }

    /** The model's switches, and two that few models have seen: a run is given up, or is known only by its drum. */
    private static Way[] waysOut(Appliance appliance, Stage stage) {
        double total = stage.next().stream().mapToDouble(Switch::share).sum();
        List<Way> ways = new ArrayList<>();
        for (Switch next : stage.next()) {
            int to = StageGraph.indexOf(appliance.stages(), next.to());
            ways.add(new Way(to, next.share() / total, next.step(), next.scatter(), next.unseen()));
        }
        Stage longest = longest(appliance);
        int drum = appliance.stages().indexOf(longest);
        boolean rest = stage.name().equals(appliance.stages().get(0).name());
        if (!rest && ways.stream().noneMatch(way -> way.to() == 0)) {
            double step = stage.watts() < LARGE_WATTS ? 0 : -stage.watts();
            ways.add(new Way(0, ABANDONED, step, -0.1 * step, 0));
        }
        if (rest
                && appliance.pace() == Kind.Pace.PROGRAMME
                && longest.hasDrum()
                && longest.watts() < LARGE_WATTS
                && ways.stream().noneMatch(way -> way.to() == drum)) {
            ways.add(new Way(drum, UNHEATED, 0, 0, 1));
        }
        return ways.toArray(Way[]::new);
    }

    private static Stage longest(Appliance appliance) {
        return Collections.max(appliance.stages(), Comparator.comparingDouble(Stage::seconds));
    }
}
