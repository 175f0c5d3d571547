/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * How an appliance shows in what a meter tells beside the power.
 *
 * @param shares of its power on each term of a summed mains, such as three phases; empty if the mains was no sum
 * @param reactive null if the meter gave no reactive power
 */
@NonNullByDefault
public record Wiring(List<Double> shares, @Nullable Reactive reactive) {
    public static final int MAX_TERMS = 8;

    /** With this share on one term, it lives there. */
    private static final double ON_ONE = 0.75;

    /**
     * The reactive power that goes with its largest steps.
     *
     * @param ratio var for each watt
     * @param scatter the standard deviation of that
     */
    public record Reactive(double ratio, double scatter) {
        public Reactive {
            Require.between("ratio", ratio, -100, 100);
            Require.between("scatter", scatter, 0.001, 100);
        }
    }

    public Wiring {
        Require.atMost("shares", shares, MAX_TERMS);
        shares.forEach(share -> Require.between("shares", share, 0, 1));
        shares = List.copyOf(shares);
    }

    /** The one of so many terms on which it lives; -1 if it draws on several, or if it was learnt with other terms. */
    public int termAmong(int terms) {
        return terms == shares.size()
                ? IntStream.range(0, terms)
                        .filter(term -> shares.get(term) >= ON_ONE)
                        .findFirst()
                        .orElse(-1)
                : -1;
    }
}
