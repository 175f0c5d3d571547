/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import picocli.CommandLine;

class InputsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "l1,l2,l3,reactive,voltage | 100,200,300,80,231 | --mains l1+l2+l3 | 600.0 231.0 80.0 [100.0, 200.0, 300.0]",
                "mains,l1,l2,apparent | 400,100,300,500 | | 400.0 NaN 300.0 []",
                "mains,Reactive power (kvar) | 400,-0.3 | | 400.0 NaN -300.0 []",
                "Mains (W),Mains (var) | 400,70 | | 400.0 NaN 70.0 []",
                "mains,Global_reactive_power | 0.4,0.3 | --unit KW | 400.0 NaN 300.0 []",
                "mains,kettle_power_factor | 400,0.8 | | 400.0 NaN NaN []",
                "mains,reactive | 400, | | 400.0 NaN NaN []",
                "P1,P2,pf2,pf1 | 400,60,0.6,0.8 | --mains P1+P2 | 460.0 NaN 380.0 [400.0, 60.0]",
                "a_act_power,a_aprt_power | 400,500 | --mains a_act_power | 400.0 NaN 300.0 []",
                "mains,blind | 400,70 | --reactive blind | 400.0 NaN 70.0 []",
                "mains,cos | 400,80 | --power-factor cos | 400.0 NaN 300.0 []"
            })
    void phasesAndReactivePowerReachTheLearnersAndAreNoAppliances(
            String header, String row, String options, String expected) throws IOException {
        Path file = Files.writeString(
                folder.resolve("house.csv"), "time,kettle," + header + "\n1700000000,5," + row + "\n");
        ReadFlags flags = new ReadFlags();
        new CommandLine(flags).parseArgs(options == null ? new String[0] : options.split(" "));

        Inputs.Metered metered = new Inputs(flags, note -> {}).metered(List.of(file.toString()));

        MainsReading reading = metered.mains().reading(0);
        assertEquals(
                expected,
                reading.watts() + " " + reading.volts() + " " + reading.reactive() + " "
                        + Arrays.toString(reading.terms()));
        assertEquals(Set.of("kettle"), metered.plugs().keySet());
    }
}
