/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.plug.PlugRuns;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** Counts, in one home's training days, the numbers of {@link Tuning} that its plugs and its other loads show directly. */
@NonNullByDefault
final class Tally {
    /** Watts from which a rise is paired with a fall, the share by which the two may differ, and the seconds to wait. */
    private static final double LEAST_RISE = 50;

    private static final double SAME_SIZE = 0.06;
    private static final double LONGEST_WAIT = 1200;

    /** Bands of the background, from 8 W on, that hold small steps (about 100 W) and large ones (about 1.5 kW). */
    private static final int[] SMALL_BANDS = {30, 55};

    private static final int[] LARGE_BANDS = {75, 100};

    private Tally() {}

    /** Each number's median over the homes, the cases of one home taken together. */
    static Map<String, Double> pooled(Map<Case, Map<String, Double>> counts, Set<String> leftOut) {
        Map<String, Map<Set<String>, List<Double>>> values = new TreeMap<>();
        counts.forEach((home, own) -> own.forEach((name, value) -> {
            if (Collections.disjoint(home.homes(), leftOut) && Double.isFinite(value)) {
                values.computeIfAbsent(name, key -> new HashMap<>())
                        .computeIfAbsent(home.homes(), key -> new ArrayList<>())
                        .add(value);
            }
        }));
        Map<String, Double> pooled = new TreeMap<>();
        values.forEach((name, homes) -> pooled.put(
                name, Knob.rounded(Stats.median(homes.values(), own -> Stats.median(own, Double::doubleValue)))));
        return pooled;
    }

    static Map<String, Double> of(Case home) {
        Metered days = home.train();
        Survey survey = new Survey(days.mains());
        Library library = Source.UNTRIED.learn(days);
        for (Appliance model : library.appliances()) {
            // This marks the plugs' steps as explained.
            new PlugRuns(days.plug(model.name()), survey, model.rule(), model.pace()).examples();
        }
        List<Edge> others = survey.unexplained().stream()
                .map(Moment::edge)
                .filter(edge -> !edge.isRamp())
                .toList();
        double[] lives = lives(others);
        double[] ended =
                DoubleStream.of(lives).filter(Double::isFinite).map(Math::log).toArray();
        double spread = Stats.percentile(ended, 75) - Stats.percentile(ended, 25);
        double perLog = Library.BACKGROUND_BANDS / Math.log(2000);
        double largeRate = perLog * mean(library.background(), LARGE_BANDS);
        return Map.of(
                "Stranger.MEDIAN_SECONDS",
                Math.exp(Stats.median(ended)),
                // A logistic distribution's quartiles lie 2 ln 3 scales apart.
                "Stranger.SLOPE",
                2 * Math.log(3) / spread,
                "Stranger.STAYS",
                1 - (double) ended.length / lives.length,
                "StepFit.USUAL_OVERSHOOT",
                days.mains().interval() > Settings.MAX_LAG / 2
                        ? Double.NaN
                        : others.stream()
                                .filter(edge -> edge.step() > 0)
                                .mapToInt(edge -> edge.overshoot() ? 1 : 0)
                                .average()
                                .orElse(Double.NaN),
                "UsualSteps.PRIOR_LARGE",
                largeRate,
                "UsualSteps.PRIOR_SMALL",
                2 * (perLog * mean(library.background(), SMALL_BANDS) - largeRate));
    }

    /** For each rise, the seconds until a fall of its size; infinite if none came. */
    private static double[] lives(List<Edge> edges) {
        DoubleStream.Builder lives = DoubleStream.builder();
        Deque<Edge> open = new ArrayDeque<>();
        for (Edge edge : edges) {
            while (!open.isEmpty() && edge.time() - open.peekLast().time() > LONGEST_WAIT) {
                open.removeLast();
                lives.add(Double.POSITIVE_INFINITY);
            }
            if (edge.step() > LEAST_RISE) {
                open.addFirst(edge);
            }
            open.stream()
                    .filter(rise -> Math.abs(rise.step() + edge.step()) < SAME_SIZE * rise.step() + 2 * edge.noise()
                            && edge.step() < 0)
                    .findFirst()
                    .ifPresent(rise -> {
                        open.remove(rise);
                        lives.add(Math.max(1, edge.time() - rise.time()));
                    });
        }
        return lives.build().toArray();
    }

    private static double mean(List<Double> profile, int[] bands) {
        return profile.subList(bands[0], bands[1]).stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }
}
