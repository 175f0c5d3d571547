/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.home.bill.TestBill.MONDAY;

import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;

class BillTest {

    private static final double NONE = Double.NaN;
    private static final double CLOSE = 1e-4;

    @TempDir
    Path folder;

    @Test
    void eachHourCostsItsOwnPriceAndAMissingOneIsMissing() {
        TestBill house = new TestBill(folder, NONE);
        for (double price : new double[] {0.10, -0.02, NONE, 0.40}) {
            house.bill.acceptPrice(price);
            house.live(60, 0, 2000, 2500);
        }

        assertUse(8, 0.96, 2, house.monday().of("kettle"));
        assertUse(2, 0.24, 0.5, house.monday().of(Account.REST));
        List<Statement.Part> hours = house.statement(Period.Span.DAY, MONDAY).parts();
        assertEquals(-0.05, hours.get(1).totals().whole().knownCost(), CLOSE);
        assertEquals(NONE, hours.get(2).totals().whole().knownCost());
    }

    @Test
    void aNewFixedPriceLeavesThePastAloneButFillsWhatHadNone() {
        TestBill house = new TestBill(folder, NONE).live(60, 0, 0, 1000);
        house.bill.configure(new Terms(TestBill.BERLIN, "EUR", 0.2, List.of()));
        house.live(60, 0, 0, 2000);
        house.bill.configure(new Terms(TestBill.BERLIN, "EUR", 0.3, List.of()));
        house.live(60, 0, 0, 4000);

        assertUse(7, 0.3 + 0.4 + 1.2, 0, house.monday().whole());
        assertEquals(0.1 * 8760 * 0.3, house.bill.yearlyCost(100), CLOSE);
    }

    @Test
    void aMinuteWhoseEstimatesAreStillToComeCostsNothingYet() {
        TestBill house = new TestBill(folder, 0.5).live(60, 0, 0, 1000);
        house.bill.reading(house.now + 60, 1000);

        assertUse(1, 0.5, 0, house.monday().whole());
    }

    @Test
    void thePriceStandsThroughAShortOutageThatTheEstimatesBridge() {
        TestBill house = new TestBill(folder, NONE);
        house.bill.acceptPrice(0.5);
        house.live(30, 0, 0, 1000).bill.interrupt();
        house.storeOnly(3, 0, 0, 1000);
        house.live(27, 0, 0, 1000);

        assertUse(1, 0.5, 0, house.monday().whole());
    }

    @Test
    void theCsvLeavesAMissingCostEmptyAndNamesText() {
        TestBill house = new TestBill(folder, NONE, new Measured("Plug", "=1+1, or", true));
        house.bill.acceptMeasured("Plug", 500);
        house.live(60, 0, 2000, 2500).bill.acceptPrice(0.25);
        house.live(60, 0, 2000, 2500);

        List<String> lines = StatementCsv.format(
                        house.statement(Period.Span.DAY, MONDAY), house.bill.terms(), name -> name)
                .lines()
                .toList();
        assertEquals(11, lines.size());
        assertEquals("2024-03-25T00:00:00+01:00,Kettle,2.0000,,EUR,2.0000", lines.get(2));
        assertEquals("2024-03-25T01:00:00+01:00,\"'=1+1, or\",0.5000,0.1250,EUR,0.0000", lines.get(8));
    }

    @Test
    void onANetMeterOnlyTheImportCosts() {
        TestBill house = new TestBill(folder, 0.5).live(60, 0, 2000, 500).live(60, 0, 2000, -300);

        assertUse(4, 0.25, 0, house.monday().of("kettle"));
        assertEquals(0.5, house.monday().imported(), CLOSE);
    }

    @Test
    void withGenerationAllShareAlikeInTheImport() {
        TestBill house = new TestBill(folder, 0.5);
        house.bill.acceptGeneration(3000);
        house.live(60, 0, 2000, 4000);

        assertUse(2, 0.25, 0, house.monday().of("kettle"));
        assertUse(2, 0.25, 0, house.monday().of(Account.REST));
    }

