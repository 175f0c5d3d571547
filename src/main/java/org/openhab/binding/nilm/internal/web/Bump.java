/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;

/**
 * A stretch in which the unexplained rest rose and came back, and which may so be one run of something.
 *
 * @param from the start of its first minute, in Unix seconds
 * @param watts its highest minute, above the level before it
 */
@NonNullByDefault
record Bump(double from, double to, double watts) {

    /** Smaller ones, in watts, cannot be seen or hit in a day's plot. */
    private static final double SMALLEST = 200;

    /** It is over when it has come down to this share of its height. */
    private static final double BACK = 0.2;

    /** A thermostat's next pulse comes within so many minutes, and has about the same height. */
    private static final int LONGEST_PAUSE = 8;

    /** What a model misses of its appliance's start or end lasts so many minutes at most. */
    private static final int LONGEST_REMNANT = 2;

    /**
     * @param rest the watts of each minute from a time on, NaN where unknown
     * @param explained likewise, of all appliances together
     */
    static List<Bump> find(double start, double[] rest, double[] explained) {
        List<Bump> bumps = new ArrayList<>();
        for (int first = 2; first < rest.length; first++) {
            // A switch in mid-minute rises over two.
            // While the house exports, a cloud would pass for one, so only what rises above zero counts.
            double base = Math.max(0, Math.min(rest[first - 1], rest[first - 2]));
            double height = rest[first] - base;
            if (height >= SMALLEST) {
                int end = first + 1;
                for (; end < rest.length && rest[end] - base > BACK * height; end++) {
                    height = Math.max(height, rest[end] - base);
                }
                if (end < rest.length && !Double.isNaN(rest[end])) {
                    boolean remnant =
                            end - first <= LONGEST_REMNANT && Math.abs(explained[end] - explained[first - 1]) > height;
                    if (!remnant) {
                        add(bumps, new Bump(start + 60.0 * first, start + 60.0 * end, height));
                    }
                    first = end;
                }
            }
        }
        return bumps;
    }

    private static void add(List<Bump> bumps, Bump next) {
        Bump last = bumps.isEmpty() ? null : bumps.get(bumps.size() - 1);
        if (last != null && next.from - last.to <= 60 * LONGEST_PAUSE && Likeness.roughly(next.watts, last.watts)) {
            bumps.set(bumps.size() - 1, new Bump(last.from, next.to, Math.max(last.watts, next.watts)));
        } else {
            bumps.add(next);
        }
    }
}
