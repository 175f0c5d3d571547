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

/** Counts how often the mains jumps about, as it does under a washer's drum. Models are learnt from this. */
@NonNullByDefault
final class Flicker {
    private static final double JUMP_WATTS = Tuning.of("Flicker.JUMP_WATTS");
    private static final double JUMP_SHARE = Tuning.of("Flicker.JUMP_SHARE");
    private static final double LARGEST_JUMP = Tuning.of("Flicker.LARGEST_JUMP");

    /** Readings are compared so many seconds apart, so that flicker means the same on a fast meter. */
    private static final double PROBE_SECONDS = 5.5;

    private double probeTime = Double.NaN;
    private double probeLevel;
    private int probes;
    private int jumps;

    void restart() {
        probeTime = Double.NaN;
    }

    void beginTick() {
        probes = 0;
        jumps = 0;
    }

    void examine(double time, double level) {
        if (time - probeTime < PROBE_SECONDS) {
            return;
        }
        if (!Double.isNaN(probeTime)) {
            probes++;
            double jump = Math.abs(level - probeLevel);
            jumps += jump > JUMP_WATTS + JUMP_SHARE * Math.abs(level) && jump < LARGEST_JUMP ? 1 : 0;
        }
        probeTime = time;
        probeLevel = level;
    }

    /** The share of this tick's probes that jumped. */
    double share() {
        return probes == 0 ? 0 : (double) jumps / probes;
    }
}
