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

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {

    @TempDir
    static Path folder;

    private static Shell shell;
    private static String demo;
    /** A day with uneven times, fractions of a watt, and an outage. */
    private static final List<String> MAINS = new ArrayList<>(List.of("time,mains"));

    @BeforeAll
    static void runTheDemo() throws IOException {
        shell = new Shell(folder);
        demo = shell.ok("demo -o ./");
        Random random = new Random(1);
        List<String> test = shell.lines("test.csv");
        for (int row = 1; row < 8640; row += row == 3000 ? 400 : 1) {
            String[] cells = test.get(row).split(",");
            MAINS.add(Long.parseLong(cells[0]) + random.nextInt(5) + "," + cells[1] + "." + random.nextInt(100));
        }
        shell.write("mains.csv", MAINS);
    }

    @Test
    void theDemoFindsItsAppliancesAndItsFilesGiveTheSameTable() throws IOException {
        shell.ok("train ./train.csv -o ./again.json");
        shell.ok("run ./again.json ./test.csv -o ./estimate.csv.gz");
        String table = shell.ok("score ./test.csv ./estimate.csv.gz");

        assertTrue(meanF1(table) > 0.85, table);
        assertEquals(meanF1(demo), meanF1(table), 0.002);
        assertTrue(String.join("", shell.lines("plot.svg")).contains(">washing_machine</text>"));
    }

    @ParameterizedTest
    @CsvSource({"--lag 30,30", "--lag 0,0", "--lag 12,12", "--paper,30", "--paper --lag 0,0"})
    void cuttingTheInputChangesNoRowBeforeTheLag(String options, int lag) throws IOException {
        shell.ok("run ./models.json ./mains.csv -o ./whole.csv --probability " + options);
        List<String> whole = shell.lines("whole.csv");
        // Just after the largest steps, where looking ahead would pay most
        int[] cuts = IntStream.range(2, MAINS.size() - 5)
                .filter(row -> Math.abs(cell(MAINS, row, 1) - cell(MAINS, row - 1, 1)) > 500)
                .limit(12)
                .toArray();
        assertEquals(12, cuts.length);
        for (int i = 0; i < cuts.length; i++) {
            int last = cuts[i] + i % 6 - 1;
            shell.write("cut.csv", MAINS.subList(0, last + 1));
            shell.ok("run ./models.json ./cut.csv -o ./part.csv --probability " + options);
            int safe = (int) IntStream.rangeClosed(1, last)
                    .filter(row -> cell(MAINS, row, 0) + lag <= cell(MAINS, last, 0))
                    .count();

            assertEquals(whole.subList(0, safe + 1), shell.lines("part.csv").subList(0, safe + 1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--lag 30",
                "--hindsight",
                "--paper",
                "--paper --hindsight",
                "--paper --many-switches --always-branch --off-transients --prune 1e-5"
            })
    void everyRowIsWrittenAndAddsUpToTheMainsExactly(String options) throws IOException {
        shell.ok("run ./models.json ./mains.csv -o ./sum.csv " + options);
        List<String> rows = shell.lines("sum.csv");

        assertEquals("time,fridge,kettle,toaster,microwave,washing_machine,dishwasher,other", rows.get(0));
        assertEquals(MAINS.size(), rows.size());
        for (int row = 1; row < rows.size(); row++) {
            List<BigDecimal> cells = Arrays.stream(rows.get(row).split(","))
                    .skip(1)
                    .map(BigDecimal::new)
                    .toList();
            assertEquals(cell(MAINS, row, 0), cell(rows, row, 0));
            assertEquals(
                    cell(MAINS, row, 1),
                    cells.stream().reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue());
            assertTrue(cells.stream().allMatch(watts -> watts.signum() >= 0), rows.get(row));
        }
    }

    @Test
    void orderRepeatsAndGapsChangeNoEstimate() throws IOException {
        List<String> rows = new ArrayList<>(MAINS.subList(1, MAINS.size()));
        rows.addAll(MAINS.subList(100, 200));
        String gap = (long) cell(MAINS, 3000, 0) + 60 + ",";
        rows.add(gap);
        Collections.shuffle(rows, new Random(2));
        rows.add(0, MAINS.get(0));
        shell.write("untidy.csv", rows);

        shell.ok("run ./models.json ./mains.csv -o ./tidy-out.csv");
        shell.ok("run ./models.json ./untidy.csv -o ./untidy-out.csv");

        List<String> expected = new ArrayList<>(shell.lines("tidy-out.csv"));
        expected.add(3001, gap + ",,,,,,");
        assertEquals(expected, shell.lines("untidy-out.csv"));
    }

    @Test
    void aFileForEachPlugOnItsOwnClockTrainsAsWell() throws IOException {
        List<String> train = shell.lines("train.csv");
        shell.write(
                "house.csv",
                IntStream.range(1, train.size())
                        .mapToObj(row -> (long) cell(train, row, 0) + "," + cell(train, row, 1))
                        .toList());
        shell.write(
                "17.csv",
                IntStream.range(1, train.size())
                        .filter(row -> row % 3 != 0)
                        .mapToObj(row -> (long) cell(train, row, 0) + 3 + "," + cell(train, row, 3))
                        .toList());

        assertTrue(shell.ok("train ./house.csv kettle=./17.csv --criterion aic -o ./plugs.json")
                .startsWith("kettle: 2."));
        shell.ok("run ./plugs.json ./test.csv -o ./plugs-out.csv");
        JsonObject scores = JsonParser.parseString(shell.ok("score --json ./test.csv ./plugs-out.csv"))
                .getAsJsonObject();

        assertTrue(scores.getAsJsonObject("kettle").get("f1").getAsDouble() > 0.85, scores.toString());
        assertEquals(-1, scores.getAsJsonObject("fridge").get("energy").getAsDouble());
    }

    @Test
    void aTaughtRunAndANamedSuggestionBecomeModels() throws IOException {
        List<String> train = shell.lines("train.csv");
        int start = IntStream.range(1, train.size())
                .filter(row -> cell(train, row, 3) > 0)
                .findFirst()
                .orElseThrow();
        int end = IntStream.range(start, train.size())
                .filter(row -> cell(train, row, 3) == 0)
                .findFirst()
                .orElseThrow();

        shell.ok("teach kettle ./train.csv --models ./own.json --from "
                + Instant.ofEpochSecond((long) cell(train, start - 6, 0)) + " --to " + (long) cell(train, end + 6, 0));
        String id = shell.ok("suggest ./train.csv --models ./own.json").split(" ")[0];
        shell.ok("suggest ./train.csv --models ./own.json --name " + id + " mystery");

        assertEquals(
                List.of("kettle", "mystery"),
                shell.ok("list ./own.json")
                        .lines()
                        .map(line -> line.split(":")[0])
                        .toList());
    }

    @Test
    void discoveredModelsSplitOtherDaysAndAreNotFoundTwice() throws IOException {
        String found = shell.ok("discover ./train.csv --have microwave --volts 230 -o ./found.json");
        shell.ok("run ./found.json ./test.csv -o ./found-out.csv");
        List<String> library = shell.lines("found.json");

        assertTrue(found.contains("a kettle. About 2.8 kW"), found);
        String table = shell.ok("score ./test.csv ./found-out.csv");
        assertTrue(meanF1(table) > 0.75, table);
        assertTrue(shell.ok("discover ./train.csv --models ./found.json").startsWith("No appliance was found"));
        assertEquals(library, shell.lines("found.json"));
    }

    private static double cell(List<String> rows, int row, int column) {
        return Double.parseDouble(rows.get(row).split(",")[column]);
    }

    private static double meanF1(String table) {
        return Double.parseDouble(table.lines()
                .filter(line -> line.startsWith("mean"))
                .findFirst()
                .orElseThrow()
                .split(" +")[1]);
    }
}
