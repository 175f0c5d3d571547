/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryFileTest {
    @Test
    void opensTheFixtureOfVersion1Whole() throws Exception {
        Library library = LibraryFile.parse(fixture(1));
        Appliance kettle = library.find("Kettle").orElseThrow();
        assertEquals(2850, kettle.watts());
        assertEquals(Origin.PLUG, kettle.origin());
        assertNotNull(kettle.dynamics());
        assertEquals(1, library.find("toaster").orElseThrow().examples().size());
        assertEquals(Library.BACKGROUND_BANDS, library.background().size());
        assertEquals(
                JsonParser.parseString(fixture(1).replace("\"version\": 1", "\"version\": 3")),
                JsonParser.parseString(LibraryFile.format(library)));
    }

    @Test
    void opensTheFixtureOfVersion2Whole() throws Exception {
        Library library = LibraryFile.parse(fixture(2));
        Appliance car = library.find("Car").orElseThrow();
        assertEquals(6200, car.mainStage().wattsAt(960));
        assertEquals(70, car.examples().get(0).spans().get(0).course().ramp());
        assertEquals(Origin.DISCOVERED, library.find("heat_pump").orElseThrow().origin());
        assertEquals(
                JsonParser.parseString(fixture(2).replace("\"version\": 2", "\"version\": 3")),
                JsonParser.parseString(LibraryFile.format(library)));
    }

    @Test
    void opensTheFixtureOfVersion3Whole() throws Exception {
        Library library = LibraryFile.parse(fixture(3));
        assertEquals(
                new Appearance(
                        0.03,
                        0,
                        0.05,
                        0,
                        new Wiring(List.of(0.0, 0.98, 0.02), new Wiring.Reactive(0.01, 0.04)),
                        0.25,
                        0.91,
                        null),
                library.find("Kettle").orElseThrow().imprint());
        assertEquals(JsonParser.parseString(fixture(3)), JsonParser.parseString(LibraryFile.format(library)));
    }

    @Test
    void aNameAndWattsAreEnough() throws LibraryException {
        Library library =
                LibraryFile.parse("{\"version\": 1, \"appliances\": [{\"name\": \"Iron\", \"watts\": 1200}]}");
        assertEquals(List.of(Appliance.simple("Iron", 1200)), library.appliances());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Crème \"brûlée\" torch", "=SUM(A1)", "<b>", "冷蔵庫", "a\\b"})
    void namesStayText(String name) throws LibraryException {
        Library library = new Library(List.of(Appliance.simple(name, 100)));
        assertEquals(library, LibraryFile.parse(LibraryFile.format(library)));
        assertTrue(library.appliances().get(0).id().matches("[a-z0-9-]+"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name": "a", "wats": 5}                              | unknown key "wats"
            {"name": "a", "watts": -5}                            | "watts" must be between 1 and 1000000, not -5
            {"name": "a", "watts": "5"}                           | expected a number
            {"name": "a", "watts": 1e999}                         | not a usable number
            {"name": "a", "watts": 5, "watts": 6}                 | "watts" is given twice
            {"name": "a"}                                         | needs either "watts" or "stages"
            {"watts": 5}                                          | needs a "name"
            {"name": "a", "watts": 5, "kind": "frige"}            | "frige" is not one of
            {"name": "a", "watts": 5, "id": "A b"}                | "id" may have only
            {"name": "a", "watts": 5}, {"name": "A", "watts": 6}  | two appliances are called "A"
            {"name": "a", "watts": 5,}                            | not valid JSON
            [[[[[[[[                                              | expected an object
            """)
    void aMistakeIsNamedWithItsLine(String entry, String cause) {
        String message = refusal("{\"version\": 1,\n\"appliances\": [\n" + entry + "\n]}");
        assertTrue(message.startsWith("line 3") || message.startsWith("line 4"), message);
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {" Café oven ", "Cafe\u0301 oven", "Café\u00a0oven"})
    void differencesInANameThatCannotBeSeenAreNone(String name) throws LibraryException {
        Library library =
                LibraryFile.parse("{\"version\": 1, \"appliances\": [{\"name\": \"" + name + "\", \"watts\": 900}]}");
        assertEquals(List.of(Appliance.simple("Café oven", 900)), library.appliances());
    }

    @ParameterizedTest
    @CsvSource({"66,1,at most 65", "10001,1,at most 10000", "2,-1,add up to more than 0"})
    void impossibleDynamicsAreNamed(int count, String tap, String cause) {
        String message = refusal("""
            {"version": 1, "appliances": [{"name": "a", "watts": 5, "dynamics":
            {"taps": [%s], "interval": 8, "noise": 1, "minInput": 1, "maxInput": 1}}]}
            """.formatted(String.join(",", Collections.nCopies(count, tap))));
        assertTrue(message.startsWith("line 2") && message.contains(cause), message);
    }

    @Test
    void aStageThatIsNotThereIsNamed() throws IOException {
        assertTrue(refusal(fixture(1).replaceFirst("\"to\": \"on\"", "\"to\": \"onn\""))
                .contains("\"onn\", which is no stage"));
    }

    @Test
    void aKeyThatIsLeftOutIsNotTakenForZero() throws IOException {
        assertTrue(refusal(fixture(1).replaceFirst("\"step\": [-0-9.]+,", "")).contains("\"step\" is missing"));
    }

    @Test
    void versionsAndLimitsAreChecked() {
        assertTrue(refusal("{\"version\": 4, \"novelty\": 1}").contains("not version 4"));
        assertTrue(refusal("{}").contains("\"version\" is missing"));
        assertTrue(refusal(" ".repeat(LibraryFile.MAX_BYTES + 1)).contains("at most 4 MB"));
        String many = IntStream.range(0, 201)
                .mapToObj(i -> "{\"name\": \"a" + i + "\", \"watts\": 5}")
                .collect(Collectors.joining(","));
        assertTrue(refusal("{\"version\": 1, \"appliances\": [" + many + "]}").contains("at most 200"));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
    void readsWhatEditorsSave(String charset, boolean marked, @TempDir Path folder) throws Exception {
        Library library = new Library(List.of(Appliance.simple("Kühlschrank", 90)));
        String text = (marked ? "\uFEFF" : "") + LibraryFile.format(library).replace("\n", "\r\n");
        assertEquals(
                library, LibraryFile.read(Files.writeString(folder.resolve("m.json"), text, Charset.forName(charset))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void damageGivesALibraryOrAPlaceAndNothingElse(int version) throws IOException {
        String whole = fixture(version);
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 1000; i++) {
            int at = random.nextInt(whole.length() - 8);
            String damaged = whole.substring(0, at)
                    + "{}[]\",:-0e9x".charAt(random.nextInt(12))
                    + whole.substring(at + random.nextInt(8));
            try {
                Library library = LibraryFile.parse(damaged);
                assertEquals(library, LibraryFile.parse(LibraryFile.format(library)));
            } catch (LibraryException e) {
                assertTrue(e.getMessage().startsWith("line "), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 800);
    }

    @ParameterizedTest
    @CsvSource({
        "fridge_2,FRIDGE",
        "Garage Freezer,FREEZER",
        "washing-machine,WASHING_MACHINE",
        "dryer,TUMBLE_DRYER",
        "hair dryer,OTHER"
    })
    void aNameSuggestsAKind(String name, Kind kind) {
        assertEquals(kind, Kind.of(name));
    }

    private static String refusal(String json) {
        return assertThrows(LibraryException.class, () -> LibraryFile.parse(json))
                .getMessage();
    }

    private static String fixture(int version) throws IOException {
        try (InputStream in = LibraryFileTest.class.getResourceAsStream("/fixtures/library-v" + version + ".json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
