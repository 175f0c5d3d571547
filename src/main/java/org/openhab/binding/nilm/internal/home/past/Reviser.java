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

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.energy.Minute;
import org.openhab.binding.nilm.internal.home.energy.MinuteRow;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.home.keep.Keeper;
import org.openhab.binding.nilm.internal.home.live.LiveHouse;
import org.openhab.binding.nilm.internal.home.live.Monitor;
import org.openhab.binding.nilm.internal.home.live.Outbox;
import org.openhab.binding.nilm.internal.home.live.Stores;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.watch.HistoryBatcher;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/** Brings the stored past in line with new models, corrections and settings of the clock. Thread-safe. */
@NonNullByDefault
public final class Reviser {
    private static final double DAY = 86_400;
    private static final double REMEMBERED = Teaching.DAYS_REMEMBERED * DAY;

    /** Seconds of mains from which the engine learns what is running, before the time that is asked for. */
    private static final double LEAD_IN = 3 * 3600;

    private static final double LAST_RUNS_SECONDS = 600;

    private final Setup setup;
    private final LiveHouse house;
    private final Teaching teaching;
    private final Stores stores;
    private final Keeper keeper;
    private final Outbox outbox;
    private double lastRunsShownAt = Double.NEGATIVE_INFINITY;

    public Reviser(Setup setup, LiveHouse house, Teaching teaching, Stores stores, Keeper keeper, Outbox outbox) {
        this.setup = setup;
        this.house = house;
        this.teaching = teaching;
        this.stores = stores;
        this.keeper = keeper;
        this.outbox = outbox;
    }

    /** Does what is due, which can take some seconds, and returns what the user should know of it. */
    public synchronized List<String> catchUp() {
        followClock();
        Set<String> notes = new LinkedHashSet<>();
        for (List<Revision> waiting = house.backlog();
                !waiting.isEmpty() && !house.isClosed();
                waiting = house.backlog()) {
            Revision revision = waiting.get(0);
            try {
                if (split(revision, notes)) {
                    recount(revision);
                    if (keeper.saveHistoryIfOpen()) {
                        house.done(revision);
                        house.showLastRuns();
                    }
                }
            } catch (RuntimeException e) {
                // It would fail again, and hold up all later work.
                house.done(revision);
                throw e;
            }
        }
        return List.copyOf(notes);
    }

    /** Has the last-run channels follow what hindsight has changed in the log. */
    public synchronized void showLastRunsIfDue() {
        if (setup.lasting() && setup.clocks().monotonic() - lastRunsShownAt >= LAST_RUNS_SECONDS) {
            lastRunsShownAt = setup.clocks().monotonic();
            house.showLastRuns();
        }
    }

    /** Moves the corrections along with minutes that have moved. */
    public void followClock() {
        house.takeClockMoves().forEach(move -> teaching.editCorrections(move::apply));
    }

    /**
     * Adds the past between two times where none is stored, and totals its days. No counter moves and no event fires.
     *
     * @param mains the readings between two times. To split, it is also asked for some hours before
     * @param split false for readings too coarse to tell appliances by, which then count for the rest
     */
    public synchronized void fill(BiFunction<Double, Double, Trace> mains, double from, double to, boolean split) {
        Library library = split ? house.library() : Library.EMPTY;
        List<String> columns = MinuteRow.columns(Monitor.ids(library));
        Series days = stores.minutes().series();
        Set<Long> stored = new HashSet<>();
        days.read(from, to, List.of(), (time, cells) -> stored.add(Minute.numberAt(time)));
        Consumer<Minute> add = minute -> {
            if (minute.start() >= from && minute.start() < to && stored.add(minute.number())) {
                days.insert(minute.start(), columns, MinuteRow.of(minute).cells());
            }
        };
        if (split) {
            new MinutePlayer(setup, library, stores.recent()::reportedState)
                    .play(mains, from - LEAD_IN, to + LEAD_IN, minutes -> {
                        minutes.values().forEach(add);
                        return !house.isClosed();
                    });
        } else {
            MinutePlayer.average(mains.apply(from - LEAD_IN, to + LEAD_IN), add);
        }
        stores.bill().recount(from, to - 1);
        keeper.saveHistoryIfOpen();
    }

    /** Returns false if the models changed meanwhile, so that it must be done again. */
    private boolean split(Revision revision, Set<String> notes) {
        Library library = house.library();
        List<String> ids = Monitor.ids(library);
        double from = Math.max(revision.from(), revision.until() - REMEMBERED);
        if (revision.ids().stream().anyMatch(ids::contains) && revision.until() - from >= 60) {
            Resplit resplit = new Resplit(
                    revision, revision.change() > 0 ? guesses(library) : Set.of(), library, stores.minutes());
            boolean whole = new MinutePlayer(setup, library, stores.recent()::reportedState)
                    .play(stores.recent()::mains, from - LEAD_IN, revision.until(), minutes -> {
                        resplit.write(minutes);
                        boolean open = !startsADay(minutes) || keeper.saveHistoryIfOpen();
                        return open && !house.isClosed() && library.equals(house.library());
                    });
            if (!whole) {
                return false;
            }
            notes.addAll(resplit.notes());
        }
        if (revision.change() < 0) {
            List<String> all = Stream.concat(ids.stream(), revision.ids().stream())
                    .distinct()
                    .toList();
            Resplit.restore(
                    stores.minutes().series(), all, -revision.change(), firstChanged(revision), revision.until());
        }
        return true;
    }

    /** Saving each day as it is done frees its memory. */
    private static boolean startsADay(NavigableMap<Long, Minute> minutes) {
        return (minutes.firstKey() - 1) / 1440 < minutes.lastKey() / 1440;
    }

    private void recount(Revision revision) {
        double from = firstChanged(revision);
        if (revision.vacated()) {
            stores.bill().vacate(from, revision.until());
        } else {
            stores.bill().recount(from, revision.until());
            sendHistory(from, revision.until());
        }
    }

    /** An undo reaches back as far as the change did that it takes back. */
    private static double firstChanged(Revision revision) {
        double from = revision.change() < 0 ? revision.from() - REMEMBERED - DAY : revision.from();
        return Math.max(from, revision.until() - Bill.DAYS_BY_THE_MINUTE * DAY);
    }

    private Set<String> guesses(Library library) {
        return Stream.concat(
                        library.appliances().stream()
                                .filter(model -> model.origin() == Origin.STARTER)
                                .map(Appliance::id),
                        teaching.findings().stream()
                                .filter(find -> find.state() == Finding.State.ADDED)
                                .map(Finding::id))
                .collect(Collectors.toSet());
    }

    /** Has persistence replace what it was told of this time. */
    private void sendHistory(double from, double to) {
        List<String> ids = Monitor.ids(house.library());
        HistoryBatcher history = new HistoryBatcher(ids, DAY / 4, batch -> {
            outbox.post(listener -> listener.settled(batch));
            outbox.deliver();
        });
        double[] sentUntil = {from};
        // With the minute after, which ends the last one.
        stores.minutes().read(from, to + 60, ids, (time, cells) -> {
            MinuteRow row = new MinuteRow(cells);
            if (time - sentUntil[0] > Monitor.BRIDGED_OUTAGE) {
                history.interrupt();
            }
            sentUntil[0] = time + row.seconds();
            history.accept(row.estimate(time));
        });
        history.interrupt();
    }
}
