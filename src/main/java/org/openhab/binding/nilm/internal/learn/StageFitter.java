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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Imprint;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Span;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/** Pools observed runs into stages: their power, their length, what follows each, and the steps between them. */
@NonNullByDefault
final class StageFitter {
    private static final double PROGRAMME_SPREAD = 0.3;
    private static final double BURST_SPREAD = 0.6;
    private static final double CYCLE_SPREAD = 0.1;
    private static final double SPREAD_PRIOR_RUNS = 2;
    private static final double USUAL_RUNS = 2;
    private static final double STEP_SCATTER = 0.02;
    private static final double SMALL_SCATTER = 12;
    private static final double SHRINK_COST = 0.5;
    private static final double PLUG_TRUST = 3;
    private static final double UNSEEN_TRUST = 0.6;
    /** What a way on that was never seen weighs, beside 1 for each time that one was. */
    private static final double UNTRIED = 0.15;

    private static final double USUAL_REST_TO_RUN = 1.7;
    private static final double UNKNOWN_SPREAD = 0.4;
    private static final double LARGE_WATTS = 300;

    private record Way(String from, String to) {}

    private final Kind kind;
    private final Kind.Pace pace;
    private final Map<String, List<Span>> visits = new LinkedHashMap<>();
    /** The span that each switch led into, which holds its step. */
    private final Map<Way, List<Span>> switches = new LinkedHashMap<>();

    private final Map<String, Double> powers = new HashMap<>();
    private final double shrink;

    StageFitter(Kind kind, Kind.Pace pace, RunRule rule, double standby, List<Example> examples) {
        this.kind = kind;
        this.pace = pace;
        StageNames naming = new StageNames(pace, rule.onWatts(), examples);
        visits.put(Stage.REST, new ArrayList<>());
        examples.forEach(example -> pool(example.spans(), naming.of(example)));
        visits.forEach((name, spans) -> powers.put(name, typicalWatts(spans)));
        powers.put(Stage.REST, standby);
        shrink = bestShrink();
    }

    double shrink() {
        return shrink;
    }

    List<Stage> stages() {
        return visits.keySet().stream().map(this::stage).toList();
    }

    private void pool(List<Span> spans, List<String> names) {
        String previous = Stage.REST;
        for (int i = 0; i < spans.size(); i++) {
            String name = names.get(i);
            Span span = spans.get(i);
            List<Span> seen = visits.computeIfAbsent(name, key -> new ArrayList<>());
            if (name.equals(previous) && !seen.isEmpty()) {
                Span begun = seen.remove(seen.size() - 1);
                seen.add(new Span(
                        begun.seconds() + span.seconds(), begun.watts(), begun.step(), begun.quiet(), begun.flicker()));
            } else {
                seen.add(span);
                switches.computeIfAbsent(new Way(previous, name), key -> new ArrayList<>())
                        .add(span);
            }
            previous = name;
        }
    }

    private Stage stage(String name) {
        List<Span> spans = visits.getOrDefault(name, List.of());
        double[] lengths = spans.stream()
                .filter(span -> span.seconds() > 0)
                .mapToDouble(span -> Math.log(span.seconds()))
                .toArray();
        double seconds = Math.exp(Stats.median(lengths));
        double spread = spreadOf(lengths);
        if (pace == Kind.Pace.BURSTS && kind != Kind.OTHER && StageNames.ON.equals(name)) {
            // A few runs say little about a person's habits, so what is usual for the kind counts too.
            Figures usual = Figures.of(kind);
            double share = USUAL_RUNS / (USUAL_RUNS + lengths.length);
            seconds *= Math.pow(60 * usual.minutes() / seconds, share);
            spread += share * (usual.spread() - spread);
        }
        boolean rest = Stage.REST.equals(name);
        if (rest && pace != Kind.Pace.CYCLES) {
            seconds = 0;
            spread = 0;
        } else if (lengths.length == 0) {
            seconds = rest ? USUAL_REST_TO_RUN * stage(StageNames.ON).seconds() : 1;
            spread = UNKNOWN_SPREAD;
        }
        double flicker = pace == Kind.Pace.PROGRAMME && !rest ? Stats.median(spans, Span::flicker) : 0;
        return new Stage(
                name,
                Stats.tidy(watts(name)),
                Stats.tidy(seconds),
                Stats.tidy(spread),
                Stats.tidy(flicker),
                next(name));
    }

    private double spreadOf(double[] lengths) {
        if (pace == Kind.Pace.CYCLES) {
            // The bank follows the slow change of a rhythm, so only the change from cycle to cycle is left.
            double[] changes = IntStream.range(1, lengths.length)
                    .mapToDouble(i -> (lengths[i] - lengths[i - 1]) / Math.sqrt(2))
                    .toArray();
            return Stats.spread(changes, CYCLE_SPREAD, SPREAD_PRIOR_RUNS);
        }
        double centre = Stats.median(lengths);
        double[] deviations =
                DoubleStream.of(lengths).map(length -> length - centre).toArray();
        double prior = pace == Kind.Pace.PROGRAMME ? PROGRAMME_SPREAD : BURST_SPREAD;
        return Math.min(3, Stats.spread(deviations, prior, SPREAD_PRIOR_RUNS));
    }

