/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A small neural network with one hidden layer. Traits tell only together: a heat of 2 kW is a dishwasher's if it has a
 * partner, and keeping to one size means little in a load that has run twice.
 *
 * @param outputs for each answer a constant, and the weight of each feature
 */
@NonNullByDefault
public record Network(List<Input> inputs, List<double[]> outputs) {
    /**
     * @param least the lowest value that the fit saw; one beyond it or {@code most} counts as that
     * @param weights one for each feature
     */
    public record Input(String name, double least, double mean, double most, double[] weights) {
        /** What is not known counts as usual. */
        public double offset(Map<String, Double> values) {
            double value = values.getOrDefault(name, Double.NaN);
            return Double.isNaN(value) ? 0 : Math.max(least, Math.min(most, value)) - mean;
        }
    }

    /** The input that is always 1. */
    public static final String BIAS = "BIAS";

    /** The logarithm of each answer's probability, but for a constant. */
    double[] scores(Map<String, Double> values) {
        double[] features = new double[outputs.get(0).length - 1];
        for (Input input : inputs) {
            double offset = BIAS.equals(input.name()) ? 1 : input.offset(values);
            Arrays.setAll(features, i -> features[i] + offset * input.weights()[i]);
        }
        return outputs.stream()
                .mapToDouble(weights -> weights[0]
                        + IntStream.range(0, features.length)
                                .mapToDouble(i -> weights[i + 1] * Math.max(0, features[i]))
                                .sum())
                .toArray();
    }
}
