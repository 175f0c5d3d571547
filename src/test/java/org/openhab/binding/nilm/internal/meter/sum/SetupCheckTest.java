/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupCheckTest {
    @ParameterizedTest
    @CsvSource({
        "true, true, 10 10 10, 0.312 0.298 2.405, KILOWATTS",
        "true, false, 10 10 10, 0.312 0.298 2.405, ",
        "true, true, 10 10 10, 0.312 0.298 240.5, ",
        "true, false, 60 61 59, 312 298 2405, SLOW",
        "false, false, 60 61 59, 312 298 2405, ",
        "true, false, 3 900 40, 312 298 2405, CHANGES_ONLY",
        "false, false, 3 900 40, 312 298 2405, ",
        "true, false, 900 10 10, 312 298 298, "
    })
    void aMeterThatIsSetUpBadlyIsNoticed(
            boolean periodic, boolean plain, String intervals, String watts, SetupCheck.Fault fault) {
        SetupCheck setupCheck = new SetupCheck(periodic, 300);
        double time = 0;
        for (int i = 0; i < 12; i++) {
            time += Double.parseDouble(intervals.split(" ")[i % 3]);
            setupCheck.add(time, Double.parseDouble(watts.split(" ")[i % 3]), plain);
        }
        assertEquals(Optional.ofNullable(fault), setupCheck.fault());
    }
}
