/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Span;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;
import org.openhab.binding.nilm.internal.model.Tuning;

/** Pools observed runs into stages: their power, their length and what follows each. */
@NonNullByDefault
public final class StageFitter {
    private static final double PROGRAMME_SPREAD = Tuning.of("StageFitter.PROGRAMME_SPREAD");
    private static final double BURST_SPREAD = Tuning.of("StageFitter.BURST_SPREAD");
    private static final double CYCLE_SPREAD = Tuning.of("StageFitter.CYCLE_SPREAD");
    static final double SPREAD_PRIOR_RUNS = Tuning.of("StageFitter.SPREAD_PRIOR_RUNS");
    private static final double USUAL_RUNS = Tuning.of("StageFitter.USUAL_RUNS");
    private static final double SEASON_SPREAD = Tuning.of("StageFitter.SEASON_SPREAD");

    /** A fridge rests for about this many times its run; used until a rest has been seen. */
    private static final double USUAL_REST_TO_RUN = 1.7;

    /** Seconds of one heat that the power of all heats together is worth. */
    private static final double HEATER_SECONDS = 600;

    private final Kind kind;
    private final Kind.Pace pace;
    private final int runs;
    private final Map<String, List<Span>> visits = new LinkedHashMap<>();
    /** The span that each switch led into, which holds its step. */
    private final Map<SwitchFitter.Way, List<Span>> switches = new LinkedHashMap<>();

    private final Map<String, Double> powers = new HashMap<>();
    private final Map<String, Response> responses = new HashMap<>();
    private final SwitchFitter steps;

    public StageFitter(Kind kind, Kind.Pace pace, RunRule rule, double standby, List<Example> examples) {
        this.kind = kind;
        this.pace = pace;
        this.runs = examples.size();
        StageNames naming = new StageNames(pace, rule.onWatts(), examples);
        visits.put(Stage.REST, new ArrayList<>());
        examples.forEach(example -> pool(example.spans(), naming.of(example)));
        List<Span> heats = visits.entrySet().stream()
                .filter(stage -> stage.getKey().startsWith(Stage.HEAT))
                .flatMap(stage -> stage.getValue().stream())
                .toList();
        // A programme has one heater, and a slow meter never shows the whole of it in a brief heat.
        Span heater = new Span(HEATER_SECONDS, typicalWatts(heats), 0, 0, 0);
        visits.forEach((name, spans) -> powers.put(
                name,
                typicalWatts(
                        name.startsWith(Stage.HEAT)
                                ? Stream.concat(spans.stream(), Stream.of(heater))
                                        .toList()
                                : spans)));
        powers.put(Stage.REST, standby);
        visits.forEach((name, spans) -> {
            Response response = new ResponseFitter(kind, spans, watts(name)).response();
            if (response != null) {
                responses.put(name, response);
            }
        });
        steps = new SwitchFitter(pace, switches, this::change);
    }

    public double shrink() {
        return steps.shrink();
    }

    public List<Stage> stages() {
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
                        begun.seconds() + span.seconds(),
                        begun.watts(),
                        begun.step(),
                        begun.quiet(),
                        begun.flicker(),
                        begun.course()));
            } else {
                seen.add(span);
                switches.computeIfAbsent(new SwitchFitter.Way(previous, name), key -> new ArrayList<>())
                        .add(span);
            }
            previous = name;
        }
    }

    private Stage stage(String name) {
        List<Span> spans = visits.getOrDefault(name, List.of());
        double[] lengths = logLengths(spans).toArray();
        double seconds = Math.exp(Stats.median(lengths));
        double spread = spreadOf(lengths);
        if (pace == kind.pace() && pace != Kind.Pace.CYCLES && kind != Kind.OTHER && isChosen(name)) {
            // A few runs say little about a person's habits, so the other levels and the kind count too.
            KindPrior usual = KindPrior.of(kind);
            double[] all = visits.entrySet().stream()
                    .filter(stage -> isChosen(stage.getKey()))
                    .flatMapToDouble(stage -> logLengths(stage.getValue()))
                    .toArray();
            double own = lengths.length / (USUAL_RUNS + lengths.length);
            double share = USUAL_RUNS / (USUAL_RUNS + Math.min(all.length, runs));
            seconds = Math.pow(seconds, own) * Math.exp((1 - own) * Stats.median(all));
            seconds *= Math.pow(60 * usual.minutes() / seconds, share);
            spread += (1 - own) * (spreadOf(all) - spread);
            spread += share * (usual.spread() - spread);
        }

        spread = pace == Kind.Pace.CYCLES ? spread : Math.hypot(spread, SEASON_SPREAD);
        boolean rest = Stage.REST.equals(name);
        if (rest && pace != Kind.Pace.CYCLES) {
            seconds = 0;
            spread = 0;
        } else if (lengths.length == 0) {
            seconds = rest ? USUAL_REST_TO_RUN * stage(StageNames.ON).seconds() : 1;
            spread = KindPrior.ASSUMED_SPREAD;
        }
        double flicker = pace == Kind.Pace.PROGRAMME && !rest ? Stats.median(spans, Span::flicker) : 0;
        return new Stage(
                name,
                Stats.tidy(watts(name)),
                Stats.tidy(seconds),
                Stats.tidy(spread),
                Stats.tidy(flicker),
                next(name),
                responses.get(name));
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
            List<Span> seen = switches.getOrDefault(new SwitchFitter.Way(from, to), List.of());
            if (!seen.isEmpty() || isPlausible(from, to)) {
                double doubt =
                        responses.containsKey(to) ? KindPrior.modulation(kind).start() : 0;
                next.add(steps.fit(from, to, seen, doubt));
            }
        }
        return next;
    }

    /** Any level of a simple appliance may follow any other, and a programme may start with a heat or end after any. */
    private boolean isPlausible(String from, String to) {
        String end = visits.containsKey(StageNames.FINISH) ? StageNames.FINISH : Stage.REST;
        if (pace == Kind.Pace.PROGRAMME) {
            return (from.startsWith(Stage.HEAT) && !from.endsWith(StageNames.PULSE) && to.equals(end))
                    || (StageNames.LEAD_IN.equals(from) && to.equals(StageNames.heat(1)))
                    || (Stage.REST.equals(from) && to.equals(StageNames.heat(1)));
        }
        if (isAtWork(to)) {
            boolean levelled = from.startsWith("level") && to.startsWith("level");
            return !from.equals(to) && !StageNames.FINISH.equals(from) && (levelled || !isAtWork(from));
        }
        return isAtWork(from) && !StageNames.LEAD_IN.equals(to);
    }

    private static DoubleStream logLengths(List<Span> spans) {
        return spans.stream().filter(span -> span.seconds() > 0).mapToDouble(span -> Math.log(span.seconds()));
    }

    /** Whether a person chooses its length, and no thermostat. */
    private static boolean isChosen(String stage) {
        return isAtWork(stage) && !StageNames.PULSE.equals(stage);
    }

    private static boolean isAtWork(String stage) {
        return StageNames.ON.equals(stage) || StageNames.PULSE.equals(stage) || stage.startsWith("level");
    }

    private double change(SwitchFitter.Way way) {
        Response entered = responses.get(way.to());
        return (entered == null ? watts(way.to()) : entered.at(0, watts(way.to()))) - watts(way.from());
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
