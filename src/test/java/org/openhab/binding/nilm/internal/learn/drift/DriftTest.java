/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.drift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.lesson.LessonTrainer;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryFile;

class DriftTest {
    @Test
    void aStarterFindsItsFridgeAndSettlesOnIt() throws LearningException {
        Scene day = Scene.of(24).every("fridge", 500, 2900, 1000, 125);
        Library library = new Library(List.of(Starters.model("fridge", 230)));
        assertAtLeast(0.9, day.play(library).liveF1("fridge"));
        for (int days = 0; days < 4; days++) {
            library = Drift.adapt(library, day.mains());
        }
        assertEquals(125, library.appliances().get(0).watts(), 10);
        assertEquals(1000, library.appliances().get(0).typicalRun(), 60);
    }

    @Test
    void aLessonTakesItsStepsOutOfTheBackgroundThatHidThem() throws LearningException {
        Scene days = Scene.of(96).every("toaster", 30_000, 20_000, 120, 720);
        List<Double> hiding = new Survey(days.mains()).background();
        Library taught = new Library(List.of(Starters.model("toaster", 120)), hiding);
        Library fresh = new Library(taught.appliances());

        assertEquals(
                Drift.study(fresh, "toaster", days.mains()).background(),
                Drift.study(taught, "toaster", days.mains()).background());
    }

    @Test
    void aMeasuredModelFollowsSlowDriftButOnlySoFar() {
        Library library = boiling(2000).train("kettle");
        for (int day = 1; day <= 60; day++) {
            library = Drift.adapt(library, boiling(2000 * (1 + 0.005 * day)).mains());
            if (day == 20) {
                assertEquals(2200, library.appliances().get(0).watts(), 70);
            }
        }
        assertEquals(2000 * Math.exp(0.15), library.appliances().get(0).watts(), 15);
    }

    @Test
    void aStarterLearnsItsPowerStepsAndLengthTogether() throws LearningException {
        Library library = new Library(List.of(Starters.model("kettle", 230)));
        Trace day = boiling(2900).every("iron", 3000, 20_000, 40, 2100).mains();
        for (int days = 0; days < 30; days++) {
            library = Drift.adapt(library, day);
        }
        Appliance kettle = library.appliances().get(0);
        assertEquals(2900, kettle.watts(), 30);
        assertEquals(2900, kettle.stages().get(0).next().get(0).step(), 30);
        assertEquals(150, kettle.typicalRun(), 10);
    }

    /** It is used twice a day, and heats three times where the starter heats twice. */
    @Test
    void aStarterLearnsItsProgrammeAndThenDoesBetterLive() throws Exception {
        Library starter = new Library(List.of(Starters.model("dishwasher", Double.NaN)));
        Library lived = Drift.adapt(starter, dishes(7 * 24).mains());

        Scene later = dishes(48).every("urn", 20_000, 43_200, 900, 1950);
        double before = later.play(starter).liveScore("dishwasher").match();
        assertAtLeast(before + 0.06, later.play(lived).liveScore("dishwasher").match());
        assertEquals(2350, lived.appliances().get(0).watts(), 40);
        assertEquals(lived, LibraryFile.parse(LibraryFile.format(lived)));
    }

    @Test
    void oneLessonLearnsTheLengthsThatItWasNotShown() throws LearningException {
        Scene week = Scene.of(7 * 24);
        for (int run = 0; run < 28; run++) {
            week.run("water_heater", 3000 + run * 21_600, run == 0 ? 300 : 1200 + 100 * (run % 5), 2900);
        }
        Library taught = LessonTrainer.teach(
                        Library.EMPTY,
                        "water_heater",
                        week.mains().between(0, Scene.START + 9000),
                        Scene.START + 2940,
                        Scene.START + 3360)
                .library();
        assertTrue(taught.appliances().get(0).typicalRun() < 1100);

        Appliance lived = Drift.adapt(taught, week.mains()).appliances().get(0);
        assertEquals(1400, lived.typicalRun(), 100);
        assertEquals(taught.appliances().get(0).examples(), lived.examples());
    }

