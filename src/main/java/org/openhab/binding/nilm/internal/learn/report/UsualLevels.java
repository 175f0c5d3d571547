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
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The powers at which an appliance works, from a first guess at its power that other loads have crept into. */
@NonNullByDefault
final class UsualLevels {
    /** Before anything is known, all levels are alike. */
    static final UsualLevels ANY = new UsualLevels(new Histogram().logShares(1), new double[Histogram.BINS]);

    /** Seconds: a longer pause ends a use, and a use that goes on is counted anew so often. */
    private static final double LONGEST_PAUSE = 600;

    private static final double LONGEST_USE = 3 * 3600;

    /** A level is the appliance's own if it occurs in this share of the uses that its commonest level has. */
    private static final double USUAL_SHARE = 0.6;

    /** How fast the odds of a rarer level fall, as a power of its share. */
    private static final double RARITY_POWER = 4;

    private static final double UNSEEN_SHARE = 0.2;

    private final double[] staying;
    private final double[] entering;

    private UsualLevels(double[] staying, double[] entering) {
        this.staying = staying;
        this.entering = entering;
    }

    /** @param isOn tells the readings at which it surely ran */
    static UsualLevels of(double[] times, double[] watts, IntPredicate isOn) {
        Histogram levels = new Histogram();
        IntStream.range(0, watts.length).filter(isOn).forEach(i -> levels.add(watts[i], 1));
        int[] uses = usesByLevel(times, watts);
        double usual = USUAL_SHARE * Arrays.stream(uses).max().orElse(0);
        return new UsualLevels(
                levels.logShares(UNSEEN_SHARE),
                Arrays.stream(uses)
                        .mapToDouble(count -> RARITY_POWER * Math.log(Math.min(1, (count + 0.5) / (usual + 0.5))))
                        .toArray());
    }

    /** The logarithm of the share of its time that it spends at a power. */
    double staying(double watts) {
        return staying[Histogram.binOf(watts)];
    }

    /** That of the odds of going to another power; 0 for a usual one. */
    double entering(double from, double to) {
        int bin = Histogram.binOf(to);
        return to > 0 && bin != Histogram.binOf(from) ? entering[bin] : 0;
    }

    private static int[] usesByLevel(double[] times, double[] watts) {
        int[] uses = new int[Histogram.BINS];
        BitSet counted = new BitSet();
        double began = Double.NEGATIVE_INFINITY;
        double ended = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < watts.length; i++) {
            if (watts[i] > 0) {
                if (times[i] - ended > LONGEST_PAUSE || times[i] - began > LONGEST_USE) {
                    counted.clear();
                    began = times[i];
                }
                ended = times[i];
                int own = Histogram.binOf(watts[i]);
                for (int bin = own - 1; bin <= Math.min(own + 1, uses.length - 1); bin++) {
                    uses[bin] += counted.get(bin) ? 0 : 1;
                    counted.set(bin);
                }
            }
        }
        return uses;
    }
}
