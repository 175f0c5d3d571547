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

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.bill.Period;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.bill.Totals;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** The log of runs, the bill and the channels say the same, and an undo brings back exactly what they said. */
class RunLogTest {
    private static final LocalDate FIRST = LocalDate.of(2024, 3, 30);
    private static final Library HOUSE = TestHome.KETTLE.with(Appliance.simple("Heater", 900));

    @TempDir
    Path folder;

    private TestHome home;
    private double toasted;

    /** Eight times in two days: the kettle, the heater, and a toaster that has no model. */
    @BeforeEach
    void liveTwoDays() {
        home = new TestHome(folder, HOUSE);
        configure();
        for (int turn = 0; turn < 8; turn++) {
            home.boil().draw(1200, 900).draw(600, 0);
            toasted = home.wall;
            home.draw(120, 1400).draw(6 * 3600 - 3300, 0).household.maintain();
        }
        home.household.settle();
    }

    @Test
    void runsHaveTheirTimesToTheSecondAndAddUpToTheBill() {
        for (int turn = 0; turn < 8; turn++) {
            PastRun run = runs("kettle").get(turn);
            assertEquals(TestHome.START + 6 * 3600 * turn + 610, run.start(), 1);
            assertEquals(180, run.seconds(), 1);
            assertEquals(0.03, run.use().cost(), 0.001);
            assertTrue(run.probability() > 0.5 && !run.vouched());
        }
        assertRunsAddUp();
    }

    @Test
    void aRunAcrossMidnightIsOneRunOfTheDayOnWhichItBegan() {
        home.draw(12 * 3600 - 1800, 0)
                .draw(1700, 0)
                .draw(180, 2000)
                .draw(7 * 3600, 0)
                .household
                .maintain();
        LocalDate day = FIRST.plusDays(2);

        List<PastRun> runs = home.household.bill().runs(day, day.plusDays(1)).get("kettle");
        assertEquals(180, runs.get(runs.size() - 1).seconds(), 1);
        assertEquals(
                List.of(),
                home.household.bill().runs(day.plusDays(1), day.plusDays(2)).get("kettle"));
    }

    @Test
    void aCorrectionChangesOneRunAndNoOther() throws Exception {
        List<PastRun> expected = new ArrayList<>(runs("kettle"));
        List<PastRun> heater = runs("heater");
        PastRun wrong = expected.remove(2);

        teaching().notThis("Kettle", wrong.start(), wrong.end());
        home.household.splitAgain();

        assertEquals(expected, runs("kettle"));
        assertEquals(heater, runs("heater"));
        assertRunsAddUp();
    }

    @Test
    void everyKindOfChangeIsUndoneExactlyAlsoAfterARestart() throws Exception {
        PastRun boil = runs("kettle").get(1);
        PastRun heat = runs("heater").get(2);
        List<Executable> changes = List.of(
                () -> teaching().notThis("Kettle", boil.start(), boil.end()),
                () -> teaching().teach("Toaster", toasted - 60, toasted + 200),
                () -> teaching().itWas("Heater", heat.start(), heat.end(), "Iron"),
                () -> teaching().teach("Kettle", toasted - 60, toasted + 200),
                () -> teaching().addStarter("oven"),
                () -> teaching().remove("Toaster"));
        Deque<List<Object>> before = new ArrayDeque<>();
        for (Executable change : changes) {
            before.push(figures());
            assertDoesNotThrow(change);
            home.household.splitAgain();
            assertNotEquals(before.peek(), figures());
        }
        home.restart(HOUSE);
        configure();
        while (!before.isEmpty()) {
            String answer = teaching().undo();
            home.household.splitAgain();
            assertEquals(before.pop(), figures(), answer);
        }
    }

    @Test
    void aChangeThatIsUndoneBeforeItsPastIsSplitLeavesNoTrace() throws Exception {
        List<Object> before = figures();
        teaching().teach("Kettle", toasted - 60, toasted + 200);
        teaching().undo();
        home.household.splitAgain();
        assertEquals(before, figures());
    }

    @Test
    void aNewApplianceGetsItsPastAndALastRun() throws Exception {
        List<PastRun> kettle = runs("kettle");
        teaching().teach("Toaster", toasted - 60, toasted + 200);
        home.household.splitAgain();

        assertEquals(8, runs("toaster").size());
        assertEquals(kettle, runs("kettle"));
        assertEquals(toasted + 10, home.latest().appliances().get(2).lastRun().start(), 1);
        assertRunsAddUp();
    }

    @Test
    void aLookalikeTakesOnlyTheRunThatItWasShownAndSaysSo() throws Exception {
        PastRun shown = runs("kettle").get(3);
        teaching().teach("Urn", shown.start() - 60, shown.end() + 60);
        String notes = String.join(" ", home.household.splitAgain());

        assertEquals(
                List.of(shown.start()), runs("urn").stream().map(PastRun::start).toList());
        assertEquals(7, runs("kettle").size());
        assertTrue(notes.contains("Those runs stay with Kettle"), notes);
    }

    @Test
    void aStarterGivesWayToAnApplianceThatIsTaught() throws Exception {
        home.restart(Library.EMPTY.with(Appliance.simple("Heater", 900)));
        teaching().addStarter("kettle");
        home.household.splitAgain();
        PastRun shown = runs("kettle").get(3);

        teaching().teach("Urn", shown.start() - 60, shown.end() + 60);
        String notes = String.join(" ", home.household.splitAgain());

        assertEquals(8, runs("urn").size());
        assertTrue(notes.contains("now counts for Urn"), notes);
    }

