/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.discover.Census;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Drums;
import org.openhab.binding.nilm.internal.learn.runs.Gathering;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * Picks the run that a person means from what discovery sees between two marks. Each pulse, each train of like pulses
 * and the level itself is a candidate, and the one that fits the marks and the kind best is taken.
 */
@NonNullByDefault
final class RunPicker {

    /** Seconds by which a mark is usually off. */
    private static final double MARGIN_DOUBT = 40;
    /** The weight of the logarithm of the size in the score: what a person points out is what stands out. */
    private static final double SIZE_PREFERENCE = 0.6;
    /** Two candidates whose scores are this close cannot be told apart, if their sizes differ by this logarithm. */
    private static final double CLOSE_CALL = 0.5;

    private static final double DISTINCT = 0.3;
    /** What it takes off the score: a switch that was not seen, a run read from the level, and pauses in a kind that makes none. */
    private static final double UNSEEN_SWITCH = 4;

    private static final double BY_LEVEL = 2;
    private static final double INTERRUPTED = 8;
    /** The most that a late end takes off the score, since people walk away while an appliance runs. */
    private static final double LATE_DONE = 4;
    /** Watts; no smaller load can be followed. */
    private static final double LEAST_WATTS = 12;
    /** The pulses that are tried; it bounds the work. */
    private static final int MOST_PULSES = 60;
    /** How much further than {@link Likeness} allows the pulses of a marked run may differ. */
    private static final double LOOSELY = 2;
    /** Seconds of a machine's heat, which a kettle does not reach, and those before its first at the most. */
    private static final double SHORTEST_HEAT = 150;

    private static final double LONGEST_LEAD_IN = 1800;
    /** Seconds by which a mark must miss a drum's own end to be overruled, and that a dryer cools down at the most. */
    private static final double OVERRULED = 900;

    private record Candidate(Activation run, double score) {}

    private final Marks marks;
    private final List<Pulse> pulses;

    private RunPicker(Marks marks) {
        this.marks = marks;
        this.pulses = marks.pulses();
    }

    static Activation pick(Marks marks) throws LearningException {
        RunPicker picker = new RunPicker(marks);
        Optional<Activation> programme = Programmes.hasHeats(marks.kind()) ? picker.programme() : Optional.empty();
        return programme.isPresent() ? programme.get() : picker.best();
    }

    /** The heats are the large pulses of the size that is on longest, and the marks tell the rest. */
    private Optional<Activation> programme() {
        List<Pulse> heats = pulses.stream()
                .filter(pulse -> pulse.watts() >= StageNames.HEATER_WATTS && pulse.seconds() >= SHORTEST_HEAT)
                .map(pulse -> Pulse.steady(pulse.start(), pulse.end(), pulse.watts()))
                .toList();
        return heats.stream()
                .filter(seed -> marks.unlikeness(seed.watts()) <= Marks.UNLIKE)
                .map(seed -> alike(seed, heats, 1))
                .max(Comparator.comparingDouble(train -> train.stream()
                        .mapToDouble(heat -> heat.seconds() / (1 + Math.pow(marks.unlikeness(heat.watts()), 2)))
                        .sum()))
                .map(train -> {
                    Activation heating = Activation.of(Activation.Shape.STEADY, train, 0);
                    double start =
                            Math.max(Math.min(marks.start(), heating.start()), heating.start() - LONGEST_LEAD_IN);
                    double end = Math.max(marks.end(), heating.end());
                    double drum =
                            new Drums(marks.sieve().survey()).after(heating).orElse(end);
                    boolean late = marks.kind() != Kind.DISHWASHER && end - drum > OVERRULED;
                    return Programmes.around(marks.kind(), train, start, late ? drum : end, marks.sieve());
                });
    }

    private Activation best() throws LearningException {
        List<Candidate> ranked = candidates()
                .filter(one -> marks.unlikeness(one.run().watts()) <= Marks.UNLIKE || Programmes.hasHeats(marks.kind()))
                .sorted(Comparator.comparingDouble(one -> -one.score()))
                .toList();
        if (ranked.isEmpty()) {
            throw nothingFound();
        }
        Activation best = ranked.get(0).run();
        double close = ranked.get(0).score() - CLOSE_CALL - (marks.kind() == Kind.OTHER ? 1 : 0);
        for (Candidate rival : ranked) {
            if (rival.score() > close
                    && marks.kind().pace() != Kind.Pace.CYCLES
                    && !Double.isNaN(rival.run().main().sag() + best.main().sag())
                    && Math.abs(Math.log(rival.run().watts() / best.watts())) > DISTINCT) {
                throw new LearningException(tr(
                        "two things switched, one of {0} and one of {1}; try again while nothing else is switched on or off",
                        Describe.power(best.watts()), Describe.power(rival.run().watts())));
            }
        }
        return withMotor(best);
    }

