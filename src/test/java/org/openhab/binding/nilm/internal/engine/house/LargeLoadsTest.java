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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;

class LargeLoadsTest {
    private static final double HOUR = 3600;

    @ParameterizedTest
    @CsvSource({
        "2300, 0, 10",
        "3700, 20, 30",
        "7400, 40, 10",
        "11000, 15, 1",
        "22000, 90, 10",
        "7400, 40, 60",
        "7400, 90, 30"
    })
    void aStarterFindsAChargerOfAnySize(double watts, double ramp, double interval) throws LearningException {
        // The first charge of a small size is believed only after an hour or so, and the second sooner.
        Scene scene = house(20, interval)
                .shaped("car_charger", HOUR, 4 * HOUR, charge(watts, ramp, 3.3 * HOUR))
                .shaped("car_charger", 12 * HOUR, 5 * HOUR, charge(watts, ramp, 4.3 * HOUR));
        Scene.Outcome outcome = scene.play(starter("car_charger"));
        assertAtLeast(0.75, outcome.liveScore("car_charger").match());
        assertAtLeast(0.94, outcome.settledScore("car_charger").match());
    }

    @Test
    void aThrottledChargerIsFollowedDownAndUpButNotOntoAKettle() throws LearningException {
        Scene scene = house(8, 10)
                .run("car_charger", HOUR, HOUR, 7400, HOUR, 3700, 2 * HOUR, 7400)
                .run("kettle", 2.5 * HOUR, 150, 2800);
        Scene.Outcome outcome = scene.play(starter("car_charger"));
        assertEquals(3700, outcome.liveWatts("car_charger", 2.8 * HOUR), 200);
        assertEquals(7400, outcome.liveWatts("car_charger", 4 * HOUR), 300);
        assertAtLeast(0.96, outcome.settledScore("car_charger").match());
    }

    @ParameterizedTest
    @CsvSource({"car_charger, 7000, 30", "water_heater, 2900, 9", "oven, 2300, 3"})
    void aRunGoesOnWhileTheMainsCarriesIt(String kind, double watts, double hours) throws LearningException {
        Scene.Outcome outcome =
                house(hours + 3, 10).run(kind, HOUR, hours * HOUR, watts).play(starter(kind));
        assertEquals(watts, outcome.liveWatts(kind, (hours + 0.9) * HOUR), 0.05 * watts);
        assertEquals(0, outcome.liveWatts(kind, (hours + 1.1) * HOUR));
        assertAtLeast(0.98, outcome.settledF1(kind));
    }

    @Test
    void aKettleDoesNotClaimAnEveningsHeater() throws LearningException {
        assertEquals(
                0,
                house(4, 10)
                        .run("heater", HOUR, 2 * HOUR, 2600)
                        .play(starter("kettle"))
                        .liveWatts("kettle", 1.5 * HOUR));
    }

    @ParameterizedTest
    @ValueSource(doubles = {15, 120, 420})
    void aHeatPumpIsLearntFromItsPlugAndFollowed(double ramp) {
        Scene scene = heatPumpDays(ramp);
        Library library = scene.train("heat_pump");
        Scene.Outcome outcome = scene.play(library);
        assertEquals(ramp, library.appliances().get(0).mainStage().response().ramp(), 0.3 * ramp + 15);
        assertAtLeast(0.85, outcome.liveScore("heat_pump").match());
        assertAtLeast(0.92, outcome.settledScore("heat_pump").match());
    }

    @Test
    void aDryerThatRisesSlowlyIsGivenItsCourse() throws LearningException {
        Scene scene = house(30, 30);
        for (double start = HOUR; start < 26 * HOUR; start += 8 * HOUR) {
            scene.shaped("tumble_dryer", start, 2.4 * HOUR, age -> age < 90 ? 120 : 760 - 310 * Math.exp(-age / 1500));
        }
        Library trained = scene.train("tumble_dryer");
        assertEquals(490, trained.appliances().get(0).mainStage().wattsAt(60), 30);
        assertEquals(730, trained.appliances().get(0).mainStage().wattsAt(HOUR), 30);
        assertAtLeast(0.9, scene.play(trained).liveScore("tumble_dryer").match());
        assertAtLeast(
                0.85,
                scene.play(starter("tumble_dryer")).settledScore("tumble_dryer").match());
    }

    @Test
    void aThermostatTakesAnyNumberOfPulses() {
        Library library = drying(6, 9, 7).train("tumble_dryer");
        assertEquals(7 * 200 + 480, library.appliances().get(0).typicalRun(), 250);
        assertAtLeast(
                0.93, drying(3, 20, 12).play(library).liveScore("tumble_dryer").match());
    }