    @ParameterizedTest
    @CsvSource({
        // name, in the mains, its watts, then the kWh of the fridge, the kettle, the plug and the rest
        "Television, true, 300, 0.1, 2, 0.3, 0.2",
        "fridge, true, 120, 0.12, 2, 0, 0.48",
        "Cold box, true, 120, 0, 2, 0.12, 0.48",
        "Garage, false, 700, 0.1, 2, 0.7, 0.5"
    })
    void aMeasuredApplianceCountsOnce(
            String name, boolean inMains, double watts, double fridge, double kettle, double plug, double rest) {
        Measured measured = new Measured("Plug", name, inMains);
        TestBill house = new TestBill(folder, 1, measured);
        house.bill.acceptMeasured("Plug", 0);
        house.live(10, 0, 0, 0).bill.acceptMeasured("Plug", watts);
        house.live(60, 100, 2000, 2600);

        List<String> ids = List.of("fridge", "kettle", measured.id(), Account.REST);
        assertArrayEquals(
                new double[] {fridge, kettle, plug, rest},
                ids.stream()
                        .map(house.monday()::of)
                        .mapToDouble(Use::kilowattHours)
                        .toArray(),
                CLOSE);
        assertEquals(inMains ? 2.6 : 3.3, house.monday().whole().cost(), CLOSE);
        assertEquals(
                fridge == 0,
                house.bill.countedUnder(house.bill.accounts().get(0)).isPresent());
        double[] now =
                house.bill.draw(Map.of("fridge", 100.0, "kettle", 2000.0), 2600).watts();
        assertEquals(1000 * fridge, now[0], CLOSE);
        assertEquals(1000 * rest, now[now.length - 1], CLOSE);
    }

    @Test
    void anEstimateOnAMeasuredCircuitGivesWay() {
        TestBill house = new TestBill(folder, 1, new Measured("Kitchen", "Kitchen", true));
        house.bill.acceptMeasured("Kitchen", 500);
        house.live(600, 0, 0, 700).bill.acceptMeasured("Kitchen", 2500);
        house.live(6, 0, 2000, 2700);

        assertEquals(Use.NONE, house.monday().of("kettle"));
        assertEquals(7.27, house.monday().whole().kilowattHours(), CLOSE);
    }

    @Test
    void theEstimateFillsInWhileThePlugIsUndefined() {
        TestBill house = new TestBill(folder, 1, new Measured("Plug", "Fridge", true));
        house.bill.acceptMeasured("Plug", 150);
        house.live(60, 100, 0, 400).bill.acceptMeasured("Plug", NONE);
        house.live(60, 100, 0, 400);

        assertEquals(0.25, house.monday().of("fridge").kilowattHours(), CLOSE);
    }

    @Test
    void runsAreReadOffTheMinutesWithTheirCost() {
        TestBill house = new TestBill(folder, NONE);
        double midnight = house.now;
        house.bill.acceptPrice(0.3);
        house.live(10, 0, 0, 100).live(1, 0, 1000, 1100).live(2, 0, 2000, 2100).live(20, 0, 0, 100);
        house.bill.acceptPrice(NONE);
        house.live(3, 0, 2000, 2100).live(5, 0, 0, 100);

        List<PastRun> runs = house.bill.runs(house.bill.accounts().get(1), 7);
        assertEquals(
                List.of(midnight + 630, midnight + 1980),
                runs.stream().map(PastRun::start).toList());
        assertEquals(List.of(150.0, 180.0), runs.stream().map(PastRun::seconds).toList());
        assertUse(1 / 12.0, 0.025, 0, runs.get(0).use());
        assertEquals(0.03, house.bill.cost("kettle", new AnnouncedRun(midnight + 630, 150, 0.1)), CLOSE);
        assertEquals(NONE, house.bill.cost("kettle", new AnnouncedRun(midnight + 1980, 180, 0.1)));
    }

