/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Estimate;

/**
 * Averages a stream of estimates by the minute, each holding until the next. The live and the settled stream have the
 * same times and so give the same minutes, which lets one replace the other.
 */
@NonNullByDefault
public final class MinuteAverager {

    private final Consumer<Minute> sink;
    private @Nullable Estimate previous;
    private double start;
    private double seconds;
    private double[] joules = new double[0];
    private double restConsumed;

    public MinuteAverager(Consumer<Minute> sink) {
        this.sink = sink;
    }

    public void accept(Estimate estimate) {
        Estimate held = previous;
        previous = estimate;
        if (held == null) {
            return;
        }
        double from = held.time();
        while (from < estimate.time()) {
            double boundary = (Math.floor(from / 60) + 1) * 60;
            double to = Math.min(boundary, estimate.time());
            add(held, from, to - from);
            if (to >= boundary) {
                close();
            }
            from = to;
        }
    }

    /** Ends the stream here: nothing is counted between the last estimate and the next. */
    public void interrupt() {
        close();
        previous = null;
    }

    private void add(Estimate held, double from, double length) {
        int rest = held.watts().length;
        if (seconds == 0) {
            start = from;
            joules = new double[rest + 1];
            restConsumed = 0;
        }
        for (int i = 0; i < rest; i++) {
            joules[i] += held.watts()[i] * length;
        }
        joules[rest] += held.other() * length;
        restConsumed += Math.max(0, held.other()) * length;
        seconds += length;
    }

    private void close() {
        double length = seconds;
        if (length > 0) {
            seconds = 0;
            sink.accept(new Minute(
                    start,
                    length,
                    Arrays.stream(joules).map(sum -> sum / length).toArray(),
                    restConsumed / length));
        }
    }
}
