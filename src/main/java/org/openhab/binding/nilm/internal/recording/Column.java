/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * One series of values in a recording.
 *
 * @param index its place among the recording's columns
 * @param name its heading without any unit
 * @param scale what turns its numbers into watts, or NaN where the file names no unit
 */
@NonNullByDefault
public record Column(int index, String name, Kind kind, double scale) {

    /** What a column measures. */
    public enum Kind {
        POWER,
        VOLTAGE,
        /** Energy, current, temperature and the like. */
        OTHER
    }

    private static final String UNITS = "[kmM]?W|kw|KW|w|(?i:(?:kilo)?watts?|volts?|[km]?wh|k?var?|hz)|mA|[Vv]|°C|%";
    private static final Pattern UNIT = Pattern.compile("[(\\[]?(" + UNITS + "|A|s|ms)[)\\]]?");
    private static final Pattern NAME_AND_UNIT = Pattern.compile(
            "(.*?\\S)(?:\\s*[(\\[]\\s*(?:in )?(" + UNITS + "|A)\\s*[)\\]]|(?: in |, | ?/ ?|[ _])(" + UNITS + "))");
    private static final Pattern VOLTAGE = Pattern.compile("(mains_?|supply_?)?(v|vrms|volts?|voltage)_?\\d?");
    private static final Pattern NOT_POWER = Pattern.compile(
            "reactive|apparent|current|frequency|temperature|energy|power_?factor|pf|issues|id|index|row|rssi|msg");

    /** Reads a heading such as {@code Kettle (kW)}; the unit may also come from a row of its own. */
    static Column fromHeading(int index, String heading, String unitCell) {
        String name = CsvText.unguard(
                Normalizer.normalize(heading, Normalizer.Form.NFC).replaceAll("\\p{Cc}+", " "));
        String unit = Numbers.isGap(unitCell) ? "" : unitCell;
        if (unit.isEmpty() && name.length() > 1 && isUnit(name)) {
            unit = name;
        }
        unit = unit.replaceAll("[()\\[\\]]", "");
        Matcher both = NAME_AND_UNIT.matcher(name);
        if (both.matches()) {
            name = both.group(1);
            unit = both.group(2) != null ? both.group(2) : both.group(3);
        }
        double scale = wattsPer(unit);
        Kind kind;
        if (unit.matches("(?i)v|volts?")
                || (unit.isEmpty() && VOLTAGE.matcher(shortKey(name)).matches())) {
            kind = Kind.VOLTAGE;
        } else {
            boolean power = !NOT_POWER.matcher(shortKey(name)).matches() && (unit.isEmpty() || !Double.isNaN(scale));
            kind = power ? Kind.POWER : Kind.OTHER;
        }
        return new Column(index, name, kind, scale);
    }

    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    /** Watts for each of a unit of power, or NaN for any other text. */
    static double wattsPer(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "w", "watt", "watts", "va" -> 1;
            case "kw", "kilowatt", "kilowatts", "kva" -> 1000;
            case "mw" -> unit.charAt(0) == 'm' ? 0.001 : 1e6;
            default -> Double.NaN;
        };
    }

    /** A name as it is compared: without regard to letter case, or to spaces and hyphens against underscores. */
    public static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[-\\s_]+", "_");
    }

    /** The key without the tag that emoncms puts before a feed's name. */
    static String shortKey(String name) {
        return key(name.substring(name.lastIndexOf(':') + 1));
    }
}
