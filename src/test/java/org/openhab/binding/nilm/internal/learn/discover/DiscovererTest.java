/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

class DiscovererTest {
    private static final DoubleUnaryOperator KETTLE =
            time -> (time + 5000) % 21_100 < 100 + Math.floor((time + 5000) / 21_100) * 37 % 110 ? 2400 : 0;
    private static final DoubleUnaryOperator FRIDGE = time -> (time + 2000) % 3700 < 1300 ? 90 : 0;
    private static final DoubleUnaryOperator FREEZER = time -> time % 2300 < 700 ? 105 : 0;
    private static final DoubleUnaryOperator DISHWASHER =
            daily(20, minute -> minute > 5 && minute < 20 || minute > 60 && minute < 77 ? 2050 : minute < 80 ? 75 : 0);
    private static final DoubleUnaryOperator WASHER = daily(
            9, minute -> minute > 70 ? 0 : (minute > 4 && minute < 17 ? 1900 : 0) + (minute % 0.5 < 0.2 ? 260 : 60));
    private static final DoubleUnaryOperator OVEN =
            daily(17, minute -> minute > 50 ? 0 : minute < 9 || minute % 3 < 1 ? 2640 : 40);
    private static final DoubleUnaryOperator CAR =
            daily(1, minute -> minute < 150 ? 7000 : minute < 190 ? 7000 - 130 * (minute - 150) : 0);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void noiseAndLoadsThatSwitchAtRandomYieldNothing(int seed) {
        Random random = new Random(seed);
        double[] lamps = new double[4];

        assertEquals(List.of(), names(Library.EMPTY, house(time -> 30 * random.nextGaussian())));
        assertEquals(List.of(), names(Library.EMPTY, house(time -> {
            for (int lamp = 0; lamp < lamps.length; lamp++) {
                lamps[lamp] = random.nextInt(200) > 0 ? lamps[lamp] : 40 + 30 * lamp - lamps[lamp];
            }
            return DoubleStream.of(lamps).sum();
        })));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aMainsThatJumpsToAnyLevelYieldsNothingSure(int seed) {
        Random random = new Random(seed);
        double[] level = {0};

        for (int odds : List.of(1, 40)) {
            Trace mains = house(time -> level[0] = random.nextInt(odds) > 0 ? level[0] : 3000 * random.nextDouble());
            assertEquals(
                    List.of(),
                    look(Library.EMPTY, mains).finds().stream()
                            .filter(Find::used)
                            .map(find -> find.evidence() + find.portrait())
                            .toList());
        }
    }

    @Test
    void oneBoilIsNoKettleYet() {
        assertEquals(List.of(), names(Library.EMPTY, house(time -> time < 20_000 ? KETTLE.applyAsDouble(time) : 0)));
    }

    @Test
    void oneDayNamesAKettleAndADishwasher() {
        assertEquals(
                Set.of("kettle", "dishwasher", "fridge"),
                Set.copyOf(
                        names(Library.EMPTY, house(KETTLE, DISHWASHER, FRIDGE).between(0, 86_400))));
    }

    @Test
    void aCarThatTapersOnlyEveryOtherNightIsOneFind() {
        List<Find> finds = look(Library.EMPTY, house(time -> {
                    double watts = CAR.applyAsDouble(time);
                    return time % (2 * 86_400) < 86_400 && watts < 7000 ? 0 : watts;
                }))
                .finds();

        assertEquals(
                List.of(4),
                finds.stream().map(find -> find.occurrences().size()).toList());
    }

    @Test
    void manyStrayLoadsOfOneSortSayNoMoreOfTheSupplyThanOne() {
        Function<DoubleUnaryOperator, Portrait> seen =
                load -> look(Library.EMPTY, house(load)).finds().get(0).portrait();
        List<Portrait> loads =
                new ArrayList<>(List.of(seen.apply(DISHWASHER), seen.apply(runs(new Random(1), 6, 900, 4500))));
        Namer namer = NamesFile.SHIPPED.namer();
        double besideOne = namer.name(loads, HomeFacts.NONE).get(0).get(Kind.DISHWASHER);

        loads.addAll(Collections.nCopies(9, loads.get(1)));

        assertEquals(besideOne, namer.name(loads, HomeFacts.NONE).get(0).get(Kind.DISHWASHER), 0.01);
    }

    @Test
    void tooFewReadingsYieldNothing() {
        assertEquals(List.of(), names(Library.EMPTY, Trace.EMPTY));
        assertEquals(List.of(), names(Library.EMPTY, new Trace(new double[] {0, 10}, new double[] {0, 2000})));
    }

    @Test
    void oneKettleYieldsOneKettleWithItsEvidence() {
        List<Find> finds = look(Library.EMPTY, house(KETTLE)).finds();

        assertEquals(1, finds.size());
        Find kettle = finds.get(0);
        // It boils round the clock, which few kettles do
        assertTrue(kettle.certainty().matches("(Very likely|Probably) a kettle"), kettle.certainty());
        assertEquals("About 2.4 kW for 2 min, 4 times a day", kettle.evidence());
        assertEquals(2400, kettle.model().watts(), 30);
        assertTrue(kettle.occurrences().stream().allMatch(run -> KETTLE.applyAsDouble(run.from() + 60) > 0));
    }

    @Test
    void eachApplianceIsFoundWholeAndOnce() {
        List<Find> finds = look(Library.EMPTY, house(KETTLE, FRIDGE, FREEZER, DISHWASHER, WASHER, OVEN, CAR))
                .finds();

        Map<String, Double> minutes = finds.stream()
                .filter(Find::used)
                .collect(Collectors.toMap(
                        find -> find.model().name(),
                        find -> Stats.median(find.occurrences(), run -> run.to() - run.from()) / 60));
        assertEquals(
                Set.of("kettle", "fridge", "fridge_2", "dishwasher", "washing_machine", "oven", "car_charger"),
                minutes.keySet());
        assertEquals(80, minutes.get("dishwasher"), 5);
        assertEquals(70, minutes.get("washing_machine"), 8);
        assertEquals(50, minutes.get("oven"), 5);
        assertEquals(190, minutes.get("car_charger"), 5);
        assertEquals(2000 / 60.0, minutes.get("fridge") + minutes.get("fridge_2"), 1);
    }

    @Test
    void oneLoadOfWashingAfterAnotherIsTwoWashesAndNoDishwasher() {
        List<Find> finds = look(Library.EMPTY, house(WASHER, time -> WASHER.applyAsDouble(Math.max(0, time - 75 * 60))))
                .finds();

        assertEquals(
                List.of("washing_machine"),
                finds.stream().map(find -> find.model().name()).toList());
        assertEquals(8, finds.get(0).model().runs());
    }

    @Test
    void aHeatIsFoundByItsFallWhereAnotherLoadHidesItsRise() {
        DoubleUnaryOperator endsAsTheHeatBegins = daily(20, minute -> minute > 3 && minute <= 5 ? 1200 : 0);

        Find dishwasher = look(Library.EMPTY, house(DISHWASHER, endsAsTheHeatBegins)).finds().stream()
                .filter(find -> "dishwasher".equals(find.model().name()))
                .findFirst()
                .orElseThrow();

        assertEquals(80, Stats.median(dishwasher.occurrences(), run -> run.to() - run.from()) / 60, 5);
    }

    @Test
    void whatIsKnownIsNotFoundAgainAndKeepsItsName() {
        Library known = new Library(look(Library.EMPTY, house(KETTLE, FRIDGE)).finds().stream()
                .map(Find::model)
                .toList());

        assertEquals(List.of("fridge_2"), names(known, house(KETTLE, FRIDGE, FREEZER)));
    }

    @Test
    void whatRunsFourteenTimesADayIsNoDishwasher() {
        Random random = new Random(3);
        DoubleUnaryOperator compressor = runs(random, 14, 25 * 60, 1800);
        Find find = look(Library.EMPTY, house(compressor)).finds().get(0);
        assertTrue(find.used());
        assertEquals(1800, find.model().watts(), 60);
        assertTrue(find.guess().of(Kind.DISHWASHER) < 0.05, find.guess().toString());
    }

    @Test
    void aLargeLoadOfNoKnownKindIsAModelAllTheSame() {
        Find find = look(Library.EMPTY, house(time -> (time + 3000) % 7300 < 45 ? 5200 : 0))
                .finds()
                .get(0);
        assertEquals("load_1", find.model().name());
        assertTrue(find.used());
        assertEquals("About 5.2 kW for 50 s, 12 times a day", find.evidence().replace("40 s", "50 s"));
    }

    @Test
    void whatAHomeLacksIsNeverNamedAndWhatItHasIsLikelier() {
        Trace mains = house(KETTLE, runs(new Random(1), 2, 3000, 1500));
        Function<HomeFacts, List<Find>> finds =
                facts -> Discoverer.look(Library.EMPTY, Discoverer.Knowledge.NONE, mains, facts)
                        .finds();
        List<Find> told = finds.apply(
                new HomeFacts(Set.of(Kind.WATER_HEATER), Set.of(Kind.KETTLE), 230, ZoneOffset.UTC, Trace.EMPTY));
        assertEquals(
                Set.of("water_heater", "load_1"),
                told.stream().map(find -> find.model().name()).collect(Collectors.toSet()));
        assertTrue(told.get(0).guess().of(Kind.WATER_HEATER)
                > finds.apply(HomeFacts.NONE).get(0).guess().of(Kind.WATER_HEATER));
        assertThrows(
                IllegalArgumentException.class,
                () -> new HomeFacts(Set.of(Kind.OVEN), Set.of(Kind.OVEN), 230, ZoneOffset.UTC, Trace.EMPTY));
    }

    @Test
    void theThermometerTellsCoolingFromHeating() {
        Trace mains = house(runs(new Random(3), 14, 25 * 60, 2400));
        double[] hours =
                IntStream.range(0, 96).mapToDouble(hour -> 3600.0 * hour).toArray();
        for (double celsius : new double[] {2, 27}) {
            Trace outdoors =
                    new Trace(hours, DoubleStream.of(hours).map(hour -> celsius).toArray());
            HomeFacts facts = new HomeFacts(Set.of(), Set.of(), 120, ZoneOffset.UTC, outdoors);
            Guess guess = Discoverer.look(Library.EMPTY, Discoverer.Knowledge.NONE, mains, facts)
                    .finds()
                    .get(0)
                    .guess();
            assertEquals(
                    celsius < 10 ? Kind.HEAT_PUMP : Kind.AIR_CONDITIONER,
                    guess.likely().get(0),
                    guess.toString());
        }
    }

    @Test
    void aThermostatThatMinuteMeansBlurIsOneRun() {
        DoubleUnaryOperator dryer =
                daily(14, minute -> minute > 50 ? 0 : minute < 8 || minute % 2.3 < 1.2 ? 5200 : 250);
        double[] times = IntStream.range(0, 4 * 1440).mapToDouble(i -> 60.0 * i).toArray();
        double[] means = DoubleStream.of(times)
                .map(time -> 300
                        + IntStream.range(0, 60)
                                        .mapToDouble(i -> dryer.applyAsDouble(time + i))
                                        .sum()
                                / 60)
                .toArray();
        List<Find> finds = look(Library.EMPTY, new Trace(times, means)).finds();
        assertEquals(1, finds.size());
        assertEquals(4, finds.get(0).occurrences().size());
        assertEquals(50, Stats.median(finds.get(0).occurrences(), run -> run.to() - run.from()) / 60, 3);
    }

    @Test
    void aFindOutlastsItsSeasonAndKeepsItsId() {
        DoubleUnaryOperator heating = runs(new Random(3), 14, 25 * 60, 1800);
        Looks looks = new Looks(Library.EMPTY, HomeFacts.NONE);
        for (double time = 0; time < 60 * 86_400; time += 30) {
            double watts = 150
                    + KETTLE.applyAsDouble(time)
                    + (time < 4 * 86_400 ? heating.applyAsDouble(time) : 0)
                    + (time > 45 * 86_400 ? CAR.applyAsDouble(time) : 0);
            looks.accept(new MainsReading(time, watts, Double.NaN, Double.NaN, MainsReading.NO_TERMS));
        }
        Discoverer.Knowledge year = looks.finish();
        assertEquals(60, year.days(), 0.1);
        assertEquals(
                List.of(1800L, 2400L, 7000L),
                year.finds().stream()
                        .filter(Find::used)
                        .map(find -> 100 * Math.round(find.portrait().watts() / 100))
                        .sorted()
                        .toList());
        assertEquals(
                "kettle",
                year.finds().stream()
                        .filter(find -> find.model().kind() == Kind.KETTLE)
                        .findFirst()
                        .orElseThrow()
                        .model()
                        .id());
    }

    @Test
    void aLookAtNothingRefutesNothing() {
        Discoverer.Knowledge before = look(Library.EMPTY, house(KETTLE));
        for (Trace little : List.of(Trace.EMPTY, house().between(0, 600))) {
            List<Find> after = Discoverer.look(Library.EMPTY, before, little, HomeFacts.NONE)
                    .finds();
            assertEquals(
                    List.of(before.finds().get(0).model()),
                    after.stream().filter(Find::used).map(Find::model).toList());
        }
    }

    /** So many runs a day for four days, of uneven length and at uneven times. */
    private static DoubleUnaryOperator runs(Random random, int perDay, double seconds, double watts) {
        double period = 86_400.0 / perDay;
        double[] chances = random.doubles(12 * perDay).toArray();
        return time -> {
            int run = (int) (time / period);
            double age = time % period - 0.5 * period * chances[3 * run];
            return age > 0 && age < seconds * (0.5 + chances[3 * run + 1])
                    ? watts * (0.97 + 0.06 * chances[3 * run + 2])
                    : 0;
        };
    }

    private static Discoverer.Knowledge look(Library known, Trace mains) {
        return Discoverer.look(known, Discoverer.Knowledge.NONE, mains, HomeFacts.NONE);
    }

    private static List<String> names(Library known, Trace mains) {
        return look(known, mains).finds().stream()
                .map(find -> find.model().name())
                .toList();
    }

    private static DoubleUnaryOperator daily(int hour, DoubleUnaryOperator byMinute) {
        return time -> time % 86_400 < 3600 * hour ? 0 : byMinute.applyAsDouble(time % 86_400 / 60 - 60 * hour);
    }

    private static Trace house(DoubleUnaryOperator... loads) {
        Random random = new Random(7);
        double[] times = IntStream.range(0, 4 * 8640).mapToDouble(i -> 10.0 * i).toArray();
        return new Trace(
                times,
                DoubleStream.of(times)
                        .map(time -> 150
                                + 2 * random.nextGaussian()
                                + Stream.of(loads)
                                        .mapToDouble(load -> load.applyAsDouble(time))
                                        .sum())
                        .toArray());
    }
}