    @Test
    void aMicrowaveThatWasOnlySeenAtFullPowerIsFoundAtPartPower() {
        Library library =
                house(24, 5).every("microwave", 2000, 15_000, 90, 1250).train("microwave");
        Scene scene = house(3, 5);
        for (int pulse = 0; pulse < 12; pulse++) {
            scene.run("microwave", HOUR + 30 * pulse, 15, 1250);
        }
        assertAtLeast(0.85, scene.play(library).liveF1("microwave"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"car_charger", "other"})
    void aFlatModelThatKnowsPartOfASoftStartStillFindsIt(String kind) throws LibraryException {
        Library library = LibraryFile.parse("""
                {"version": 1, "appliances": [{"name": "garage", "kind": "%s", "stages": [
                  {"name": "off", "watts": 0, "seconds": 0, "spread": 0, "flicker": 0,
                   "next": [{"to": "on", "share": 4, "step": 5400, "scatter": 150, "unseen": 0}]},
                  {"name": "on", "watts": 7200, "seconds": 8000, "spread": 0.8, "flicker": 0,
                   "next": [{"to": "off", "share": 4, "step": -7150, "scatter": 150, "unseen": 0.2}]}]}]}
                """.formatted(kind));
        Scene scene = house(8, 8).shaped("garage", HOUR, 4 * HOUR, charge(7200, 40, 3.3 * HOUR));
        assertAtLeast(0.9, scene.play(library).liveScore("garage").match());
    }

    @Test
    void aKettleLeavesAThermostatOfItsSizeAlone() {
        Library library = house(24, 5).every("kettle", 2000, 15_000, 120, 2400).train("kettle");
        Scene scene = house(3, 5);
        for (int pulse = 0; pulse < 12; pulse++) {
            scene.run("hob", HOUR + 270 * pulse, 110, 2400);
        }
        Scene.Outcome outcome = scene.play(library);
        assertEquals(0, outcome.liveWatts("kettle", HOUR + 270 * 8 + 50));
    }

    @Test
    void anOvenThatWasNeverSeenLeavesTwoBoilsToTheKettle() throws LearningException {
        Library library = new Library(List.of(Appliance.simple("kettle", 2000), Starters.model("oven", 230)));
        for (double boil : new double[] {40, 80, 120, 180}) {
            Scene scene = new Scene(1, 5, 200, 2).run("kettle", 600, boil, 2000, 80, 0, boil, 2000);
            assertAtLeast(0.95, scene.play(library).settledF1("kettle"));
        }
    }

    @Test
    void anApplianceInConstantUseKeepsItsRuns() {
        Scene scene = house(24 * 8, 10).every("pump", 700, 2400, 150, 1500).every("heater", 9000, 30_000, 400, 1300);
        assertAtLeast(
                0.94,
                scene.play(new Library(List.of(Appliance.simple("pump", 1500))))
                        .liveScore("pump")
                        .starts());
    }

    @Test
    void aFollowedPowerOutlivesARestart() throws LearningException {
        Scene scene = house(6, 10).run("car_charger", HOUR, HOUR, 7400, 3 * HOUR, 3700);
        List<Estimate> live = new ArrayList<>();
        FilterBank first = new FilterBank(starter("car_charger"), Settings.DEFAULT, estimate -> {}, null);
        scene.feed(first, 0, 1000);
        FilterBank second = new FilterBank(starter("car_charger"), Settings.DEFAULT, live::add, null);
        second.restore(first.save());
        scene.feed(second, 1000, 1100);
        assertEquals(3700, live.get(0).watts()[0], 200);
        assertEquals(3700, live.get(90).watts()[0], 200);
    }

    private static Scene house(double hours, double interval) {
        return new Scene(hours, interval, 200, 3).every("fridge", 500, 3100, 1000, 90);
    }

    private static Scene heatPumpDays(double ramp) {
        Scene scene = house(36, 10);
        for (int run = 0; run < 8; run++) {
            double top = 1400 + 70 * run;
            double phase = run;
            scene.shaped(
                            "heat_pump",
                            HOUR + 4.3 * HOUR * run,
                            (1.2 + 0.1 * run) * HOUR,
                            age -> Math.min(1, age / ramp) * (top - 0.08 * age + 200 * Math.sin(phase + age / 500)))
                    .run("kettle", 1.5 * HOUR + 4.3 * HOUR * run, 150, 2800);
        }
        return scene;
    }

    private static Scene drying(int... pulses) {
        Scene scene = house(8.0 * pulses.length, 10);
        for (int run = 0; run < pulses.length; run++) {
            double start = HOUR + 8 * HOUR * run;
            for (int pulse = 0; pulse < pulses[run]; pulse++) {
                scene.run("tumble_dryer", start + 200 * pulse, 170, 2500, 30, 200);
            }
            scene.run("tumble_dryer", start + 200 * pulses[run], 480, 200);
        }
        return scene;
    }

    private static DoubleUnaryOperator charge(double watts, double ramp, double taperFrom) {
        return age -> watts * Math.min(1, (age + 1) / (ramp + 1)) * Math.exp(-Math.max(0, age - taperFrom) / 1800);
    }

    private static Library starter(String kind) throws LearningException {
        return new Library(List.of(Starters.model(kind, 230)));
    }
}
