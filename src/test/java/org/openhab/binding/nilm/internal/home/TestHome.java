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

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.bill.Minutes;
import org.openhab.binding.nilm.internal.home.live.Monitor;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.SettledHistory;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** A household on clocks that the test turns, with a meter that reads every ten seconds, and all that it announced. */
public final class TestHome implements Clocks, HouseholdListener {

    /** Noon UTC on the day before European clocks went forward. */
    public static final double START = 1_711_800_000;

    public static final double BASE = 150;
    public static final Library KETTLE = new Library(List.of(Appliance.simple("Kettle", 2000)));

    public final List<String> events = new ArrayList<>();
    public final List<Snapshot> snapshots = new ArrayList<>();
    public final List<SettledHistory> settled = new ArrayList<>();
    public final List<String> problems = new ArrayList<>();
    public Library library;
    public Set<String> plugSources;
    public Household household;
    public UnaryOperator<Setup> options = setup -> setup;
    public volatile Runnable whileWaiting = () -> {};
    public double wall = START;
    public double monotonic = 42;
    private final Random noise = new Random(1);
    private final Path folder;
    private final Reporting source;

    public TestHome(Path folder, Library configured) {
        this(folder, configured, Reporting.PERIODIC);
    }

    public TestHome(Path folder, Library configured, Reporting source) {
        this.folder = folder;
        this.source = source;
        reopen(configured);
    }

    /** Opens the folder again. Unless the household was closed first, this is a start after a kill. */
    public void reopen(Library configured) {
        household = Household.open(options.apply(new Setup(folder, configured, Settings.DEFAULT, source, this)), this);
    }

    public void restart(Library configured) {
        household.close();
        pass(20);
        reopen(configured);
    }

    /** The house draws so much above its base load. */
    public TestHome draw(double seconds, double watts) {
        for (int done = 0; done < seconds; done += 10) {
            pass(10);
            household.accept(BASE + watts + 2 * noise.nextGaussian(), Double.NaN);
        }
        return this;
    }

    /** Boils a kettle, 0.1 kWh, between two quiet stretches. */
    public TestHome boil() {
        return draw(600, 0).draw(180, 2000).draw(600, 0);
    }

    /** Time passes with ticks and no readings. */
    public void silence(double seconds) {
        for (int done = 0; done < seconds; done++) {
            pass(1);
            household.tick();
        }
    }

    public void pass(double seconds) {
        wall += seconds;
        monotonic += seconds;
    }

    /** The stored energy of an appliance since the start. */
    public double stored(String id) {
        return stored(id, START, wall + 60);
    }

    /** @param id null for the rest */
    public double stored(String id, double from, double to) {
        Minutes minutes = household.bill().minutes(from, to);
        int column = id == null ? minutes.rest() : Monitor.ids(library).indexOf(id);
        return minutes.use(column, 0, minutes.size()).kilowattHours();
    }

    public void assertNoCounterFell() {
        Map<String, Double> highest = new HashMap<>();
        for (Snapshot snapshot : snapshots) {
            Map<String, Double> shown = new HashMap<>(Map.of("other", snapshot.restKilowattHours()));
            snapshot.appliances().forEach(one -> shown.put(one.id(), one.kilowattHours()));
            shown.forEach((id, now) -> assertEquals(now, highest.merge(id, now, Math::max), id));
        }
    }

    public Snapshot latest() {
        return snapshots.get(snapshots.size() - 1);
    }

    public ApplianceStatus first() {
        return latest().appliances().get(0);
    }

    public List<String> names() {
        return library.appliances().stream().map(Appliance::name).toList();
    }

    @Override
    public double wall() {
        return wall;
    }

    @Override
    public double monotonic() {
        return monotonic;
    }

    @Override
    public void sleep(double seconds) {
        whileWaiting.run();
        draw(seconds, 0);
    }

    @Override
    public void libraryChanged(Library changed) {
        library = changed;
    }

    @Override
    public void updated(Snapshot snapshot) {
        snapshots.add(snapshot);
    }

    @Override
    public void event(String applianceId, ApplianceEvent event) {
        events.add(applianceId + " " + event);
    }

    @Override
    public void settled(SettledHistory history) {
        settled.add(history);
    }

    @Override
    public void plugSourcesChanged(Set<String> sources) {
        plugSources = sources;
    }

    @Override
    public void problem(String message) {
        problems.add(message);
    }
}