    @Test
    void aTaughtDishwasherKeepsTheDryingThatTheMainsCannotShow() throws LearningException {
        Trace mains = dishes(7 * 24).mains();
        // The marks run on for half an hour after the last heat.
        Library taught = LessonTrainer.teach(Library.EMPTY, "dishwasher", mains, Scene.START + 1940, Scene.START + 8400)
                .library();
        Appliance before = taught.appliances().get(0);

        Appliance after = Drift.adapt(taught, mains).appliances().get(0);
        assertNotEquals(before.stages(), after.stages());
        assertEquals(before.typicalRun(), after.typicalRun(), 200);
    }

    /** Each week the load is a little larger, as if the model were handed from one load to the next. */
    @Test
    void afterItsFirstMonthAStarterIsOnTheLeashToo() throws LearningException {
        Library library = new Library(List.of(Starters.model("kettle", 230)));
        for (int week = 0; week < 4; week++) {
            assertEquals(7 * 86_400, Drift.period(library));
            library = Drift.adapt(library, boiling(2400).mains());
        }
        assertEquals(28 * 86_400, Drift.period(library));
        for (int week = 1; week <= 30; week++) {
            library = Drift.adapt(library, boiling(2400 + 30 * week).mains());
        }
        assertEquals(2400 * Math.exp(0.15), library.appliances().get(0).watts(), 15);
    }

    @Test
    void aFewRunsOfAnotherLoadDoNotEnterTheModel() throws LearningException {
        Library starter = new Library(List.of(Starters.model("kettle", 230)));
        Scene scene = boiling(2950).every("urn", 4000, 21_600, 400, 2950);
        assertTrue(Playback.of(starter, scene.mains())
                        .runs(starter.appliances().get(0))
                        .size()
                > 12);

        Appliance kettle = Drift.adapt(starter, scene.mains()).appliances().get(0);
        assertEquals(boiling(2950).train("kettle").appliances().get(0).startsPerDay(), kettle.startsPerDay(), 0.1);
        assertTrue(kettle.longestRun() < 280, kettle.longestRun() + " s");
    }

    /** In the last days a plainer load of the oven's power comes far more often than the oven ever did. */
    @Test
    void theRunsThatWereTriedAreTheOnesThatAreLearnt() throws LearningException {
        Scene week = Scene.of(7 * 24);
        for (int day = 0; day < 7; day++) {
            week.run("oven", day * 86_400 + 3000, 600, 2350);
            for (int pulse = 0; pulse < 15; pulse++) {
                week.run("oven", day * 86_400 + 3750 + 200 * pulse, 50, 2350);
            }
        }
        week.every("urn", 4.5 * 86_400, 14_400, 600, 2300);

        Library lived = Drift.adapt(new Library(List.of(Starters.model("oven", 230))), week.mains());
        assertEquals(1, lived.appliances().get(0).startsPerDay(), 0.1);
    }

    @Test
    void aStarterThatWonAgainstItsPlugIsNotRefitted() throws LearningException {
        Appliance starter = Starters.model("kettle", 230);
        Library tried =
                new Library(List.of(starter.withImprint(starter.imprint().withAccuracy(0.9))));
        assertEquals(
                starter.typicalRun(),
                Drift.adapt(tried, boiling(2900).mains()).appliances().get(0).typicalRun());
    }

    @Test
    void aModelDoesNotWanderToAnotherLoadWhileItsOwnRests() {
        Library library = boiling(2000).train("kettle");
        Trace ironing = Scene.of(24).every("iron", 900, 7200, 150, 1400).mains();
        assertEquals(library.appliances(), Drift.adapt(library, ironing).appliances());
    }

