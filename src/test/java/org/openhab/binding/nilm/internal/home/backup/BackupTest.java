/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.backup;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openhab.binding.nilm.internal.cli.Main;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.bill.Period;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.bill.Use;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import org.openhab.binding.nilm.internal.model.Origin;
import picocli.CommandLine;

class BackupTest {
    @TempDir
    static Path source;

    @TempDir
    Path folder;

    private static TestHome old;
    private static byte[] backup;
    private TestHome home;
    private TestHost host;

    @BeforeAll
    static void liveAndBackUp() throws Exception {
        old = new TestHome(source.resolve("nilm.meter.old"), new Library(List.of(Appliance.simple("Shower", 8000))));
        old.household.bill().configure(new Terms(ZoneOffset.UTC, "EUR", 0.5, List.of()));
        old.boil().household.teaching().teach("Urn", TestHome.START + 500, TestHome.START + 900);
        old.boil().draw(18 * 3600, 0).household.maintain();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Backup.write(old.household, bytes);
        backup = bytes.toByteArray();
    }

    @BeforeEach
    void openAnotherBridge() throws Exception {
        home = new TestHome(folder.resolve("nilm.emontx.new"), Library.EMPTY);
        home.household.teaching().addStarter("fridge");
        home.wall = old.wall + 60;
        host = new TestHost(home, folder.resolve("nilm.emontx.new"), Library.EMPTY);
    }

    @Test
    void anotherBridgeGetsTheModelsCountersAndBill() throws Exception {
        String answer = host.restore(new ByteArrayInputStream(backup));

        assertEquals(List.of("Urn"), home.names());
        assertEquals(
                old.household.snapshot().appliances().get(1).kilowattHours(),
                home.first().kilowattHours(),
                1e-6);
        assertTrue(home.first().kilowattHours() > 0.09);
        home.household.bill().configure(Terms.plain(ZoneOffset.UTC));
        assertEquals(march(old).cost(), march(home).cost(), 0.01);
        assertTrue(march(home).cost() > 1);
        assertTrue(answer.startsWith("Restored the backup of 31 Mar 2024.") && answer.contains(": Shower."), answer);
        assertEquals(List.of(), home.household.problems());
        assertEquals(
                List.of("fridge"), new TestHome(folder.resolve("nilm.emontx.new+replaced"), Library.EMPTY).names());
    }

    @Test
    void aKillBetweenTheTwoMovesIsMadeGoodAtTheNextStart() throws Exception {
        Path place = host.folder();
        new Restore(place)
                .prepare(
                        new ByteArrayInputStream(backup),
                        new Setup(place, Library.EMPTY, Settings.DEFAULT, Reporting.PERIODIC, home),
                        ZoneOffset.UTC);
        Files.move(place, folder.resolve("nilm.emontx.new+replaced"));
        new Restore(place).complete();
        assertEquals(List.of("Urn"), new TestHome(place, Library.EMPTY).names());
    }

    @Test
    void aBackupOfVersion1Opens() throws Exception {
        try (InputStream stored = getClass().getResourceAsStream("/fixtures/backup-v1.zip")) {
            host.restore(stored);
        }
        assertEquals(List.of("Théière", "fridge"), home.names());
    }

