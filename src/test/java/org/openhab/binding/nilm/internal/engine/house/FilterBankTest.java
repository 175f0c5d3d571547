/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.house;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.maths.Logistic;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

class FilterBankTest {
    private static final Library KETTLE = new Library(List.of(Appliance.simple("kettle", 2000)));
    private static final double[] DISHES = {480, 80, 900, 2100, 1800, 80, 700, 2100, 240, 80};

    @ParameterizedTest
    @ValueSource(doubles = {1, 3, 10, 30, 60})
    void findsEveryBoilOfATypedKettleAtAnyRate(double interval) {
        Scene scene = new Scene(2, interval, 150, 2).every("kettle", 1200, 1200, 180, 2000);
        Scene.Outcome outcome = scene.play(KETTLE);
        assertAtLeast(0.98, outcome.liveF1("kettle"));
        assertAtLeast(0.98, outcome.settledF1("kettle"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 10, 30})
    void findsAKettleThatBoilsRightAfterTheFirstReading(double start) {
        assertAtLeast(
                0.98,
                new Scene(0.2, 1, 300, 0)
                        .run("kettle", start, 120, 2000)
                        .play(KETTLE)
                        .liveF1("kettle"));
    }

    @Test
    void leavesAnUnmodelledLoadToTheRest() {
        Estimate during =
                Scene.of(1).run("heater", 600, 900, 900).play(KETTLE).live().get(100);
        assertEquals(0, during.watts()[0]);
        assertEquals(1100, during.other(), 10);
    }

    @Test
    void doesNotTakeAnOvensThermostatForAKettle() {
        Scene scene = Scene.of(48).every("kettle", 3000, 14_400, 150, 2400);
        for (int pulse = 0; pulse < 25; pulse++) {
            scene.every("oven", 61_500 + pulse * 130, 86_400, 30, 2380);
        }
        Scene.Outcome outcome = scene.play(scene.train("kettle"));
        assertAtLeast(0.9, outcome.liveF1("kettle"));
        assertAtLeast(0.97, outcome.settledF1("kettle"));
    }

    @Test
    void tellsTwinsApartByTheirRhythms() {
        Scene scene = Scene.of(24).every("fridge", 300, 3300, 800, 90).every("freezer", 1700, 4700, 1900, 90);
        Scene.Outcome outcome = scene.play(scene.train("fridge", "freezer"));
        assertAtLeast(0.9, outcome.liveF1("fridge"));
        assertAtLeast(0.9, outcome.liveF1("freezer"));
    }

    @Test
    void followsAFridgeOnAMeterOfApparentPower() {
        Scene scene =
                new Scene(24, 10, 40, 1).every("fridge", 300, 2700, 900, 80).every("lamp", 5000, 21_000, 7000, 300);
        scene.distort((time, watts) -> Math.hypot(watts, 150));
        Library library = scene.train("fridge");
        assertAtLeast(0.7, library.appliances().get(0).imprint().shrink());
        Scene.Outcome outcome = scene.play(library);
        assertAtLeast(0.95, outcome.liveF1("fridge"));
        assertEquals(80, outcome.liveWatts("fridge", 300 + 16 * 2700 + 400), 10);
    }

    @Test
    void hindsightAddsTheStartOfAProgrammeThatWasTooFaintLive() {
        Scene scene = new Scene(72, 10, 200, 30).every("dishwasher", 40_000, 86_400, DISHES);
        Scene.Outcome outcome = scene.play(scene.train("dishwasher"));
        assertAtLeast(0.85, outcome.liveF1("dishwasher"));
        assertAtLeast(outcome.liveF1("dishwasher") + 0.02, outcome.settledF1("dishwasher"));
    }

    @Test
    void endsARunWhoseSwitchOffAnotherLoadHid() {
        Scene scene = Scene.of(3).run("kettle", 600, 180, 2000).run("heater", 780, 9000, 2000);
        Scene.Outcome outcome =
                scene.play(Scene.of(24).every("kettle", 900, 9000, 180, 2000).train("kettle"));
        assertEquals(2000, outcome.liveWatts("kettle", 700), 50);
        assertEquals(0, outcome.liveWatts("kettle", 3600));
    }

    @Test
    void findsAKettleWhileTheHouseExports() {
        Scene scene = Scene.of(6).every("kettle", 4000, 5000, 180, 2000);
        Scene.Outcome outcome = scene.distort((time, watts) -> watts - 3000 * Math.sin(time / 7000))
                .play(KETTLE);
        assertAtLeast(0.95, outcome.liveF1("kettle"));
    }

    @Test
    void powerFollowsTheVoltageAndASagIsNoSwitch() {
        List<Estimate> live = new ArrayList<>();
        FilterBank bank = new FilterBank(KETTLE, Settings.DEFAULT, live::add, null);
        for (int i = 0; i < 1000; i++) {
            double volts = i >= 910 && i < 925 ? 216 : 240;
            bank.accept(10.0 * i, (i >= 900 && i < 920 ? 2100 : 100) * Math.pow(volts / 240, 2), volts);
        }
        assertEquals(2000, live.get(905).watts()[0], 20);
        assertEquals(1620, live.get(915).watts()[0], 20);
        assertEquals(0, live.get(922).watts()[0]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {300, 7200, 2_000_000})
    void aChangeAcrossAGapIsNoSwitch(double gap) {
        List<Estimate> live = new ArrayList<>();
        FilterBank bank = new FilterBank(KETTLE, Settings.DEFAULT, live::add, null);
        IntStream.range(0, 100)
                .forEach(i -> bank.accept(10.0 * i + (i < 50 ? 0 : gap), i < 50 ? 200 : 2200, Double.NaN));
        bank.flush();
        assertEquals(100, live.size());
        assertTrue(live.stream().allMatch(estimate -> estimate.watts()[0] == 0));
    }

    @Test
    void advanceGivesOutWhatIsDue() {
        List<Estimate> live = new ArrayList<>();
        FilterBank bank = new FilterBank(KETTLE, Settings.DEFAULT, live::add, null);
        bank.accept(100, 200, Double.NaN);
        bank.advance(129);
        assertEquals(0, live.size());
        bank.advance(130);
        assertEquals(1, live.size());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void carriesOnFromASavedStateInMidRun(boolean hindsight) {
        Scene scene = Scene.of(30).every("dishwasher", 18_000, 86_400, DISHES).every("fridge", 0, 3000, 900, 110);
        Library library = scene.train("dishwasher", "fridge");
        List<Estimate> live = new ArrayList<>();
        List<Estimate> settled = new ArrayList<>();
        FilterBank before = new FilterBank(library, Settings.DEFAULT, live::add, hindsight ? settled::add : null);
        scene.feed(before, 0, 2050);
        Gson gson = new Gson();
        EngineState state = gson.fromJson(gson.toJson(before.save()), EngineState.class);

        Library grown = library.with(Appliance.simple("kettle", 3000));
        FilterBank after = new FilterBank(grown, Settings.DEFAULT, live::add, hindsight ? settled::add : null);
        after.restore(state);
        scene.feed(after, 2050, scene.mains().size());
        after.flush();

        double[] times = scene.mains().times();
        assertArrayEquals(times, live.stream().mapToDouble(Estimate::time).toArray(), 0.002);
        assertEquals(hindsight ? times.length : 0, settled.size());
        assertEquals(80, live.get(2048).watts()[0], 15);
        assertEquals(80, live.get(2060).watts()[0], 15);
    }

    @Test
    void refusesWhatIsNoReading() {
        FilterBank bank = new FilterBank(KETTLE, Settings.DEFAULT, estimate -> {}, null);
        bank.accept(10, 100, Double.NaN);
        assertThrows(IllegalArgumentException.class, () -> bank.accept(20, Double.NaN, 230));
        assertThrows(IllegalArgumentException.class, () -> bank.accept(5, 100, 230));
    }

    @Test
    void theTableIsCloseToTheLogisticTail() {
        for (double x = -30; x < 40; x += 0.013) {
            assertEquals(1, Logistic.tail(x) * (1 + Math.exp(x)), 2e-4);
        }
    }

    @Test
    void aWashWhoseHeatWasNotSeenIsFoundByItsDrum() {
        Random random = new Random(4);
        DoubleUnaryOperator drum = age -> 60 + 200 * random.nextDouble();
        Scene taught = Scene.of(96);
        for (double start = 14_400; start < 340_000; start += 86_400) {
            taught.run("washing_machine", start, 780, 2100).shaped("washing_machine", start + 780, 4200, drum);
        }
        Scene cold = Scene.of(30).shaped("washing_machine", 100_800, 4200, drum);

        assertAtLeast(0.7, cold.play(taught.train("washing_machine")).liveF1("washing_machine"));
    }

    @Test
    void aStrangerOfAKettlesSizeIsExpectedAtItsUsualHour() {
        Scene taught =
                Scene.of(240).every("kettle", 1000, 5 * 3600, 150, 2400).every("grill", 40_000, 86_400, 150, 2400);
        Library library = taught.train("kettle");
        DoubleUnaryOperator believed = start -> {
            Scene scene = Scene.of(24).run("either", start, 150, 2400);
            return scene.play(library)
                    .live()
                    .get(scene.mains().indexAt(Scene.START + start + 20))
                    .probability()[0];
        };

        double usual = believed.applyAsDouble(40_000);
        double other = believed.applyAsDouble(80_000);
        assertTrue(other / (1 - other) > 2 * usual / (1 - usual), usual + " against " + other);
    }

    @Test
    void aDishwasherGivesWayOnceTheHeatTurnsOutToBeAWashers() {
        Random random = new Random(3);
        Scene taught = Scene.of(120).every("dishwasher", 14_400 + 86_400, 2 * 86_400, 780, 2100, 2400, 110, 700, 2100);
        Scene wash = Scene.of(8);
        for (double start = 14_400; start < 118 * 3600; start += 2 * 86_400) {
            for (Scene scene : List.of(taught, wash)) {
                scene.run("washing_machine", start, 780, 2100)
                        .shaped("washing_machine", start + 780, 3000, age -> 110 + 120 * random.nextDouble());
            }
        }

        Scene.Outcome outcome = wash.play(taught.train("dishwasher", "washing_machine"));

        double[] probability = outcome.live()
                .get(wash.mains().indexAt(Scene.START + 14_400 + 780 + 900))
                .probability();
        assertEquals(0, probability[0], 0.1);
        assertEquals(1, probability[1], 0.1);
    }
}
