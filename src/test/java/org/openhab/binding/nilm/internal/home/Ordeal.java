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

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.bill.Statement;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.bill.Totals;
import org.openhab.binding.nilm.internal.home.bill.Use;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Months in the life of a household to which everything happens, by a seed: kills, wrong clocks, full disks, damaged
 * files, lessons, corrections and undos. It knows what the meter really measured, and checks the record after each step.
 */
final class Ordeal {
    private static final int STEPS = 24;
    private static final double HOUR = 3600;
    private static final double DAY = 86_400;
    private static final LocalDate FIRST = LocalDate.of(2024, 3, 30);
    private static final Library CONFIGURED = TestHome.KETTLE.with(Appliance.simple("Heater", 900));

    /** Minutes between two calls of maintenance, which add to what a kill may lose. */
    private static final int UPKEEP = 20;

    /** The kWh of rounding to whole watts, and of minutes that a move of the clock takes across midnight. */
    private static final double ROUNDING = 0.06;

    private final Path folder;
    private final Random random;
    private final TestHome home;
    private final List<String> story = new ArrayList<>();

    /** The kWh of each minute that the meter measured, by its true start. */
    private final NavigableMap<Double, Double> truth = new TreeMap<>();

    private final Map<String, Double> highest = new HashMap<>();
    private double now = TestHome.START;
    private double heldWatts = Double.NaN;
    private double bootedAt = now;
    private double lessonAt = Double.NaN;
    private double billMayLack;
    private double countersMayLack;

    Ordeal(Path folder, long seed) {
        this.folder = folder;
        random = new Random(seed * 7919);
        home = new TestHome(folder, CONFIGURED);
        configure();
        story.add("seed " + seed);
    }

