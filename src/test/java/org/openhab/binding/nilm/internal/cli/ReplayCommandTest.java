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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
    private static final int START = 1_700_002_800;

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void writeModels() throws IOException {
        shell = new Shell(folder);
        shell.write("models.json", List.of("{\"version\":1,\"appliances\":[{\"name\":\"Tea urn\",\"watts\":2000}]}"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void givesEventsAsARuleSeesThemAndCountersThatAddUp(boolean onlyChanges) throws IOException {
        List<String> rows = new ArrayList<>(List.of("time,mains"));
        for (int second = 0; second <= 6 * 3600; second += 10) {
            if (!onlyChanges || watts(second) != watts(second - 10) || second % (6 * 3600) == 0) {
                rows.add(START + second + "," + watts(second));
            }
        }
        shell.write("mains.csv", rows);
        shell.ok("replay ./models.json ./mains.csv -o ./new/folder");

        List<String> events = shell.lines("new/folder/events.csv");
        assertEquals("time,appliance,event", events.get(0));
        List<String> finished =
                events.stream().filter(row -> row.endsWith(",tea-urn,FINISHED")).toList();
        assertEquals(6, finished.size());
        assertEquals(START + 1980 + 75, cells(finished.get(0))[0], 45);

        List<String> counters = shell.lines("new/folder/counters.csv");
        assertEquals("time,tea-urn,other", counters.get(0));
        assertEquals(9, counters.size());
        double[] last = cells(counters.get(8));
        assertEquals(0.6, last[1], 0.01);
        assertEquals(1.5, last[1] + last[2], 0.005);
    }

    @Test
    void aGapOfDecadesGetsFewRows() throws IOException {
        shell.write(
                "mains.csv",
                List.of(
                        "time,mains",
                        "1970-01-02T00:00:00Z,100",
                        "1970-01-02T00:00:10Z,110",
                        "2024-01-01T00:00:00Z,100",
                        "2024-01-01T00:00:10Z,110",
                        "2024-01-01T00:00:20Z,100"));
        shell.ok("replay ./models.json ./mains.csv -o ./out");
        assertEquals(50, shell.lines("out/counters.csv").size(), 5);
    }

    @Test
    void aFileInPlaceOfTheFolderIsRefusedAndKept() throws IOException {
        shell.write("mains.csv", List.of("time,mains", START + ",100"));
        Shell.Result result = shell.run("replay", "./models.json", "./mains.csv", "-o", "./mains.csv");
        assertTrue(result.err().contains("needs a folder"), result.err());
        assertEquals(2, shell.lines("mains.csv").size());
    }

    /** Each hour the urn draws for three minutes, wavering a little, over a base load that stands still. */
    private static int watts(int second) {
        return second % 3600 >= 1800 && second % 3600 < 1980 ? 2150 + second % 20 / 10 : 150;
    }

    private static double[] cells(String row) {
        return Arrays.stream(row.split(","))
                .filter(cell -> cell.matches("[\\d.]+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
