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
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Period;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;

/** Files that are damaged or deleted lose no more than they must, and never in silence. */
class LostFilesTest {
    private static final LocalDate SUNDAY = LocalDate.of(2024, 3, 31);

    @TempDir
    Path folder;

    private TestHome home;

    /** Until Sunday is closed. */
    @BeforeEach
    void liveTwoDays() throws TeachingException {
        home = new TestHome(folder, TestHome.KETTLE);
        home.household.bill().configure(Terms.plain(ZoneOffset.UTC));
        for (int hour = 0; hour < 44; hour += 4) {
            home.boil().draw(4 * 3600 - 1380, 0).household.maintain();
        }
        home.household.teaching().rename("Kettle", "Urn");
        home.household.close();
    }

    @Test
    void aClosedDayIsNeverTotalledAgainFromFewerMinutes() throws Exception {
        Files.write(folder.resolve("days/19813.gz"), new byte[9]);
        // Two hours of Sunday lie in the file of Saturday.
        reopen(ZoneOffset.ofHours(2));
        home.household.teaching().addStarter("oven");
        home.household.maintain();

        Bill bill = home.household.bill();
        assertEquals(
                4.2,
                bill.statement(new Period(Period.Span.DAY, SUNDAY))
                        .whole()
                        .totals()
                        .whole()
                        .kilowattHours(),
                0.01);
        assertEquals(6, bill.runs(SUNDAY, SUNDAY.plusDays(1)).get("kettle").size());
        assertTrue(home.problems.get(0).contains("19813.gz could not be read"), home.problems.get(0));
    }

    @Test
    void damagedTotalsAndRunsAreDrawnUpAgain() throws Exception {
        for (String name : List.of("totals/2024-03.jsonl", "runs/2024-03.jsonl.gz")) {
            Files.writeString(folder.resolve(name), "torn");
        }
        reopen(ZoneOffset.UTC);

        Bill bill = home.household.bill();
        assertEquals(
                4.2,
                bill.days(SUNDAY, SUNDAY.plusDays(1)).get(0).totals().whole().kilowattHours(),
                0.01);
        assertEquals(6, bill.runs(SUNDAY, SUNDAY.plusDays(1)).get("kettle").size());
    }

    @Test
    void countersMoveAgainWhenAReadOnlyCardRecovers() throws Exception {
        Files.writeString(folder.resolve("state.jsonl.gz"), "torn");
        // Permissions would not stop the superuser. This link keeps the file from being set aside, as such a card does.
        Path obstacle = Files.createSymbolicLink(folder.resolve("state.jsonl.gz.damaged-1"), folder.resolve("nowhere"));
        reopen(ZoneOffset.UTC);
        home.boil().household.maintain();
        assertEquals(1.1, home.first().kilowattHours(), 0.01);

        Files.delete(obstacle);
        home.boil().household.maintain();

        assertEquals(1.3, home.first().kilowattHours(), 0.01);
        assertEquals("torn", Files.readString(folder.resolve("state.jsonl.gz.damaged-1")));
    }

    @Test
    void aDeletedStateIsReportedAndTheCountersStay() throws Exception {
        delete("state.jsonl.gz");
        reopen(ZoneOffset.UTC);

        assertEquals(1.1, home.first().kilowattHours(), 0.01);
        assertEquals(1, home.problems.size());
        assertTrue(home.problems.get(0).contains("taken from their copy"), home.problems.get(0));
    }

    @Test
    void countersThatAreLostAltogetherAreReported() throws Exception {
        delete("state.jsonl.gz");
        delete("counters.jsonl");
        reopen(ZoneOffset.UTC);
        assertTrue(home.problems.get(0).contains("counters have lost"), home.problems.get(0));
    }

    @Test
    void deletedModelsAreReported() throws Exception {
        delete("learnt.jsonl");
        delete("changes.jsonl");
        reopen(ZoneOffset.UTC);
        assertTrue(home.problems.get(0).contains("learnt.jsonl is missing"), home.problems.get(0));
    }

    private void delete(String name) throws IOException {
        Files.delete(folder.resolve(name));
        Files.deleteIfExists(folder.resolve(name + ".previous"));
    }

    private void reopen(ZoneId zone) {
        home.reopen(TestHome.KETTLE);
        home.household.bill().configure(Terms.plain(zone));
    }
}
