/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RestlessnessTest {
    private static final double DRUM = 0.5;
    private final Restlessness restlessness = new Restlessness();
    private final Random random = new Random(1);
    private double time;

    @Test
    void jumpsInACalmHouseSpeakForADrumAndCalmAgainstOne() {
        pass(600, 200, 2);
        assertTrue(pass(3, 200, 2) < 0.5);
        assertTrue(pass(3, 200, 150) > 20);
    }

    @Test
    void theSameJumpsSayLittleInAHouseThatAlwaysHasThem() {
        pass(1440, 200, 150);
        assertEquals(0, Math.log(pass(3, 200, 150)), 1.5);
    }

    @Test
    void aTelevisionThatIsRestlessEachEveningIsNoDrum() {
        for (int day = 0; day < 3; day++) {
            pass(1200, 200, 2);
            pass(240, 650, 100);
        }
        pass(600, 200, 2);
        assertTrue(pass(3, 650, 100) < 5);
        pass(600, 200, 2);
        assertTrue(pass(3, 200, 100) > 20);
    }

    @Test
    void theNoiseUnderALargeLoadIsNoDrum() {
        pass(600, 200, 2);
        assertTrue(pass(3, 9000, 80) <= 1);
    }

    @Test
    void aMinuteWithoutReadingsSaysNothing() {
        assertEquals(1, restlessness.weigh().ratio(DRUM));
    }

    /** Returns the ratio for a drum of so many minutes. */
    private double pass(int minutes, double level, double swing) {
        double ratio = 1;
        restlessness.restart();
        for (int minute = 0; minute < minutes; minute++) {
            for (int reading = 0; reading < 6; reading++) {
                restlessness.examine(time += 10, level + swing * random.nextDouble(), 200);
            }
            ratio *= restlessness.weigh().ratio(DRUM);
        }
        return ratio;
    }
}
