/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.recording.ReadOptions;

class PowerLogTest {
    private static final String CHANGES = "0,0 30,900 40,910 50,905 60,0 100,1";

    @TempDir
    Path folder;

    @Test
    void silencesBetweenChangesAreFilledAtTheMetersPace() throws IOException {
        assertEquals("0,0 10,0 20,0 30,900 40,910 50,905 60,0 70,0 80,0 90,0 100,1", play(CHANGES, null));
    }

    @Test
    void anOutageOfAMeterOnAClockStaysAnOutage() throws IOException {
        String manyDigits = IntStream.range(0, 100)
                .mapToObj(i -> 10 * i + (i < 50 ? 0 : 7200) + "," + (500 + i * 37 % 101))
                .collect(Collectors.joining(" "));
        String repeating = "0,0 30,9 40,9 50,8 60,0 100,1";

        assertEquals(manyDigits, play(manyDigits, null));
        assertEquals(repeating, play(repeating, null));
    }

    @Test
    void theUserHasTheLastWord() throws IOException {
        assertEquals(CHANGES, play(CHANGES, ReadOptions.Silence.OUTAGE));
        assertEquals("0,5 10,5 20,5 30,5 40,7", play("0,5 10,5 40,7", ReadOptions.Silence.STEADY));
    }

    private String play(String rows, ReadOptions.Silence silence) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "time,mains\n" + rows.replace(' ', '\n'));
        ReadOptions options =
                new ReadOptions(null, null, null, null, "", silence, 0, Double.NaN, LineFormat.DEFAULT, note -> {});
        StringJoiner played = new StringJoiner(" ");
        try (Recording recording = Recording.open(file, options);
                PowerLog log = Mains.of(recording, "").read(share -> {})) {
            log.play(reading -> played.add((int) reading.time() + "," + (int) reading.watts()));
        }
        return played.toString();
    }
}
