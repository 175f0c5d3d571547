/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.energy.Ledger;
import org.openhab.binding.nilm.internal.home.live.Feed;
import org.openhab.binding.nilm.internal.home.live.Monitor;
import org.openhab.binding.nilm.internal.home.live.Outbox;
import org.openhab.binding.nilm.internal.home.live.Resplit;
import org.openhab.binding.nilm.internal.home.live.SavedState;
import org.openhab.binding.nilm.internal.home.live.StateKeeper;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.teach.LibraryChange;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingHost;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Correction;
import org.openhab.binding.nilm.internal.home.watch.Run;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Everything that a household sees of one meter: power, runs, energy, health and teaching, kept across restarts.
 * <p>
 * Thread-safe, with no thread of its own. The owner passes on readings, calls {@link #tick} about every second and
 * {@link #maintain} about every minute. Only {@code maintain}, {@link #close} and teaching write to the disk or take
 * long, and readings are not held up meanwhile.
 */
@NonNullByDefault
public final class Household implements AutoCloseable {

    /** A save rewrites whole files, so history is saved less often than the state; in a replay, only to free memory. */
    private static final double SAVE_SERIES_SECONDS = 1800;

    private static final double SAVE_TEMPORARY_SERIES_SECONDS = 12 * 3600;

    private final Object lock = new Object();
    private final Object saving = new Object();
    private final Object splitting = new Object();
    private final Setup setup;
    private final Clocks clocks;
    private final Outbox outbox;
    private final Problems problems;
    private final StateKeeper state;
    private final Series days;
    private final RecentMains recent;
    private final Monitor monitor;
    private final Feed feed;
    private final Bill bill;
    private final Teaching teaching;

    private double seriesSavedAt;
    private volatile boolean closed;

    private Household(Setup setup, HouseholdListener listener) {
        this.setup = setup;
        Path folder = setup.folder();
        clocks = setup.clocks();
        Outbox calls = new Outbox(listener);
        outbox = calls;
        problems = new Problems(message -> calls.post(to -> to.problem(message)));
        state = new StateKeeper(folder, problems, clocks);
        days = new Series(folder.resolve("days"), 86_400, Bill.DAYS_BY_THE_MINUTE + 1, problems);
        recent = new RecentMains(folder.resolve("mains"), problems);
        Catalogue catalogue = new Catalogue(setup.library(), folder.resolve("learnt.jsonl"), problems);
        Library library = catalogue.library();
        outbox.post(to -> to.libraryChanged(library));
        Optional<SavedState> stored = state.load();
        SavedState saved = stored.orElseGet(SavedState::empty);
        monitor = new Monitor(setup, library, saved, days, outbox);
        restoreEngine(saved);
        bill = new Bill(
                folder,
                (from, to, ids, reader) -> days.read(from, to, Ledger.columns(ids), reader),
                this::library,
                clocks::wall,
                problems);
        feed = new Feed(setup.reporting(), clocks, new Readings());
        teaching = new Teaching(catalogue, recent, new TaughtHouse(), setup.discovery(), stored.isEmpty());
        seriesSavedAt = clocks.monotonic();
    }

    /** Opens a household from its folder. Files that cannot be read are reported, and do not prevent it. */
    public static Household open(Setup setup, HouseholdListener listener) {
        Household household = new Household(setup, listener);
        household.announce();
        return household;
    }

    /** Takes a reading made just now. Watts that are NaN begin an outage; volts are NaN if the meter has none. */
    public void accept(double watts, double volts) {
        accept(watts, volts, Double.NaN, MainsReading.NO_TERMS);
    }

    /** The same with all that a {@link MainsReading} can hold. */
    public void accept(double watts, double volts, double reactive, double[] terms) {
        change(() -> feed.accept(new MainsReading(0, watts, volts, reactive, terms)));
    }

    /** Begins an outage, which the next reading ends. */
    public void unavailable() {
        change(feed::stop);
    }

    /** Takes the state of one of the {@link #plugSources}, NaN if undefined. It stands until the next. */
    public void acceptPlug(String source, double watts) {
        recent.acceptPlug(source, watts);
    }

    public void tick() {
        change(() -> monitor.advance(feed.tick()));
    }

    /** Does what is due of saving, adapting the models and learning from borrowed plugs. */
    public void maintain() {
        synchronized (saving) {
            if (closed) {
                return;
            }
            if (state.takeTurn(locked(monitor::isEventful))) {
                saveState();
            }
            double interval = setup.lasting() ? SAVE_SERIES_SECONDS : SAVE_TEMPORARY_SERIES_SECONDS;
            if (clocks.monotonic() - seriesSavedAt >= interval) {
                saveSeries();
            } else if (teaching.lesson().isPresent()) {
                // The lesson is to survive a power cut, and is nothing without its readings.
                recent.save();
            }
        }
        try {
            teaching.maintain();
            splitAgain();
            bill.maintain();
        } catch (RuntimeException e) {
            // Were this to end the owner's periodic job, nothing would be saved any more.
            problems.report("learning", "Learning in the background failed, and the models stay as they are: " + e);
        }
        outbox.deliver();
    }

    /** Splits the stored days again, if a new or corrected model asks for that. It can take some seconds. */
    public void splitAgain() {
        synchronized (splitting) {
            double until = locked(monitor::staleUntil);
            if (until == 0) {
                return;
            }
            Library library = library();
            List<Correction> corrections = teaching.corrections();
            BooleanSupplier current =
                    () -> !closed && library.equals(library()) && corrections.equals(teaching.corrections());
            new Resplit(
                            setup,
                            library,
                            corrections,
                            days,
                            history -> change(() -> outbox.post(to -> to.settled(history))))
                    .run(recent, until, current);
            synchronized (saving) {
                if (current.getAsBoolean()) {
                    bill.recount(until - Teaching.DAYS_REMEMBERED * 86_400.0, until);
                    saveSeries();
                    synchronized (lock) {
                        monitor.splitAgain(library, until);
                    }
                }
            }
        }
    }

    /** Settles what is pending and saves it. */
    @Override
    public void close() {
        synchronized (saving) {
            synchronized (lock) {
                if (closed) {
                    return;
                }
                feed.stop();
                monitor.settle();
                closed = true;
            }
            saveState();
            saveSeries();
            bill.close();
        }
        teaching.close();
        outbox.deliver();
    }

    /** The configured appliances and the learnt ones. */
    public Library library() {
        return locked(monitor::library);
    }

    public Snapshot snapshot() {
        return locked(monitor::snapshot);
    }

    public MeterPulse meter() {
        return locked(feed::pulse);
    }

    /** The readings between two times in Unix seconds, as far as they are kept. */
    public Trace mains(double from, double to) {
        return recent.mains(from, to);
    }

    /** The household's time, in Unix seconds. */
    public double now() {
        return clocks.wall();
    }

    public Bill bill() {
        return bill;
    }

    public Teaching teaching() {
        return teaching;
    }

    public Set<String> plugSources() {
        return recent.plugSources();
    }

    /** What is wrong with the stored files, in words for the user. */
    public List<String> problems() {
        return problems.list();
    }

    private void restoreEngine(SavedState saved) {
        try {
            saved.engineState().ifPresent(monitor::restore);
        } catch (RuntimeException e) {
            problems.report(
                    "engine",
                    "The engine's saved state does not fit this release (" + e.getMessage()
                            + "). Counters and models are kept, and appliances are found again when they next switch");
        }
    }

    private void announce() {
        change(() -> {
            monitor.observe(estimate -> recent.acceptEstimate(monitor.library(), estimate));
            Set<String> sources = recent.plugSources();
            Snapshot snapshot = monitor.snapshot();
            outbox.post(listener -> listener.plugSourcesChanged(sources));
            outbox.post(listener -> listener.updated(snapshot));
        });
    }

    private void saveState() {
        if (!setup.lasting()) {
            synchronized (lock) {
                monitor.saved(monitor.ledger().advance());
            }
            return;
        }
        SavedState captured = locked(monitor::capture);
        if (state.save(captured)) {
            synchronized (lock) {
                monitor.saved(captured.counters());
            }
        }
    }

    private void saveSeries() {
        seriesSavedAt = clocks.monotonic();
        recent.save();
        days.save();
        bill.save();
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
            recent.accept(reading);
            bill.reading(reading.time(), reading.watts());
            monitor.reading(reading);
        }

        @Override
        public void outage() {
            monitor.outage();
            bill.interrupt();
        }

        @Override
        public void clockSet(double seconds) {
            monitor.clockSet(seconds);
            bill.interrupt();
        }
    }

    /** What teaching may see and change. */
    private final class TaughtHouse implements TeachingHost {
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
            whileOpen(() -> monitor.use(change));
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
            return Ledger.minutes(days, id, from, to);
        }

        @Override
        public Optional<Run> announcedRun(String id) {
            return locked(() -> monitor.announcedRun(id));
        }

        @Override
        public void moveEnergy(String fromId, @Nullable String toId, double kilowattHours) {
            whileOpen(() -> monitor.ledger().move(fromId, toId == null ? Counters.REST : toId, kilowattHours));
        }

        @Override
        public void followPlugs(Set<String> sources) {
            outbox.post(listener -> listener.plugSourcesChanged(sources));
        }

        @Override
        public void deliver() {
            outbox.deliver();
        }
    }
}
