/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.report;

import java.util.Arrays;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Counts watts of either sign in bins that are as wide as a meter's noise near zero, and a share of the size above. */
@NonNullByDefault
final class Histogram {
    private static final double NOISE_WATTS = 16;
    private static final double WIDTH_SHARE = 0.15;
    private static final int BINS_A_SIDE = 42;
    static final int BINS = 2 * BINS_A_SIDE + 1;

    private final double[] counts = new double[BINS];
    private double total;

    static int binOf(double watts) {
        double size = Math.log1p(Math.abs(watts) * WIDTH_SHARE / NOISE_WATTS) / WIDTH_SHARE;
        return BINS_A_SIDE + (int) (Math.signum(watts) * Math.min(BINS_A_SIDE, Math.round(size)));
    }

    void add(double watts, double weight) {
        counts[binOf(watts)] += weight;
        total += weight;
    }

    boolean isEmpty() {
        return total == 0;
    }

    /** What this has more of than another, which counted something else alone. All else is counted as 0 W. */
    Histogram beyond(Histogram other) {
        Histogram excess = new Histogram();
        for (int bin = 0; bin < BINS; bin++) {
            double expected = other.counts[bin] * total / other.total;
            excess.counts[bin] = bin == BINS_A_SIDE ? 0 : Math.max(0, counts[bin] - expected - Math.sqrt(expected));
        }
        excess.counts[BINS_A_SIDE] =
                Math.max(1, total - Arrays.stream(excess.counts).sum());
        excess.total = total;
        return excess;
    }

    /**
     * The logarithm of each bin's share.
     *
     * @param unseen the share that is spread over all bins, for what has not been seen yet
     */
    double[] logShares(double unseen) {
        return Arrays.stream(counts)
                .map(count -> Math.log((1 - unseen) * count / Math.max(1, total) + unseen / BINS))
                .toArray();
    }
}
