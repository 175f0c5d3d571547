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

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** What a release has stored must open whole in every later one. Add a folder for a new version; never change one. */
class StoredFormatsTest {
    @TempDir
    Path folder;

    @Test
    void opensVersion1() throws Exception {
        copy("household-v1");
        // It was saved 1470 seconds after the start: one boil was taught, and a second had just begun.
        TestHome home = new TestHome(folder, Library.EMPTY);
        home.pass(1490);
        assertEquals(List.of("Théière", "fridge"), home.names());
        assertEquals(Set.of("Plug_Power"), home.plugSources);
        assertEquals(0.044, home.first().kilowattHours(), 0.002);
        assertTrue(home.first().running());
        assertEquals(0.158, home.stored(null, TestHome.START, TestHome.START + 1380), 0.002);

        home.draw(90, 2000).draw(300, 0);
        assertEquals(
                List.of("kettle OFF", "kettle FINISHED"),
                home.events.stream().filter(event -> event.startsWith("kettle")).toList());
        assertEquals(170, home.first().lastRun().seconds(), 1);
        assertEquals("Undid renaming Kettle.", home.household.teaching().undo());
        assertTrue(home.household
                .teaching()
                .teach("Urn", TestHome.START + 500, TestHome.START + 900)
                .contains("2.0 kW"));
        assertEquals(List.of(), home.problems);
    }

    @Test
    void theDriftOfAConfiguredApplianceInVersion1IsKeptUnlessItWasEdited() throws Exception {
        copy("household-v1-drift");
        Library edited = new Library(List.of(Appliance.simple("Kettle", 2100)));
        assertEquals(
                1934,
                new TestHome(folder, TestHome.KETTLE)
                        .library
                        .appliances()
                        .get(0)
                        .watts());
        assertEquals(
                2100, new TestHome(folder, edited).library.appliances().get(0).watts());
    }

    @Test
    void opensVersion2() throws Exception {
        copy("household-v2");
        // Two days of boils were discovered as a kettle, its last run was given to an urn, and a lesson is open.
        TestHome home = new TestHome(folder, Library.EMPTY);
        home.pass(2 * 86_400 + 1500);
        Teaching teaching = home.household.teaching();
        assertEquals(List.of("kettle", "Urn"), home.names());
        assertEquals(Finding.State.ACCEPTED, teaching.findings().get(0).state());
        assertEquals("Oven", teaching.lesson().orElseThrow().name());
        assertEquals(1, teaching.corrections("kettle"));
        assertEquals(180, home.first().lastRun().seconds(), 1);
        assertTrue(home.latest().restKilowattHours() > 7);
        assertEquals("Undid correcting a run of kettle.", teaching.undo());
        assertEquals(List.of("kettle"), home.names());
        assertEquals(List.of(), home.problems);
    }

    @Test
    void phasesReactivePowerAndVoltageAreKeptBesideOlderReadingsWithoutThem() throws Exception {
        copy("household-v1");
        TestHome home = new TestHome(folder, Library.EMPTY);
        home.pass(1490);
        home.household.accept(600, 231.5, -80, new double[] {100, 200, 300});
        home.household.close();

        Trace mains = new TestHome(folder, Library.EMPTY).household.mains(TestHome.START, TestHome.START + 2000);

        assertEquals(Double.NaN, mains.reading(0).reactive());
        assertEquals(0, mains.reading(0).terms().length);
        assertHasAll(mains.reading(mains.size() - 1));
    }

    @Test
    void opensTheMainsWithPhases() throws Exception {
        copy("mains-with-phases");
        Trace mains = new TestHome(folder, Library.EMPTY).household.mains(TestHome.START, TestHome.START + 2000);
        assertHasAll(mains.reading(mains.size() - 1));
    }

    private static void assertHasAll(MainsReading reading) {
        assertEquals(List.of(600.0, 231.5, -80.0), List.of(reading.watts(), reading.volts(), reading.reactive()));
        assertArrayEquals(new double[] {100, 200, 300}, reading.terms());
    }

    @Test
    void opensVersion3() throws Exception {
        copy("household-v3");
        // Six boils, one confirmed and one disowned, and a toaster that was taught. The first day is closed.
        TestHome home = new TestHome(folder, TestHome.KETTLE);
        home.pass(20 * 3600);
        Bill bill = home.household.bill();
        bill.configure(Terms.plain(ZoneOffset.UTC));
        LocalDate day = LocalDate.of(2024, 3, 30);

        List<PastRun> boils = bill.runs(day, day.plusDays(2)).get("kettle");
        assertEquals(
                List.of(true, false, false, false, false),
                boils.stream().map(PastRun::vouched).toList());
        assertEquals(TestHome.START + 610, boils.get(0).start());
        assertEquals(6, bill.runs(day, day.plusDays(2)).get("toaster").size());
        assertEquals(
                1.8, bill.days(day, day.plusDays(1)).get(0).totals().alwaysOn().kilowattHours(), 0.03);
        assertEquals(0.6, home.first().kilowattHours(), 0.11);

        assertEquals("Undid teaching Toaster.", home.household.teaching().undo());
        home.household.teaching().undo();
        home.household.splitAgain();
        assertEquals(6, bill.runs(day, day.plusDays(2)).get("kettle").size());
        assertEquals(List.of(), home.problems);
    }

    private void copy(String fixture) throws Exception {
        Path stored = Path.of(getClass().getResource("/fixtures/" + fixture).toURI());
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(stored.relativize(file).toString()));
            }
        }
    }
}