    @Test
    void aRunningPeriodStandsBesideTheSamePartOfTheOneBefore() {
        TestBill house = new TestBill(folder, 1);
        house.storeOnly(7 * 1440 - 60, 0, 0, 1000);
        house.storeOnly(1440 + 720, 0, 0, 2000);

        Statement week = house.statement(Period.Span.WEEK, MONDAY.plusDays(8));
        assertEquals(72, week.whole().totals().whole().kilowattHours(), CLOSE);
        assertEquals(36, week.before().totals().whole().kilowattHours(), CLOSE);
        assertEquals(1, week.before().coverage(), CLOSE);
        assertEquals(
                23, house.statement(Period.Span.DAY, MONDAY.plusDays(6)).parts().size());
        assertEquals(
                167,
                house.statement(Period.Span.WEEK, MONDAY)
                        .whole()
                        .totals()
                        .whole()
                        .cost(),
                CLOSE);
    }

    @Test
    void storedDaysSeedTheTotalsWhichOutliveThem() {
        TestBill house = new TestBill(folder, NONE);
        house.storeOnly(3 * 1440, 100, 0, 300);
        house.now += 88 * 86_400;
        house.bill.maintain();
        house.bill.close();
        house.now += 10 * 365 * 86_400;
        house.open(NONE);

        assertUse(
                7.2,
                0,
                7.2,
                house.statement(Period.Span.YEAR, MONDAY).whole().totals().of("fridge"));
        assertEquals(MONDAY, house.bill.firstDay());
        house.library = house.library.without("fridge");
        assertEquals(7.2, house.monday().of(Account.REST).kilowattHours(), CLOSE);
    }

    @Test
    void aClosedDayFollowsACorrection() {
        TestBill house = new TestBill(folder, 1);
        double midnight = house.now;
        house.live(1, 0, 6000, 6000).storeOnly(2 * 1440, 0, 0, 0);
        assertEquals(0.1, house.monday().of("kettle").kilowattHours(), CLOSE);

        house.days.amend(midnight, List.of("kettle"), new double[] {0});
        house.bill.recount(midnight, midnight + 60);
        house.open(1);

        assertEquals(Use.NONE, house.monday().of("kettle"));
        assertUse(0.1, 0.1, 0, house.monday().of(Account.REST));
    }

    @Test
    void aDamagedMonthIsSetAsideAndCountedAgain() throws IOException {
        TestBill house = new TestBill(folder, 1);
        house.storeOnly(2 * 1440, 100, 0, 300);
        house.bill.maintain();
        Files.writeString(folder.resolve("totals/2024-03.jsonl"), "{\"version\":1,\"crc32\":1}\n{}\n");
        house.open(1);

        assertEquals(2.4, house.monday().of("fridge").kilowattHours(), CLOSE);
        assertTrue(house.problems.list().toString().contains("2024-03.jsonl.damaged-1"));
    }

    @Test
    void theOldestMonthsGo() {
        DailyFiles<Totals> totals = new DailyFiles<>(
                folder, ".jsonl", new TypeToken<DailyFiles.Month<Totals>>() {}, new Problems(message -> {}));
        for (int month = 0; month < DailyFiles.MONTHS_KEPT + 2; month++) {
            totals.put(MONDAY.plusMonths(month), Totals.NONE);
        }
        totals.save();

        assertEquals(Optional.of(MONDAY.plusMonths(2)), totals.firstDay());
    }

    @Test
    void filesOfVersionOneOpenWhole() throws IOException {
        Path fixture = Path.of("src/test/resources/fixtures/bill-v1");
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(fixture.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        Measured television = new Measured("Tv_Power", "Television", true);
        TestBill house = new TestBill(folder, NONE, television);
        house.storeOnly(120, 100, 0, 1000);

        for (double later : new double[] {0, 200 * 86_400}) {
            house.now += later;
            assertUse(0.4, 0.05, 0.2, house.monday().of(television.id()));
            assertUse(0.2, 0.025, 0.1, house.monday().of("fridge"));
            assertEquals(2, house.monday().imported(), CLOSE);
        }
        assertEquals(List.of(), house.problems.list());
    }

    private static void assertUse(double kilowattHours, double cost, double unpriced, Use use) {
        assertArrayEquals(
                new double[] {kilowattHours, cost, unpriced},
                new double[] {use.kilowattHours(), use.cost(), use.unpriced()},
                CLOSE);
    }
}
