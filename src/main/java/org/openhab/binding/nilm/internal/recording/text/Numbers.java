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
import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DecimalMark;

/** Reads numbers as people and programs spell them. Plain decimals take a path that allocates nothing. */
@NonNullByDefault
public final class Numbers {
    /** Stands for a value that a file says is lost. */
    public static final double UNAVAILABLE = Double.NEGATIVE_INFINITY;

    /** Finds out a file's decimal mark, which is asked for only when a number such as 1,234 leaves it open. */
    @FunctionalInterface
    public interface MarkFinder {
        Optional<DecimalMark> find() throws IOException;
    }

    /** No meter reads a gigawatt: this is a time or a counter in the wrong column, or damage. */
    public static final double LARGEST_VALUE = 1e9;

    private static final long LARGEST_EXACT = 1L << 53;
    private static final int LONGEST_NUMBER = 60;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(20).toArray();
    private static final Pattern GAP =
            Pattern.compile("(?i)|-{1,3}|[?\u2013\u2014]|null|nan|na|#?n/a|none|undefined|no (ct|data)");
    private static final Pattern LOST = Pattern.compile("(?i)undef|unknown|unavailable");
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?)((?:\\d[\\d.,' ]*)?\\d\\.?|[.,]\\d+)([eE][-+]?\\d{1,3})? ?([kmMK]?[Ww]|V)?");
    private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT = Pattern.compile("(\\d*|\\d{1,3}([,' ]\\d{3})+)(\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("(\\d*|\\d{1,3}([.' ]\\d{3})+)(,\\d*)?");

    private final MarkFinder finder;
    private final boolean pointByDefault;
    private @Nullable DecimalMark mark;

    /** @param pointByDefault whether 1.234 needs no evidence to be read with a decimal point */
    public Numbers(@Nullable DecimalMark mark, boolean pointByDefault, MarkFinder finder) {
        this.mark = mark;
        this.pointByDefault = pointByDefault;
        this.finder = finder;
    }

    /** For formats in which the decimal mark is always a point. */
    public static Numbers withPoint() {
        return new Numbers(DecimalMark.POINT, true, Optional::empty);
    }

    public static boolean isGap(String cell) {
        return GAP.matcher(cell).matches() || LOST.matcher(cell).matches();
    }

    static boolean isLost(String cell) {
        return LOST.matcher(cell).matches();
    }

    public static boolean isNumber(String cell) {
        return cell.length() <= LONGEST_NUMBER && NUMBER.matcher(tidy(cell)).matches();
    }

    /** The decimal mark that a cell proves, if any. */
    public static Optional<DecimalMark> evidence(String cell) {
        if (cell.length() > LONGEST_NUMBER || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
            return Optional.empty();
        }
        Matcher number = NUMBER.matcher(tidy(cell));
        if (!number.matches()) {
            return Optional.empty();
        }
        String digits = number.group(2);
        boolean point = WITH_POINT.matcher(digits).matches() && !digits.startsWith("0,");
        boolean comma = WITH_COMMA.matcher(digits).matches() && !digits.startsWith("0.");
        if (point == comma) {
            return Optional.empty();
        }
        return Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    /**
     * A measured value times a scale; for a gap, NaN or {@link #UNAVAILABLE}. A unit in the cell takes the place of
     * the scale.
     */
    public double value(char[] chars, int from, int to, double scale) throws CellException, IOException {
        if (from == to) {
            return Double.NaN;
        }
        double value = scaled(plain(chars, from, to), scale);
        if (Double.isNaN(value)) {
            String cell = new String(chars, from, to - from);
            if (LOST.matcher(cell).matches()) {
                return UNAVAILABLE;
            }
            value = spelled(cell, scale);
        }
        if (Math.abs(value) > LARGEST_VALUE) {
            throw new CellException(new String(chars, from, to - from), "is too large for a reading");
        }
        return value;
    }

    /** A number of any size, or NaN for a gap. */
    double number(char[] chars, int from, int to) throws CellException, IOException {
        double plain = plain(chars, from, to);
        return Double.isNaN(plain) ? spelled(new String(chars, from, to - from), 1) : plain;
    }

    /** Rounded, so that 1.161 kW is the very same number as 1161 W. */
    public static double scaled(double value, double scale) {
        return scale == 1 ? value : Math.rint(value * scale * 1e6) / 1e6;
    }

    /** The value of digits with an optional sign and decimal mark, or NaN where it takes more thought. */
    double plain(char[] chars, int from, int to) {
        boolean negative = from < to && chars[from] == '-';
        int first = negative ? from + 1 : from;
        int markAt = -1;
        long digits = 0;
        for (int i = first; i < to; i++) {
            char next = chars[i];
            if (next >= '0' && next <= '9' && digits < Long.MAX_VALUE / 10) {
                digits = digits * 10 + (next - '0');
            } else if ((next == '.' || next == ',')
                    && markAt < 0
                    && i > first
                    && (isDecimal(next, to - i - 1) || (digits == 0 && i == first + 1 && i + 1 < to))) {
                markAt = i;
            } else {
                return Double.NaN;
            }
        }
        int decimals = markAt < 0 ? 0 : to - markAt - 1;
        if (first == to || decimals >= POWERS_OF_TEN.length || (decimals > 0 && digits > LARGEST_EXACT)) {
            return Double.NaN;
        }
        return (negative ? -digits : digits) / POWERS_OF_TEN[decimals];
    }

    private boolean isDecimal(char character, int digitsAfter) {
        if (digitsAfter != 3) {
            return digitsAfter > 0;
        }
        return character == ','
                ? mark == DecimalMark.COMMA
                : mark == DecimalMark.POINT || (mark == null && pointByDefault);
    }

    private double spelled(String cell, double scale) throws CellException, IOException {
        if (isGap(cell)) {
            return Double.NaN;
        }
        Matcher number = NUMBER.matcher(tidy(cell));
        if (cell.length() > LONGEST_NUMBER || !number.matches()) {
            throw new CellException(cell, "is not a number");
        }
        String digits = number.group(2);
        boolean comma = markOf(cell, digits, number.group(3) != null) == DecimalMark.COMMA;
        if (!(comma ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
            throw new CellException(cell, "is not a number");
        }
        String plain = digits.replaceAll(comma ? "[.' ]" : "[,' ]", "").replace(',', '.');
        double ownScale = Column.scaleOf(Objects.toString(number.group(4), ""));
        return scaled(
                Double.parseDouble(number.group(1) + plain + Objects.toString(number.group(3), "")),
                Double.isNaN(ownScale) ? scale : ownScale);
    }

    private DecimalMark markOf(String cell, String digits, boolean hasExponent) throws CellException, IOException {
        if (hasExponent || !EITHER_WAY.matcher(digits).matches()) {
            return evidence(digits).orElse(digits.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT);
        }
        DecimalMark known = mark;
        if (known == null && pointByDefault && digits.contains(".")) {
            return DecimalMark.POINT;
        } else if (known == null) {
            known = finder.find()
                    .orElseThrow(() -> new CellException(
                            cell,
                            "may have a decimal mark or a thousands separator; settle it with --decimal point or "
                                    + "--decimal comma"));
            mark = known;
        }
        return known;
    }

    /** Makes full-width digits, no-break spaces and the typographic minus plain. */
    private static String tidy(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2019', '\'');
    }
}
