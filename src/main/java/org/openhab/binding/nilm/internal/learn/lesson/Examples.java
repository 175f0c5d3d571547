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
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.learn.plug.Paces;
import org.openhab.binding.nilm.internal.learn.plug.PlugRuns;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Crowds;
import org.openhab.binding.nilm.internal.learn.runs.Gathering;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.VirtualPlug;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Span;

/** Makes the examples that a lesson's model is fitted to: the marked run, and those like it that discovery sees around it. */
@NonNullByDefault
final class Examples {

    /** So many like runs at the most are added, the nearest in time, and only from a crowd this unlikely to be chance. */
    private static final int MOST_LIKE = 20;

    private static final double MOST_CHANCE = 0.05;
    /** A crowd that runs so many times as often as the kind does holds other loads too. */
    private static final double MOST_TIMES_USUAL = 6;
    /** Watts under which what is left of a run that varies is the rest of the house. */
    private static final double FAINT_WATTS = 60;
    /** The factor from which a crowd of the same power is of another length, as a kettle's is beside a tank. */
    private static final double OTHER_LENGTH = 3;
    /** The share of what stands above the mains' low during a wash that is the drum's; fridges and lights are the rest. */
    private static final double DRUM_SHARE = 0.7;
    /** Seconds after a dishwasher's last heat from which it was drying, and those of the drains before and after that. */
    private static final double DRYING = 900;

    private static final double FIRST_DRAIN = 180;
    private static final double LAST_DRAIN = 90;

    /** How far a compressor's runs differ: in size, by {@link Likeness}, and in length, as a share. */
    private static final double LIKE_CYCLE = 1.5;

    private static final double LIKE_LENGTH = 0.15;
    /** The periods that tell a rhythm. It is among the shorter ones, since a missed run makes two look like one. */
    private static final int FEWEST_PERIODS = 5;

    private static final double PERIOD_PERCENTILE = 30;

    private Examples() {}

    static Example marked(Activation run, Marks marks) throws LearningException {
        return of(List.of(run), marks).stream()
                .max(Comparator.comparingDouble(Example::seconds))
                .map(one -> switch (marks.kind()) {
                    case DISHWASHER -> withDrying(one);
                    case FRIDGE, FREEZER -> withRest(one, run, marks);
                    default -> run.shape() == Activation.Shape.DRUM ? withOwnDrum(one) : one;
                })
                .map(Examples::tidied)
                .orElseThrow(() -> new LearningException(
                        tr("what switched in that time is too brief for this kind of appliance")));
    }

    /** The other runs of the load that the marked one belongs to. Programmes and rhythms are too easily another's. */
    static List<Example> alike(Activation run, Marks marks) {
        if (Programmes.hasHeats(marks.kind())
                || marks.kind().pace() == Kind.Pace.CYCLES
                || marks.kind() == Kind.OTHER) {
            return List.of();
        }
        double most = MOST_TIMES_USUAL
                * KindPrior.of(marks.kind()).perDay()
                * marks.sieve().mains().days();
        return Crowds.of(Gathering.of(marks.sieve())).stream()
                .filter(load -> load.chance() <= MOST_CHANCE && load.shape() != Activation.Shape.DRUM)
                .filter(load -> load.activations().size() <= most)
                .filter(load -> load.activations().stream()
                        .anyMatch(one -> Math.abs(one.start() - run.start()) < Marks.MARGIN
                                && Likeness.sizes(one.watts(), run.watts()) <= 1))
                .filter(load ->
                        Math.abs(Math.log(Stats.median(load.activations(), Activation::seconds) / run.seconds()))
                                < Math.log(OTHER_LENGTH))
                .findFirst()
                .map(load -> of(
                        load.activations().stream()
                                .filter(one -> one.end() < marks.from() || one.start() > marks.to())
                                .sorted(Comparator.comparingDouble(one -> Math.abs(one.start() - run.start())))
                                .limit(MOST_LIKE)
                                .toList(),
                        marks))
                .orElse(List.of());
    }

    private static List<Example> of(List<Activation> runs, Marks marks) {
        if (runs.isEmpty()) {
            return List.of();
        }
        Kind kind = marks.kind();
        Activation first = runs.get(0);
        Trace plug = VirtualPlug.of(
                runs.stream().map(run -> unshrunk(run, kind)).toList(),
                marks.sieve().mains());
        RunRule usual = kind.rule(first.watts());
        boolean varies = first.main().varies();
        // What was picked as one run stays one, however long it paused
        RunRule rule = new RunRule(
                varies ? Math.max(FAINT_WATTS, 0.08 * first.watts()) : usual.onWatts(),
                Math.min(usual.shortestRun(), first.seconds() / 2),
                runs.size() == 1 ? first.seconds() : usual.longestPause());
        boolean heats = first.watts() >= StageNames.HEATER_WATTS;
        Kind.Pace pace = varies && kind == Kind.TUMBLE_DRYER
                ? Kind.Pace.MODULATES
                : kind == Kind.DISHWASHER && !heats ? Kind.Pace.BURSTS : Paces.of(kind, plug, rule);
        return new PlugRuns(plug, marks.sieve().survey(), rule, pace).examples();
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

    private static Example withOwnDrum(Example wash) {
        List<Span> spans = new ArrayList<>(wash.spans());
        spans.replaceAll(span -> span.watts() < StageNames.HEATER_WATTS
                ? new Span(span.seconds(), DRUM_SHARE * span.watts(), span.step(), span.quiet(), span.flicker())
                : span);
        return new Example(wash.start(), wash.overshoot(), spans);
    }

    /** No pump runs for long after the last heat: the dishes dry without power. */
    private static Example withDrying(Example run) {
        List<Span> spans = new ArrayList<>(run.spans());
        int last = spans.size() - 2;
        Span tail = spans.get(last);
        if (last > 0 && tail.watts() < StageNames.HEATER_WATTS && tail.seconds() > DRYING) {
            spans.set(last, new Span(FIRST_DRAIN, tail.watts(), tail.step(), tail.quiet(), 0));
            spans.add(last + 1, new Span(tail.seconds() - FIRST_DRAIN - LAST_DRAIN, 0, 0, 0, 0));
            spans.add(last + 2, new Span(LAST_DRAIN, tail.watts(), 0, 0, 0));
        }
        return new Example(run.start(), run.overshoot(), spans);
    }

    /** On a meter of apparent power a compressor shows smaller than it is, so what its kind draws counts too. */
    private static Activation unshrunk(Activation run, Kind kind) {
        double usual = KindPrior.of(kind).watts230();
        return kind.pace() == Kind.Pace.CYCLES && run.watts() < usual
                ? Activation.of(
                        run.shape(), List.of(Pulse.steady(run.start(), run.end(), (run.watts() + usual) / 2)), 0)
                : run;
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
