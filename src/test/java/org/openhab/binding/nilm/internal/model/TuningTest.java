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
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TuningTest {
    @Test
    void theTableAndTheConstantsThatReadItAgree() throws IOException {
        Set<String> read = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Matcher constant = Pattern.compile("(\\w+) =\\s+Tuning\\.of\\(\"([^\"]+)\"")
                        .matcher(Files.readString(file));
                while (constant.find()) {
                    // The harness finds the constant by this name.
                    assertEquals(file.getFileName().toString().replace("java", constant.group(1)), constant.group(2));
                    read.add(constant.group(2));
                }
            }
        }
        assertEquals(
                List.copyOf(read),
                Resources.rows(Tuning.FILE).stream()
                        .map(row -> row.get(0))
                        .sorted()
                        .toList());
    }

    @Test
    void everyNumberHasItsUnitSourceAndReason() {
        for (List<String> row : Resources.rows(Tuning.FILE)) {
            assertEquals(5, row.size(), row.get(0));
            assertTrue(Set.of("counted", "fitted", "set").contains(row.get(3)), row.get(0));
            assertTrue(
                    Tuning.of(row.get(0)) > 0 && !("share".equals(row.get(2)) && Tuning.of(row.get(0)) >= 1),
                    row.get(0));
        }
    }
}
