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

import com.google.gson.JsonElement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.energy.Ledger;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.teach.LibraryChange;
import org.openhab.binding.nilm.internal.home.watch.AlwaysOn;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.ApplianceWatch;
import org.openhab.binding.nilm.internal.home.watch.HistoryBatcher;
import org.openhab.binding.nilm.internal.home.watch.Run;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** Runs the engine on the readings, and follows its estimates with watches and counters. Not thread-safe. */
@NonNullByDefault
public final class Monitor {
    /** A shorter outage is like a few readings that were missed: the last one stands, and hindsight carries on. */
    static final double BRIDGED_OUTAGE = Reporting.PERIODIC.timeout();

    /** Across a shorter outage, such as a restart, runs carry on and finish as usual. */
    private static final double LONG_OUTAGE = 900;

    /** Seconds after the last reading at which it is repeated, since times must rise. */
    private static final double INSTANT = 0.002;

    /** Seconds of settled history that go to persistence at a time. */
    private static final double HISTORY_BATCH = 900;

    private final Setup setup;
    private final int configuration;
    private final Outbox outbox;
    private final Watches watches;

    private final AlwaysOn alwaysOn;
    private final Ledger ledger;
    private Map<String, Counters.Counter> savedCounters;
    private Library library;
    private Splitter engine;
    private HistoryBatcher batcher;
    private Consumer<Estimate> observer = estimate -> {};
    private @Nullable Estimate latest;
    private boolean hearing;
    private boolean unsettled;
    private double heardAt;
    private MainsReading heard = new MainsReading(0, Double.NaN, Double.NaN);
    private double staleUntil;
    private boolean eventful;

    public Monitor(Setup setup, Library library, SavedState saved, Series days, Outbox outbox) {
        this.setup = setup;
        this.library = library;
        this.outbox = outbox;
        configuration = LibraryFile.format(setup.library()).hashCode();
        watches = new Watches(saved.watches());

        savedCounters = saved.counters();
        alwaysOn = saved.alwaysOn();
        heardAt = saved.heardAt();
        boolean reconfigured = saved.configuration() != 0 && saved.configuration() != configuration;
        staleUntil = reconfigured ? heardAt : saved.staleUntil();
        ledger = new Ledger(days, new Counters(saved.counters()), alwaysOn);
        watches.use(library);
        nameColumns();
        engine = Splitter.of(setup, library, this::live, this::settled);
    }

    /** Has the engine carry on from a saved state. If that throws, it starts afresh. */
    public void restore(EngineState state) {
        replaceEngine(Optional.of(state));
        settle();
    }

    public void observe(Consumer<Estimate> liveEstimates) {
        observer = liveEstimates;
    }

    public void reading(MainsReading reading) {
        double time = reading.time();
        if (!hearing) {
            resume(time);
        }
        heardAt = time;
        heard = reading;
        unsettled = true;
        engine.accept(reading);
    }

    public void advance(double now) {
        if (hearing) {
            engine.advance(now);
        } else if (unsettled && now - heardAt > BRIDGED_OUTAGE) {
            settle();
        }
    }

    public void outage() {
        // No event is to come later, while the states are unknown.
        engine.advance(heardAt + setup.engine().lag());
        hearing = false;
        publish();
    }

    public void clockSet(double seconds) {
        settle();
        watches.byId().values().forEach(watch -> watch.shift(seconds));
        heardAt += seconds;
        replaceEngine(engine.save().map(state -> state.shifted(seconds)));
        carryOn();
    }

    /** Carries on with other models. */
    public void use(LibraryChange change) {
        Library changed = change.library();
        // Hindsight goes on undisturbed while models only drift or get other names.
        boolean seamless = !change.revisesPast()
                && ids(changed).equals(ids(library))
                && engine.save().isPresent();
        if (!seamless) {
            settle();
        }
        boolean newBackground = !changed.background().equals(library.background());
        library = changed;
        watches.take(change);
        outbox.post(listener -> listener.libraryChanged(changed));
        staleUntil = change.revisesPast() ? heardAt : staleUntil;
        eventful |= change.revisesPast();
        // What the engine has learnt of the other loads still has the new appliance among them.
        replaceEngine(engine.save().map(state -> newBackground ? state.withoutBackground() : state));
        if (seamless) {
            publish();
        } else {
            nameColumns();
            carryOn();
        }
    }

