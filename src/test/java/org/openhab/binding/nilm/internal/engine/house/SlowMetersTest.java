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

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Library;

/** A reading a minute, and houses too busy for every switch to have a reading of its own. */
class SlowMetersTest {
    private static final double HOUR = 3600;

    @Test
    void aStepThatAMeanSplitsIsFollowedFromItsFirstPart() {
        Scene scene = Scene.of(48)
                .every("water_heater", 1010, 3 * HOUR + 10, 910, 3000)
                .averaged(6);
        Scene.Outcome outcome = scene.play(scene.train("water_heater"));
        assertAtLeast(0.97, outcome.liveF1("water_heater"));
        assertAtLeast(0.95, outcome.liveScore("water_heater").match());
        assertAtLeast(0.97, outcome.settledScore("water_heater").match());
    }

    @Test
    void aFridgeIsFoundThoughTheMeterCatchesItsSurge() {
        Random random = new Random(3);
        Scene taught = minutes(72);
        Scene surging = minutes(72);
        for (double start = 600; start < 71 * HOUR; start += 60 * (25 + random.nextInt(50))) {
            taught.run("fridge", start, 600, 130);
            surging.run("fridge", start, 60, 300 + 800 * random.nextDouble(), 540, 130);
        }

        assertAtLeast(0.85, surging.play(taught.train("fridge")).liveF1("fridge"));
    }

    @Test
    void aRunEndsThoughAnotherLoadStartsInTheSameReading() {
        Library library =
                minutes(72).every("water_heater", 600, 6 * HOUR, 1800, 3000).train("water_heater");
        Scene.Outcome outcome = minutes(8)
                .run("water_heater", HOUR, 1800, 3000)
                .run("heater", HOUR + 1800, 5 * HOUR, 1900)
                .play(library);
        assertEquals(3000, outcome.liveWatts("water_heater", 1.4 * HOUR), 100);
        assertEquals(0, outcome.liveWatts("water_heater", 1.7 * HOUR));
    }

    @Test
    void aRunThatBeganWithAnotherLoadIsFoundInHindsight() {
        Library library =
                minutes(72).every("water_heater", 600, 6 * HOUR, 1800, 3000).train("water_heater");
        Scene scene = minutes(8).run("water_heater", HOUR, 1800, 3000).run("toaster", HOUR, 180, 900);
        assertAtLeast(0.95, scene.play(library).settledF1("water_heater"));
    }

    @Test
    void aModelThatMovesDoesNotFollowTheRestOfTheHouse() {
        Random random = new Random(2);
        Scene taught = minutes(72);
        for (double start = 600; start < 70 * HOUR; start += 8 * HOUR) {
            taught.shaped("tumble_dryer", start, 1800, age -> age < 300 ? 5400 : 2000 + 3400 * random.nextDouble());
        }
        Scene evening = minutes(12).run("tumble_dryer", HOUR, 300, 5400, 1500, 3500);
        evening.shaped("heaters", 1.4 * HOUR, 10 * HOUR, age -> 1500 + 700 * (((int) age / 900) % 4));
        Scene.Outcome outcome = evening.play(taught.train("tumble_dryer"));
        assertEquals(0, outcome.liveWatts("tumble_dryer", 4 * HOUR));
        assertEquals(0, outcome.liveWatts("tumble_dryer", 9 * HOUR));
    }

    @Test
    void anAirConditionerThatRanForMinutesMayRunForHours() {
        Library library =
                minutes(72).every("air_conditioner", 600, 1.5 * HOUR, 360, 2900).train("air_conditioner");
        assertAtLeast(
                0.97,
                minutes(24)
                        .every("air_conditioner", 600, 4 * HOUR, 2 * HOUR, 2900)
                        .play(library)
                        .liveF1("air_conditioner"));
    }

    @Test
    void aStepThatAMeanSplitsIsNoRamp() {
        Trace mains =
                Scene.of(2).run("heater", HOUR + 40, 900, 2800).averaged(6).mains();

        assertEquals(List.of(), new Survey(mains).ramps(Scene.START, Scene.START + 2 * HOUR));
    }

    private static Scene minutes(double hours) {
        return new Scene(hours, 60, 200, 2);
    }
}
