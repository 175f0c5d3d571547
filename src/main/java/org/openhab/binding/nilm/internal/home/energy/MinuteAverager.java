/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Averages a stream of estimates by the minute, each holding until the next. The live and the settled stream have the
 * same times and so give the same minutes, which lets one replace the other.
 */
@NonNullByDefault
public final class MinuteAverager {
    private final Consumer<Minute> sink;
    private final double[] onWatts;
    private final double[] joules;
    private final double[] onFrom;
    private final double[] onUntil;
    private final double[] probability;
    private @Nullable Estimate previous;
    private double start;
    private double seconds;
    private double restConsumed;

    public MinuteAverager(Library library, Consumer<Minute> sink) {
        this.sink = sink;
        onWatts = library.appliances().stream()
                .mapToDouble(model -> model.rule().onWatts())
                .toArray();
        joules = new double[onWatts.length + 1];
        onFrom = new double[onWatts.length];
        onUntil = new double[onWatts.length];
        probability = new double[onWatts.length];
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
            add(held, from, to);
            if (to >= boundary) {
                close();
            }
            from = to;
        }
    }

    /** Takes the thresholds of changed models of the same appliances. */
    public void follow(Library library) {
        Arrays.setAll(onWatts, i -> library.appliances().get(i).rule().onWatts());
    }

    /** Ends the stream here: nothing is counted between the last estimate and the next. */
    public void interrupt() {
        close();
        previous = null;
    }

    private void add(Estimate held, double from, double to) {
        int rest = onWatts.length;
        double length = to - from;
        if (seconds == 0) {
            start = from;
            Arrays.fill(joules, 0);
            Arrays.fill(onFrom, Double.NaN);
            Arrays.fill(probability, 0);
            restConsumed = 0;
        }
        for (int i = 0; i < rest; i++) {
            joules[i] += held.watts()[i] * length;
            if (held.watts()[i] >= onWatts[i]) {
                onFrom[i] = Double.isNaN(onFrom[i]) ? from : onFrom[i];
                onUntil[i] = to;
                probability[i] = Math.max(probability[i], held.probability()[i]);
            }
        }
        joules[rest] += held.other() * length;
        restConsumed += Math.max(0, held.other()) * length;
        seconds += length;
    }

    private void close() {
        double length = seconds;
        if (length > 0) {
            seconds = 0;
            double minute = 60.0 * Minute.numberAt(start);
            double[] watts = new double[joules.length];
            Arrays.setAll(watts, i -> joules[i] / length);
            double[] stints = new double[onWatts.length];
            Arrays.setAll(
                    stints,
                    i -> Double.isNaN(onFrom[i])
                            ? 0
                            : Stint.of(minute, onFrom[i], onUntil[i], probability[i], false)
                                    .pack());
            sink.accept(new Minute(start, length, watts, restConsumed / length, stints));
        }
    }
}