    private Stream<Candidate> candidates() {
        List<Candidate> all = new ArrayList<>();
        boolean cycles = marks.kind().pace() == Kind.Pace.CYCLES;
        boolean mayPause = marks.mayMove() || KindPrior.pulses(marks.kind()).isPresent();
        pulses.stream()
                .sorted(Comparator.comparingDouble(pulse -> -pulse.watts() * pulse.watts() * pulse.seconds()))
                .limit(MOST_PULSES)
                .forEach(seed -> {
                    all.add(scored(
                            Activation.of(
                                    seed.varies() ? Activation.Shape.VARYING : Activation.Shape.STEADY,
                                    List.of(seed),
                                    0),
                            0));
                    List<Pulse> train = alike(seed, pulses, LOOSELY);
                    if (train.size() > 1 && !cycles) {
                        all.add(scored(Activation.of(Activation.Shape.PULSING, train, 0), mayPause ? 0 : INTERRUPTED));
                    }
                });
        Gathering.of(marks.sieve()).stream()
                .filter(run ->
                        run.shape() == Activation.Shape.PULSING && mayPause && marks.holds(run.start(), run.end()))
                .forEach(run -> all.add(scored(run, -CLOSE_CALL / 2)));
        if (cycles) {
            // A compressor's jump is easily lost among others, but one of the two and the other mark are enough
            marks.jumps().stream()
                    .map(jump -> jump.size() > 0
                            ? Pulse.steady(jump.time(), marks.end(), jump.size())
                            : Pulse.steady(marks.start(), jump.time(), -jump.size()))
                    .filter(pulse ->
                            pulse.seconds() > (marks.end() - marks.start()) / 2 && pulse.watts() >= LEAST_WATTS)
                    .forEach(pulse ->
                            all.add(scored(Activation.of(Activation.Shape.STEADY, List.of(pulse), 0), UNSEEN_SWITCH)));
            all.removeIf(one -> one.run().seconds() < (marks.end() - marks.start()) / 4
                    || marks.unlikeness(one.run().watts()) > Marks.UNLIKE);
            if (all.isEmpty()) {
                // Where both are hidden, the rhythm that passes through the marks still tells the run
                Census.rhythms(marks.sieve()).stream()
                        .flatMap(load -> load.activations().stream())
                        .filter(run -> Math.min(run.end(), marks.to()) - Math.max(run.start(), marks.from())
                                > run.seconds() / 2)
                        .forEach(run -> all.add(scored(run, 0)));
            }
        } else {
            Level.of(marks)
                    .ifPresent(run ->
                            all.add(scored(run, marks.mayMove() && run.main().varies() ? -CLOSE_CALL : BY_LEVEL)));
        }
        return all.stream();
    }

    private Candidate scored(Activation run, double cost) {
        double size = marks.kind().pace() == Kind.Pace.CYCLES ? 0 : SIZE_PREFERENCE * Math.log(run.watts());
        return new Candidate(
                run,
                size
                        - cost
                        - lateness(run.start() - marks.from())
                        - Math.min(LATE_DONE, lateness(marks.to() - run.end()))
                        - 2 * Math.log1p(Math.pow(marks.unlikeness(run.watts()), 2) / 3));
    }

    private double lateness(double seconds) {
        double doubt = Math.max(MARGIN_DOUBT, marks.sieve().interval()) * (seconds < Marks.MARGIN ? 1.5 : 1);
        return 1.5 * Math.log1p(Math.pow((seconds - Marks.MARGIN) / doubt, 2));
    }

    /** A dryer's drum turns between its heats, and goes on while it cools down. */
    private Activation withMotor(Activation run) {
        if (marks.kind() != Kind.TUMBLE_DRYER || run.main().varies()) {
            return run;
        }
        double end = Math.max(run.end(), Math.min(marks.end(), run.end() + OVERRULED));
        return new Activation(
                Activation.Shape.PULSING,
                run.pulses(),
                run.start(),
                end,
                Gathering.idleWatts(marks.sieve().remainder(), run.start(), end));
    }

    /** The pulses of a seed's size, one after another. */
    private static List<Pulse> alike(Pulse seed, List<Pulse> pulses, double reach) {
        List<Pulse> train = new ArrayList<>();
        for (Pulse pulse : pulses) {
            boolean free = pulse.equals(seed) || pulse.end() <= seed.start() || pulse.start() >= seed.end();
            if (free
                    && (train.isEmpty()
                            || pulse.start() >= train.get(train.size() - 1).end())
                    && Likeness.sizes(pulse.watts(), seed.watts()) <= reach) {
                train.add(pulse);
            }
        }
        return train;
    }

    private LearningException nothingFound() {
        double hidden = Stats.median(
                marks.sieve().survey().between(marks.from(), marks.to() + Marks.MARGIN).stream()
                        .filter(moment -> !moment.isBlind())
                        .toList(),
                Moment::threshold);
        if (marks.jumps().stream().anyMatch(jump -> Math.abs(jump.size()) >= Sieve.LEAST_WATTS)) {
            return new LearningException(
                    tr(
                            "nothing that could be this appliance switched both on and off in that time; start before it switches on, end after it has switched off, and leave other large loads alone meanwhile"));
        } else if (hidden > 3 * LEAST_WATTS || !marks.jumps().isEmpty()) {
            return new LearningException(tr(
                    "the change is too small against the noise of the mains, which hides steps under {0}; try again when the house is quiet, or borrow a smart plug",
                    Describe.power(hidden > Sieve.LEAST_WATTS ? hidden : Sieve.LEAST_WATTS)));
        }
        return new LearningException(
                tr(
                        "nothing switched in that time; check that the appliance is on the measured circuit, and switch it on and off between the start and the end"));
    }
}