    /** Settles all readings so far, with what hindsight there is. */
    public void settle() {
        engine.flush();
        ledger.interrupt();
        batcher.interrupt();
        latest = null;
        unsettled = false;
    }

    /** After {@link #settle}: the last reading still stands, and leaves no gap in the states or the energy. */
    public void carryOn() {
        if (hearing) {
            reading(heard.at(heardAt + INSTANT));
            engine.flush();
        } else {
            publish();
        }
    }

    public Ledger ledger() {
        return ledger;
    }

    public Optional<Run> announcedRun(String id) {
        return Optional.ofNullable(watches.byId().get(id)).flatMap(ApplianceWatch::announcedRun);
    }

    public Library library() {
        return library;
    }

    /** The stored days up to this time are to be split again; 0 if none are. */
    public double staleUntil() {
        return staleUntil;
    }

    /** The stored days have been split again, unless the models changed once more meanwhile. */
    public void splitAgain(Library used, double until) {
        if (used.equals(library) && until == staleUntil) {
            staleUntil = 0;
        }
    }

    /** Whether something happened since the last {@link #capture} that a kill now would repeat or lose. */
    public boolean isEventful() {
        return eventful;
    }

    public SavedState capture() {
        eventful = false;
        JsonElement beliefs = engine.saveLive().map(SavedState::stored).orElse(null);
        return new SavedState(heardAt, watches.byId(), ledger.advance(), alwaysOn, beliefs, configuration, staleUntil)
                .copy();
    }

    /** Shows counters that are now on disk. No others are shown, so a kill cannot make one fall. */
    public void saved(Map<String, Counters.Counter> stored) {
        savedCounters = stored;
        publish();
    }

    public Snapshot snapshot() {
        Estimate estimate = hearing ? latest : null;
        List<ApplianceStatus> appliances = watches.statuses(estimate, this::shown);
        double rest = shown(Counters.REST);
        return estimate == null
                ? new Snapshot(false, Double.NaN, Double.NaN, Double.NaN, rest, appliances)
                : new Snapshot(true, estimate.mains(), estimate.other(), alwaysOn.watts(), rest, appliances);
    }

    public static List<String> ids(Library library) {
        return library.appliances().stream().map(Appliance::id).toList();
    }

    private void resume(double time) {
        advance(time);
        double away = time - heardAt;
        if (away <= 0) {
            // The machine started with its clock behind, so how long it was off is unknown.
            replaceEngine(engine.save().map(state -> state.shifted(away - LONG_OUTAGE)));
            settle();
        }
        if (away <= 0 || away > LONG_OUTAGE) {
            watches.byId().values().forEach(ApplianceWatch::resumeAfterLongOutage);
        }
        hearing = true;
    }

    private void nameColumns() {
        ledger.use(ids(library));
        batcher = new HistoryBatcher(
                ids(library), HISTORY_BATCH, history -> outbox.post(listener -> listener.settled(history)));
    }

    private void replaceEngine(Optional<EngineState> state) {
        Splitter replacement = Splitter.of(setup, library, this::live, this::settled);
        state.ifPresent(replacement::restore);
        engine = replacement;
    }

    private void live(Estimate estimate) {
        Estimate held = latest;
        latest = estimate;
        ledger.live(estimate);
        observer.accept(estimate);
        if (held != null) {
            watches.pass(held, estimate.time(), this::announce);
        }
        publish();
    }

    private void settled(Estimate estimate) {
        ledger.settled(estimate);
        batcher.accept(estimate);
    }

    private void announce(String id, ApplianceEvent event) {
        eventful |= event.kind() != ApplianceEvent.Kind.SWITCH;
        // A rule on the event should find the states, such as the last run, already changed.
        publish();
        outbox.post(listener -> listener.event(id, event));
    }

    private void publish() {
        Snapshot snapshot = snapshot();
        outbox.post(listener -> listener.updated(snapshot));
    }

    private double shown(String id) {
        Counters.Counter counter = savedCounters.get(id);
        return counter == null ? 0 : counter.shown();
    }
}