    private List<Switch> next(String from) {
        List<Switch> next = new ArrayList<>();
        for (String to : visits.keySet()) {
            List<Span> seen = switches.getOrDefault(new Way(from, to), List.of());
            if (!seen.isEmpty() || isPlausible(from, to)) {
                next.add(fit(from, to, seen));
            }
        }
        return next;
    }

    /** Any level of a simple appliance may follow any other, and a programme may end after any heat. */
    private boolean isPlausible(String from, String to) {
        if (pace == Kind.Pace.PROGRAMME) {
            return from.startsWith("heat")
                    && to.equals(visits.containsKey(StageNames.FINISH) ? StageNames.FINISH : Stage.REST);
        }
        return !from.equals(to)
                && Math.max(watts(from), watts(to)) > 0
                && !Set.of(from, to).equals(Set.of(Stage.REST, StageNames.PAUSE));
    }

    private Switch fit(String from, String to, List<Span> arrivals) {
        double nominal = watts(to) - watts(from);
        double[] steps = fullSteps(arrivals, shrink);
        double unseen = UNSEEN_TRUST * (arrivals.size() - steps.length) / (arrivals.size() + 1.0);
        if (pace == Kind.Pace.PROGRAMME && Math.abs(nominal) < LARGE_WATTS) {
            // A pump or a drum starts by fits, and the edge that happened to be near may be another's.
            unseen = 1 - steps.length / (arrivals.size() + 2.0);
        }
        double step = steps.length == 0 ? nominal * gain() : Stats.median(steps);
        double[] deviations = DoubleStream.of(steps).map(one -> one - step).toArray();
        double prior = STEP_SCATTER * Math.abs(step) * (steps.length == 0 ? 2 : 1)
                + Math.min(SMALL_SCATTER, 0.15 * Math.abs(step));
        return new Switch(
                to,
                arrivals.isEmpty() ? UNTRIED : arrivals.size(),
                Stats.tidy(step),
                Stats.tidy(Stats.spread(deviations, prior, SPREAD_PRIOR_RUNS)),
                Stats.tidy(unseen));
    }

    /** What the mains meter shows for each watt that the plug shows, judged by the large steps. */
    private double gain() {
        double[] gains = switches.entrySet().stream()
                .filter(way -> Math.abs(change(way.getKey())) >= LARGE_WATTS)
                .flatMapToDouble(
                        way -> DoubleStream.of(fullSteps(way.getValue(), 0)).map(step -> step / change(way.getKey())))
                .toArray();
        return gains.length == 0 ? 1 : Stats.median(gains);
    }

    /** The shrink under which small steps agree best with each other, and roughly with the plug. */
    private double bestShrink() {
        return IntStream.rangeClosed(0, 25)
                .mapToObj(step -> step / 25.0)
                .min(Comparator.comparingDouble(this::misfit))
                .orElseThrow();
    }

    private double misfit(double candidate) {
        double misfit = SHRINK_COST * candidate;
        for (Map.Entry<Way, List<Span>> way : switches.entrySet()) {
            double nominal = change(way.getKey());
            double[] steps = fullSteps(way.getValue(), candidate);
            if (pace != Kind.Pace.PROGRAMME && Math.abs(nominal) < LARGE_WATTS && steps.length > 0 && nominal != 0) {
                double full = Stats.median(steps);
                misfit += PLUG_TRUST * Math.abs(full / nominal - 1);
                for (Span span : way.getValue()) {
                    double error = (span.step() - full * Imprint.shown(candidate, span.quiet())) / nominal;
                    misfit += span.step() == 0 ? 0 : Math.log1p(Math.pow(error / 0.1, 2));
                }
            }
        }
        return misfit;
    }

    private static double[] fullSteps(List<Span> arrivals, double shrink) {
        return arrivals.stream()
                .filter(span -> span.step() != 0)
                .mapToDouble(span -> span.step() / Imprint.shown(shrink, span.quiet()))
                .toArray();
    }

    private double change(Way way) {
        return watts(way.to()) - watts(way.from());
    }

    private double watts(String stage) {
        return powers.getOrDefault(stage, 0.0);
    }

    /** The power at which half the time is spent, so that brief odd spans count for little. */
    private static double typicalWatts(List<Span> spans) {
        double left = spans.stream().mapToDouble(Span::seconds).sum() / 2;
        for (Span span :
                spans.stream().sorted(Comparator.comparingDouble(Span::watts)).toList()) {
            left -= span.seconds();
            if (left <= 0) {
                return span.watts();
            }
        }
        return 0;
    }
}
