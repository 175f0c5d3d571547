/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Statement;
import org.openhab.binding.nilm.internal.home.bill.Use;
import org.openhab.binding.nilm.internal.home.teach.Discovery;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

class HistoryTest {
    private static final double DAY = 86_400;
    private static final double NOW = TestHome.START;

    @TempDir
    Path folder;

    /** A kettle of 0.1 kWh every four hours, on 150 W. */
    static double watts(double time) {
        return 150 + time % 30 / 10 + (isBoiling(time) ? 2000 : 0);
    }

    private static boolean isBoiling(double time) {
        double since = time % 14_400 - 6000 - Math.floor(time / 14_400) * 7919 % 50 * 120;
        return since >= 0 && since < 180;
    }

    /** A service with readings every 10 s for some days, and before that a mean for each quarter of an hour. */
    private record Stored(double fineDays, double days) implements Archive, Archive.Shelf {
        @Override
        public double start() {
            return NOW - days * DAY;
        }

        @Override
        public double end() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void read(double from, double to, Consumer<MainsReading> sink) {
            for (double time = Math.ceil(Math.max(from, start()) / 10) * 10; time < to; time += 10) {
                if (time >= NOW - fineDays * DAY) {
                    sink.accept(new MainsReading(time, watts(time), Double.NaN));
                } else if (time % 900 == 0) {
                    sink.accept(new MainsReading(time, 176, Double.NaN));
                }
            }
        }

        @Override
        public List<String> services() {
            return List.of("jdbc");
        }

        @Override
        public Archive open(Origin origin) {
            return this;
        }

        @Override
        public String store(InputStream file) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void close() {}
    }

    @Test
    void theBillFillsBackwardsWhileCountersAndEventsStayAsTheyAre() throws Exception {
        TestHome home = new TestHome(folder, TestHome.KETTLE).boil();
        home.household.maintain();
        Snapshot before = home.household.snapshot();
        List<String> events = List.copyOf(home.events);
        home.household.history().use(new Stored(7, 20));

        home.household.history().start("", "");
        finish(home);

        assertEquals(6 * 0.6, kettle(home, 6, 0), 0.1);
        assertEquals(0, kettle(home, 19, 8));
        assertEquals(
                11 * 24 * 0.176,
                days(home, 19, 8)
                        .mapToDouble(
                                day -> day.totals().uses().get(Account.REST).kilowattHours())
                        .sum(),
                0.1);
        assertEquals(before, home.household.snapshot());
        assertEquals(events, home.events);
        assertEquals(List.of(), home.problems);
        assertTrue(
                home.household.history().describe().contains("7.0 days were added by appliance. 13.0 more days"),
                home.household.history().describe());
        double boil = DoubleStream.iterate(NOW - DAY, time -> time + 10)
                .filter(time -> !isBoiling(time - 10) && isBoiling(time))
                .findFirst()
                .orElseThrow();
        assertTrue(
                home.household.teaching().teach("Urn", boil - 100, boil + 300).contains("2.0 kW"));
    }

    @Test
    void itFindsAppliancesAndASecondImportChangesNothing() throws Exception {
        TestHome home = new TestHome(folder, Library.EMPTY);
        home.options = setup -> setup.withDiscovery(Discovery.AUTO);
        home.restart(Library.EMPTY);
        home.household.history().use(new Stored(6, 6));
        home.household.history().start("jdbc", "");
        finish(home);
        Library found = home.library;
        List<Statement.Part> bill = days(home, 7, -1).toList();

        home.household.history().start("jdbc", "");
        finish(home);

        assertEquals(2000, found.appliances().get(0).watts(), 50);
        assertEquals(
                5 * 0.6,
                days(home, 5, 0)
                        .mapToDouble(day -> day.totals()
                                .uses()
                                .get(found.appliances().get(0).id())
                                .kilowattHours())
                        .sum(),
                0.2);
        assertEquals(found, home.library);
        assertEquals(bill, days(home, 7, -1).toList());
        assertEquals(
                "jdbc holds nothing that the bill lacks.",
                home.household.history().describe());
    }

    @Test
    void itCarriesOnAfterAKillAndStopsWhenCancelled() throws Exception {
        TestHome home = new TestHome(folder, TestHome.KETTLE);
        home.household.history().use(new Stored(30, 30));
        home.household.history().start("", "");
        assertThrows(DataException.class, () -> home.household.history().start("", ""));
        home.household.history().work();
        home.household.history().work();

        home.reopen(TestHome.KETTLE);
        home.household.history().use(new Stored(30, 30));
        home.household.history().work();
        home.household.history().cancel();

        assertFalse(home.household.history().work());
        assertEquals(7 * 0.6, kettle(home, 30, 0), 0.1);
    }

