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
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;

/** The few levels of power at which an appliance works. */
@NonNullByDefault
public final class Levels {
    /** More levels than this need more runs than anybody records. */
    private static final int MOST = 4;
    /** Powers within this factor of each other are one level. */
    private static final double WIDTH = 1.3;
    /** The share of the time that makes a level; three times that share of the energy does too. */
    private static final double LEAST_SHARE = 0.04;

    private final double[] centres;

    private Levels(double[] centres) {
        this.centres = centres;
    }

    /** Picks the most crowded band of the powers, then the most crowded of those left, and so on. */
    public static Levels of(double[] powers) {
        double[] left = powers.clone();
        Arrays.sort(left);
        double energy = DoubleStream.of(powers).sum();
        List<Double> centres = new ArrayList<>();
        while (left.length > 0 && centres.size() < MOST) {
            double[] band = crowdedBand(left);
            double centre = Stats.median(band);
            if (centres.isEmpty()
                    || band.length >= Math.max(3, LEAST_SHARE * powers.length)
                    || band.length * centre >= 3 * LEAST_SHARE * energy) {
                centres.add(centre);
            }
            left = DoubleStream.of(left)
                    .filter(watts -> watts < centre / WIDTH || watts > centre * WIDTH)
                    .toArray();
        }
        return new Levels(
                centres.stream().mapToDouble(Double::doubleValue).sorted().toArray());
    }

    int count() {
        return centres.length;
    }

    /** The nearest level, counted from 1 for the lowest. */
    public int nearest(double watts) {
        int level = 1;
        while (level < centres.length && watts > Math.sqrt(centres[level - 1] * centres[level])) {
            level++;
        }
        return level;
    }

    private static double[] crowdedBand(double[] sorted) {
        int bestFrom = 0;
        int bestTo = 0;
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            while (sorted[from] * WIDTH < sorted[to - 1]) {
                from++;
            }
            if (to - from > bestTo - bestFrom) {
                bestFrom = from;
                bestTo = to;
            }
        }
        return Arrays.copyOfRange(sorted, bestFrom, bestTo);
    }

    public double centre(int level) {
        return centres[level - 1];
    }
}
