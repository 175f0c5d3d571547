/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {

    private final List<String> reported = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void keepsRowsAndColumnsAcrossSaves() {
        Series series = open();
        series.add(10, List.of("a"), new double[] {1});
        series.save();
        series = open();
        series.add(20.5, List.of("b", "a"), new double[] {3, 2});
        series.add(110, List.of("a"), new double[] {4});
        series.save();
        series.amend(10, List.of("b"), new double[] {5});
        series.amend(11, List.of("b"), new double[] {6});
        series.save();
        assertEquals(List.of("10.0 [1.0, 5.0]", "20.5 [2.0, 3.0]", "110.0 [4.0, NaN]"), rows(open(), "a", "b"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, -30, 100, -100})
    void eachRowIsMovedOnceAndTheOthersStay(double seconds) {
        Series series = new Series(folder, 100, 9, new Problems(reported::add));
        DoubleStream.of(15, 190, 210, 290, 310).forEach(time -> series.add(time, List.of("a"), new double[] {time}));
        series.save();

        series.move(150, 400, seconds);

        List<String> moved = DoubleStream.of(15, 190, 210, 290, 310)
                .mapToObj(time -> (time < 150 ? time : time + seconds) + " [" + time + "]")
                .toList();
        assertEquals(moved, rows(open(), "a"));
    }

    @Test
    void aWrongClockCostsOneFileAndNotTheStore() {
        Series series = open();
        for (double time : new double[] {1000, 1100, 1200, 1e9, 1300, 1400}) {
            series.add(time, List.of(), new double[0]);
            series.save();
        }
        assertEquals(List.of("1200.0 []", "1300.0 []", "1400.0 []"), rows(series));
    }

    @Test
    void anyFlippedByteIsNoticedOrHarmless() throws IOException {
        Series series = open();
        series.add(10, List.of("a"), new double[] {1});
        series.save();
        Path file = folder.resolve("0.gz");
        byte[] good = Files.readAllBytes(file);
        for (int i = 0; i < good.length; i++) {
            byte[] bad = good.clone();
            bad[i] ^= 0x55;
            Files.write(file, bad);
            reported.clear();
            List<String> rows = rows(open(), "a");
            assertEquals(reported.isEmpty() ? List.of("10.0 [1.0]") : List.of(), rows);
            assertEquals(reported.isEmpty(), Files.exists(file));
        }
    }

    private Series open() {
        return new Series(folder, 100, 3, new Problems(reported::add));
    }

    private static List<String> rows(Series series, String... columns) {
        List<String> rows = new ArrayList<>();
        series.read(0, 2e9, List.of(columns), (time, values) -> rows.add(time + " " + Arrays.toString(values)));
        return rows;
    }
}
