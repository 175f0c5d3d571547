/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.past;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.energy.Minute;
import org.openhab.binding.nilm.internal.home.energy.MinuteAverager;
import org.openhab.binding.nilm.internal.home.live.Monitor;
import org.openhab.binding.nilm.internal.home.live.Splitter;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.report.ReportedEstimates;
import org.openhab.binding.nilm.internal.model.Library;

/** Plays a stretch of the mains to an engine of its own, and gives hindsight's minutes piece by piece. */
@NonNullByDefault
final class MinutePlayer {
    /** Seconds of mains that are read at a time, which bounds the memory and the wait for a stop. */
    private static final double PIECE = 6 * 3600;

    private final NavigableMap<Long, Minute> minutes = new TreeMap<>();
    private final MinuteAverager averager;
    private final Splitter engine;
    private double settledUntil = Double.NEGATIVE_INFINITY;

    MinutePlayer(Setup setup, Library library, ReportedEstimates.Source reports) {
        averager = new MinuteAverager(library, minute -> minutes.put(minute.number(), minute));
        engine = Splitter.of(setup, library, reports, live -> {}, this::settled);
    }

    /**
     * @param pieces takes the minutes by their number, and returns whether to go on
     * @return false if it was told to stop
     */
    boolean play(
            BiFunction<Double, Double, Trace> source,
            double from,
            double until,
            Predicate<NavigableMap<Long, Minute>> pieces) {
        for (double start = from; start < until; start += PIECE) {
            boolean last = start + PIECE >= until;
            Trace mains = source.apply(start, last ? until + 1 : start + PIECE);
            for (int i = 0; i < mains.size(); i++) {
                engine.accept(mains.reading(i));
            }
            if (last) {
                engine.flush();
                averager.interrupt();
            }
            if (!minutes.isEmpty() && !pieces.test(minutes)) {
                return false;
            }
            minutes.clear();
        }
        return true;
    }

    /** Gives the minutes of readings that are not split. Each stands until the next, for an hour at most. */
    static void average(Trace mains, Consumer<Minute> sink) {
        MinuteAverager unsplit = new MinuteAverager(Library.EMPTY, sink);
        for (int i = 0; i < mains.size(); i++) {
            if (i > 0 && mains.times()[i] - mains.times()[i - 1] > 3600) {
                unsplit.interrupt();
            }
            unsplit.accept(
                    new Estimate(mains.times()[i], mains.watts()[i], new double[0], new double[0], mains.watts()[i]));
        }
        unsplit.interrupt();
    }

    private void settled(Estimate estimate) {
        if (estimate.time() - settledUntil > Monitor.BRIDGED_OUTAGE) {
            averager.interrupt();
        }
        settledUntil = estimate.time();
        averager.accept(estimate);
    }
}
