/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Edge;
import org.openhab.binding.nilm.internal.engine.Moment;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;

/** Finds one appliance's run in a stretch of the mains that a person marked, while the rest of the house carries on. */
@NonNullByDefault
final class RunFinder {
    /** People mark a run this much too wide. */
    private static final double MARGIN = 60;

    private static final double MARGIN_DOUBT = 40;
    private static final double SIZE_PREFERENCE = 0.6;
    /** Two explanations whose log scores are this close cannot be told apart. */
    private static final double CLOSE_CALL = 0.5;

    private static final double ASSUMED_STEP = 5;
    private static final double LEAST_STEP = 12;
    private static final double SHORTEST_HEAT = 150;
    private static final double SHORTEST_PULSE = 30;
    private static final int MOST_EDGES = 40;

    /** A rise, and a fall that may be the same load's. */
    private record Pair(Survey.Match rise, Survey.Match fall) {
        double size() {
            return (rise.size() - fall.size()) / 2;
        }

        double start() {
            return rise.edge().time();
        }

        double end() {
            return fall.edge().time();
        }
    }

    private final Survey mains;
    private final double from;
    private final double to;
    private final Kind kind;
    private final @Nullable Appliance known;
    private final List<Survey.Match> edges;

    /** @param known the model from earlier lessons, if any */
    RunFinder(Survey mains, double from, double to, Kind kind, @Nullable Appliance known) {
        this.mains = mains;
        this.from = from;
        this.to = to;
        this.kind = kind;
        this.known = known;
        this.edges = mains.edges(from - 10, to + 10);
    }

    Example find() throws LearningException {
        if (kind.pace() == Kind.Pace.PROGRAMME) {
            List<Pair> heats = heats();
            if (!heats.isEmpty()) {
                return programme(heats);
            }
        }
        return simpleRun(outerPair());
    }

    private Pair outerPair() throws LearningException {
        List<Pair> pairs = new ArrayList<>();
        for (Survey.Match rise : nearest(1, from)) {
            for (Survey.Match fall : nearest(-1, to)) {
                Pair pair = new Pair(rise, fall);
                if (pair.end() > pair.start() && mismatch(pair) < 3) {
                    pairs.add(pair);
                }
            }
        }
        if (kind.pace() == Kind.Pace.CYCLES) {
            // A compressor's step is easily lost among others, but one of the two and the marked times are enough.
            nearest(1, from).stream()
                    .limit(3)
                    .filter(rise -> rise.edge().time() < (from + to) / 2)
                    .forEach(rise -> pairs.add(new Pair(rise, assumed(rise, to - MARGIN))));
            nearest(-1, to).stream()
                    .limit(3)
                    .filter(fall -> fall.edge().time() > (from + to) / 2)
                    .forEach(fall -> pairs.add(new Pair(assumed(fall, from + MARGIN), fall)));
            pairs.removeIf(pair -> pair.end() <= pair.start());
        }
        pairs.sort(Comparator.comparingDouble(this::score).reversed());
        if (pairs.isEmpty() || Math.abs(unlikeness(pairs.get(0))) > 5) {
            throw nothingFound();
        }
        Pair best = pairs.get(0);
        if (best.size() < Math.max(LEAST_STEP, 3 * best.rise().edge().noise())) {
            throw tooSmall();
        }
        for (Pair rival : pairs) {
            boolean distinct = kind.pace() != Kind.Pace.CYCLES
                    && !rival.rise().equals(best.rise())
                    && !rival.fall().equals(best.fall())
                    && Math.abs(Math.log(rival.size() / best.size())) > 0.3;
            if (distinct && score(best) - score(rival) < CLOSE_CALL + (kind == Kind.OTHER ? 1 : 0)) {
                throw new LearningException("two things switched, one of " + Describe.power(best.size())
                        + " and one of " + Describe.power(rival.size())
                        + "; try again while nothing else is switched on or off");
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
                        size,
                        false,
                        seen.edge().noise()),
                size,
                seen.quiet());
    }

