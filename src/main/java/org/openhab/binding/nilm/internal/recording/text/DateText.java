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

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.ReadOptions;

/**
 * Takes a date and time apart, in the spellings of ISO 8601, spreadsheets and logs. One instance serves a whole file
 * and allocates nothing for dates in digits.
 */
@NonNullByDefault
public final class DateText {

    /** The offset of a time that gives none. */
    static final int LOCAL = Integer.MIN_VALUE;

    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");
    private static final List<String> WEEKDAYS =
            List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");

    private final int[] parts = new int[3];
    private char[] chars = new char[0];
    private int at;
    private int end;
    private int digitCount;
    private int namedMonth;
    private boolean yearFirst;
    private boolean dotted;
    private int secondOfDay;
    private double fraction;
    private int offset;

    public static boolean isDate(String text) {
        return new DateText().parse(text.toCharArray(), 0, text.length());
    }

    /** Whether the text has the shape of a date with an optional time. The other methods then describe it. */
    public boolean parse(char[] text, int from, int to) {
        chars = text;
        at = from;
        end = to;
        secondOfDay = 0;
        fraction = 0;
        offset = LOCAL;
        return date() && (at == end || (skipAny("Tt_, ") && clock() && zone() && at == end));
    }

    /** Whether the text is a time of day and no more. {@link #secondOfDay} and {@link #fraction} then give it. */
    boolean parseClock(char[] text, int from, int to) {
        chars = text;
        at = from;
        end = to;
        fraction = 0;
        return clock() && at == end;
    }

    int secondOfDay() {
        return secondOfDay;
    }

    /** Whether it takes the file's date order to tell day from month. */
    boolean needsOrder() {
        return !yearFirst && namedMonth == 0;
    }

    /** The order that this date proves or, written with dots, has by custom. */
    public Optional<ReadOptions.DateOrder> evidence() {
        if (!needsOrder() || (parts[0] <= 12 && parts[1] <= 12 && !dotted)) {
            return Optional.empty();
        }
        return Optional.of(parts[1] > 12 ? ReadOptions.DateOrder.MONTH_FIRST : ReadOptions.DateOrder.DAY_FIRST);
    }

    /**
     * Whole seconds since 1970 on the wall clock.
     *
     * @throws DateTimeException if there is no such day
     */
    long wallSeconds(boolean monthFirst) {
        int year = parts[yearFirst ? 0 : 2];
        int monthAt = !yearFirst && (namedMonth == 1 || (namedMonth == 0 && monthFirst)) ? 0 : 1;
        int day = yearFirst ? parts[2] : parts[1 - monthAt];
        return LocalDate.of(year < 100 ? 2000 + year : year, parts[monthAt], day)
                                .toEpochDay()
                        * 86_400
                + secondOfDay;
    }

    double fraction() {
        return fraction;
    }

    /** Seconds ahead of UTC, or {@link #LOCAL}. */
    int offset() {
        return offset;
    }

    private boolean date() {
        namedMonth = 0;
        int start = at;
        if (isLetter() && indexIn(WEEKDAYS, word()) >= 0) {
            skipAny(", ");
        } else {
            at = start;
        }
        char mark = ' ';
        for (int i = 0; i < parts.length; i++) {
            char nextMark = at < end ? chars[at] : ' ';
            if (i > 0 && !skipAny("-/., ")) {
                return false;
            }
            // Numbers such as 1.234,56 and rows such as 10 20 30 are no dates
            boolean sameMarks = i < 2 || (nextMark == mark && mark != ',' && mark != ' ');
            mark = nextMark;
            if (!datePart(i) || (!sameMarks && namedMonth == 0)) {
                return false;
            }
        }
        dotted = mark == '.';
        return yearFirst ? digitCount <= 2 : digitCount == 4 || digitCount == 2;
    }

    private boolean datePart(int index) {
        if (index < 2 && namedMonth == 0 && isLetter()) {
            parts[index] = indexIn(MONTHS, word()) + 1;
            namedMonth = index + 1;
            yearFirst &= index > 0;
            return parts[index] > 0;
        }
        parts[index] = digits(4);
        if (index == 0) {
            yearFirst = digitCount == 4;
        }
        return digitCount > 0 && (index == 2 || digitCount <= 2 || (index == 0 && yearFirst));
    }

    private boolean clock() {
        int hour = digits(2);
        if (digitCount == 0 || !skip(':')) {
            return false;
        }
        int minute = digits(2);
        boolean complete = digitCount == 2;
        int second = skip(':') ? digits(2) : 0;
        complete &= digitCount == 2;
        if (skip('.') || skip(',')) {
            fraction = digits(9) / Math.pow(10, digitCount);
        }
        skipAny(" \u202f");
        if (at + 1 < end && "AaPp".indexOf(chars[at]) >= 0 && Character.toLowerCase(chars[at + 1]) == 'm') {
            complete &= hour <= 12;
            hour = hour % 12 + (Character.toLowerCase(chars[at]) == 'p' ? 12 : 0);
            at += 2;
            skipAny(" ");
        }
        secondOfDay = hour * 3600 + minute * 60 + second;
        return complete && minute < 60 && second <= 60 && secondOfDay <= 86_400;
    }

    private boolean zone() {
        if (skip('Z') || skip('z')) {
            offset = 0;
        } else if (isLetter()) {
            offset = 0;
            if (!List.of("utc", "gmt").contains(word())) {
                return false;
            }
        }
        boolean behind = skip('-');
        if (behind || skip('+')) {
            int hours = digits(2);
            boolean hasHours = digitCount > 0;
            skip(':');
            int minutes = digits(2);
            offset = (behind ? -1 : 1) * (hours * 3600 + minutes * 60);
            if (!hasHours || hours > 18 || minutes > 59) {
                return false;
            }
        }
        if (offset != LOCAL && skip('[') && chars[end - 1] == ']') {
            at = end;
        }
        return true;
    }

    private int digits(int most) {
        int value = 0;
        for (digitCount = 0; digitCount < most && at < end && chars[at] >= '0' && chars[at] <= '9'; digitCount++) {
            value = value * 10 + (chars[at++] - '0');
        }
        return value;
    }

    private boolean isLetter() {
        return at < end && Character.isLetter(chars[at]);
    }

    private String word() {
        int start = at;
        while (isLetter()) {
            at++;
        }
        return new String(chars, start, at - start).toLowerCase(Locale.ROOT);
    }

    private boolean skip(char expected) {
        boolean found = at < end && chars[at] == expected;
        at += found ? 1 : 0;
        return found;
    }

    private boolean skipAny(String characters) {
        int start = at;
        while (at < end && characters.indexOf(chars[at]) >= 0) {
            at++;
        }
        return at > start;
    }

    private static int indexIn(List<String> names, String word) {
        return IntStream.range(0, names.size())
                .filter(i -> word.length() >= 3 && names.get(i).startsWith(word))
                .findFirst()
                .orElse(-1);
    }
}
