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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import com.google.gson.JsonElement;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.MeterPulse;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.energy.Ledger;
import org.openhab.binding.nilm.internal.home.teach.LibraryChange;
import org.openhab.binding.nilm.internal.home.teach.TeachingHost;
import org.openhab.binding.nilm.internal.home.watch.AlwaysOn;
import org.openhab.binding.nilm.internal.home.watch.ApplianceWatch;
import org.openhab.binding.nilm.internal.home.watch.Run;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** The present of a household: all that a reading changes, behind one lock that no slow work holds. Thread-safe. */
@NonNullByDefault
public final class LiveHouse implements TeachingHost {
    private final Object lock = new Object();
    private final Clocks clocks;
    private final Outbox outbox;
    private final Stores stores;
    private final AlwaysOn alwaysOn;
    private final Ledger ledger;
    private final Publisher publisher;
    private final Monitor monitor;
    private final Feed feed;
    private final int configuration;
    private double staleUntil;
    private boolean revised;
    private volatile boolean closed;

    public LiveHouse(Setup setup, Library library, SavedState saved, Stores stores, Outbox outbox) {
        this.outbox = outbox;
        this.stores = stores;
        clocks = setup.clocks();
        alwaysOn = saved.alwaysOn();
        configuration = LibraryFile.format(setup.library()).hashCode();
        boolean reconfigured = saved.configuration() != 0 && saved.configuration() != configuration;
        staleUntil = reconfigured ? saved.heardAt() : saved.staleUntil();
        ledger = new Ledger(stores.days(), new Counters(saved.counters()), alwaysOn);
        publisher = new Publisher(library, saved, outbox);
        monitor = new Monitor(setup, library, saved.heardAt(), ledger, publisher, stores.recent());
        feed = new Feed(setup.reporting(), clocks, new Readings());
        try {
            saved.engineState().ifPresent(monitor::restore);
        } catch (RuntimeException e) {
            stores.problems()
                    .report(
                            "engine",
                            tr(
                                    "What was running before the restart could not be read. Counters and models are kept, and each appliance is found again when it next switches."));
        }
    }

    /** Takes a reading made just now, whatever time it bears. */
    public void accept(MainsReading reading) {
        change(() -> feed.accept(reading));
    }

    public void unavailable() {
        change(feed::stop);
    }

    public void tick() {
        change(() -> monitor.advance(feed.tick()));
    }

    /** Tells the listener the present state. */
    public void publish() {
        change(publisher::publish);
    }

    /** Settles what is pending, and takes no more readings. Returns false if that was done before. */
    public boolean close() {
        synchronized (lock) {
            if (closed) {
                return false;
            }
            feed.stop();
            monitor.settle();
            closed = true;
            return true;
        }
    }

    public boolean isClosed() {
        return closed;
    }

    public Library library() {
        return locked(monitor::library);
    }

    public Snapshot snapshot() {
        return locked(publisher::snapshot);
    }

    public MeterPulse meter() {
        return locked(feed::pulse);
    }

    /** The stored days up to this time are to be split again; 0 if none are. */
    public double staleUntil() {
        return locked(() -> staleUntil);
    }

    /** The stored days have been split again, unless the models changed once more meanwhile. */
    public void splitAgain(Library used, double until) {
        synchronized (lock) {
            if (used.equals(monitor.library()) && until == staleUntil) {
                staleUntil = 0;
            }
        }
    }

    /** Whether something happened since the last {@link #capture} that a kill now would repeat or lose. */
    public boolean isEventful() {
        return locked(() -> revised || publisher.isEventful());
    }

    public SavedState capture() {
        synchronized (lock) {
            revised = false;
            publisher.captured();
            JsonElement beliefs = monitor.beliefs().map(SavedState::stored).orElse(null);
            return new SavedState(
                            monitor.heardAt(),
                            publisher.watches().byId(),
                            ledger.advance(),
                            alwaysOn,
                            beliefs,
                            configuration,
                            staleUntil)
                    .copy();
        }
    }

    /** Moves the counters on, and returns them. They are not shown until {@link #show}. */
    public Map<String, Counters.Counter> counters() {
        return locked(ledger::advance);
    }

    public void show(Map<String, Counters.Counter> saved) {
        synchronized (lock) {
            publisher.show(saved);
        }
    }

    @Override
    public double now() {
        return clocks.wall();
    }

    @Override
    public double uptime() {
        return clocks.monotonic();
    }

    @Override
    public void sleep(double seconds) throws InterruptedException {
        clocks.sleep(seconds);
    }

    @Override
    public double volts() {
        return locked(feed::volts);
    }

    @Override
    public void use(LibraryChange change) {
        whileOpen(() -> {
            staleUntil = change.revisesPast() ? monitor.heardAt() : staleUntil;
            revised |= change.revisesPast();
            monitor.use(change);
        });
    }

    @Override
    public void settle() {
        whileOpen(() -> {
            monitor.settle();
            monitor.carryOn();
        });
    }

    @Override
    public double[] minutes(String id, double from, double to) {
        return Ledger.minutes(stores.days(), id, from, to);
    }

    @Override
    public Optional<Run> announcedRun(String id) {
        return locked(
                () -> Optional.ofNullable(publisher.watches().byId().get(id)).flatMap(ApplianceWatch::announcedRun));
    }

    @Override
    public void moveEnergy(String fromId, @Nullable String toId, double kilowattHours) {
        whileOpen(() -> ledger.move(fromId, toId == null ? Counters.REST : toId, kilowattHours));
    }

    @Override
    public void followPlugs(Set<String> sources) {
        outbox.post(listener -> listener.plugSourcesChanged(sources));
    }

    @Override
    public void deliver() {
        outbox.deliver();
    }

    private void change(Runnable change) {
        whileOpen(change);
        outbox.deliver();
    }

    private void whileOpen(Runnable change) {
        synchronized (lock) {
            if (!closed) {
                change.run();
            }
        }
    }

    private <T> T locked(Supplier<T> query) {
        synchronized (lock) {
            return query.get();
        }
    }

    /** Called by the feed, with the lock held. */
    private final class Readings implements Feed.Sink {
        @Override
        public void reading(MainsReading reading) {
            stores.recent().accept(reading);
            stores.bill().reading(reading.time(), reading.watts());
            monitor.reading(reading);
        }

        @Override
        public void outage() {
            monitor.outage();
            stores.bill().interrupt();
        }

        @Override
        public void clockSet(double seconds) {
            monitor.clockSet(seconds);
            stores.bill().interrupt();
        }
    }
}
