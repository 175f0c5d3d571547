/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.meter.Reading;

class LineLossesTest {
    private static final Reading UNCOUNTED = new Reading(Map.of("power1", 5.0));

    private final LineLosses losses = new LineLosses();

    @ParameterizedTest
    @CsvSource({"1,false", "0.95,false", "0.4,true"})
    void missedBeatsShowWithoutACounter(double arriving, boolean heavy) {
        Random random = new Random(3);
        for (int beat = 0; beat < 60; beat++) {
            if (random.nextDouble() < arriving) {
                losses.addReading(UNCOUNTED, 5 * beat + 0.2 * random.nextDouble());
            }
        }

        assertEquals(heavy, losses.areHeavy());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1.37,P1:18|true", "54 1 251 (-0)|true", "Vcal: 266.40|false", "CT2 detected, i2Cal:88.70|false"})
    void fragmentsCountAndStartUpTextDoesNot(String line, boolean heavy) {
        Collections.nCopies(8, line).forEach(losses::addIgnoredLine);

        assertEquals(heavy, losses.areHeavy());
    }
}
