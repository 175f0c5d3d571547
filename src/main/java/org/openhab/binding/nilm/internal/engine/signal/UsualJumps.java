/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.signal;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * How a house's mains usually jumps at each load, as the chance that a jump is of a class or smaller. What is on decides that:
 * a television is restless all evening, and a heater is not.
 */
@NonNullByDefault
final class UsualJumps {
    /** Watts above the base load up to which the first band of loads reaches. Each further one reaches twice as far. */
    private static final double FIRST_WATTS = 100;

    private static final int BANDS = 6;

    /** The minutes that a memory holds, that the first guess is worth, and that the whole house is worth for a band. */
    private static final double MEMORY_MINUTES = 1440;

    private static final double GUESSED_MINUTES = 120;
    private static final double POOLED_MINUTES = 60;

    private final double[] pooled;
    private final double[][] banded;
    private final double[] bandMinutes = new double[BANDS];
    private double minutes = GUESSED_MINUTES;
    private int band;

    UsualJumps(double[] guess) {
        pooled = guess.clone();
        banded = new double[BANDS][guess.length];
    }

    /** Turns to the band of so many watts above the base load. */
    void turnTo(double load) {
        band = Math.max(0, Math.min(BANDS - 1, Math.getExponent(Math.max(0, load) / FIRST_WATTS) + 1));
    }

    double atMost(int size) {
        double own = bandMinutes[band] / (bandMinutes[band] + POOLED_MINUTES);
        return pooled[size] + own * (banded[band][size] - pooled[size]);
    }

    /** Takes a minute's shares of the jumps up to each class, and the chance that no known drum made them. */
    void add(double[] shares, double weight) {
        minutes = Math.min(MEMORY_MINUTES, minutes + 1);
        bandMinutes[band] = Math.min(MEMORY_MINUTES, bandMinutes[band] + weight);
        for (int size = 0; size < shares.length; size++) {
            pooled[size] += (shares[size] - pooled[size]) / minutes;
            banded[band][size] +=
                    weight * (shares[size] - banded[band][size]) / (bandMinutes[band] + Double.MIN_NORMAL);
        }
    }
}
