/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PairingTest {

    @Test
    void overlappingLoadsArePairedBySize() {
        assertEquals(List.of("0-300 2000", "100-500 800"), pulses(0, 2000, 100, 800, 300, -2000, 500, -800));
    }

    @Test
    void aRiseIsNotPairedAcrossATimeInWhichTheMainsHadNoRoomForIt() {
        // Its fall is hidden in a larger one, and the later fall ends a load whose rise came in two parts
        assertEquals(List.of(), pulses(0, 1000, 50, 400, 100, -1400, 200, 600, 300, 400, 400, -1000));
    }

    @Test
    void aHeaterMayLoseALittleAsItWarms() {
        assertEquals(List.of("0-100 2900"), pulses(0, 3000, 100, -2800));
        assertEquals(List.of(), pulses(0, 3000, 100, -2200));
    }

    @Test
    void likenessIsTheSameBothWays() {
        Likeness kettle = new Likeness(2800, 120);
        assertEquals(kettle.distance(new Likeness(2600, 200)), new Likeness(2600, 200).distance(kettle), 1e-12);
        assertTrue(kettle.distance(new Likeness(2650, 200)) <= 1);
        assertTrue(kettle.distance(new Likeness(2800, 1200)) > 1);
        assertTrue(kettle.distance(new Likeness(2000, 120)) > 1);
    }

    private static List<String> pulses(double... timesAndSizes) {
        List<Jump> jumps = new ArrayList<>();
        double level = 200;
        for (int i = 0; i < timesAndSizes.length; i += 2) {
            jumps.add(new Jump(timesAndSizes[i], level, timesAndSizes[i + 1]));
            level += timesAndSizes[i + 1];
        }
        return Pairing.of(jumps, 25).pulses().stream()
                .map(pulse ->
                        Math.round(pulse.start()) + "-" + Math.round(pulse.end()) + " " + Math.round(pulse.watts()))
                .toList();
    }
}
