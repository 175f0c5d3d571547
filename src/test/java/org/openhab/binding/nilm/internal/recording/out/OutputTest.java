/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.out;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.recording.RecordingException;

class OutputTest {

    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");

        RecordingException failure = assertThrows(
                RecordingException.class,
                () -> OutputFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }));

        assertEquals(file + ": No space left on device", failure.getMessage());
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"out.csv"}, folder.toFile().list());
    }

    @Test
    void aLinkStaysALink() throws IOException {
        Path file = Files.writeString(folder.resolve("models.json"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);

        OutputFile.write(link, "new");

        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(file));
    }

    @Test
    void namesStayText() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        new CsvWriter(out, List.of("time", "=1+1", "Zoë's \"big\", oven", "@home")).flush();

        assertEquals("time,'=1+1,\"Zoë's \"\"big\"\", oven\",'@home\n", out.toString(StandardCharsets.UTF_8));
    }

    @Property(tries = 500, seed = "34")
    void numbersReadBackExactly(@ForAll int thousandths, @ForAll @IntRange(max = 999_999) int micros)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        double time = 1711389610 + micros / 1e6;
        CsvWriter csv = new CsvWriter(out, List.of());

        csv.startRow(time);
        csv.cell(thousandths);
        csv.flush();

        String[] cells = out.toString(StandardCharsets.UTF_8).strip().split(",");
        assertEquals(time, Double.parseDouble(cells[0]));
        assertEquals(BigDecimal.valueOf(thousandths, 3).stripTrailingZeros().toPlainString(), cells[1]);
    }
}
