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
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * Picks the run that a person means from what discovery sees between two marks. Each pulse, the {@link Switching} of one load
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
    /** Seconds of a pause within a run from which a kind may be expected to pulse. */
    private static final double PULSING_PAUSE = 120;

    private record Candidate(Activation run, double score) {}

    private final Marks marks;

    private RunPicker(Marks marks) {
        this.marks = marks;
    }

    static Activation pick(Marks marks) throws LearningException {
        Optional<Activation> programme =
                Programmes.machineOf(marks.kind()).flatMap(machine -> MachineRuns.programme(marks, machine));
        return programme.isPresent()
                ? programme.get()
                : MachineRuns.withMotor(MachineRuns.whole(new RunPicker(marks).best(), marks), marks);
    }

    private Activation best() throws LearningException {
        List<Candidate> ranked = candidates()
                .filter(one -> marks.unlikeness(one.run().watts()) <= Marks.UNLIKE
                        || marks.kind().pace() == Kind.Pace.PROGRAMME)
                .sorted(Comparator.comparingDouble(one -> -one.score()))
                .toList();
        if (ranked.isEmpty()) {
            throw nothingFound();
        }
        Candidate best = ranked.get(0);
        List<Candidate> paired = ranked.stream()
                .filter(one -> !Double.isNaN(one.run().main().sag()))
                .toList();
        // Two pulses that overlap pass for one steady load, and fit the marks better than either
        double allowed = best.run().shape() == Activation.Shape.STEADY ? BY_LEVEL : 0;
        if (marks.kind().pace() != Kind.Pace.CYCLES
                && !paired.isEmpty()
                && paired.get(0).score() >= best.score() - allowed) {
            checkAlone(paired.get(0), paired);
        }
        return best.run();
    }

    private void checkAlone(Candidate first, List<Candidate> rivals) throws LearningException {
        double close = first.score() - CLOSE_CALL - (marks.kind() == Kind.OTHER ? 1 : 0);
        double watts = first.run().watts();
        for (Candidate rival : rivals) {
            if (rival.score() > close && Math.abs(Math.log(rival.run().watts() / watts)) > DISTINCT) {
                throw new LearningException(tr(
                        "two things switched, one of {0} and one of {1}; try again while nothing else is switched on or off",
                        Describe.power(watts), Describe.power(rival.run().watts())));
            }
        }
    }

    private Stream<Candidate> candidates() {
        List<Candidate> all = new ArrayList<>();
        boolean cycles = marks.kind().pace() == Kind.Pace.CYCLES;
        marks.pulses().stream()
                .sorted(Comparator.comparingDouble(pulse -> -pulse.watts() * pulse.watts() * pulse.seconds()))
                .limit(MOST_PULSES)
                .forEach(pulse -> all.add(scored(Activation.of(pulse), 0)));
        if (cycles) {
            // A compressor's jump is easily lost among others, but one of the two and the other mark are enough
            marks.jumps().stream()
                    .map(jump -> jump.size() > 0
                            ? Pulse.steady(jump.time(), marks.end(), jump.size())
                            : Pulse.steady(marks.start(), jump.time(), -jump.size()))
                    .filter(pulse ->
                            pulse.seconds() > (marks.end() - marks.start()) / 2 && pulse.watts() >= LEAST_WATTS)
                    .forEach(pulse -> all.add(scored(Activation.of(pulse), UNSEEN_SWITCH)));
            all.removeIf(one -> one.run().seconds() < (marks.end() - marks.start()) / 4);

        } else {
            new Switching(marks)
                    .best(
                            KindPrior.machine(marks.kind())
                                    .map(KindPrior.Machine::leastHeater)
                                    .orElse(Sieve.LEAST_WATTS),
                            UnaryOperator.identity())
                    .ifPresent(run -> all.add(scored(run, cost(run))));
            Excess.of(marks)
                    .ifPresent(run -> all.add(scored(
                            run,
                            run.main().varies()
                                            && KindPrior.machine(marks.kind()).isEmpty()
                                    ? -CLOSE_CALL
                                    : BY_LEVEL)));
        }
        return all.stream();
    }

    /** A lone pulse is measured better by its own two jumps. */
    private double cost(Activation switched) {
        boolean mayPause = KindPrior.mayMove(marks.kind())
                || Starters.usualStage(marks.kind(), StageNames.PULSE).isPresent()
                || marks.kind().rule(switched.watts()).longestPause() >= PULSING_PAUSE;
        return switched.shape() == Activation.Shape.STEADY ? 2 * CLOSE_CALL : mayPause ? -CLOSE_CALL : INTERRUPTED;
    }

    private Candidate scored(Activation run, double cost) {
        double size = marks.kind().pace() == Kind.Pace.CYCLES ? 0 : SIZE_PREFERENCE * Math.log(run.watts());
        return new Candidate(
                run,
                size
                        - cost
                        - lateness(run.start() - marks.from())
                        - Math.min(
                                LATE_DONE,
                                lateness(marks.to()
                                        - MachineRuns.withMotor(run, marks).end()))
                        - 2 * Math.log1p(Math.pow(marks.unlikeness(run.watts()), 2) / 3));
    }

    private double lateness(double seconds) {
        double doubt = Math.max(MARGIN_DOUBT, marks.sieve().interval()) * (seconds < Marks.MARGIN ? 1.5 : 1);
        return 1.5 * Math.log1p(Math.pow((seconds - Marks.MARGIN) / doubt, 2));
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
