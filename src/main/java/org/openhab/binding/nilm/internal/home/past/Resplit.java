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

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.energy.Ledger;
import org.openhab.binding.nilm.internal.home.live.Monitor;
import org.openhab.binding.nilm.internal.home.live.Splitter;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Correction;
import org.openhab.binding.nilm.internal.home.watch.HistoryBatcher;
import org.openhab.binding.nilm.internal.home.watch.Minute;
import org.openhab.binding.nilm.internal.home.watch.MinuteAverager;
import org.openhab.binding.nilm.internal.home.watch.SettledHistory;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Splits the stored days again with other models, as far back as the mains is kept. It works by the minute, and leaves
 * each minute's mains as it was.
 */
@NonNullByDefault
public final class Resplit {

    /** Seconds of mains that are read at a time, which bounds the memory and the wait for a stop. */
    private static final double PIECE = 6 * 3600;

    private final Series days;
    private final List<String> ids;
    private final List<Correction> corrections;
    private final HistoryBatcher history;
    private final Map<Long, Minute> minutes = new HashMap<>();
    private final MinuteAverager averager = new MinuteAverager(minute -> minutes.put(minute.number(), minute));
    private final Splitter engine;
    private double settledUntil = Double.NEGATIVE_INFINITY;
    private double writtenUntil;

    public Resplit(
            Setup setup, Library library, List<Correction> corrections, Series days, Consumer<SettledHistory> sink) {
        this.days = days;
        this.corrections = corrections;
        ids = Monitor.ids(library);
        history = new HistoryBatcher(ids, PIECE, sink);
        engine = Splitter.of(setup, library, live -> {}, this::settled);
    }

    /** Goes through the mains up to a time, piece by piece for as long as it is wanted. */
    public void run(RecentMains recent, double until, BooleanSupplier wanted) {
        double first = until - Teaching.DAYS_REMEMBERED * 86_400.0;
        for (double from = first; from < until; from += PIECE) {
            if (!wanted.getAsBoolean()) {
                return;
            }
            Trace mains = recent.mains(from, Math.min(from + PIECE, until + 1));
            for (int i = 0; i < mains.size(); i++) {
                engine.accept(mains.reading(i));
            }
            write(until);
        }
        engine.flush();
        averager.interrupt();
        write(until);
        history.interrupt();
    }

    private void settled(Estimate estimate) {
        if (estimate.time() - settledUntil > Monitor.BRIDGED_OUTAGE) {
            averager.interrupt();
        }
        settledUntil = estimate.time();
        averager.accept(estimate);
    }

    private void write(double until) {
        if (minutes.isEmpty()) {
            return;
        }
        double from = 60.0 * Collections.min(minutes.keySet());
        double to = Math.min(until, 60.0 * (Collections.max(minutes.keySet()) + 1));
        days.read(from, to, List.of(Ledger.MAINS, Ledger.SECONDS), (time, row) -> {
            Minute minute = minutes.get(Minute.numberAt(time));
            if (minute != null) {
                writeRow(time, row[1], row[0], Arrays.copyOf(minute.watts(), ids.size()));
            }
        });
        minutes.clear();
    }

    private void writeRow(double time, double seconds, double mains, double[] watts) {
        double room = Math.max(mains, Arrays.stream(watts).sum());
        corrections.forEach(correction -> correction.apply(time, ids, watts));
        double fit = Math.min(1, room / Math.max(1, Arrays.stream(watts).sum()));
        Arrays.setAll(watts, i -> Math.rint(fit * watts[i]));
        days.amend(time, ids, watts);
        if (time - writtenUntil > Monitor.BRIDGED_OUTAGE) {
            history.interrupt();
        }
        writtenUntil = time + seconds;
        history.accept(new Estimate(
                time,
                mains,
                watts,
                new double[watts.length],
                mains - Arrays.stream(watts).sum()));
    }
}
