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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.teach.Discovery;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.model.Library;

/** A Raspberry Pi has no clock when it boots. The house here draws 1 kW, so that an hour is a kWh. */
class ClockTest {
    private static final double HOUR = 3600;
    private static final double DAY = 86_400;
    private static final LocalDate FIRST = LocalDate.of(2024, 3, 30);

    @TempDir
    Path folder;

    private TestHome home;

    /** From noon to midnight of the next day. */
    @BeforeEach
    void live36Hours() {
        home = new TestHome(folder, TestHome.KETTLE);
        live(36);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-DAY, -6 * HOUR, -1_711_900_000, -2 * HOUR, 400 * DAY})
    void energyUsedUnderAWrongClockMovesToItsTrueTime(double error) {
        boot(2 * HOUR, error);
        live(12);
        assertEquals(error < -2 * HOUR, told("is behind"));

        home.wall -= error;
        live(10);

        assertDays(12, 24, 22);
        assertTrue(told("moved to its true time"));
        assertFalse(told("is behind"));
        assertEquals(
                0,
                home.household
                        .mains(home.wall - 24 * HOUR + 60, home.wall - 22 * HOUR)
                        .size());
        assertEquals(
                22 * 60,
                home.household.mains(home.wall - 22 * HOUR, home.wall + 1).size(),
                1);
        home.household.close();
        assertEquals(58, home.latest().restKilowattHours(), 0.06);
        home.assertNoCounterFell();
    }

    @Test
    void twoBootsWithoutADateAreOneStretch() {
        boot(2 * HOUR, -1_711_900_000);
        live(6);
        boot(0, -6 * HOUR);
        live(6);
        home.wall = TestHome.START + 50 * HOUR;
        live(10);
        assertDays(12, 24, 22);
    }

    @Test
    void aBootFarAheadIsMendedAtTheNextBoot() {
        boot(2 * HOUR, 4000 * DAY);
        live(12);
        boot(0, -4000 * DAY);
        live(10);
        assertDays(12, 24, 22);
    }

    @Test
    void aCorrectionMovesWithItsRun() throws TeachingException {
        boot(2 * HOUR, -DAY);
        home.boil().boil().household.teaching().notThis("Kettle", Double.NaN, Double.NaN);
        home.wall += DAY;
        home.draw(600, 0).household.maintain();

        Bill bill = home.household.bill();
        List<PastRun> runs = bill.runs(bill.accounts().get(0), 3);
        assertEquals(1, runs.size());
        assertEquals(TestHome.START + 38 * HOUR + 610, runs.get(0).start(), 60);
        home.restart(TestHome.KETTLE);
        assertEquals(0.1, home.stored("kettle"), 0.003);
        assertEquals(0.1, home.first().kilowattHours(), 0.003);
    }

    @Test
    void aClockThatStaysBehindIsBelievedInTheEndAndNoEnergyIsLost() {
        boot(0, -6 * HOUR);
        live(80);

        assertEquals(home.wall, home.household.now(), 1);
        assertFalse(told("is behind"));
        assertDays(12, 30, 24, 24, 24, 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1_711_900_000, 400 * DAY})
    void findsOutliveABootWithAWrongDate(double error) throws TeachingException {
        home = new TestHome(folder.resolve("new"), Library.EMPTY);
        home.options = setup -> setup.withDiscovery(Discovery.ON);
        home.restart(Library.EMPTY);
        for (int boil = 0; boil < 16; boil++) {
            home.boil().draw(4 * HOUR, 0).household.save();
        }
        home.household.teaching().discover();
        List<String> finds =
                home.household.teaching().findings().stream().map(Finding::id).toList();
        assertFalse(finds.isEmpty());

        home.household.close();
        home.wall += error;
        home.reopen(Library.EMPTY);
        home.household.maintain();
        home.draw(600, 0).household.maintain();

        assertEquals(
                finds,
                home.household.teaching().findings().stream().map(Finding::id).toList());
    }

    @Test
    void aClockSetAfterDaysMovesNothing() {
        live(48);
        home.wall += DAY;
        live(24);
        assertDays(12, 24, 24, 24, 0, 24);
    }

    @Test
    void theLastDaysBeforeALongPauseAreTotalled() {
        boot(200 * DAY, 0);
        live(1);
        assertDays(12, 24);
    }

    private void boot(double downtime, double error) {
        home.household.close();
        home.pass(downtime);
        home.wall += error;
        home.reopen(TestHome.KETTLE);
    }

    private void live(int hours) {
        home.household.bill().configure(Terms.plain(ZoneOffset.UTC));
        for (int minute = 1; minute <= 60 * hours; minute++) {
            home.pass(60);
            home.household.accept(1000, Double.NaN);
            if (minute % 60 == 0) {
                home.household.maintain();
            }
        }
    }

    private boolean told(String words) {
        return home.household.problems().stream().anyMatch(problem -> problem.contains(words));
    }

    private void assertDays(double... kilowattHours) {
        double[] billed = home.household.bill().days(FIRST, FIRST.plusDays(kilowattHours.length)).stream()
                .mapToDouble(day -> day.totals().whole().kilowattHours())
                .toArray();
        assertArrayEquals(kilowattHours, billed, 0.06, Arrays.toString(billed));
    }
}