    static Stream<Arguments> badArchives() throws IOException {
        byte[] flipped = backup.clone();
        flipped[flipped.length / 2] ^= 1;
        byte[] text = "text".getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bomb)) {
            out.write(new byte[32 << 20]);
        }
        Function<String, Consumer<Map<String, byte[]>>> adding = name -> files -> files.put(name, text);
        return Stream.of(
                Arguments.of("not a backup", new byte[0]),
                Arguments.of("not a backup", text),
                Arguments.of("damaged", Arrays.copyOf(backup, backup.length / 2)),
                Arguments.of("damaged", flipped),
                Arguments.of("not a backup", altered(adding.apply("household/../escaped"))),
                Arguments.of("not a backup", altered(adding.apply("household/..\\escaped"))),
                Arguments.of("not a backup", altered(adding.apply("../escaped"))),
                Arguments.of("damaged", altered(adding.apply("household/learnt.jsonl"))),
                Arguments.of("damaged", altered(adding.apply("household/totals/2024-03.jsonl"))),
                Arguments.of("damaged", altered(adding.apply("household/days/19812.gz"))),
                Arguments.of("damaged", altered(adding.apply("backup.json"))),
                Arguments.of("damaged", altered(files -> files.put("household/days/19812.gz", bomb.toByteArray()))),
                Arguments.of("damaged", altered(files -> files.remove("household/learnt.jsonl"))),
                Arguments.of("damaged", altered(files -> files.remove("backup.json"))),
                Arguments.of("more than any backup", altered(files -> files.put("models.json", new byte[5 << 20]))),
                Arguments.of(
                        "later release",
                        altered(files ->
                                files.put("backup.json", "{\"version\":2}".getBytes(StandardCharsets.UTF_8)))));
    }

    @ParameterizedTest
    @MethodSource("badArchives")
    void aBadArchiveChangesNothing(String reason, byte[] archive) throws IOException {
        Map<Path, Integer> before = everything();
        String refusal = assertThrows(DataException.class, () -> host.restore(new ByteArrayInputStream(archive)))
                .getMessage();
        assertTrue(refusal.contains(reason) && refusal.endsWith("Nothing was changed."), refusal);
        assertEquals(before, everything());
    }

    @Test
    void aModelLeavesItsHomeBehindAndFindsItsApplianceInAnother() throws Exception {
        String file = SharedModels.export(
                new Library(old.library.appliances(), Collections.nCopies(Library.BACKGROUND_BANDS, 1.0)), "urn");
        Library shared = LibraryFile.parse(file);
        assertEquals(1, shared.appliances().size());
        assertEquals(List.of(), shared.background());
        assertEquals(List.of(), shared.appliances().get(0).hours());
        assertFalse(file.contains("17118"), "a time of use is in " + file);

        assertThrows(DataException.class, () -> adopt(file, "Fridge"));
        assertThrows(DataException.class, () -> adopt("{\"version\":2,", ""));
        adopt(file, "Samovar");
        assertEquals(List.of("fridge", "Samovar"), home.names());
        assertEquals(Origin.STARTER, home.library.appliances().get(1).origin());
        assertTrue(home.boil().events.contains("samovar FINISHED"), home.events.toString());
    }

    @Test
    void aBugReportHoldsWhatItSaysAndItsFilesRun() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BugReport.write(old.household, host.facts(), bytes);
        Map<String, byte[]> files = entries(bytes.toByteArray());
        String readme = new String(files.remove("README.txt"), StandardCharsets.UTF_8);
        assertEquals(BugReport.contents().keySet(), files.keySet());
        for (String name : files.keySet()) {
            assertTrue(readme.contains(name));
            Files.write(folder.resolve(name), files.get(name));
        }
        assertTrue(Files.readString(folder.resolve("facts.txt")).contains("setting.item: Mains"));
        assertTrue(Files.readString(folder.resolve("estimates.csv")).startsWith("time,Shower,Urn,other,price\n"));

        Path estimate = folder.resolve("out.csv");
        assertEquals(
                0,
                new CommandLine(Main.class)
                        .execute("run", folder + "/models.json", folder + "/mains.csv", "-o", estimate.toString()));
        assertEquals(
                Files.readAllLines(folder.resolve("mains.csv")).size(),
                Files.readAllLines(estimate).size());
    }

    private void adopt(String file, String name) throws DataException {
        SharedModels.adopt(home.household, new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)), name);
    }

    private static Use march(TestHome of) {
        return of.household
                .bill()
                .statement(new Period(Period.Span.MONTH, LocalDate.of(2024, 3, 1)))
                .whole()
                .totals()
                .whole();
    }

    private Map<Path, Integer> everything() throws IOException {
        Map<Path, Integer> found = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                found.put(file, Files.isDirectory(file) ? 0 : Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return found;
    }

    private static Map<String, byte[]> entries(byte[] archive) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive));
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            files.put(entry.getName(), zip.readAllBytes());
        }
        return files;
    }

    private static byte[] altered(Consumer<Map<String, byte[]>> change) throws IOException {
        Map<String, byte[]> files = entries(backup);
        change.accept(files);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
