/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import java.util.Arrays;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * What one history has learnt of its appliance: Kalman estimates of the logarithm of three factors on the model, for the
 * size of its steps and for the lengths of its rests and runs. They fade back to the model, so that they follow the
 * seasons and the supply voltage without wandering off. Mutable, so that branching allocates nothing.
 */
@NonNullByDefault
final class Traits {
    static final int SIZE = 0;
    static final int REST = 2;
    static final int RUN = 4;
    /** A mean and then a variance for each factor. */
    static final int COUNT = 6;

    private final double[] values = new double[COUNT];

    double mean(int factor) {
        return values[factor];
    }

    double variance(int factor) {
        return values[factor + 1];
    }

    Traits set(Traits other) {
        return set(other.values);
    }

    /** Takes the first {@value #COUNT} values. */
    Traits set(double[] from) {
        System.arraycopy(from, 0, values, 0, COUNT);
        return this;
    }

    /** The values, with room for so many more. */
    double[] values(int more) {
        return Arrays.copyOf(values, COUNT + more);
    }

    /** Takes a measurement that was off by {@code error}, has this variance and is trusted so far. */
    void measure(int factor, double error, double variance, double trust) {
        double gain = trust * variance(factor) / (variance(factor) + variance);
        values[factor] += gain * error;
        values[factor + 1] *= 1 - gain;
    }

    void shift(int factor, double by) {
        values[factor] += by;
    }

    /** One run later, when this share of what was learnt still holds. */
    void fade(int factor, Traits prior, double kept) {
        // Left to decay for ever, the mean would become a denormal number, which is slow.
        values[factor] = Math.abs(values[factor]) < 1e-9 ? 0 : kept * values[factor];
        values[factor + 1] = prior.variance(factor) + kept * kept * (variance(factor) - prior.variance(factor));
    }

    /** A weighted mixture of traits, reduced to its means and variances. */
    static final class Mixture {
        private final double[] sums = new double[COUNT];

        void add(Traits traits, double weight) {
            for (int i = 0; i < COUNT; i += 2) {
                sums[i] += weight * traits.mean(i);
                sums[i + 1] += weight * (traits.variance(i) + traits.mean(i) * traits.mean(i));
            }
        }

        void reduceInto(Traits traits, double totalWeight) {
            for (int i = 0; i < COUNT; i += 2) {
                double mean = Math.abs(sums[i]) < 1e-9 * totalWeight ? 0 : sums[i] / totalWeight;
                traits.values[i] = mean;
                traits.values[i + 1] = Math.max(0, sums[i + 1] / totalWeight - mean * mean);
            }
        }

        void clear() {
            Arrays.fill(sums, 0);
        }
    }
}