    @Test
    void aPersonsWordOutlastsAnyLaterModel() throws Exception {
        PastRun right = runs("kettle").get(1);
        PastRun wrong = runs("kettle").get(2);
        teaching().confirm("Kettle", right.start(), right.end());
        teaching().notThis("Kettle", wrong.start(), wrong.end());

        home.restart(HOUSE.with(Appliance.simple("Kettle", 2010)));
        home.household.splitAgain();
        assertTrue(runs("kettle").stream().noneMatch(run -> run.overlaps(wrong.start(), wrong.end())));

        home.restart(HOUSE.with(Appliance.simple("Kettle", 5000)));
        home.household.splitAgain();
        assertEquals(
                List.of(right.start()),
                runs("kettle").stream().map(PastRun::start).toList());
        assertTrue(runs("kettle").get(0).vouched());
    }

    @Test
    void aShortRunThatIsGivenToALongProgrammeIsInItsList() throws Exception {
        teaching().addStarter("dishwasher");
        PastRun boil = runs("kettle").get(1);
        teaching().itWas("Kettle", boil.start(), boil.end(), "dishwasher");
        home.household.splitAgain();

        assertTrue(runs("dishwasher").stream()
                .anyMatch(run -> run.start() == boil.start() && run.seconds() == boil.seconds()));
    }

    @Test
    void theLastRunChannelsFollowACorrection() throws Exception {
        home.boil();
        teaching().notThis("Kettle", Double.NaN, Double.NaN);
        home.household.maintain();
        assertEquals(runs("kettle").get(7).start(), home.first().lastRun().start());

        teaching().undo();
        home.household.maintain();
        assertEquals(runs("kettle").get(8).start(), home.first().lastRun().start(), 1);
    }

    @Test
    void aRunThatIsCorrectedAsItEndsStaysCorrectedWhenHindsightComes() throws Exception {
        home.draw(620, 0).draw(180, 2000);
        while (home.first().running()) {
            home.draw(10, 0);
        }
        teaching().notThis("Kettle", Double.NaN, Double.NaN);
        home.draw(6 * 3600, 0).boil().boil().household.close();

        assertEquals(10, runs("kettle").size());
        assertEquals(1.0, home.stored("kettle"), 0.003);
        assertEquals(1.0, home.first().kilowattHours(), 0.003);
    }

    @Test
    void anUndoOfWhatIsNoLongerTheLastChangeIsRefused() throws Exception {
        teaching().rename("Kettle", "Urn");
        String seen = teaching().lastChangeToken();
        teaching().addStarter("oven");

        assertTrue(assertThrows(TeachingException.class, () -> teaching().undo(seen))
                .getMessage()
                .contains("adding oven"));
        teaching().undo(teaching().lastChangeToken());
        assertEquals("Undid renaming Kettle.", teaching().undo(seen));
    }

    @Test
    void aFilledPastHasRunsAndTotalsAtAnyAgeAndMovesNoCounter() {
        double from = TestHome.START - 12 * 3600 - 200 * 86_400;
        Trace.Builder readings = new Trace.Builder();
        for (int second = 0; second <= 86_400; second += 10) {
            readings.add(new MainsReading(from + second, second % 21_600 / 180 == 50 ? 2150 : 150, Double.NaN));
        }
        Trace old = readings.build();
        home.household.maintain();
        Snapshot before = home.household.snapshot();
        home.events.clear();

        for (int twice = 0; twice < 2; twice++) {
            home.household.fill(old::between, from, from + 86_400, true);
        }

        LocalDate day = FIRST.minusDays(200);
        Bill bill = home.household.bill();
        assertEquals(4, bill.runs(day, day.plusDays(1)).get("kettle").size());
        assertEquals(
                4.0, bill.days(day, day.plusDays(1)).get(0).totals().whole().kilowattHours(), 0.01);
        assertEquals(before, home.household.snapshot());
        assertEquals(List.of(), home.events);
    }

    private void assertRunsAddUp() {
        Totals year = home.household
                .bill()
                .statement(new Period(Period.Span.YEAR, FIRST))
                .whole()
                .totals();
        for (Appliance model : home.library.appliances()) {
            double sum = runs(model.id()).stream()
                    .mapToDouble(run -> run.use().kilowattHours())
                    .sum();
            assertEquals(year.of(model.id()).kilowattHours(), sum, 0.005, model.id());
        }
    }

    /** The runs and the totals of each day, to the last digit that is stored. */
    private List<Object> figures() {
        Bill bill = home.household.bill();
        return List.of(
                bill.runs(FIRST, FIRST.plusDays(3)),
                bill.days(FIRST, FIRST.plusDays(3)).stream()
                        .map(day -> day.totals().uses())
                        .toList());
    }

    private List<PastRun> runs(String id) {
        return home.household.bill().runs(FIRST, FIRST.plusDays(9)).get(id);
    }

    private Teaching teaching() {
        return home.household.teaching();
    }

    private void configure() {
        home.household.bill().configure(new Terms(ZoneOffset.UTC, "EUR", 0.3, List.of()));
    }
}