    /** Plays the seeds from the first argument up to the second, and prints those that fail. */
    public static void main(String[] arguments) throws Exception {
        int failed = 0;
        for (long seed = Long.parseLong(arguments[0]); seed < Long.parseLong(arguments[1]); seed++) {
            Path folder = Files.createTempDirectory("nilm-ordeal");
            try {
                new Ordeal(folder, seed).play();
            } catch (AssertionError e) {
                failed++;
                System.out.println(e.getMessage());
            }
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        System.out.println("Seeds " + arguments[0] + " to " + arguments[1] + ": " + failed + " failed");
    }

    void play() throws Exception {
        try {
            live(6);
            for (int step = 0; step < STEPS; step++) {
                step();
                live(1 + random.nextInt(3));
                check();
            }
            stop();
            assertEquals(
                    measured() - countersMayLack / 2,
                    counted(),
                    countersMayLack / 2 + ROUNDING,
                    "the counters at the end");
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(story + ": " + e, e);
        }
    }

    private void step() throws Exception {
        switch (random.nextInt(11)) {
            case 0 -> kill();
            case 1, 2 -> {
                stop();
                boot(random.nextInt(3) == 0 ? 60 : random.nextDouble(25 * DAY), 0);
            }
            case 3 -> bootWithAWrongClock();
            case 4 -> fillTheDisk();
            case 5 -> damageAFile();
            case 6, 7 -> change(true);
            case 8, 9 -> change(false);
            default -> undo();
        }
    }

    private void kill() {
        story.add("kill");
        billMayLack += measuredInTheLast(30 + UPKEEP + 2);
        countersMayLack += measuredInTheLast(10 + UPKEEP + 2);
        home.problems.clear();
        boot(60 + random.nextDouble(HOUR), 0);
        assertTold("power cut");
    }

    private void bootWithAWrongClock() {
        double downtime = 600 + random.nextDouble(DAY);
        double[] errors = {-now - downtime + 60, -downtime - DAY, -downtime - 6 * HOUR, -downtime, 3000 * DAY};
        int kind = random.nextInt(errors.length);
        story.add("clock " + kind);
        stop();
        boot(downtime, errors[kind]);
        live(1 + random.nextInt(12));
        checkCounters();
        home.problems.clear();
        home.wall = now;
        live(1);
        assertTold("true time");
    }

    private void fillTheDisk() throws IOException {
        story.add("full disk");
        long day = (long) (now / DAY);
        List<Path> obstacles = Stream.of(
                        "state.jsonl.gz",
                        "counters.jsonl",
                        "learnt.jsonl",
                        "days/" + day + ".gz",
                        "days/" + (day + 1) + ".gz")
                .map(name -> folder.resolve(name + ".new/full"))
                .toList();
        for (Path obstacle : obstacles) {
            Files.createDirectories(obstacle);
        }
        home.problems.clear();
        int hours = 1 + random.nextInt(8);
        live(hours);
        assertTold("Cannot write");
        check();
        for (Path obstacle : obstacles) {
            Files.delete(obstacle);
            Files.delete(obstacle.getParent());
        }
        if (random.nextInt(3) == 0) {
            billMayLack += measuredInTheLast(60 * hours + 30 + UPKEEP) - measuredInTheLast(30 + UPKEEP);
            countersMayLack += measuredInTheLast(60 * hours + 10 + UPKEEP) - measuredInTheLast(10 + UPKEEP);
            kill();
        }
    }

    private void damageAFile() throws IOException {
        stop();
        long day = (long) (now / DAY) - random.nextInt(2);
        YearMonth month = YearMonth.from(LocalDate.ofEpochDay(day));
        String[] names = {
            "state.jsonl.gz",
            "counters.jsonl",
            "learnt.jsonl",
            "days/" + day + ".gz",
            "totals/" + month + ".jsonl",
            "runs/" + month + ".jsonl.gz"
        };
        int kind = random.nextInt(names.length);
        Path file = folder.resolve(names[kind]);
        if (!Files.exists(file)) {
            boot(60, 0);
            return;
        }
        boolean deleted = (kind == 0 || kind == 2) && random.nextBoolean();
        story.add((deleted ? "delete " : "damage ") + names[kind]);
        if (deleted) {
            Files.delete(file);
            Files.deleteIfExists(folder.resolve(names[kind] + ".previous"));
        } else {
            byte[] bytes = Files.readAllBytes(file);
            Files.write(file, Arrays.copyOf(bytes, random.nextInt(bytes.length - 1)));
        }
        billMayLack += kind == 3 ? measured(day * DAY - 60, (day + 1) * DAY + 60) : 0;
        home.problems.clear();
        boot(60, 0);
        live(1);
        home.household.bill().runs(FIRST, today());
        home.household.bill().days(FIRST, today());
        home.household.bill().minutes(day * DAY, now);
        assertTold(file.getFileName().toString());
    }

    /** Half of the changes are undone at once, which must leave every figure as it was. */
    private void change(boolean lesson) {
        home.household.settle();
        home.household.maintain();
        Object before = figures();
        Teaching teaching = home.household.teaching();
        List<PastRun> runs = home.household
                .bill()
                .runs(today().minusDays(13), today().plusDays(1))
                .get("kettle");
        try {
            if (lesson) {
                teaching.teach(
                        List.of("Toaster", "Grill", "Kettle").get(random.nextInt(3)), lessonAt - 120, lessonAt + 360);
            } else if (runs.isEmpty()) {
                return;
            } else {
                PastRun run = runs.get(random.nextInt(runs.size()));
                switch (random.nextInt(4)) {
                    case 0 -> teaching.notThis("Kettle", run.start(), run.end());
                    case 1 -> teaching.confirm("Kettle", run.start(), run.end());
                    default ->
                        teaching.itWas("Kettle", run.start(), run.end(), random.nextBoolean() ? "Heater" : "Urn");
                }
            }
            story.add(teaching.lastChange().orElseThrow());
            home.household.splitAgain();
            if (random.nextBoolean()) {
                check();
                undo();
                assertEquals(before, figures(), "the figures after an undo");
            }
        } catch (TeachingException e) {
            assertEquals(before, figures(), "the figures after a refusal");
        }
    }

    private void undo() {
        try {
            story.add(home.household.teaching().undo());
            home.household.splitAgain();
        } catch (TeachingException e) {
            assertEquals(Optional.empty(), home.household.teaching().lastChange());
        }
    }

    private void stop() {
        home.household.close();
        checkCounters();
    }

    private void boot(double downtime, double clockError) {
        story.add("boot after " + Math.round(downtime / 60) + " min");
        now += Math.rint(downtime);
        home.monotonic = 20;
        home.wall = now + clockError;
        heldWatts = Double.NaN;
        bootedAt = now;
        home.reopen(CONFIGURED);
        configure();
    }

    /** A reading a minute. In each hour the kettle, the heater or a toaster may run once. */
    private void live(int hours) {
        for (int hour = 0; hour < hours; hour++) {
            int load = random.nextInt(4);
            int minutes = new int[] {3, 25, 4, 0}[load];
            lessonAt = load == 2 ? now + 11 * 60 : lessonAt;
            for (int minute = 0; minute < 60; minute++) {
                if (!Double.isNaN(heldWatts)) {
                    truth.put(now, heldWatts / 60_000);
                }
                now += 60;
                home.pass(60);
                heldWatts = 150
                        + random.nextInt(5)
                        + (minute >= 10 && minute < 10 + minutes ? new int[] {2000, 900, 1400}[load] : 0);
                home.household.accept(heldWatts, Double.NaN);
                if (minute % UPKEEP == UPKEEP - 1) {
                    home.household.maintain();
                }
            }
        }
    }

    private void check() {
        checkCounters();
        Bill bill = home.household.bill();

        Totals all = Totals.NONE;
        for (Statement.Part day : bill.days(FIRST, today().plusDays(1))) {
            double billed = day.totals().whole().kilowattHours();
            assertTrue(
                    billed <= measured(day.from() - 120, day.to() + 120) + ROUNDING,
                    "too much on " + bill.terms().dayOf(day.from()));
            all = all.plus(day.totals());
        }
        double mayLack = billMayLack + measuredInTheLast(3);
        assertEquals(measured() - mayLack / 2, all.whole().kilowattHours(), mayLack / 2 + ROUNDING, "the bill");
        Totals totals = all;
        bill.runs(FIRST, today().plusDays(1)).forEach((id, runs) -> {
            double sum =
                    runs.stream().mapToDouble(run -> run.use().kilowattHours()).sum();
            double billed = totals.of(id).kilowattHours();
            assertEquals(billed, sum, 0.02 * billed + ROUNDING, "the runs of " + id);
        });
    }

    private void checkCounters() {
        for (Snapshot snapshot : home.snapshots) {
            assertNotFallen("(rest)", snapshot.restKilowattHours());
            snapshot.appliances().forEach(one -> assertNotFallen(one.id(), one.kilowattHours()));
        }
        Stream.of(home.snapshots, home.settled, home.events).forEach(List::clear);
        double shown =
                highest.values().stream().mapToDouble(Double::doubleValue).sum();
        assertTrue(shown <= measured() + ROUNDING, "the counters are ahead of the mains");
    }

    private void assertNotFallen(String id, double shown) {
        assertEquals(shown, highest.merge(id, shown, Math::max), "the counter of " + id);
    }

    private void assertTold(String words) {
        assertTrue(
                home.problems.stream().anyMatch(problem -> problem.contains(words)),
                "no word of " + words + " in " + home.problems);
    }

    /** With those of appliances that are gone, which no snapshot shows. */
    private double counted() throws IOException {
        return JsonParser.parseString(
                        Files.readAllLines(folder.resolve("counters.jsonl")).get(1))
                .getAsJsonObject()
                .getAsJsonObject("counters")
                .asMap()
                .values()
                .stream()
                .mapToDouble(counter -> counter.getAsJsonObject().get("shown").getAsDouble())
                .sum();
    }

    private Object figures() {
        Bill bill = home.household.bill();
        LocalDate first = today().minusDays(20);
        return List.of(
                bill.runs(first, today().plusDays(1)),
                bill.days(first, today().plusDays(1)).stream()
                        .map(day -> exactly(day.totals()))
                        .toList());
    }

    /** The rest's last digit depends on whether a lost appliance's figure was rounded before it joined the rest. */
    private static Object exactly(Totals day) {
        Map<String, Use> appliances = new HashMap<>(day.uses());
        appliances.remove(Account.REST);
        return List.of(appliances, Math.round(100 * day.of(Account.REST).kilowattHours()));
    }

    private double measured() {
        return measured(0, now);
    }

    private double measuredInTheLast(int minutes) {
        return measured(Math.max(bootedAt, now - 60.0 * minutes), now);
    }

    private double measured(double from, double to) {
        return truth.subMap(from, to).values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    private LocalDate today() {
        return LocalDate.ofEpochDay((long) (now / DAY));
    }

    private void configure() {
        home.household.bill().configure(new Terms(ZoneOffset.UTC, "EUR", 0.3, List.of()));
    }
}
