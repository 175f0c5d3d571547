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
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PaceFinder;
import org.openhab.binding.nilm.internal.learn.plug.PlugRuns;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.VirtualPlug;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Span;

/** Turns the run that a lesson picked into an example, as if a plug had recorded it. */
@NonNullByDefault
final class MarkedRun {

    /** Watts under which what is left of a run that varies is the rest of the house. */
    private static final double FAINT_WATTS = 60;

    /** How far a compressor's runs differ: in size, by {@link Likeness}, and in length, as a share. */
    private static final double LIKE_CYCLE = 1.5;

    private static final double LIKE_LENGTH = 0.15;
    /** The periods that tell a rhythm. It is among the shorter ones, since a missed run makes two look like one. */
    private static final int FEWEST_PERIODS = 5;

    private static final double PERIOD_PERCENTILE = 30;

    private MarkedRun() {}

    static Example example(Activation run, Marks marks) throws LearningException {
        boolean cycles = marks.kind().pace() == Kind.Pace.CYCLES;
        Trace plug = VirtualPlug.of(
                List.of(cycles ? unshrunk(run, marks.kind()) : run),
                marks.sieve().mains());
        RunRule usual = marks.kind().rule(run.watts());
        // What was picked as one run stays one, however long it paused
        RunRule rule = new RunRule(
                run.main().varies() ? Math.max(FAINT_WATTS, 0.08 * run.watts()) : usual.onWatts(),
                Math.min(usual.shortestRun(), run.seconds() / 2),
                run.seconds());
        // Nobody sets a machine to a level, so its power moves by itself
        Kind.Pace pace = run.main().varies() && KindPrior.machine(marks.kind()).isPresent()
                ? Kind.Pace.MODULATES
                : PaceFinder.of(marks.kind(), plug, rule);
        return new PlugRuns(plug, marks.sieve().survey(), rule, pace)
                .examples().stream()
                        .max(Comparator.comparingDouble(Example::seconds))
                        .map(one -> tidied(cycles ? withRest(one, run, marks) : one))
                        .orElseThrow(() -> new LearningException(
                                tr("what switched in that time is too brief for this kind of appliance")));
    }

    /** The pulses of its size and length tell its rest. From a guessed one, it may fall in with another fridge's rhythm. */
    private static Example withRest(Example cycle, Activation run, Marks marks) {
        double[] starts = marks.sieve().pulses().stream()
                .filter(pulse -> Likeness.sizes(pulse.watts(), run.watts()) <= LIKE_CYCLE)
                .filter(pulse -> Math.abs(pulse.seconds() - run.seconds())
                        <= LIKE_LENGTH * run.seconds() + marks.sieve().interval())
                .mapToDouble(Pulse::start)
                .toArray();
        double[] periods = IntStream.range(1, starts.length)
                .mapToDouble(i -> starts[i] - starts[i - 1])
                .filter(period -> period > (1 + LIKE_LENGTH) * run.seconds())
                .toArray();
        if (periods.length < FEWEST_PERIODS) {
            return cycle;
        }
        double period = Stats.percentile(periods, PERIOD_PERCENTILE);
        List<Span> spans = new ArrayList<>(cycle.active());
        spans.add(new Span(
                period - run.seconds(), 0, cycle.rest().step(), cycle.rest().quiet(), 0));
        return new Example(cycle.start(), cycle.overshoot(), spans);
    }

    /** On a meter of apparent power a compressor shows smaller than it is, so what its kind draws counts too. */
    private static Activation unshrunk(Activation run, Kind kind) {
        return Activation.steady(
                run.start(),
                run.end(),
                Math.max(run.watts(), (run.watts() + KindPrior.of(kind).watts230()) / 2));
    }

    /** Examples are kept in a file that people read. */
    private static Example tidied(Example run) {
        return new Example(
                run.start(),
                run.overshoot(),
                run.spans().stream()
                        .map(span -> new Span(
                                Stats.tidy(span.seconds()),
                                Stats.tidy(span.watts()),
                                Stats.tidy(span.step()),
                                Math.round(100 * span.quiet()) / 100.0,
                                Math.round(100 * span.flicker()) / 100.0,
                                span.course()))
                        .toList());
    }
}
