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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;

/**
 * How readings of the mains are kept in a {@link Series}. A column exists only in the files that have values for it, so
 * one with the power alone is as the first release wrote it.
 */
@NonNullByDefault
public final class MainsColumns {
    private static final int FIRST_TERM = 3;
    private static final List<String> NAMES = Stream.concat(
                    Stream.of("mains", "volts", "reactive"),
                    IntStream.rangeClosed(1, MainsSum.MOST_PHASES).mapToObj(term -> "term " + term))
            .toList();

    private MainsColumns() {}

    /** Adds the reading of the present. */
    public static void add(Series series, MainsReading reading) {
        cells(reading, (names, values) -> series.add(reading.time(), names, values));
    }

    /** Adds one of the past. */
    public static void insert(Series series, MainsReading reading) {
        cells(reading, (names, values) -> series.insert(reading.time(), names, values));
    }

    private static void cells(MainsReading reading, BiConsumer<List<String>, double[]> row) {
        double[] all = new double[FIRST_TERM + reading.terms().length];
        all[0] = reading.watts();
        all[1] = reading.volts();
        all[2] = reading.reactive();
        System.arraycopy(reading.terms(), 0, all, FIRST_TERM, reading.terms().length);
        List<String> names = new ArrayList<>();
        for (int column = 0; column < Math.min(all.length, NAMES.size()); column++) {
            if (!Double.isNaN(all[column])) {
                all[names.size()] = all[column];
                names.add(NAMES.get(column));
            }
        }
        row.accept(names, Arrays.copyOf(all, names.size()));
    }

    /** The readings from one time up to, but not at, another. */
    public static Trace read(Series series, double from, double to) {
        Trace.Builder trace = new Trace.Builder();
        series.read(from, to, NAMES, (time, row) -> {
            int end = FIRST_TERM;
            while (end < row.length && !Double.isNaN(row[end])) {
                end++;
            }
            if (!Double.isNaN(row[0])) {
                trace.add(new MainsReading(time, row[0], row[1], row[2], Arrays.copyOfRange(row, FIRST_TERM, end)));
            }
        });
        return trace.build();
    }
}
