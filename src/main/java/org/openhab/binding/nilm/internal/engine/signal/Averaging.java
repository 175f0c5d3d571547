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
import org.openhab.binding.nilm.internal.model.Tuning;

/** Notices a meter that reports the mean since its last reading, and so splits most steps in two. */
@NonNullByDefault
final class Averaging {
    private static final double LEAST_SPLIT = Tuning.of("Averaging.LEAST_SPLIT");
    private static final double MOST_SPLIT = Tuning.of("Averaging.MOST_SPLIT");
    private static final double GAIN = Tuning.of("Averaging.GAIN");

    /** Watts from which a change stands clear of the rest of the house. */
    private static final double LARGE_WATTS = 500;
    /** The share of a step that its smaller part must have to count. */
    private static final double PART = 0.12;
    /** The share of split steps that stay so though later readings are in view. */
    private static final double JOINED_LATE = 0.2;

    /** About so many steps are remembered. */
    private static final double MEMORY = 20;

    private double previous;
    private double earlier;
    private double middle;

    /** The share of the last large steps that were split; at first, between what chance and what averaging make. */
    private double split = 0.3;

    void examine(double level) {
        double later = level - previous;
        double size = Math.abs(middle);
        if (size > LARGE_WATTS && size >= Math.abs(earlier) && size > Math.abs(later)) {
            boolean parts = Math.max(earlier / middle, later / middle) > PART;
            split += ((parts ? 1 : 0) - split) / MEMORY;
        }
        earlier = middle;
        middle = later;
        previous = level;
    }

    /** The share of steps that become two edges. With later readings in view, most are joined before. */
    double split(boolean looksAhead) {
        return Math.min(MOST_SPLIT, LEAST_SPLIT + (looksAhead ? JOINED_LATE : 1) * GAIN * split * split);
    }
}
