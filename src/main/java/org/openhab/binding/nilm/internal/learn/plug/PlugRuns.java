/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.plug;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.Cuts.Piece;
import org.openhab.binding.nilm.internal.model.Course;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Span;

/** Turns an appliance's own power into examples, and looks up the step that each of its changes made in the mains. */
@NonNullByDefault
public final class PlugRuns {
    /** Seconds; a longer rest says no more. */
    private static final double LONGEST_SPAN = 30 * 86_400;
    /** A plug flickers when it changes by so many watts, counted once in so many seconds as the mains is. */
    private static final double JUMP_WATTS = 40;

    private static final double JUMP_SECONDS = 6;
    /** Readings from which a piece's power is its mean. */
    private static final double LONG_PIECE = 20;

    private final Trace plug;
    private final Survey mains;
    private final RunRule rule;
    private final Kind.Pace pace;
    private final Cuts cuts;

    public PlugRuns(Trace plug, Survey mains, RunRule rule, Kind.Pace pace) {
        this.plug = plug;
        this.mains = mains;
        this.rule = rule;
        this.pace = pace;
        this.cuts = new Cuts(plug, rule, pace);
    }

    public List<Example> examples() {
        List<Piece> runs = cuts.runs();
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Piece run = runs.get(i);
            boolean restKnown =
                    i + 1 < runs.size() && isUnbroken(run.to(), runs.get(i + 1).from());
            examples.add(example(run, restKnown ? cuts.time(runs.get(i + 1).from()) - cuts.time(run.to()) : 0));
        }
        // A run that the recording cuts short has the wrong length, but is better than none.
        List<Example> whole = IntStream.range(0, runs.size())
                .filter(i ->
                        isUnbroken(runs.get(i).from() - 1, runs.get(i).to() + (pace == Kind.Pace.PROGRAMME ? 1 : 0)))
                .mapToObj(examples::get)
                .toList();
        return whole.isEmpty() ? examples : whole;
    }

    private Example example(Piece run, double restSeconds) {
        List<Span> spans = new ArrayList<>();
        boolean overshoot = false;
        double before = plug.watts()[Math.max(0, run.from() - 3)];
        before = before < rule.onWatts() ? before : 0;
        double standby = before;
        double blur = 0;
        for (Piece piece : cuts.pieces(run)) {
            double start = cuts.time(piece.from());
            double end = Math.min(cuts.time(piece.to()), cuts.time(piece.to() - 1) + Trace.GAP);
            Course course = pace == Kind.Pace.MODULATES && piece.level() > 0 ? course(piece, end) : null;
            double watts = wattsOf(piece, end);
            double change = (course == null ? watts : course.watts().get(0)) - before;
            Optional<Survey.Match> match = course == null || course.ramp() == 0
                    ? mains.explain(start, change)
                    : mains.explainRamp(start, change, course.ramp());
            overshoot |= spans.isEmpty()
                    && match.filter(found -> found.edge().overshoot()).isPresent();
            double flicker = Math.min(mains.flicker(start, end), 2 * ownFlicker(piece));
            double drawn = cuts.drawn(piece, watts);
            double step = sharpened(step(start, change, match), change, drawn - watts - blur);
            spans.add(new Span(end - start, drawn, step, quiet(match), flicker, course));
            blur = drawn - watts;
            before = course == null ? watts : plug.watts()[Math.max(piece.from(), piece.to() - 2)];
        }

        double end = cuts.time(run.to());
        Optional<Survey.Match> stop = mains.explain(end, standby - before);
        spans.add(new Span(
                Math.min(restSeconds, LONGEST_SPAN),
                0,
                sharpened(step(end, standby - before, stop), standby - before, -blur),
                quiet(stop),
                0));
        return new Example(cuts.time(run.from()), overshoot, spans);
    }

    /** Without the readings that caught half of its start or its end, which would pass for a power that moves. */
    private Course course(Piece piece, double end) {
        double[] watts = plug.watts();
        int from = piece.from();
        if (piece.to() - from < 3) {
            return CourseFinder.of(plug, cuts.time(from), end);
        }
        boolean half = watts[from] < 0.9 * watts[from + 1] && watts[from + 1] > 0.9 * watts[from + 2];
        return CourseFinder.of(plug, cuts.time(half ? from + 1 : from), Math.min(end, cuts.time(piece.to() - 1)));
    }

    /** Where the mains was not recorded, the plug's own change stands in for the step. */
    private double step(double time, double change, Optional<Survey.Match> match) {
        return match.map(Survey.Match::size).orElse(mains.covers(time) ? 0 : change);
    }

    /** The step that the mains would have made, had the change been larger by what the plug's means hid. */
    private static double sharpened(double step, double change, double hidden) {
        return step == 0 ? 0 : step + hidden * Math.min(1.5, step / change);
    }

    private static double quiet(Optional<Survey.Match> match) {
        return match.map(Survey.Match::quiet).orElse(0.0);
    }

    /** The plug's own jumps bound the flicker, since the mains may show another appliance's. */
    private double ownFlicker(Piece piece) {
        double seconds = cuts.time(piece.to()) - cuts.time(piece.from());
        return IntStream.range(piece.from() + 1, piece.to())
                        .filter(i -> Math.abs(plug.watts()[i] - plug.watts()[i - 1]) > JUMP_WATTS)
                        .count()
                * Math.max(1 / (double) (piece.to() - piece.from()), JUMP_SECONDS / Math.max(JUMP_SECONDS, seconds));
    }

    /** The mean gives the right energy. A short piece has too many half steps for it, and of two samples one is often such. */
    private double wattsOf(Piece piece, double end) {
        int count = piece.to() - piece.from();
        if (count >= LONG_PIECE) {
            return CourseFinder.mean(plug, cuts.time(piece.from() + 1), Math.min(end, cuts.time(piece.to() - 1)));
        }
        double[] watts = Arrays.copyOfRange(plug.watts(), piece.from(), piece.to());
        return Math.max(0, Stats.percentile(watts, count <= 4 && piece.level() > 0 ? 90 : 50));
    }

    private boolean isUnbroken(int from, int to) {
        return from >= 0
                && to < plug.size()
                && IntStream.range(from, to).allMatch(i -> cuts.time(i + 1) - cuts.time(i) <= Trace.GAP);
    }
}
