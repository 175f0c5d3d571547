/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.replay;

import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;

/** The events and the counters of a {@link Replay}, as CSV. */
@NonNullByDefault
public final class ReplayLog implements Replay.Audience {
    private static final double HOUR = 3600;
    private static final double LONGEST_GAP = 48 * HOUR;

    private final Consumer<String> notes;
    private final StringBuilder events = new StringBuilder("time,appliance,event\n");
    private final StringBuilder counters = new StringBuilder("time");
    private @Nullable Snapshot snapshot;
    private double now = Double.NaN;
    private double nextRow;
    private int eventCount;

    public ReplayLog(Library library, Consumer<String> notes) {
        this.notes = notes;
        library.appliances().forEach(model -> counters.append(',').append(model.id()));
        counters.append(",other\n");
    }

    @Override
    public void timeIs(double time) {
        if (Double.isNaN(now)) {
            nextRow = time;
            now = time;
        }
        for (; nextRow < time; nextRow = HOUR * (Math.floor(nextRow / HOUR) + 1)) {
            // The counters stand still, so the rest of a long gap gets only its last row.
            nextRow = nextRow - now <= LONGEST_GAP ? nextRow : HOUR * (Math.ceil(time / HOUR) - 1);
            addRow(nextRow);
        }
        now = time;
    }

    @Override
    public void updated(Snapshot latest) {
        snapshot = latest;
    }

    @Override
    public void event(String applianceId, ApplianceEvent event) {
        events.append(String.join(",", CsvWriter.text(now), applianceId, event.name()))
                .append('\n');
        eventCount++;
    }

    @Override
    public void problem(String message) {
        notes.accept(message);
    }

    @Override
    public void ended() {
        addRow(now);
    }

    public String events() {
        return events.toString();
    }

    public int eventCount() {
        return eventCount;
    }

    public String counters() {
        return counters.toString();
    }

    private void addRow(double time) {
        Snapshot shown = Objects.requireNonNull(snapshot);
        counters.append(CsvWriter.text(time));
        shown.appliances().forEach(appliance -> addCell(appliance.kilowattHours()));
        addCell(shown.restKilowattHours());
        counters.append('\n');
    }

    private void addCell(double kilowattHours) {
        counters.append(',').append(CsvWriter.text(Math.rint(1e6 * kilowattHours) / 1e6));
    }
}
