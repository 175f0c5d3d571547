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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.home.energy.StoredMinutes;
import org.openhab.binding.nilm.internal.home.history.Backfill;
import org.openhab.binding.nilm.internal.home.history.History;
import org.openhab.binding.nilm.internal.home.keep.Keeper;
import org.openhab.binding.nilm.internal.home.keep.StateKeeper;
import org.openhab.binding.nilm.internal.home.live.LiveHouse;
import org.openhab.binding.nilm.internal.home.live.Outbox;
import org.openhab.binding.nilm.internal.home.live.SavedState;
import org.openhab.binding.nilm.internal.home.live.Stores;
import org.openhab.binding.nilm.internal.home.past.Reviser;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.teach.Discovery;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.report.Reports;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.recording.text.StateWords;

/**
 * Everything that a household sees of one meter: power, runs, energy, health and teaching, kept across restarts.
 * <p>
 * Thread-safe, with no thread of its own. The owner passes on readings, calls {@link #tick} about every second and
 * {@link #maintain} about every minute. Only {@code maintain}, {@link #close} and teaching write to the disk or take
 * long, and readings are not held up meanwhile.
 */
@NonNullByDefault
public final class Household implements AutoCloseable {

    private final Outbox outbox;
    private final Stores stores;
    private final LiveHouse house;
    private final Teaching teaching;
    private final Keeper keeper;
    private final Reviser reviser;
    private final History history;
    private final Setup setup;

    private Household(Setup setup, HouseholdListener listener) {
        Path folder = setup.folder();
        Outbox calls = new Outbox(listener);
        outbox = calls;
        Problems problems = new Problems(message -> calls.post(to -> to.problem(message)));
        Catalogue catalogue = new Catalogue(setup.library(), folder.resolve("learnt.jsonl"), problems);
        Library library = catalogue.library();
        outbox.post(to -> to.libraryChanged(library));

        Series days = new Series(folder.resolve("days"), 86_400, Bill.DAYS_BY_THE_MINUTE + 1, problems);
        StoredMinutes minutes = new StoredMinutes(days, catalogue.notes().corrections);
        Bill bill = new Bill(folder, minutes::read, this::library, this::now, problems);
        stores = new Stores(
                minutes, new RecentMains(folder.resolve("mains"), setup.lasting(), problems), bill, problems);

        StateKeeper state = new StateKeeper(folder, problems, setup.clocks());
        Optional<SavedState> saved = state.load();
        house = new LiveHouse(setup, library, saved.orElseGet(SavedState::empty), stores, outbox);
        teaching = new Teaching(catalogue, stores.recent(), house, setup.discovery(), saved.isEmpty());
        keeper = new Keeper(setup, house, state, stores);
        reviser = new Reviser(setup, house, teaching, stores, keeper, outbox);
        Consumer<Trace> discovery = setup.discovery() == Discovery.OFF ? mains -> {} : this::discoverIn;
        history =
                new History(folder, problems, new Backfill(bill, stores.recent(), reviser::fill, discovery, this::now));
        this.setup = setup;
        double heardAt = saved.map(SavedState::heardAt).orElse(0.0);
        if (heardAt > 0 && (state.wasKilled() || now() - heardAt > Teaching.DAYS_REMEMBERED * 86_400.0)) {
            // A correction may have been saved and its day not, or the last days are too long ago for the bill to look
            // for.
            house.ask(Revision.recount(heardAt - Teaching.DAYS_REMEMBERED * 86_400.0, heardAt + 3600));
        }
    }

    /** Opens a household from its folder. Files that cannot be read are reported, and do not prevent it. */
    public static Household open(Setup setup, HouseholdListener listener) {
        Household household = new Household(setup, listener);
        household.house.followPlugs(household.plugSources());
        household.house.publish();
        return household;
    }

    /** Takes a reading made just now. Watts that are NaN begin an outage; volts are NaN if the meter has none. */
    public void accept(double watts, double volts) {
        accept(watts, volts, Double.NaN, MainsReading.NO_TERMS);
    }

    /** The same with all that a {@link MainsReading} can hold. */
    public void accept(double watts, double volts, double reactive, double[] terms) {
        house.accept(new MainsReading(0, watts, volts, reactive, terms));
    }

    /** Begins an outage, which the next reading ends. */
    public void unavailable() {
        house.unavailable();
    }

    /** Takes the state of one of the {@link #plugSources}, NaN if undefined. It stands until the next. */
    public void acceptPlug(String source, double watts) {
        stores.recent().acceptPlug(source, watts);
    }

    /** The same for a source that gives a word such as ON, and no power. */
    public void acceptReport(String source, String word) {
        stores.recent().acceptReport(source, Reports.State.of(StateWords.valueOf(word)));
    }

    public void tick() {
        house.tick();
    }

    /** Does what is due of saving, adapting the models and learning from borrowed plugs. If it throws, call it again later. */
    public void maintain() {
        if (house.isClosed()) {
            return;
        }
        history.betweenSteps(() -> keeper.saveWhatIsDue(teaching.lesson().isPresent()));
        try {
            teaching.maintain();
            reviser.catchUp();
            stores.bill().maintain();
            reviser.showLastRunsIfDue();
            stores.problems().clear("learning");
        } catch (RuntimeException e) {
            stores.problems()
                    .report(
                            "learning",
                            tr(
                                    "Learning in the background has failed. Counting goes on, and the appliances stay as they are. Please report this, with openHAB's log."));
            throw e;
        } finally {
            outbox.deliver();
        }
    }

    /**
     * Brings the past in line with the changes so far, without waiting for {@link #maintain}. It can take some seconds.
     *
     * @return what the user should know of it
     */
    public List<String> splitAgain() {
        return reviser.catchUp();
    }

    /** See {@link Reviser#fill}. For a time that is no longer kept by the minute, give whole days of the bill. */
    public void fill(BiFunction<Double, Double, Trace> mains, double from, double to, boolean split) {
        reviser.fill(mains, from, to, split);
    }

    public History history() {
        return history;
    }

    /** Gives hindsight's last word on all readings so far, for a recording that has ended. */
    public void settle() {
        house.settle();
        stores.bill().recount(now() - 86_400, now());
    }

    /** Brings its files up to date, and returns the folder that holds them all. */
    public Path save() {
        return keeper.saveAll();
    }

    /** Settles what is pending and saves it. */
    @Override
    public void close() {
        history.close();
        reviser.followClock();
        keeper.close();
        teaching.close();
        outbox.deliver();
    }

    /** The configured appliances and the learnt ones. */
    public Library library() {
        return house.library();
    }

    public Snapshot snapshot() {
        return house.snapshot();
    }

    public MeterPulse meter() {
        return house.meter();
    }

    /** The readings between two times in Unix seconds, as far as they are kept. */
    public Trace mains(double from, double to) {
        return stores.recent().mains(from, to);
    }

    /** The household's time, in Unix seconds. */
    public double now() {
        return house.now();
    }

    /** The seconds by which the estimates follow the meter. */
    public double lag() {
        return setup.engine().lag();
    }

    public Bill bill() {
        return stores.bill();
    }

    public Teaching teaching() {
        return teaching;
    }

    public Set<String> plugSources() {
        return stores.recent().plugSources();
    }

    /** What is wrong with the stored files, in words for the user. */
    public List<String> problems() {
        return stores.problems().list();
    }

    private void discoverIn(Trace mains) {
        try {
            teaching.discover(mains);
        } catch (TeachingException e) {
            // Discovery comes again each day, and the history is worth having without it.
        }
    }
}
