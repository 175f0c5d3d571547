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
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** One signal, a 1.5 kW heater that runs for two of six hours, in the layouts that people export. */
class ExportsTest {
    private static final long START = Instant.parse("2024-03-25T20:00:00Z").getEpochSecond();

    @TempDir
    static Path folder;

    private static Shell shell;

    @BeforeAll
    static void learnTheHeater() throws IOException {
        shell = new Shell(folder);
        write("train.csv", "time,mains,heater", 10, s -> START + s + "," + mains(s) + "," + heater(s));
        shell.ok("train ./train.csv -o ./models.json");
    }

    static List<Arguments> layouts() {
        return List.of(
                layout(
                        "--mains sensor.l-1+l-2-sensor.car",
                        "entity_id,state,last_changed",
                        10,
                        s -> "sensor.l-1," + (mains(s) - 80) + "," + iso(s, 0) + "\nsensor.l-2," + (80 + car(s)) + ","
                                + iso(s, 2) + "\nsensor.car," + car(s) + "," + iso(s, 2500)),
                layout(
                        "",
                        "time,hourly (kWh)",
                        60,
                        s -> iso(s, 0) + "," + (counter(s) - counter(s / 3600 * 3600)) / 1000.0),
                layout("", "time,quarter (Wh)", 60, s -> iso(s, 0) + "," + (counter(s) - counter(s / 900 * 900))),
                layout(
                        "",
                        "time,today (Wh)",
                        60,
                        s -> iso(s, 0) + "," + (counter(s) - counter(s < 14_400 ? 0 : 14_400))),
                layout(
                        "",
                        "Consumption in kWh; 0.30 per kWh; 5 kW inverter\ntime,value",
                        60,
                        s -> iso(s, 0) + "," + mains(s) / 60_000.0),
                layout(
                        "",
                        "time,used (Wh)",
                        10,
                        s -> s > 7200 && s % 60 != 0 ? "" : iso(s, 0) + "," + mains(s) / (s > 7200 ? 60.0 : 360)),
                layout(
                        "",
                        "time,used (Wh)",
                        10,
                        s -> s > 2400 && s % 60 != 0 ? "" : iso(s, 0) + "," + mains(s) / (s > 2400 ? 60.0 : 360)),
                layout(
                        "--mains net+solar",
                        "time,net,solar",
                        10,
                        s -> iso(s, 0) + "," + (mains(s) - car(s)) + ",\n" + iso(s, 300) + ",," + car(s)),
                layout(
                        "--mains import-export",
                        "entity_id,state,last_changed",
                        10,
                        s -> "import," + mains(s) + "," + iso(s, 0) + (s == 0 ? "\nexport,0," + iso(s, 1) : "")),
                layout(
                        "--mains 1+2",
                        "timestamp,phase,power_kw",
                        10,
                        s -> iso(s, 0) + ",1," + (mains(s) - 80) / 1000.0 + "\n" + iso(s, 0) + ",2,0.08"),
                layout(
                        "--mains Haus",
                        "Zeit;Kanal;Wert;Einheit",
                        10,
                        s -> iso(s, 0) + ";Haus;" + mains(s) / 1000.0 + "0;kW\n" + iso(s, 4) + ";Netz;230;V"),
                layout("", "time,tariff,power", 10, s -> iso(s, 0) + (s < 9000 ? ",day," : ",night,") + mains(s)),
                layout(
                        "--mains A-1+A-2",
                        "Bucket (EUROPE/Paris),A-1 (kWatts),A-2 (kWatts),Spare (kWatts)",
                        60,
                        s -> local(s + 3600, "MM/dd/yyyy HH:mm") + "," + (mains(s) - 80) / 1000.0 + ",0.08,No CT"),
                layout(
                        "",
                        "Date/time UTC,Active energy Wh,Returned energy Wh,Max V",
                        60,
                        s -> local(s, "yyyy-MM-dd HH:mm") + "," + mains(s) / 60.0 + ",0,231"),
                layout("", "time,usageKwh", 10, s -> iso(s, 0) + "," + mains(s) / 360_000.0),
                layout("--unit kWh", "time,reading", 10, s -> iso(s, 0) + "," + counter(s) / 1000.0),
                layout(
                        "--zone UTC",
                        "Fra dato;Fra kl;Til dato;Til kl;Effekt [kW]",
                        10,
                        s -> local(s, "dd.MM.yyyy;HH:mm:ss;")
                                + local(s + 10, "dd.MM.yyyy;HH:mm:ss;")
                                + (mains(s) / 1000.0 + "").replace('.', ',')),
                layout(
                        "--zone UTC --unit kW",
                        "Jour;Time;Load",
                        60,
                        s -> local(s, "dd/MM/yyyy;HH:mm:ss;") + (s == 60 ? "?" : mains(s) / 1000.0)),
                layout(
                        "--start 2024-03-25T20:00Z",
                        "20:59:59.020 -> emonTx starting",
                        10,
                        s -> local(s + 3600, "HH:mm:ss") + ".123 -> MSG:1,Vrms:230.50,P1:" + mains(s) + ",pulse:0"),
                layout("--zone UTC --start 2024-03-25", "time,power", 10, s -> local(s, "HH:mm:ss,") + mains(s)),
                layout(
                        "",
                        "time,mains",
                        10,
                        s -> s > 0 && s < 21_590 && heater(s) == heater(s - 10)
                                ? ""
                                : iso(s, 0) + "," + (200 + heater(s))));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheHeatersEnergyAtItsTime(String flags, String header, int period, IntFunction<String> row)
            throws IOException {
        write("export.txt", header, period, row);

        shell.ok(("run ./models.json ./export.txt -o ./out.csv " + flags).strip());

        List<String[]> rows = shell.lines("out.csv").stream()
                .skip(1)
                .map(line -> line.split(","))
                .filter(cells -> cells.length > 1)
                .toList();
        double heater = 0;
        double other = 0;
        for (int i = 1; i < rows.size(); i++) {
            double hours = (Double.parseDouble(rows.get(i)[0]) - Double.parseDouble(rows.get(i - 1)[0])) / 3600;
            heater += Double.parseDouble(rows.get(i - 1)[1]) * hours;
            other += Double.parseDouble(rows.get(i - 1)[2]) * hours;
        }
        assertEquals(3000, heater, 120);
        assertEquals(1200, other, 120);
        assertEquals(START, Double.parseDouble(rows.get(0)[0]), 60);
    }

    static List<Arguments> nonsense() {
        return List.of(
                doubt(1, "--unit Wh", "time,value", 60, s -> iso(s, 0) + "," + mains(s) / 64.0),
                doubt(1, "'total_energy_a'", "time,total_energy_a (Wh),max,min", 60, s -> iso(s, 0) + ",5,400,200"),
                doubt(1, "give --unit kW", "time,power", 10, s -> iso(s, 0) + "," + mains(s) / 1000.0),
                doubt(0, "its unit is wrong", "time,power (W)", 10, s -> iso(s, 0) + "," + mains(s) / 1000.0),
                doubt(0, "never passes 0 W", "time,power", 10, s -> iso(s, 0) + ",0"),
                doubt(0, "never above 0 W", "time,power", 10, s -> iso(s, 0) + "," + -mains(s)),
                doubt(1, "like an energy counter", "time,import", 10, s -> iso(s, 0) + "," + counter(s)),
                doubt(
                        1,
                        "energy counter in steps of 100 Wh",
                        "time,import (kWh)",
                        10,
                        s -> iso(s, 0) + "," + counter(s) / 100 / 10.0),
                doubt(1, "energy only every 15 minutes", "time,import (Wh)", 900, s -> iso(s, 0) + "," + mains(s) / 4),
                doubt(
                        1,
                        "energy only every 15 minutes",
                        "time,import (kWh)",
                        900,
                        s -> iso(s, 0) + "," + counter(s) / 10 / 100.0),
                doubt(
                        0,
                        "rows only every hour",
                        "time,power",
                        10,
                        s -> s < 18_000 && s % 3600 != 0 ? "" : iso(s, 0) + "," + mains(s)),
                doubt(1, "an energy without a unit", "time,energy", 60, s -> iso(s, 0) + "," + mains(s) / 60.0),
                doubt(0, "too far apart", "time,power", 900, s -> iso(s, 0) + "," + mains(s)),
                doubt(0, "has the same time", "time,power", 10, s -> iso(s / 60 * 60, 0) + "," + mains(s)),
                doubt(
                        0,
                        "--silence steady",
                        "time,power",
                        10,
                        s -> s / 3600 == 2 || s / 3600 == 3 ? "" : iso(s, 0) + ",200"),
                doubt(
                        1,
                        "Name one of 'L1', 'L2'",
                        "time,line,power",
                        10,
                        s -> iso(s, 0) + ",L1,90\n" + iso(s, 2) + ",L2," + mains(s)));
    }

    @ParameterizedTest
    @MethodSource("nonsense")
    void whatCannotBeSplitIsNeverSplitWithoutAWord(
            int status, String message, String header, int period, IntFunction<String> row) throws IOException {
        write("export.txt", header, period, row);

        Shell.Result result = shell.run("run ./models.json ./export.txt -o ./out.csv".split(" "));

        assertTrue(result.err().contains(message), result.err());
        assertEquals(status, result.status());
    }

    static List<Arguments> reports() {
        return List.of(
                layout(
                        "",
                        "time,mains,heater",
                        10,
                        s -> iso(s, 0) + "," + mains(s) + (heater(s + 5370) > 0 ? ",ON" : ",OFF")),
                layout(
                        "--mains house",
                        "entity_id,state,last_changed",
                        10,
                        s -> "house," + mains(s) + "," + iso(s, 0)
                                + (s > 0 && heater(s) == heater(s - 10)
                                        ? ""
                                        : "\nheater," + (heater(s) > 0 ? "on," : "off,") + iso(s + 5, 0))));
    }

    @ParameterizedTest
    @MethodSource("reports")
    void aColumnOfOnAndOffTeachesLikeAPlug(String flags, String header, int period, IntFunction<String> row)
            throws Exception {
        write("reports.csv", header, period, row);
        shell.ok(("train ./reports.csv -o ./reported.json " + flags).strip());
        assertEquals(
                1500,
                LibraryFile.read(shell.folder().resolve("reported.json"))
                        .find("heater")
                        .orElseThrow()
                        .watts(),
                20);
    }

    @Test
    void openHabsHistoryThatRepeatsEachTimeLosesNothing() throws IOException {
        shell.write(
                "rest.json",
                List.of(IntStream.range(1, 500)
                        .mapToObj(i -> Stream.of(i - 1, i)
                                .map(at -> "{\"time\":" + 1000 * (START + 10 * i) + ",\"state\":\"" + mains(10 * at)
                                        + "\"}")
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining(",", "{\"name\":\"Mains\",\"data\":[", "]}"))));
        assertEquals(
                "",
                shell.run("run ./models.json ./rest.json -o ./out.csv".split(" "))
                        .err());
    }

    @Test
    void hourlyMeansAreNotSplit() throws IOException {
        write("thinned.csv", "time,power", 10, s -> s < 18_000 && s % 3600 != 0 ? "" : START + s + "," + mains(s));
        shell.ok("run ./models.json ./thinned.csv -o ./out.csv");
        assertEquals(START + 14_400 + ",,", shell.lines("out.csv").get(5));
        assertTrue(shell.lines("out.csv").get(6).matches(START + 18_000 + ",\\d.*"));
    }

    @Test
    void aPlainFileGetsNoRemark() {
        assertEquals(
                "",
                shell.run("run ./models.json ./train.csv -o ./out.csv".split(" "))
                        .err());
    }

    @Test
    void aHeldValueEndsWhereTheFileSaysItIsLostAndEachRowStaysOneRow() throws IOException {
        shell.write(
                "log.csv",
                List.of("time,mains", "0,200", "3600,1700", "5400,200", "9000,unavailable", "20000,201", "24000,202"));

        shell.ok("run ./models.json ./log.csv -o ./out.csv");

        List<String> rows = shell.lines("out.csv");
        assertEquals(List.of("9000,,", "20000,0,201", "24000,0,202"), rows.subList(4, rows.size()));
        assertEquals(1500, Double.parseDouble(rows.get(2).split(",")[1]), 30);
    }

    @Test
    void decodeTakesOffASerialMonitorsTime() throws IOException {
        shell.write(
                "monitor.txt",
                List.of(
                        "06:00:00.123 -> P1:1",
                        "[2024-03-25 06:00:10] P1:2",
                        "6:00:20 > {\"P1\":3}",
                        "Mar 25 06:00:30 P1:4"));

        assertEquals(
                List.of("{\"p1\":1}", "{\"p1\":2}", "{\"p1\":3}", "{\"p1\":4}"),
                shell.ok("decode ./monitor.txt").lines().toList());
    }

    private static Arguments layout(String flags, String header, int period, IntFunction<String> row) {
        return Arguments.of(flags, header, period, row);
    }

    private static Arguments doubt(int status, String message, String header, int period, IntFunction<String> row) {
        return Arguments.of(status, message, header, period, row);
    }

    private static void write(String file, String header, int period, IntFunction<String> row) throws IOException {
        shell.write(
                file,
                Stream.concat(
                                Stream.of(header),
                                IntStream.range(0, 21_600 / period)
                                        .map(i -> i * period)
                                        .mapToObj(row))
                        .toList());
    }

    private static int heater(int second) {
        return second % 5400 >= 1800 && second % 5400 < 3600 ? 1500 : 0;
    }

    private static int mains(int second) {
        return 198 + second / 10 % 7 + heater(second);
    }

    /** Another load of the heater's size, which a sum must cancel. */
    private static int car(int second) {
        return heater(second + 2400);
    }

    private static long counter(int second) {
        return 4_321_000
                + IntStream.range(0, second / 10).map(i -> mains(10 * i)).sum() / 360;
    }

    private static String iso(int second, int millis) {
        return Instant.ofEpochSecond(START + second).plusMillis(millis).toString();
    }

    private static String local(int second, String pattern) {
        return DateTimeFormatter.ofPattern(pattern)
                .format(Instant.ofEpochSecond(START + second).atOffset(ZoneOffset.UTC));
    }
}
