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
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.MeterPulse;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Minutes;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.energy.AlwaysOn;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.energy.Ledger;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.home.teach.LibraryChange;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingHost;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;
import org.openhab.binding.nilm.internal.home.watch.ApplianceWatch;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.model.Library;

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
    private final Timeline timeline;
    private final Backlog backlog;
    private final List<ClockMove> moves = new ArrayList<>();
    private boolean revised;
    private boolean toldOfClock;
    private volatile boolean closed;

    public LiveHouse(Setup setup, Library library, SavedState saved, Stores stores, Outbox outbox) {
        this.outbox = outbox;
        this.stores = stores;
        clocks = setup.clocks();
        alwaysOn = saved.alwaysOn();
        backlog = new Backlog(saved, setup.library(), library);
        // The minutes may have been saved after the state, or the state may be lost.
        double heardAt = saved.heardAt();
        double recordedUntil = stores.minutes().end(heardAt, heardAt > 0 ? heardAt + 86_400 : Double.MAX_VALUE);
        timeline = new Timeline(clocks, recordedUntil, Objects.requireNonNullElse(saved.clock(), Timeline.Memory.NONE));
        ledger = new Ledger(stores.minutes(), new Counters(saved.counters()), alwaysOn);
        publisher = new Publisher(library, saved, outbox, setup.lasting());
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
        change(() -> {
            if (!timeline.hasBegun() && !Double.isNaN(reading.watts()) && !timeline.begin()) {
                monitor.lostTrackOfTime();
            }
            feed.accept(reading, followClock());
        });
    }

    public void unavailable() {
        change(feed::stop);
    }

    public void tick() {
        change(() -> {
            double now = followClock();
            feed.tick(now);
            monitor.advance(now);
        });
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

    /** What is still to be done to the stored past, oldest first. */
    public List<Revision> backlog() {
        return locked(backlog::waiting);
    }

    public void ask(Revision revision) {
        whileOpen(() -> backlog.add(revision));
    }

    public void done(Revision revision) {
        whileOpen(() -> {
            backlog.remove(revision);
            revised = true;
        });
    }

    /** The settings of the clock since the last call, which what was taught must follow. */
    public List<ClockMove> takeClockMoves() {
        synchronized (lock) {
            List<ClockMove> taken = List.copyOf(moves);
            moves.clear();
            return taken;
        }
    }

    /** Has the channels show the last runs of the log. */
    public void showLastRuns() {
        Map<String, List<PastRun>> logged = stores.bill().latestRuns();
        change(() -> publisher.show(monitor.library(), logged, stores.minutes().corrections(), now()));
    }

    /** Settles all readings so far, for a recording that has ended. */
    public void settle() {
        change(() -> {
            monitor.settle();
            monitor.carryOn();
        });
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
                            backlog.configured(),
                            backlog.waiting(),
                            timeline.memory(),
                            0)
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
        return timeline.now();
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
            monitor.use(change);
            for (Correction changed : ledger.use(change.corrections())) {
                backlog.add(Revision.recount(changed.from(), changed.to()));
            }
            Optional.ofNullable(change.revision()).ifPresent(backlog::add);
            revised |= !backlog.waiting().isEmpty();
        });
    }

    @Override
    public List<PastRun> runs(String id) {
        LocalDate today = stores.bill().terms().dayOf(now());
        return stores.bill()
                .runs(today.minusDays(Teaching.DAYS_REMEMBERED), today.plusDays(1))
                .getOrDefault(id, List.of());
    }

    @Override
    public double[] minutes(String id, double from, double to) {
        Minutes minutes = stores.bill().minutes(from, to);
        List<String> ids = minutes.accounts().stream().map(Account::id).toList();
        return minutes.watts(Account.REST.equals(id) ? minutes.rest() : ids.indexOf(id));
    }

    @Override
    public Optional<AnnouncedRun> announcedRun(String id) {
        return locked(
                () -> Optional.ofNullable(publisher.watches().byId().get(id)).flatMap(ApplianceWatch::announcedRun));
    }

    @Override
    public void followPlugs(Set<String> sources) {
        outbox.post(listener -> listener.plugSourcesChanged(sources));
    }

    @Override
    public void deliver() {
        outbox.deliver();
    }

    /** Returns the time. */
    private double followClock() {
        boolean wasBehind = toldOfClock;
        timeline.follow().ifPresent(this::follow);
        toldOfClock = timeline.hasBegun() && timeline.isClockBehind();
        if (toldOfClock && !wasBehind) {
            stores.problems()
                    .report(
                            "clock",
                            tr(
                                    "The clock of this machine is behind: it shows a time that is already recorded. Energy is still counted, and moves to its true time once the clock is set."));
        } else if (wasBehind && !toldOfClock) {
            stores.problems().clear("clock");
        }
        return timeline.now();
    }

    private void follow(ClockMove move) {
        monitor.settle();
        stores.bill().interrupt();
        stores.follow(move);
        feed.clockSet(move.seconds());
        monitor.clockSet(move.seconds());
        if (move.since() < move.until()) {
            backlog.follow(move);
            moves.add(move);
            revised = true;
            stores.problems()
                    .news(
                            "clock set",
                            tr(
                                    "The clock was set. What was used in the {0} before has moved to its true time.",
                                    Describe.duration(move.until() - move.since())));
        }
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
    }
}