    /** The runs are written down here, not taken from the starters, and the house has other loads. */
    @ParameterizedTest
    @CsvSource({
        "kettle, 230, 7200, 170 2900",
        "kettle, 120, 7200, 200 1480",
        "toaster, 230, 30000, 150 850",
        "microwave, 230, 14000, 100 1250",
        "fridge, 230, 3100, 1000 115",
        "fridge, 120, 2900, 900 135",
        "dishwasher, 230, 40000, 400 70 800 2150 2100 70 700 2130 200 40",
        "tumble_dryer, 120, 40000, 900 5300 90 260 200 5300 100 260 150 5300 120 260 120 5300 300 260",
        "oven, 230, 40000, 600 2150 150 0 80 2150 160 0 70 2150 160 0 70 2150 150 0 70 2150",
        "shower, 230, 30000, 380 9200",
        "water_heater, 120, 20000, 1300 4550",
        "car_charger, 230, 50000, 9000 10900",
        "heat_pump, 120, 9000, 2400 1900",
        "air_conditioner, 120, 4000, 1000 3100",
        "pool_pump, 120, 50000, 16000 1300"
    })
    void aStarterFindsAnApplianceThatDiffersFromIt(String kind, double volts, double period, String run)
            throws LearningException {
        Scene scene = Scene.of(30)
                .every(
                        kind,
                        2000,
                        period,
                        Stream.of(run.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                .every("lamps", 5000, 11_000, 4000, 45)
                .every("mixer", 700, 17_000, 60, 380);
        assertAtLeast(
                0.85,
                scene.play(new Library(List.of(Starters.model(kind, volts)))).settledF1(kind));
    }

    @ParameterizedTest
    @ValueSource(doubles = {120, 230})
    void noStarterFindsMuchInAHouseWithoutItsKind(double volts) throws LearningException {
        Scene scene = Scene.of(16).every("lamps", 5000, 20_000, 9000, 25).every("mixer", 700, 17_000, 30, 330);
        for (String kind : Starters.kinds()) {
            Appliance starter = Starters.model(kind, volts);
            double seconds = Playback.of(new Library(List.of(starter)), scene.mains()).runs(starter).stream()
                    .mapToDouble(Run::seconds)
                    .sum();
            // One that cycles is expected to run until the mains has shown otherwise.
            assertTrue(seconds <= (starter.cycles() ? 3 * 3600 : 0), kind + ": " + seconds);
        }
    }

    @Test
    void aChangeThatLaterDaysDoNotBearOutIsDropped() throws LearningException {
        Library library = new Library(List.of(Starters.model("kettle", 230)));
        Scene scene = Scene.of(48);
        for (int hour = 1; hour < 48; hour += 2) {
            scene.run("kettle", hour * 3600, hour < 28 ? 260 : 70, hour < 28 ? 3100 : 2300);
        }
        assertEquals(
                library.appliances().get(0).stages(),
                Drift.adapt(library, scene.mains()).appliances().get(0).stages());
    }

    @Test
    void twoStartersOfOneKindTakeOneFridgeEach() throws LearningException {
        Scene scene = Scene.of(48).every("fridge", 500, 3300, 1100, 110).every("fridge_2", 1400, 4900, 1900, 70);
        Scene.Outcome outcome =
                scene.play(new Library(List.of(Starters.model("fridge", 230), Starters.model("fridge_2", 230))));
        assertAtLeast(0.9, outcome.liveF1("fridge"));
        assertAtLeast(0.9, outcome.liveF1("fridge_2"));
    }

    @Test
    void anUnknownKindIsRefusedWithTheKnownOnes() {
        assertTrue(assertThrows(LearningException.class, () -> Starters.model("sauna", 230))
                .getMessage()
                .contains("kettle, toaster"));
    }

    private static Scene dishes(double hours) {
        return Scene.of(hours)
                .every(
                        "dishwasher",
                        2000,
                        43_200,
                        300,
                        70,
                        420,
                        2350,
                        1500,
                        70,
                        400,
                        2350,
                        1400,
                        70,
                        480,
                        2350,
                        200,
                        40);
    }

    private static Scene boiling(double watts) {
        return Scene.of(24).every("kettle", 900, 7200, 150, watts);
    }
}
