/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.learn.Trace;

class ChangeLogTest {

    @Test
    void silencesBetweenChangesAreFilledAtTheMetersPace() {
        Trace log = new Trace(new double[] {0, 30, 40, 50, 60, 100}, new double[] {0, 900, 910, 905, 0, 1});

        Trace filled = ChangeLog.filled(log);

        assertTrue(ChangeLog.isChangeLog(log));
        assertArrayEquals(new double[] {0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100}, filled.times());
        assertArrayEquals(new double[] {0, 0, 0, 900, 910, 905, 0, 0, 0, 0, 1}, filled.watts());
    }

    @Test
    void anOutageOfAMeterOnAClockStaysAnOutage() {
        double[] times = IntStream.range(0, 100)
                .mapToDouble(i -> 10 * i + (i < 50 ? 0 : 7200))
                .toArray();

        assertFalse(ChangeLog.isChangeLog(
                new Trace(times, new Random(1).doubles(100).toArray())));
        assertFalse(ChangeLog.isChangeLog(
                new Trace(new double[] {0, 30, 40, 50, 60, 100}, new double[] {0, 9, 9, 8, 0, 1})));
    }
}
