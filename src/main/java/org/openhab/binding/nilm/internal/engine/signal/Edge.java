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
 * A step of the mains, or a ramp. At a few seconds a sample its size is open to doubt, so it has several readings.
 *
 * @param time when it began
 * @param before the level that it left
 * @param step the change until the mains first held steady
 * @param lasting the change at the end of the look-ahead, when a motor's start-up surge is over; of a ramp, its smooth part
 * @param joined the change together with a step just before it in the same direction, in case the two are one
 * @param overshoot whether it rose well beyond where it settled
 * @param noise the standard deviation of the step's measurement
 * @param ramp the seconds that a ramp took; 0 for a step
 */
@NonNullByDefault
public record Edge(
        double time,
        double before,
        double step,
        double lasting,
        double joined,
        boolean overshoot,
        double noise,
        double ramp) {
    public static final int STEP = 0;
    public static final int LASTING = 1;
    public static final int JOINED = 2;
    public static final int READINGS = 3;

    /** A step. */
    public Edge(
            double time, double before, double step, double lasting, double joined, boolean overshoot, double noise) {
        this(time, before, step, lasting, joined, overshoot, noise, 0);
    }

    /** The step, the lasting change, and the joined change. */
    public double size(int reading) {
        return switch (reading) {
            case STEP -> step;
            case LASTING -> lasting;
            default -> joined;
        };
    }

    public double after() {
        return before + step;
    }

    public boolean isRamp() {
        return ramp > 0;
    }
}
