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
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** Faults as they reach the mains, since an engine that expects the usual could hide them from the watch. */
class HealthEventsTest {

    @TempDir
    Path folder;

    @Test
    void anOvenThatIsLeftOn() throws LearningException {
        Appliance oven = Starters.model("oven", 230);
        TestHome home = new TestHome(folder, new Library(List.of(oven)));
        for (int day = 0; day < 11; day++) {
            bake(home.draw(80_000, 0), oven.watts(), 8);
        }
        assertEquals(List.of(), alarms(home));
        bake(home.draw(80_000, 0), oven.watts(), 50);
        assertEquals(List.of("oven RUNNING_LONG"), alarms(home));
    }

    @Test
    void aFridgeThatStops() {
        TestHome home = fridge();
        home.draw(9 * 3600, 0);
        assertEquals(List.of("fridge STOPPED_CYCLING"), alarms(home));
    }

    @Test
    void aFridgeInAKitchenThatHasGoneCold() {
        TestHome home = fridge();
        for (int cycle = 0; cycle < 14; cycle++) {
            home.draw(1200, 90).draw(6500, 0);
        }
        assertEquals(List.of(), alarms(home));
    }

    @Test
    void aFridgeThatNeverStops() {
        TestHome home = fridge();
        home.draw(8 * 3600, 90);
        assertEquals(List.of("fridge RUNNING_LONG"), alarms(home));
    }

    @Test
    void aFridgeThatWorksHarder() {
        TestHome home = fridge();
        for (int cycle = 0; cycle < 100; cycle++) {
            home.draw(1900, 90).draw(2000, 0).household.maintain();
        }
        assertEquals(List.of("fridge ENERGY_DRIFT"), alarms(home));
    }

    private TestHome fridge() {
        TestHome home = new TestHome(folder, new Library(List.of(Appliance.simple("fridge", 90))));
        for (int cycle = 0; cycle < 60; cycle++) {
            home.draw(1200, 90).draw(2400, 0).household.maintain();
        }
        assertEquals(List.of(), alarms(home));
        return home;
    }

    private static void bake(TestHome home, double watts, int pulses) {
        home.draw(600, watts);
        for (int pulse = 0; pulse < pulses; pulse++) {
            home.draw(180, 0).draw(90, watts);
        }
    }

    private static List<String> alarms(TestHome home) {
        return home.events.stream()
                .filter(event -> ApplianceEvent.valueOf(event.split(" ")[1]).kind() == ApplianceEvent.Kind.HEALTH)
                .toList();
    }

    @Test
    void aDeadFridgeIsNoticedOnceThoughOtherLoadsPassForIt() {
        TestHome home = fridge();
        home.events.clear();
        Random random = new Random(4);
        double died = home.wall;
        while (home.wall < died + 36 * 3600) {
            home.draw(3600 + random.nextInt(7200), 0).draw(300 + random.nextInt(2400), 75 + random.nextInt(30));
            assertTrue(home.wall < died + 12 * 3600 || home.first().alarm() == ApplianceEvent.STOPPED_CYCLING);
        }
        assertTrue(Collections.frequency(home.events, "fridge STARTED") > 5);
        assertEquals(List.of("fridge STOPPED_CYCLING"), alarms(home));

        for (int cycle = 0; cycle < 12; cycle++) {
            home.draw(1200, 90).draw(2400, 0);
        }
        assertNull(home.first().alarm());
    }

    @Test
    void aWaterHeaterThatFarOutlastsItsModel() throws LearningException {
        TestHome home = new TestHome(folder, new Library(List.of(Starters.model("water_heater", 230))));
        home.draw(3600, 0).draw(8 * 3600, 2900);
        assertEquals(List.of("water-heater RUNNING_LONG"), alarms(home));
        assertTrue(home.first().running());
    }
}
