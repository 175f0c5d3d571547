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
import org.openhab.binding.nilm.internal.model.Tuning;

/** How restless the house is now. Unmodelled steps come with people: rarely while they sleep, often while they cook. */
@NonNullByDefault
final class Activity {
    private static final double STIR_SECONDS = Tuning.of("Activity.STIR_SECONDS");
    private static final double CALM_SMALL = Tuning.of("Activity.CALM_SMALL");
    private static final double CALM_LARGE = Tuning.of("Activity.CALM_LARGE");
    private static final double STIRRED_SMALL = Tuning.of("Activity.STIRRED_SMALL");
    private static final double STIRRED_LARGE = Tuning.of("Activity.STIRRED_LARGE");
    private static final double LARGE_FROM_SMALL = Tuning.of("Activity.LARGE_FROM_SMALL");
    private static final double USUAL_SMALL = Tuning.of("Activity.USUAL_SMALL");
    private static final double USUAL_LARGE = Tuning.of("Activity.USUAL_LARGE");

    /** So many recent steps saturate the factor. */
    private static final double STIR_LIMIT = 30;
    /** Watts at which a step is as much large as small. */
    private static final double SMALL_WATTS = 400;

    private double all;
    private double large;

    /** The same with the steps that appliances made. */
    private double anySmall;

    private double anyLarge;
    private double time = Double.NEGATIVE_INFINITY;

    /** The factor on the usual rate of steps like this one. */
    double factorFor(double now, Edge edge) {
        double kept = Math.exp(-(now - time) / STIR_SECONDS);
        time = now;
        all *= kept;
        large *= kept;
        anySmall *= kept;
        anyLarge *= kept;
        double forSmall = CALM_SMALL + STIRRED_SMALL * all / (1 + all / STIR_LIMIT);
        double forLarge = CALM_LARGE + STIRRED_LARGE * large / (1 + large / STIR_LIMIT) + LARGE_FROM_SMALL * forSmall;
        return forSmall + (forLarge - forSmall) * largeness(edge);
    }

    /** Small steps in a second, whoever makes them. */
    double smallRate() {
        return (USUAL_SMALL + anySmall) / STIR_SECONDS;
    }

    double largeRate() {
        return (USUAL_LARGE + anyLarge) / STIR_SECONDS;
    }

    void add(Edge edge, double unexplained) {
        anySmall += 1 - largeness(edge);
        anyLarge += largeness(edge);
        all += unexplained;
        large += unexplained * largeness(edge);
    }

    private static double largeness(Edge edge) {
        double size = edge.step() / SMALL_WATTS;
        return 1 - 1 / (1 + size * size);
    }
}
