/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.text;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DateOrder;

/** Reads the times of one file, in the file's order, as Unix seconds. */
@NonNullByDefault
public final class Times {

    /** Finds out a file's date order, which is asked for only when a date leaves it open. */
    @FunctionalInterface
    public interface OrderFinder {
        Optional<DateOrder> find() throws IOException;
    }

    /** Smaller numbers count from the start of the recording. This one is in 1973. */
    static final double EARLIEST_UNIX_TIME = 1e8;

    private static final double YEAR_2200 = 7.26e9;
    private static final double SERIAL_DAY_OF_1970 = 25_569;
    private static final int QUARTER_HOUR = 900;
    private static final int DAY = 86_400;

    private final ReadOptions options;
    private final Consumer<String> notes;
    private final Numbers numbers;
    private final OrderFinder finder;
    private final boolean serialDays;
    private final DateText date = new DateText();
    private @Nullable DateOrder order;
    private double previous = Double.NEGATIVE_INFINITY;
    private boolean relativeNoted;
    /** The Unix time of the day's start, in a file that has only times of day. */
    private double midnight = Double.NaN;

    private long cachedQuarter = Long.MIN_VALUE;
    private int earlierOffset;
    private int laterOffset;

    /** @param serialDays whether numbers are a spreadsheet's days since 1900 */
    public Times(ReadOptions options, Consumer<String> notes, Numbers numbers, boolean serialDays, OrderFinder finder) {
        this.options = options;
        this.notes = notes;
        this.numbers = numbers;
        this.serialDays = serialDays;
        this.finder = finder;
        this.order = options.dateOrder();
    }

    /** For formats whose times stand each on its own. */
    public static Times plain(ReadOptions options, Consumer<String> notes) {
        return new Times(options, notes, Numbers.withPoint(), false, Optional::empty);
    }

    /**
     * Reads a time that the user typed, in any spelling that a file may use.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static double parse(String text, ReadOptions options) {
        try {
            return plain(options, note -> {}).read(text.strip());
        } catch (CellException | IOException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Whether a cell can hardly be anything but a time. */
    public static boolean isSurelyTime(String cell) {
        return DateText.isDate(cell) || cell.matches("(\\d{9,19}|\\d{1,3}([., \u00a0\u202f]\\d{3}){3,4})([.,]\\d+)?");
    }

    /** Whether cells are a spreadsheet's dates: in this century or so, and with the long fractions of a day. */
    public static boolean areSerialDays(List<String> cells) {
        return cells.stream().allMatch(cell -> cell.matches("[3-6]\\d{4}([.,]\\d+)?"))
                && cells.stream().anyMatch(cell -> cell.matches("\\d+[.,]\\d{4,}"));
    }

    public double read(String text) throws CellException, IOException {
        return read(text.toCharArray(), 0, text.length());
    }

    public double read(char[] chars, int from, int to) throws CellException, IOException {
        double time;
        try {
            double plain = numbers.plain(chars, from, to);
            if (!Double.isNaN(plain)) {
                time = fromNumber(plain);
            } else if (date.parse(chars, from, to)) {
                time = fromDate(chars, from, to);
            } else {
                time = date.parseClock(chars, from, to) ? fromClock() : fromNumber(number(chars, from, to));
            }
        } catch (DateTimeException e) {
            throw new CellException(new String(chars, from, to - from), "is not a day of the calendar");
        }
        if (!(time >= 0 && time < YEAR_2200)) {
            throw new CellException(
                    new String(chars, from, to - from),
                    "is not a time; use Unix seconds or a date such as 2024-03-25T18:00:10Z");
        }
        previous = time;
        return time;
    }

    private double number(char[] chars, int from, int to) throws IOException {
        try {
            return numbers.number(chars, from, to);
        } catch (CellException e) {
            return Double.NaN;
        }
    }

    /** The size of a number tells seconds from milli-, micro- and nanoseconds. */
    private double fromNumber(double number) {
        if (serialDays && number < EARLIEST_UNIX_TIME) {
            return fromWallClock(Math.round((number - SERIAL_DAY_OF_1970) * DAY));
        } else if (number >= 1e17) {
            return Math.rint(number / 1e3) / 1e6;
        } else if (number >= 1e11) {
            return number / (number >= 1e14 ? 1e6 : 1e3);
        } else if (!(number >= 0 && number < EARLIEST_UNIX_TIME)) {
            return number;
        } else if (Double.isNaN(options.start())) {
            if (!relativeNoted) {
                notes.accept("times count from the start of the recording; --start gives them their time of day");
                relativeNoted = true;
            }
            return number;
        }
        return options.start() + number;
    }

    /** The first row is at the start that the user gave, unless that is a day's beginning, which only names the day. */
    private double fromClock() {
        double second = date.secondOfDay() + date.fraction();
        if (Double.isNaN(midnight)) {
            double start = options.start();
            if (Double.isNaN(start)) {
                notes.accept("times have no date; --start gives the time of the first row, or its day");
            }
            midnight = Double.isNaN(start) ? 0 : isMidnight(start) ? start : start - second;
        } else if (midnight + second < previous - DAY / 2.0) {
            midnight += DAY;
        }
        return Math.rint((midnight + second) * 1000) / 1000;
    }

    private boolean isMidnight(double time) {
        ZoneId zone = Objects.requireNonNullElseGet(options.zone(), ZoneId::systemDefault);
        return Instant.ofEpochSecond((long) time).atZone(zone).toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    private double fromDate(char[] chars, int from, int to) throws CellException, IOException {
        if (order == null && date.needsOrder()) {
            Optional<DateOrder> found = date.evidence();
            order = (found.isPresent() ? found : finder.find())
                    .orElseThrow(() -> new CellException(
                            new String(chars, from, to - from),
                            "may have the day or the month first; settle it with --day-first or --month-first"));
        }
        long wall = date.wallSeconds(order == DateOrder.MONTH_FIRST);
        double whole = date.offset() == DateText.LOCAL ? fromWallClock(wall) : wall - date.offset();
        // Through microseconds, so that a fraction gives the same number as when it is written in Unix time
        return date.fraction() == 0 ? whole : (whole * 1e6 + Math.rint(date.fraction() * 1e6)) / 1e6;
    }

    /** The hour that comes twice when daylight saving ends is told apart by the time of the row before. */
    private double fromWallClock(long wall) {
        if (Math.floorDiv(wall, QUARTER_HOUR) != cachedQuarter) {
            findOffsets(wall);
        }
        double earlier = wall - earlierOffset;
        double later = wall - laterOffset;
        return strain(later) < strain(earlier) ? later : earlier;
    }

    /** Files mostly run forward, so a step back is harder to believe than a gap of the same length. */
    private double strain(double time) {
        return time >= previous ? time - previous : 10 * (previous - time);
    }

    private void findOffsets(long wall) {
        ZoneId zone = options.zone();
        if (zone == null) {
            zone = ZoneId.systemDefault();
            if (cachedQuarter == Long.MIN_VALUE) {
                notes.accept("times have no offset and are read in the zone " + zone + "; --zone sets another");
            }
        }
        ZoneRules rules = zone.getRules();
        LocalDateTime local = LocalDateTime.ofEpochSecond(wall, 0, ZoneOffset.UTC);
        List<ZoneOffset> offsets = rules.getValidOffsets(local);
        earlierOffset = rules.getOffset(local).getTotalSeconds();
        laterOffset = offsets.size() > 1 ? offsets.get(1).getTotalSeconds() : earlierOffset;
        cachedQuarter = Math.floorDiv(wall, QUARTER_HOUR);
    }
}
