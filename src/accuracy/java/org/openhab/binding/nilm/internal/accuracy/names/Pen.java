/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy.names;

import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;

/** Draws an appliance's power from left to right. */
@NonNullByDefault
final class Pen {

    /** Minutes of each stair of a glide. */
    private static final double STAIR = 0.1;

    private final DoubleStream.Builder times = DoubleStream.builder();
    private final DoubleStream.Builder levels = DoubleStream.builder();
    private double time;

    double time() {
        return time;
    }

    Pen hold(double watts, double minutes) {
        for (double left = 60 * minutes; left > 0; left -= Trace.GAP / 2) {
            times.add(time);
            levels.add(watts);
            time += Math.min(left, Trace.GAP / 2);
        }
        return this;
    }

    /** From a power to so many times as much. */
    Pen glide(double watts, double factor, double minutes) {
        for (double done = 0; done < minutes; done += STAIR) {
            hold(watts * (1 + (factor - 1) * done / minutes), STAIR);
        }
        return this;
    }

    Trace until(double end) {
        hold(0, Math.max(1, (end - time) / 60));
        return new Trace(times.build().toArray(), levels.build().toArray()).between(0, end);
    }
}
