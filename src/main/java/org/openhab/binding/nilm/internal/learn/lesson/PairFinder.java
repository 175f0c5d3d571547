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
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;

/** Finds a run in a marked stretch as a rise and the fall that undoes it, while the rest of the house carries on. */
@NonNullByDefault
final class PairFinder {

    /** Seconds by which a mark is usually off. */
    private static final double MARGIN_DOUBT = 40;
    /** The weight of the logarithm of the size in the score: what a person points out is what stands out. */
    private static final double SIZE_PREFERENCE = 0.6;
    /** Two explanations whose log scores are this close cannot be told apart. */
    private static final double CLOSE_CALL = 0.5;
    /** What a step that was not seen takes off the score. */
    private static final double ASSUMED_STEP = 5;
    /** The most that a late end takes off the score, since people walk away while an appliance runs. */
    private static final double LATE_DONE = 4;
    /** What it takes off that the mains was back down in between. */
    private static final double INTERRUPTED = 8;
    /** Watts; no smaller load can be followed. */
    private static final double LEAST_STEP = 12;
    /** Steps near each mark that are tried; it bounds the work. */
    private static final int MOST_EDGES = 40;
    /** The share by which a thermostat's steps may differ from the first. */
    private static final double SAME_LOAD = 0.2;

    private final MarkedRun marked;

    PairFinder(MarkedRun marked) {
        this.marked = marked;
    }

    Example find() throws LearningException {
        return simpleRun(outerPair());
    }

    private StepPair outerPair() throws LearningException {
        List<StepPair> pairs = new ArrayList<>();
        for (Survey.Match rise : nearest(1, marked.from())) {
            for (Survey.Match fall : nearest(-1, marked.to())) {
                StepPair pair = new StepPair(rise, fall);
                if (pair.end() > pair.start() && pair.mismatch() < 3) {
                    pairs.add(pair);
                }
            }
        }
        if (marked.kind().pace() == Kind.Pace.CYCLES) {
            // A compressor's step is easily lost among others, but one of the two and the marked times are enough.
            nearest(1, marked.from()).stream()
                    .limit(3)
                    .filter(rise -> rise.edge().time() < (marked.from() + marked.to()) / 2)
                    .forEach(rise -> pairs.add(new StepPair(rise, assumed(rise, marked.to() - MarkedRun.MARGIN))));
            nearest(-1, marked.to()).stream()
                    .limit(3)
                    .filter(fall -> fall.edge().time() > (marked.from() + marked.to()) / 2)
                    .forEach(fall -> pairs.add(new StepPair(assumed(fall, marked.from() + MarkedRun.MARGIN), fall)));
            pairs.removeIf(pair -> pair.end() <= pair.start());
        }
        pairs.sort(Comparator.comparingDouble(this::score).reversed());
        if (pairs.isEmpty() || Math.abs(marked.unlikeness(pairs.get(0).size())) > MarkedRun.UNLIKE) {
            throw nothingFound();
        }
        StepPair best = pairs.get(0);
        if (best.size() < Math.max(LEAST_STEP, 3 * best.rise().edge().noise())) {
            throw tooSmall();
        }
        for (StepPair rival : pairs) {
            boolean distinct = marked.kind().pace() != Kind.Pace.CYCLES
                    && !rival.rise().equals(best.rise())
                    && !rival.fall().equals(best.fall())
                    && Math.abs(Math.log(rival.size() / best.size())) > 0.3;
            if (distinct && score(best) - score(rival) < CLOSE_CALL + (marked.kind() == Kind.OTHER ? 1 : 0)) {
                throw new LearningException(tr(
                        "two things switched, one of {0} and one of {1}; try again while nothing else is switched on or off",
                        Describe.power(best.size()), Describe.power(rival.size())));
            }
        }
        return best;
    }

    /** The counterpart of a step that was seen. */
    private static Survey.Match assumed(Survey.Match seen, double time) {
        double size = -seen.size();
        return new Survey.Match(
                new Edge(
                        time,
                        seen.edge().after(),
                        size,
                        size,
                        size,
                        false,
                        seen.edge().noise()),
                size,
                seen.quiet());
    }

    private List<Survey.Match> nearest(int sign, double time) {
        return marked.edges().stream()
                .filter(match -> sign * match.size() > 0)
                .sorted(Comparator.comparingDouble(
                        match -> Math.abs(match.edge().time() - time)))
                .limit(MOST_EDGES)
                .toList();
    }