    @Test
    void anImportThatAnEarlierReleaseBeganIsFinished() throws Exception {
        Files.copy(Path.of("src/test/resources/fixtures/import-v3/import.jsonl"), folder.resolve("import.jsonl"));
        TestHome home = new TestHome(folder, TestHome.KETTLE);
        home.household.history().use(new Stored(10, 10));
        finish(home);
        assertEquals(0, kettle(home, 3, 0));
        assertEquals(6 * 0.6, kettle(home, 9, 3), 0.1);
    }

    @Test
    void aFileOfAnyAgeIsReadAndABadOneSaysWhy() throws Exception {
        TestHome home = new TestHome(folder.resolve("home"), TestHome.KETTLE);
        History history = home.household.history();
        history.use(new FileShelf(folder));
        long start = (long) (NOW - 500.5 * DAY);

        history.upload(new ByteArrayInputStream("time,a,b\n1700000000,100,200\n".getBytes(StandardCharsets.UTF_8)), "");
        finish(home);
        assertTrue(history.describe().contains("which column is the mains?"), history.describe());

        history.upload(csv(start, start + 2 * 86_400), "");
        finish(home);
        assertEquals(1.2, kettle(home, 502, 497), 0.05);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 26, 30, 50})
    void meansOfAMinuteMaySplitEveryStep(int second) throws Exception {
        TestHome home = new TestHome(folder.resolve("home"), new Library(List.of(Appliance.simple("heater", 1500))));
        home.household.history().use(new FileShelf(folder));
        long first = (long) (NOW - 5 * DAY) / 60;
        String means = LongStream.range(first, first + 5 * 1440)
                .mapToObj(minute -> 60 * minute + ","
                        + LongStream.range(60 * minute - second, 60 * minute + 60 - second)
                                .mapToDouble(time -> time % 21_600 >= 7200 && time % 21_600 < 8400 ? 1650 : 150)
                                .average()
                                .orElseThrow())
                .collect(Collectors.joining("\n", "time,mains\n", "\n"));

        home.household.history().upload(new ByteArrayInputStream(means.getBytes(StandardCharsets.UTF_8)), "");
        finish(home);

        assertEquals(4 * 2, energy(home, "heater", 4, 0), 0.4);
    }

    /** In a process of its own, while live readings go on. */
    @Test
    void aYearOfReadingsEveryTenSecondsFitsASmallHeap() throws Exception {
        Process year = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HistoryTest.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(year.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, year.waitFor(), output);
        assertEquals(
                364 * 0.6, Double.parseDouble(output.lines().reduce((a, b) -> b).orElseThrow()), 2);
    }

    public static void main(String[] arguments) throws DataException {
        TestHome home = new TestHome(Path.of(arguments[0]), TestHome.KETTLE);
        home.household.history().use(new Stored(365, 365));
        home.household.history().start("", "");
        while (home.household.history().work()) {
            home.draw(60, 0).household.maintain();
        }
        System.out.println(kettle(home, 364, 0));
    }

    private static InputStream csv(long from, long to) {
        return new ByteArrayInputStream(LongStream.range(from / 10, to / 10)
                .mapToObj(i -> 10 * i + "," + watts(10 * i))
                .collect(Collectors.joining("\n", "time,mains\n", "\n"))
                .getBytes(StandardCharsets.UTF_8));
    }

    private static void finish(TestHome home) {
        while (home.household.history().work()) {
            home.household.maintain();
        }
    }

    private static Stream<Statement.Part> days(TestHome home, int fromDaysAgo, int toDaysAgo) {
        LocalDate today = home.household.bill().terms().dayOf(NOW);
        return home.household.bill().days(today.minusDays(fromDaysAgo), today.minusDays(toDaysAgo)).stream();
    }

    private static double kettle(TestHome home, int fromDaysAgo, int toDaysAgo) {
        return energy(home, "kettle", fromDaysAgo, toDaysAgo);
    }

    private static double energy(TestHome home, String id, int fromDaysAgo, int toDaysAgo) {
        return days(home, fromDaysAgo, toDaysAgo)
                .mapToDouble(
                        day -> day.totals().uses().getOrDefault(id, Use.NONE).kilowattHours())
                .sum();
    }
}
