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

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.store.Series;

/** The past by the minute: as the engine split it, and as people have corrected it. Thread-safe. */
@NonNullByDefault
public final class StoredMinutes {
    private final Series days;
    private volatile List<Correction> corrections;

    public StoredMinutes(Series days, List<Correction> corrections) {
        this.days = days;
        this.corrections = List.copyOf(corrections);
    }

    /** The engine's own {@link MinuteRow}s, without the corrections. */
    public Series series() {
        return days;
    }

    /** Gives the cells of each corrected {@link MinuteRow} for these appliances. */
    public void read(double from, double to, List<String> ids, Series.Reader reader) {
        List<Correction> relevant =
                corrections.stream().filter(one -> one.overlaps(from, to)).toList();
        days.read(from, to, MinuteRow.columns(ids), (time, cells) -> {
            for (Correction correction : relevant) {
                correction.apply(time, ids, new MinuteRow(cells));
            }
            reader.row(time, cells);
        });
    }

    /** The end of the last row between two times; {@code from} if there is none. */
    public double end(double from, double to) {
        double[] end = {from};
        days.read(
                from,
                to,
                MinuteRow.columns(List.of()),
                (time, cells) -> end[0] = time + new MinuteRow(cells).seconds());
        return end[0];
    }

    public boolean isCorrected(double time) {
        for (Correction correction : corrections) {
            if (correction.from() <= time && time < correction.to()) {
                return true;
            }
        }
        return false;
    }

    /** Lays the corrections over a row, in the order in which they were made. */
    public void correct(double time, List<String> ids, MinuteRow row) {
        corrections.forEach(correction -> correction.apply(time, ids, row));
    }

    public List<Correction> corrections() {
        return corrections;
    }

    /** Takes the corrections as they are, and leaves the counters alone. {@link Ledger#use} would move those too. */
    public void use(List<Correction> changed) {
        corrections = List.copyOf(changed);
    }
}
