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

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

class HindsightTest {
    private static final double HOUR = 3600;

    @Test
    void itFindsEdgesThatALiveEngineWithoutLagCannot() {
        Random random = new Random(5);
        Scene scene = Scene.of(48);
        for (double start = 600; start < 47 * HOUR; start += HOUR * (1 + random.nextDouble())) {
            scene.run("pump", start, 10, 600 + 900 * random.nextDouble(), 900, 250);
        }
        Scene.Outcome outcome =
                scene.play(Library.EMPTY.with(Appliance.simple("pump", 250)), Settings.DEFAULT.withLag(0));

        assertTrue(outcome.liveF1("pump") < 0.8, "live " + outcome.liveF1("pump"));
        assertAtLeast(0.95, outcome.settledF1("pump"));
    }

    @Test
    void aLoadOfAnySizeFallsByWhatItRose() {
        Library library = taps(1).train("water_heater");
        Scene.Outcome outcome = taps(2).play(library);

        assertAtLeast(0.99, outcome.settledF1("water_heater"));
    }

    private static Scene taps(int seed) {
        Random random = new Random(seed);
        Scene scene = Scene.of(96);
        for (double start = 600; start < 95 * HOUR; start += HOUR * (2 + 3 * random.nextDouble())) {
            scene.run("water_heater", start, 40 + 60 * random.nextDouble(), 6000 + 6000 * random.nextDouble());
        }
        return scene;
    }
}
