/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * One load, switched on and off again.
 *
 * @param start Unix seconds
 * @param sag the logarithm of its rise over its fall; NaN if only one of them was seen
 * @param course watts in each minute of a load whose power moves; empty for a steady one
 */
@NonNullByDefault
public record Pulse(double start, double end, double watts, double sag, List<Double> course) {

    /** Seconds from which a pulse is measured well, and is longer than a kettle's or a thermostat's. */
    public static final double LONG = 240;

    public static Pulse steady(double start, double end, double watts) {
        return new Pulse(start, end, watts, Double.NaN, List.of());
    }

    public double seconds() {
        return end - start;
    }

    public boolean varies() {
        return !course.isEmpty();
    }

    double wattsAt(double time) {
        int minute = (int) Math.max(0, (time - start) / Remainder.MINUTE);
        return varies() ? course.get(Math.min(course.size() - 1, minute)) : watts;
    }
}