    private double score(StepPair pair) {
        return (marked.kind().pace() == Kind.Pace.CYCLES ? 0 : SIZE_PREFERENCE) * Math.log(pair.size())
                - (marked.edges().contains(pair.rise()) && marked.edges().contains(pair.fall()) ? 0 : ASSUMED_STEP)
                - lateness(pair.start() - marked.from())
                - Math.min(LATE_DONE, lateness(marked.to() - pair.end()))
                - (isInterrupted(pair) ? INTERRUPTED : 0)
                - 0.5 * Math.pow(pair.mismatch(), 2)
                - 2 * Math.log1p(Math.pow(marked.unlikeness(pair.size()), 2) / 3);
    }

    /** Whether the rise was undone before the fall came, in a kind of appliance that does not pulse. */
    private boolean isInterrupted(StepPair pair) {
        return !mayPulse()
                && pair.size() > Survey.LARGE_WATTS
                && marked.edges().stream()
                        .anyMatch(step -> step.edge().time() > pair.start()
                                && step.edge().time() < pair.end()
                                && step.size() < 0
                                && (new StepPair(pair.rise(), step).mismatch() < 1
                                        || step.edge().after()
                                                < pair.rise().edge().before() + pair.size() / 4));
    }

    private boolean mayPulse() {
        return marked.kind() == Kind.OTHER || KindPrior.pulses(marked.kind()).isPresent();
    }

    private static double lateness(double seconds) {
        return 1.5
                * Math.log1p(Math.pow(
                        (seconds - MarkedRun.MARGIN) / (seconds < MarkedRun.MARGIN ? 1.5 : 1) / MARGIN_DOUBT, 2));
    }

    /** A thermostat or a microwave's low setting switches the same load off and on in between. */
    private Example simpleRun(StepPair run) {
        double watts = run.size();
        List<Survey.Match> switches = new ArrayList<>(List.of(run.rise()));
        for (Survey.Match match : marked.edges()) {
            double time = match.edge().time();
            double wanted = switches.size() % 2 == 1 ? -watts : watts;
            boolean pulses = marked.kind().pace() != Kind.Pace.CYCLES && watts > Survey.LARGE_WATTS;
            if (pulses && time > run.start() && time < run.end() && Math.abs(match.size() / wanted - 1) < SAME_LOAD) {
                switches.add(match);
            }
        }
        if (switches.size() % 2 == 0) {
            switches.remove(switches.size() - 1);
        }
        switches.add(run.fall());
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < switches.size(); i++) {
            Survey.Match match = switches.get(i);
            double end =
                    switches.get(Math.min(i + 1, switches.size() - 1)).edge().time();
            spans.add(marked.span(match.edge().time(), end, i % 2 == 0 ? drawn(run) : 0, match));
        }
        return new Example(run.start(), run.rise().edge().overshoot(), spans);
    }

    /** On a meter of apparent power a compressor shows smaller than it is, so what its kind draws counts too. */
    private double drawn(StepPair run) {
        double usual = KindPrior.of(marked.kind()).watts230();
        boolean shrunk = marked.kind().pace() == Kind.Pace.CYCLES && run.size() < usual;
        return shrunk ? run.size() + 0.8 * Math.max(run.rise().quiet(), 0.5) * (usual - run.size()) : run.size();
    }

    private LearningException nothingFound() {
        if (marked.edges().stream().allMatch(match -> Math.abs(match.size()) < LEAST_STEP)) {
            return noiseFloor() > 3 * LEAST_STEP
                    ? tooSmall()
                    : new LearningException(
                            tr(
                                    "nothing switched in that time; check that the appliance is on the measured circuit, and switch it on and off between the start and the end"));
        }
        return new LearningException(
                tr(
                        "nothing that could be this appliance switched both on and off in that time; start before it switches on, end after it has switched off, and leave other large loads alone meanwhile"));
    }

    private LearningException tooSmall() {
        return new LearningException(tr(
                "the change is too small against the noise of the mains, which hides steps under {0}; try again when the house is quiet, or borrow a smart plug",
                Describe.power(Math.max(LEAST_STEP, noiseFloor()))));
    }

    private double noiseFloor() {
        List<Moment> seen = marked.mains().between(marked.from(), marked.to() + MarkedRun.MARGIN).stream()
                .filter(moment -> !moment.isBlind())
                .toList();
        return seen.isEmpty() ? 0 : Stats.median(seen, Moment::threshold);
    }
}
