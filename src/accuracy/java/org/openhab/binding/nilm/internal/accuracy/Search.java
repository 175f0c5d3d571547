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

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Finds out what each number is worth. Every trial turns a random few of them and scores one case, and a regression on all
 * trials then tells their effects apart. The trials of one home can so be left out afterwards at no cost.
 */
@NonNullByDefault
final class Search {
    /** The share of the numbers that a trial turns. */
    private static final double TURNED = 0.25;

    /** One trial's gain counts up to this, so that one run more or less in one house decides nothing. */
    private static final double MOST_GAIN = 0.08;

    /** An effect of so many standard errors is followed half-way. */
    private static final double DOUBT = 1.7;

    private static final double MOST_STEPS = 1.25;

    /** A case with its models' source, and its merit under the present numbers. */
    private record Task(Case tried, Source source, double merit) {}

    private record Sample(Set<String> homes, double[] steps, double gain) {}

    private final List<Knob> knobs;
    private final Retuned product;
    private final List<Sample> samples = new ArrayList<>();

    Search(List<Knob> knobs, Retuned product) {
        this.knobs = knobs;
        this.product = product;
    }

    void explore(List<Case> cases, List<Source> sources, int trials, long seed) {
        List<Task> tasks = new ArrayList<>();
        for (Case one : cases.subList(0, Math.min(trials, cases.size()))) {
            Source source = sources.get(tasks.size() % sources.size());
            tasks.add(new Task(one, source, merit(one, source, Map.of())));
        }
        SplittableRandom random = new SplittableRandom(seed);
        for (int trial = 0; trial < trials; trial++) {
            Task task = tasks.get(trial % tasks.size());
            double[] steps = random.doubles(knobs.size())
                    .map(draw -> draw < TURNED / 2 ? -1 : draw < TURNED ? 1 : 0)
                    .toArray();
            double gain = merit(task.tried(), task.source(), turned(steps)) - task.merit();
            samples.add(new Sample(task.tried().homes(), steps, Math.max(-MOST_GAIN, Math.min(MOST_GAIN, gain))));
        }
    }

    /** The best numbers by the trials that hold no reading of these homes. */
    Map<String, Double> best(Set<String> leftOut) {
        List<Sample> used = samples.stream()
                .filter(sample -> Collections.disjoint(sample.homes(), leftOut))
                .toList();
        if (used.size() <= 2 * knobs.size() + 1) {
            throw new IllegalArgumentException("too few trials are left without " + leftOut + "; give more --trials");
        }
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                used.stream().mapToDouble(Sample::gain).toArray(),
                used.stream()
                        .map(sample -> DoubleStream.concat(
                                        DoubleStream.of(sample.steps()),
                                        DoubleStream.of(sample.steps()).map(Math::abs))
                                .toArray())
                        .toArray(double[][]::new));
        double[] effects = regression.estimateRegressionParameters();
        double error = regression.estimateRegressionStandardError() / Math.sqrt(TURNED * used.size());
        double[] steps = new double[knobs.size()];
        for (int i = 0; i < steps.length; i++) {
            // The top of the parabola through a step down, none and a step up
            double slope = effects[1 + i];
            double bend =
                    Math.max(-2 * effects[1 + steps.length + i], Math.abs(slope) / MOST_STEPS + Double.MIN_NORMAL);
            steps[i] = slope / bend / (1 + Math.pow(DOUBT * error / slope, 2));
        }
        return turned(steps);
    }

    private Map<String, Double> turned(double[] steps) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < steps.length; i++) {
            values.put(knobs.get(i).name(), knobs.get(i).turned(steps[i]));
        }
        return values;
    }

    private double merit(Case one, Source source, Map<String, Double> values) {
        return product.run(values, List.of(one), source, null).get(0).merit();
    }
}
