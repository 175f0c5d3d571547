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

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * What is known of one sort of appliance beside what the network has learnt.
 *
 * @param volts the supply on which this sort is found, 230 or 120; 0 for any
 * @param share of the homes on that supply that have such a load
 * @param bounds the least and the most that it was seen to have of each of {@link LoadTrait#BOUNDED}
 * @param stated a mean and a standard deviation for each of {@link LoadTrait#STATED}
 */
@NonNullByDefault
public record KindProfile(Kind kind, String sort, int volts, double share, double[] bounds, double[] stated) {
    /** Degrees of freedom of Student's t, so that one odd trait rules nothing out. */
    private static final double TAILS = 4;

    /** What a stated trait counts for. It is under 1, since it is judgement, and goes with the other traits. */
    private static final double STATED_WEIGHT = 0.7;

    /** The share of a range by which a trait may lie outside it, as one standard deviation. */
    private static final double LEEWAY = 0.08;

    /** What to add to the network's score. A network guesses wildly where it has seen nothing, so the bounds hold it. */
    double correction(Portrait portrait) {
        double sum = 0;
        for (int i = 0; kind != Kind.OTHER && i < LoadTrait.BOUNDED.size(); i++) {
            double value = portrait.get(LoadTrait.BOUNDED.get(i));
            double outside = Math.max(bounds[2 * i] - value, value - bounds[2 * i + 1]);
            sum -= outside > 0 ? Math.pow(outside / (LEEWAY * (bounds[2 * i + 1] - bounds[2 * i])), 2) / 2 : 0;
        }
        for (int i = 0; i < LoadTrait.STATED.size(); i++) {
            LoadTrait trait = LoadTrait.STATED.get(i);
            double spread = stated[2 * i + 1];
            double deviation = (portrait.get(trait) - stated[2 * i]) / spread;
            // The weather is the exception: nothing cools a home in a frost
            double tails = trait == LoadTrait.WARMTH ? 10 * TAILS : TAILS;
            if (!Double.isNaN(deviation)) {
                sum -= STATED_WEIGHT * (Math.log(spread) + (tails + 1) / 2 * Math.log1p(deviation * deviation / tails));
            }
        }
        return sum;
    }

    boolean suits(int supply) {
        return volts == 0 || volts == supply;
    }
}
