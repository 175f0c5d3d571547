/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.background;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;

/** How restless the house is now. Unmodelled steps come with people: rarely while they sleep, often while they cook. */
@NonNullByDefault
final class Activity {
    /** Seconds for which a step is remembered. */
    private static final double STIR_SECONDS = 600;
    /** So many recent steps saturate the factor. */
    private static final double STIR_LIMIT = 30;
    /** Watts at which a step is as much large as small. */
    private static final double SMALL_WATTS = 400;
    /** The factors for small and for large steps in a calm house; large loads are more often on timers. */
    private static final double CALM_SMALL = 0.15;

    private static final double CALM_LARGE = 0.5;
    /** What each recent step adds to the factor for steps of its own class. */
    private static final double STIRRED_SMALL = 0.12;

    private static final double STIRRED_LARGE = 0.28;
    /** The share of the small steps' factor that large ones take on, since both mean that somebody is about. */
    private static final double LARGE_FROM_SMALL = 0.15;

    private double all;
    private double large;
    private double time = Double.NEGATIVE_INFINITY;

    /** The factor on the usual rate of steps like this one. */
    double factorFor(double now, Edge edge) {
        double kept = Math.exp(-(now - time) / STIR_SECONDS);
        time = now;
        all *= kept;
        large *= kept;
        double forSmall = CALM_SMALL + STIRRED_SMALL * all / (1 + all / STIR_LIMIT);
        double forLarge = CALM_LARGE + STIRRED_LARGE * large / (1 + large / STIR_LIMIT) + LARGE_FROM_SMALL * forSmall;
        return forSmall + (forLarge - forSmall) * largeness(edge);
    }

    void add(Edge edge, double unexplained) {
        all += unexplained;
        large += unexplained * largeness(edge);
    }

    private static double largeness(Edge edge) {
        double size = edge.step() / SMALL_WATTS;
        return 1 - 1 / (1 + size * size);
    }
}
