/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Disaggregator;
import org.openhab.binding.nilm.internal.engine.MainsReading;

/**
 * Power over time.
 *
 * @param times Unix seconds, in order
 * @param watts finite, one for each time
 * @param volts one for each time, NaN where there was none; empty if there never was
 * @param reactive var, likewise
 * @param terms for each term of a summed mains, its watts likewise
 */
@NonNullByDefault
public record Trace(double[] times, double[] watts, double[] volts, double[] reactive, double[][] terms) {
    /** Plugs often report rarely while nothing changes, so only this many seconds of silence are a gap. */
    public static final double GAP = 600;

    public static final Trace EMPTY = new Trace(new double[0], new double[0]);

    public Trace {
        if (times.length != watts.length) {
            throw new IllegalArgumentException(times.length + " times for " + watts.length + " readings");
        }
    }

    /** Of power alone. */
    public Trace(double[] times, double[] watts) {
        this(times, watts, new double[0], new double[0], new double[0][]);
    }

    public MainsReading reading(int index) {
        double[] parts = terms.length == 0 || Double.isNaN(terms[0][index])
                ? MainsReading.NO_TERMS
                : Stream.of(terms).mapToDouble(term -> term[index]).toArray();
        return new MainsReading(
                times[index],
                watts[index],
                volts.length == 0 ? Double.NaN : volts[index],
                reactive.length == 0 ? Double.NaN : reactive[index],
                parts);
    }

    public int size() {
        return times.length;
    }

    /** The position of the first reading at or after a time. */
    public int indexAt(double time) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The position of the reading that stands at a time; the first one stands for any earlier time too. */
    public int standingAt(double time) {
        return Math.max(0, indexAt(Math.nextUp(time)) - 1);
    }

    /** The readings from one time up to, but not at, another. */
    public Trace between(double from, double to) {
        int first = indexAt(from);
        int end = Math.max(first, indexAt(to));
        UnaryOperator<double[]> cut = column -> column.length == 0 ? column : Arrays.copyOfRange(column, first, end);
        return new Trace(
                cut.apply(times),
                cut.apply(watts),
                cut.apply(volts),
                cut.apply(reactive),
                Stream.of(terms).map(cut).toArray(double[][]::new));
    }

    /** The power alone, at the positions that pass. */
    public Trace only(IntPredicate position) {
        int[] kept = IntStream.range(0, size()).filter(position).toArray();
        return new Trace(
                IntStream.of(kept).mapToDouble(i -> times[i]).toArray(),
                IntStream.of(kept).mapToDouble(i -> watts[i]).toArray());
    }

    /** Gives an engine all the readings and flushes it. */
    public void playInto(Disaggregator engine) {
        for (int i = 0; i < size(); i++) {
            engine.accept(reading(i));
        }
        engine.flush();
    }

    /** The time that the readings cover, without their gaps. */
    public double seconds() {
        return IntStream.range(0, size()).mapToDouble(this::heldFor).sum();
    }

    /** The same in days, to count a rate by. Less than a day counts as one. */
    public double days() {
        return Math.max(1, seconds() / 86_400);
    }

    /** The mean seconds between readings. */
    public double interval() {
        return seconds() / Math.max(1, size() - 1);
    }

    /** The size of the change from each reading to the next. */
    public double[] changes() {
        return IntStream.range(1, size())
                .mapToDouble(i -> Math.abs(watts[i] - watts[i - 1]))
                .toArray();
    }

    /** How long a reading stands: until the next one, or not at all before a gap. */
    private double heldFor(int index) {
        double seconds = index + 1 < size() ? times[index + 1] - times[index] : 0;
        return seconds > GAP ? 0 : seconds;
    }

    /** Gathers readings. It takes memory only for the columns that occur. */
    public static final class Builder {
        private static final int FIRST_TERM = 4;

        private double[][] columns = new double[FIRST_TERM][0];
        private int size;

        public Builder add(MainsReading reading) {
            put(0, reading.time());
            put(1, reading.watts());
            put(2, reading.volts());
            put(3, reading.reactive());
            for (int i = 0; i < reading.terms().length; i++) {
                put(FIRST_TERM + i, reading.terms()[i]);
            }
            size++;
            return this;
        }

        public int size() {
            return size;
        }

        public Trace build() {
            double[][] cut = Stream.of(columns)
                    .map(column -> column.length == 0 ? column : resized(column, size))
                    .toArray(double[][]::new);
            return new Trace(cut[0], cut[1], cut[2], cut[3], Arrays.copyOfRange(cut, FIRST_TERM, cut.length));
        }

        private void put(int column, double value) {
            if (column == columns.length) {
                columns = Arrays.copyOf(columns, column + 1);
                columns[column] = resized(new double[0], size + 1);
            }
            if (!Double.isNaN(value)) {
                if (columns[column].length <= size) {
                    columns[column] = resized(columns[column], size + size / 2 + 16);
                }
                columns[column][size] = value;
            }
        }

        private static double[] resized(double[] column, int length) {
            double[] copy = Arrays.copyOf(column, length);
            Arrays.fill(copy, Math.min(column.length, length), length, Double.NaN);
            return copy;
        }
    }
}