    private List<Survey.Match> nearest(int sign, double time) {
        return edges.stream()
                .filter(match -> sign * match.size() > 0)
                .sorted(Comparator.comparingDouble(
                        match -> Math.abs(match.edge().time() - time)))
                .limit(MOST_EDGES)
                .toList();
    }

    private double score(Pair pair) {
        return (kind.pace() == Kind.Pace.CYCLES ? 0 : SIZE_PREFERENCE) * Math.log(pair.size())
                - (edges.contains(pair.rise()) && edges.contains(pair.fall()) ? 0 : ASSUMED_STEP)
                - lateness(pair.start() - from)
                - lateness(to - pair.end())
                - 0.5 * Math.pow(mismatch(pair), 2)
                - 2 * Math.log1p(Math.pow(unlikeness(pair), 2) / 3);
    }

    private static double lateness(double seconds) {
        return 1.5 * Math.log1p(Math.pow((seconds - MARGIN) / (seconds < MARGIN ? 1.5 : 1) / MARGIN_DOUBT, 2));
    }

    /** How far the fall is from the rise, in standard deviations. A motor's power sags as it runs. */
    private static double mismatch(Pair pair) {
        double noise = Math.hypot(pair.rise().edge().noise(), pair.fall().edge().noise());
        return Math.abs(pair.rise().size() + pair.fall().size())
                / (noise + 0.06 * pair.size() + Math.min(25, 0.3 * pair.size()));
    }

    /** How far the size is from what this kind, or this appliance so far, draws, in standard deviations. */
    private double unlikeness(Pair pair) {
        if (kind == Kind.OTHER && known == null) {
            return 0;
        }
        Figures figures = Figures.of(kind);
        double least = known == null ? Math.min(figures.watts120(), figures.watts230()) : known.watts();
        double most = known == null ? Math.max(figures.watts120(), figures.watts230()) : known.watts();
        double deviation = Math.log(pair.size() / Math.max(least, Math.min(most, pair.size())));
        return deviation / (most < 300 ? 0.7 : known == null ? 0.35 : 0.25);
    }

