/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.live;

import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.energy.AlwaysOn;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.teach.LibraryChange;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.HistoryBatcher;
import org.openhab.binding.nilm.internal.model.Library;

/** Tells the listener what the estimates mean: states, events and settled history. Not thread-safe. */
@NonNullByDefault
final class Publisher {
    /** Seconds of settled history that go to persistence at a time. */
    private static final double HISTORY_BATCH = 900;

    private final Outbox outbox;
    private final boolean everyEstimate;
    private final Watches watches;
    private final AlwaysOn alwaysOn;
    private final LastRuns lastRuns = new LastRuns();
    private Map<String, Counters.Counter> counters;
    private HistoryBatcher batcher;
    private @Nullable Estimate latest;
    private boolean hearing;
    private boolean eventful;

    /** @param everyEstimate false to tell the states only with events and counters, which is all that a replay needs */
    Publisher(Library library, SavedState saved, Outbox outbox, boolean everyEstimate) {
        this.everyEstimate = everyEstimate;
        this.outbox = outbox;
        watches = new Watches(saved.watches());
        watches.use(library);
        alwaysOn = saved.alwaysOn();
        counters = saved.counters();
        batcher = batcherFor(library);
    }

    Watches watches() {
        return watches;
    }

    /** While the meter is not heard, every power is unknown. */
    void hearing(boolean heard) {
        hearing = heard;
    }

    void live(Estimate estimate) {
        latest = estimate;
        watches.pass(estimate, this::announce);
        if (everyEstimate) {
            publish();
        }
    }

    void settled(Estimate estimate) {
        if (everyEstimate) {
            batcher.accept(estimate);
        }
    }

    /** The last estimate does not hold until the next. */
    void interrupt() {
        batcher.interrupt();
        watches.interrupt();
        latest = null;
    }

    /** @param seamless false if the estimates to come may have other appliances, after {@link #interrupt} */
    void use(LibraryChange change, boolean seamless) {
        watches.take(change);
        batcher = seamless ? batcher : batcherFor(change.library());
        outbox.post(listener -> listener.libraryChanged(change.library()));
    }

    /** Shows counters that are now on disk. No others are shown, so a kill cannot make one fall. */
    void show(Map<String, Counters.Counter> stored) {
        counters = stored;
        publish();
    }

    /** Shows the log's last runs, by appliance id. */
    void show(Library library, Map<String, List<PastRun>> logged, List<Correction> corrections, double now) {
        List<ApplianceStatus> before = snapshot().appliances();
        for (ApplianceStatus status : watches.statuses(null, this::shown)) {
            AnnouncedRun run = status.lastRun();
            boolean disowned = run != null
                    && corrections.stream()
                            .anyMatch(one -> one.id().equals(status.id())
                                    && !one.confirms()
                                    && one.overlaps(run.start(), run.start() + run.seconds()));
            lastRuns.take(
                    status,
                    library.byId(status.id()).orElseThrow(),
                    logged.getOrDefault(status.id(), List.of()),
                    now,
                    disowned);
        }
        if (!snapshot().appliances().equals(before)) {
            publish();
        }
    }

    void clockSet(double seconds) {
        watches.byId().values().forEach(watch -> watch.shift(seconds));
        lastRuns.clear();
    }

    /** Whether there was an event since the state was last captured, which a kill now would repeat. */
    boolean isEventful() {
        return eventful;
    }

    void captured() {
        eventful = false;
    }

    Snapshot snapshot() {
        Estimate estimate = hearing ? latest : null;
        List<ApplianceStatus> appliances = watches.statuses(estimate, this::shown);
        appliances.replaceAll(lastRuns::apply);
        double rest = shown(Counters.REST);
        return estimate == null
                ? new Snapshot(false, Double.NaN, Double.NaN, Double.NaN, rest, appliances)
                : new Snapshot(true, estimate.mains(), estimate.other(), alwaysOn.watts(), rest, appliances);
    }

    void publish() {
        Snapshot snapshot = snapshot();
        outbox.post(listener -> listener.updated(snapshot));
    }

    private void announce(String id, ApplianceEvent event) {
        eventful |= event.kind() != ApplianceEvent.Kind.SWITCH;
        // A rule on the event should find the states, such as the last run, already changed.
        publish();
        outbox.post(listener -> listener.event(id, event));
    }

    private HistoryBatcher batcherFor(Library library) {
        return new HistoryBatcher(
                Monitor.ids(library), HISTORY_BATCH, history -> outbox.post(listener -> listener.settled(history)));
    }

    private double shown(String id) {
        Counters.Counter counter = counters.get(id);
        return counter == null ? 0 : counter.shown();
    }
}
