/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy.names;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.discover.Network;

/**
 * Fits a {@link Network} by stochastic gradient descent (Adam) on the logarithm of the probability of the right answer. The
 * inputs are blurred and now and then hidden, since real appliances vary more than those that it is shown.
 */
@NonNullByDefault
final class NetworkFitter {
    /** So many are fitted from different starts, and their scores averaged. */
    private static final int MEMBERS = 3;

    private static final int PASSES = 24;
    private static final int BATCH = 64;

    /** The size of the first step, and the share of it by which each step shrinks the weights. */
    private static final double RATE = 0.01;

    private static final double DECAY = 0.05;

    /** Adam's memories of the slope and of its square. */
    private static final double MOMENTUM = 0.9;

    private static final double STEADINESS = 0.99;

    /** The blur of an input, in its own standard deviations, and the chance that it is hidden. */
    private static final double BLUR = 0.3;

    private static final double HIDDEN = 0.08;

    /** Inputs that are always known and tell much by little, with the change in each that counts as a standard deviation. */
    private static final Map<String, Double> SHARP = Map.of(
            "WATTS",
            0.2,
            "PULSE",
            0.6,
            "LENGTH",
            0.6,
            "PER_DAY",
            0.8,
            "COUNT",
            0.8,
            "DAYS",
            1.0,
            "PULSING",
            0.5,
            "VARYING",
            0.5,
            "DRUM",
            0.5,
            "SIZE_APART",
            0.2);

    /** @param credit for each answer, how right it is */
    record Example(Map<String, Double> values, double[] credit, double weight) {}

    /** Weights, with what Adam keeps of each. */
    private static final class Layer {
        final double[][] weights;
        private final double[][] slopes;
        private final double[][] momenta;
        private final double[][] squares;

        Layer(int rows, int columns, SplittableRandom random) {
            weights = new double[rows][columns];
            slopes = new double[rows][columns];
            momenta = new double[rows][columns];
            squares = new double[rows][columns];
            Stream.of(weights)
                    .forEach(row -> Arrays.setAll(row, i -> 0.5 * random.nextGaussian() / Math.sqrt(columns)));
        }

        double[] apply(double[] values) {
            double[] sums = new double[weights.length];
            for (int row = 0; row < sums.length; row++) {
                for (int i = 0; i < values.length; i++) {
                    sums[row] += weights[row][i] * values[i];
                }
            }
            return sums;
        }

        /** Notes the errors of its sums, and returns those of its values. */
        double[] blame(double[] values, double[] errors) {
            double[] back = new double[values.length];
            for (int row = 0; row < errors.length; row++) {
                for (int i = 0; errors[row] != 0 && i < values.length; i++) {
                    slopes[row][i] += errors[row] * values[i];
                    back[i] += errors[row] * weights[row][i];
                }
            }
            return back;
        }

        void step(double rate) {
            for (int row = 0; row < weights.length; row++) {
                for (int i = 0; i < weights[row].length; i++) {
                    double slope = slopes[row][i];
                    momenta[row][i] = MOMENTUM * momenta[row][i] + (1 - MOMENTUM) * slope;
                    squares[row][i] = STEADINESS * squares[row][i] + (1 - STEADINESS) * slope * slope;
                    weights[row][i] -=
                            rate * (momenta[row][i] / Math.sqrt(squares[row][i] + 1e-6) + DECAY * weights[row][i]);
                    slopes[row][i] = 0;
                }
            }
        }
    }

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Example> examples;

    /** For each input, its range without weights, its standard deviation, and the chance that it is hidden. */
    private final List<Network.Input> ranges = new ArrayList<>();

    private final double[] spreads;
    private final double[] hidden;

    /** For each example, its inputs in standard deviations. */
    private final double[][] scaled;

    private NetworkFitter(List<Example> examples) {
        this.examples = examples;
        List<String> names = List.copyOf(examples.get(0).values().keySet());
        spreads = new double[names.size()];
        for (String name : names) {
            double[] known = examples.stream()
                    .mapToDouble(one -> one.values().get(name))
                    .filter(Double::isFinite)
                    .toArray();
            spreads[ranges.size()] = SHARP.getOrDefault(name, Math.sqrt(StatUtils.variance(known)));
            ranges.add(new Network.Input(
                    name,
                    Stats.percentile(known, 0.2),
                    StatUtils.mean(known),
                    Stats.percentile(known, 99.8),
                    new double[0]));
        }
        hidden = names.stream()
                .mapToDouble(name -> SHARP.containsKey(name) ? 0 : HIDDEN)
                .toArray();
        scaled = examples.stream()
                .map(one -> IntStream.range(0, spreads.length)
                        .mapToDouble(i -> ranges.get(i).offset(one.values()) / spreads[i])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** @param width the features of each member */
    static Network fit(List<Example> examples, int width) {
        return new NetworkFitter(examples).fit(width);
    }

    /** The mean of the members is one network with the features of all. */
    private Network fit(int width) {
        List<double[]> features = new ArrayList<>();
        double[][] outputs = new double[examples.get(0).credit().length][1 + MEMBERS * width];
        for (int member = 0; member < MEMBERS; member++) {
            Layer first = new Layer(width, spreads.length + 1, random);
            Layer second = new Layer(outputs.length, width + 1, random);
            int steps = PASSES * examples.size() / BATCH;
            for (int step = 0; step < steps; step++) {
                random.ints(BATCH, 0, examples.size()).forEach(at -> learn(at, first, second));
                first.step(RATE * (steps - step) / steps);
                second.step(RATE * (steps - step) / steps);
            }
            for (int answer = 0; answer < outputs.length; answer++) {
                for (int i = 0; i <= width; i++) {
                    outputs[answer][i == 0 ? 0 : features.size() + i] += second.weights[answer][i] / MEMBERS;
                }
            }
            features.addAll(List.of(first.weights));
        }
        List<Network.Input> inputs = new ArrayList<>();
        inputs.add(new Network.Input(
                Network.BIAS,
                1,
                1,
                1,
                features.stream().mapToDouble(row -> row[spreads.length]).toArray()));
        for (Network.Input range : ranges) {
            int at = inputs.size() - 1;
            inputs.add(new Network.Input(
                    range.name(),
                    range.least(),
                    range.mean(),
                    range.most(),
                    features.stream().mapToDouble(row -> row[at] / spreads[at]).toArray()));
        }
        return new Network(inputs, List.of(outputs));
    }

    private void learn(int at, Layer first, Layer second) {
        Example example = examples.get(at);
        double[] values = new double[spreads.length + 1];
        Arrays.setAll(
                values,
                i -> i == spreads.length
                        ? 1
                        : (random.nextDouble() < hidden[i] ? 0 : scaled[at][i]) + BLUR * random.nextGaussian());
        double[] sums = first.apply(values);
        double[] found = new double[sums.length + 1];
        Arrays.setAll(found, i -> i == 0 ? 1 : Math.max(0, sums[i - 1]));
        double[] odds = second.apply(found);
        double highest = StatUtils.max(odds);
        double all = 0;
        double right = Double.MIN_NORMAL;
        for (int i = 0; i < odds.length; i++) {
            odds[i] = Math.exp(odds[i] - highest);
            all += odds[i];
            right += odds[i] * example.credit()[i];
        }
        for (int i = 0; i < odds.length; i++) {
            odds[i] *= example.weight() * (1 / all - example.credit()[i] / right);
        }
        double[] errors = second.blame(found, odds);
        Arrays.setAll(sums, i -> sums[i] > 0 ? errors[i + 1] : 0);
        first.blame(values, sums);
    }
}