    /** A thermostat or a microwave's low setting switches the same load off and on in between. */
    private Example simpleRun(Pair run) {
        double watts = run.size();
        List<Survey.Match> switches = new ArrayList<>(List.of(run.rise()));
        for (Survey.Match match : edges) {
            double time = match.edge().time();
            double wanted = switches.size() % 2 == 1 ? -watts : watts;
            boolean pulses = kind.pace() != Kind.Pace.CYCLES && watts > 300;
            if (pulses && time > run.start() && time < run.end() && Math.abs(match.size() / wanted - 1) < 0.2) {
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
            spans.add(span(match.edge().time(), end, i % 2 == 0 ? drawn(run) : 0, match));
        }
        return new Example(run.start(), run.rise().edge().overshoot(), spans);
    }

    /** On a meter of apparent power a compressor shows smaller than it is, so what its kind draws counts too. */
    private double drawn(Pair run) {
        double usual = Figures.of(kind).watts230();
        boolean shrunk = kind.pace() == Kind.Pace.CYCLES && run.size() < usual;
        return shrunk ? run.size() + 0.8 * Math.max(run.rise().quiet(), 0.5) * (usual - run.size()) : run.size();
    }

    /** The heater's turns: of the large loads that stay on for minutes, the size that is on longest. */
    private List<Pair> heats() {
        List<Pair> candidates = new ArrayList<>();
        for (Survey.Match rise : edges) {
            edges.stream()
                    .filter(fall -> rise.size() >= PlugRuns.HEATER_WATTS && fall.size() < 0)
                    .map(fall -> new Pair(rise, fall))
                    .filter(pair -> pair.end() > pair.start()
                            && (mismatch(pair) < 2.5
                                    || pair.fall().edge().after() < rise.edge().before() + rise.size() / 2))
                    .findFirst()
                    .filter(pair -> mismatch(pair) < 8)
                    .filter(pair -> pair.end() - pair.start()
                            >= (kind == Kind.TUMBLE_DRYER || kind == Kind.WASHER_DRYER
                                    ? SHORTEST_PULSE
                                    : SHORTEST_HEAT))
                    .ifPresent(candidates::add);
        }
        return candidates.stream()
                .map(seed -> alike(seed, candidates))
                .max(Comparator.comparingDouble(heats -> heats.stream()
                        .mapToDouble(pair -> (pair.end() - pair.start()) / (1 + Math.pow(unlikeness(pair), 2)))
                        .sum()))
                .orElse(List.of());
    }

    private static List<Pair> alike(Pair seed, List<Pair> candidates) {
        List<Pair> heats = new ArrayList<>();
        for (Pair pair : candidates) {
            boolean follows = heats.isEmpty()
                    || pair.start() > heats.get(heats.size() - 1).end();
            if (follows && Math.abs(pair.size() / seed.size() - 1) < 0.1) {
                heats.add(pair);
            }
        }
        return heats;
    }

    private Example programme(List<Pair> heats) {
        double start = Math.min(from + MARGIN, heats.get(0).start());
        double end = Math.max(to - MARGIN, heats.get(heats.size() - 1).end());
        double motor = motorWatts(heats);
        List<Span> spans = new ArrayList<>();
        double time = start;
        Survey.Match last = null;
        for (Pair heat : heats) {
            if (last != null || heat.start() - time > MARGIN) {
                spans.add(span(time, heat.start(), motor, last));
            }
            spans.add(span(heat.start(), heat.end(), heat.size() + motor / 2, heat.rise()));
            time = heat.end();
            last = heat.fall();
        }
        if (end - time > MARGIN) {
            // A dishwasher dries without power, and only drains at the very end.
            spans.add(span(time, end, kind == Kind.DISHWASHER && end - time > 600 ? 0 : motor, last));
            last = null;
        }
        spans.add(span(end, end, 0, last));
        return new Example(start, false, spans);
    }

    /** What the mains holds between the heats above its level outside the run, within what a pump or a drum draws. */
    private double motorWatts(List<Pair> heats) {
        double[] inside = mains.between(from + MARGIN, to - MARGIN).stream()
                .filter(moment -> moment.seconds() > 0 && !moment.isBlind())
                .filter(moment ->
                        heats.stream().noneMatch(heat -> moment.time() >= heat.start() && moment.time() <= heat.end()))
                .mapToDouble(Moment::level)
                .toArray();
        double[] outside = Stream.concat(mains.between(from - 300, from).stream(), mains.between(to, to + 300).stream())
                .filter(moment -> !moment.isBlind())
                .mapToDouble(Moment::level)
                .toArray();
        double excess = Stats.median(inside) - Stats.median(outside);
        return Double.isNaN(excess) ? 100 : Math.max(60, Math.min(kind == Kind.DISHWASHER ? 120 : 250, excess));
    }

    private Span span(double start, double end, double watts, Survey.@Nullable Match match) {
        return new Span(
                Stats.tidy(end - start),
                Stats.tidy(watts),
                match == null ? 0 : Stats.tidy(match.size()),
                match == null ? 0 : Math.round(100 * match.quiet()) / 100.0,
                kind == Kind.DISHWASHER ? 0 : Math.round(100 * mains.flicker(start, end)) / 100.0);
    }

    private LearningException nothingFound() {
        if (edges.stream().allMatch(match -> Math.abs(match.size()) < LEAST_STEP)) {
            return noiseFloor() > 3 * LEAST_STEP
                    ? tooSmall()
                    : new LearningException("nothing switched in that time; check that the appliance is on the"
                            + " measured circuit, and switch it on and off between the start and the end");
        }
        return new LearningException("nothing that could be this appliance switched both on and off in that time; start"
                + " before it switches on, end after it has switched off, and leave other large loads alone meanwhile");
    }

    private LearningException tooSmall() {
        return new LearningException("the change is too small against the noise of the mains, which hides steps under "
                + Describe.power(Math.max(LEAST_STEP, noiseFloor()))
                + "; try again when the house is quiet, or borrow a smart plug");
    }

    private double noiseFloor() {
        List<Moment> seen = mains.between(from, to + MARGIN).stream()
                .filter(moment -> !moment.isBlind())
                .toList();
        return seen.isEmpty() ? 0 : Stats.median(seen, Moment::threshold);
    }
}
