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

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** What one pass over a column shows: how often it is read, how large it is, and which way it moves. */
@NonNullByDefault
final class Profile {
    private static final int TICKS_A_SECOND = 10;
    private static final int LONGEST_TICKS = 7200 * TICKS_A_SECOND;
    private static final double DAY = 86_400;

    /** Counters start again each quarter of an hour, or each hour, day or month; by a clock that may be a minute out. */
    private static final double QUARTER_HOUR = 900;

    private static final double CLOCK_ERROR = 60;
    private static final int FEWEST_RISES_A_RESET = 3;
    /** Fewer rises in a row may be one soft start. */
    private static final int FEWEST_RISES = 10;

    private static final double FINEST_RESOLUTION = 1e-3;

    /** How many intervals have each length, and how many of those ended on the value that they began with. */
    private final int[] intervals = new int[LONGEST_TICKS + 1];

    private final int[] repeats = new int[LONGEST_TICKS + 1];
    private long readings;
    private long overwritten;
    private long rises;
    private long falls;
    private long resets;
    private final Summaries summaries = new Summaries();
    private double lowest;
    private double highest;
    private double resolution = 1000;
    private double start = Double.NaN;
    private double end = Double.NaN;
    private double latest = Double.NaN;

    private Profile() {}

    static Profile of(Rows rows, int column) throws IOException {
        Profile profile = new Profile();
        Rows.Cursor row = rows.cursor();
        while (row.next()) {
            if (!Double.isNaN(row.value(column))) {
                profile.add(row.time(), row.value(column));
            }
        }
        profile.overwritten = row.overwritten();
        return profile;
    }

    long readings() {
        return readings;
    }

    /** The values, of all columns, that gave way to a different one with the same time. */
    long overwritten() {
        return overwritten;
    }

    double start() {
        return start;
    }

    double seconds() {
        return end - start;
    }

    /** The largest size of a value. */
    double peak() {
        return Math.max(highest, -lowest);
    }

    /** The highest value, or 0 if none is above it. */
    double highest() {
        return highest;
    }

    /** The power of ten in whose steps the values go. */
    double resolution() {
        return resolution;
    }

    /** Whether it rises and rises, but for starting again on the clock, and falling at most once a day otherwise. */
    boolean isCounter() {
        long odd = falls - resets;
        return rises >= FEWEST_RISES + FEWEST_RISES * odd + FEWEST_RISES_A_RESET * resets
                && odd <= Math.ceil(seconds() / DAY);
    }

    /** The stretches in which it has only a mean for every five minutes or more, while it is finer elsewhere. */
    List<Summaries.Stretch> summaries() {
        return summaries.stretches();
    }

    /** The interval that a share of all stay within. Those under a second are bursts, and left out if there are others. */
    double interval(double share) {
        int from = count(intervals, 1, Double.POSITIVE_INFINITY) * 2 > readings / 2 ? TICKS_A_SECOND : 0;
        double left = share
                * Arrays.stream(intervals, from, intervals.length)
                        .asLongStream()
                        .sum();
        int ticks = from;
        while (ticks < LONGEST_TICKS && (intervals[ticks] == 0 || intervals[ticks] < left)) {
            left -= intervals[ticks++];
        }
        return ticks / (double) TICKS_A_SECOND;
    }

    /** Whether most readings come on the beat of a clock. */
    boolean isRegular() {
        return interval(0.8) <= 1.1 * interval(0.2);
    }

    long intervalsOver(double seconds) {
        return count(intervals, seconds, Double.POSITIVE_INFINITY);
    }

    long repeatsWithin(double seconds) {
        return count(repeats, 0, seconds);
    }

    /** The share of the time that lies in intervals longer than so many seconds. */
    double timeInIntervalsOver(double seconds) {
        double shorter = IntStream.range(0, ticks(seconds))
                .mapToDouble(ticks -> ticks * (double) intervals[ticks])
                .sum();
        return intervalsOver(seconds) == 0 ? 0 : 1 - shorter / TICKS_A_SECOND / seconds();
    }

    private void add(double time, double value) {
        if (readings++ == 0) {
            start = time;
        } else {
            summaries.add(end, time);
            int ticks = ticks(time - end);
            intervals[ticks]++;
            repeats[ticks] += value == latest ? 1 : 0;
            rises += value > latest ? 1 : 0;
            falls += value < latest ? 1 : 0;
            boolean onTheClock =
                    Math.floor((time + CLOCK_ERROR) / QUARTER_HOUR) > Math.floor((end - CLOCK_ERROR) / QUARTER_HOUR);
            resets += value >= 0 && value < latest / 2 && onTheClock ? 1 : 0;
        }
        while (resolution > FINEST_RESOLUTION && Math.abs(value / resolution - Math.rint(value / resolution)) > 1e-4) {
            resolution /= 10;
        }
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
        end = time;
        latest = value;
    }

    private static long count(int[] histogram, double from, double to) {
        return Arrays.stream(histogram, ticks(from), Double.isInfinite(to) ? histogram.length : ticks(to))
                .asLongStream()
                .sum();
    }

    private static int ticks(double seconds) {
        return (int) Math.min(LONGEST_TICKS, seconds * TICKS_A_SECOND + 0.5);
    }
}
