/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every text for a user passes through translation, and every language has exactly those texts. */
class TranslationsTest {
    private static final Path FOLDER = Path.of("src/main/resources/OH-INF/i18n");

    /** The command line, the faults of recordings and library files, and statuses that openHAB translates by key. */
    private static final Pattern ENGLISH_FILES = Pattern.compile(
            "cli/|recording/|engine/|learn/(fir/|plug/|Trace|discover/NamesFile)|model/(?!Names|ShownNames|Kind\\.)|meter/MeterStatus");

    /** These look like words, and are units, reserved names, stored columns or another program's output. */
    private static final Set<String> NO_TEXTS = Set.of(
            "measured ",
            "run ",
            " before ",
            "term ",
            "plug ",
            "estimate ",
            "write ",
            "OK ",
            "failed to map",
            "Loading for arch",
            "report ",
            "(always on)",
            "Always on",
            "Everything else",
            " min");

    private static Sentences sentences;

    @BeforeAll
    static void readTheSource() throws IOException {
        sentences = new Sentences();
    }

    @Test
    void noSentenceGoesPastTranslation() {
        assertEquals(
                "",
                sentences.untranslated.stream()
                        .filter(found -> !ENGLISH_FILES.matcher(found).lookingAt())
                        .filter(found -> !NO_TEXTS.contains(found.split(": ", 2)[1]))
                        .collect(Collectors.joining("\n")),
                "These need tr(…); see docs/contributing/translating.md");
    }

    static Stream<String> languages() throws IOException {
        return Sentences.files(FOLDER, ".properties").stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.startsWith("nilm_"))
                .map(name -> name.substring("nilm_".length(), name.indexOf('.')));
    }

    @ParameterizedTest
    @MethodSource("languages")
    void aLanguageHasEveryTextAndNoOther(String language) throws IOException {
        Map<String, String> translated = read("nilm_" + language);
        Map<String, String> missing = english();
        Set<String> gone = new TreeSet<>(translated.keySet());
        gone.removeAll(missing.keySet());
        missing.keySet().removeAll(translated.keySet());
        Path lines = Files.createDirectories(Path.of("target")).resolve("missing_" + language + ".properties");
        Files.write(
                lines,
                missing.entrySet().stream()
                        .map(text -> escaped(text.getKey()).replaceAll("[ =:#!]", "\\\\$0") + " = "
                                + escaped(text.getValue()))
                        .toList());

        assertEquals(Set.of(), missing.keySet(), "Translate the lines in " + lines);
        assertEquals(Set.of(), gone, "The code no longer has these");
    }

    @ParameterizedTest
    @MethodSource("languages")
    void aTranslationHasThePlacesOfItsEnglish(String language) throws IOException {
        Map<String, String> english = english();
        read("nilm_" + language).forEach((key, text) -> {
            assertEquals(places(english.getOrDefault(key, text)), places(text), key);
            assertFalse(
                    key.startsWith("status.") && text.replace("''", "").contains("'"), key + " has a lone apostrophe");
        });
    }

    private static Map<String, String> english() throws IOException {
        Map<String, String> english = new LinkedHashMap<>(read("nilm"));
        sentences.translated.keySet().forEach(text -> english.put(text, text));
        return english;
    }

    private static Set<String> places(String text) {
        return Pattern.compile("\\{\\d}")
                .matcher(text)
                .results()
                .map(place -> place.group())
                .collect(Collectors.toSet());
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }

    private static Map<String, String> read(String name) throws IOException {
        Properties properties = new Properties();
        properties.load(new StringReader(Files.readString(FOLDER.resolve(name + ".properties"))));
        Map<String, String> texts = new TreeMap<>();
        properties.stringPropertyNames().forEach(key -> texts.put(key, properties.getProperty(key)));
        return texts;
    }
}
