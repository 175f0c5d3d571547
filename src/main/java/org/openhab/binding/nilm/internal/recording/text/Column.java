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

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.out.CsvText;

/**
 * One series of values in a recording.
 *
 * @param index its place among the recording's columns
 * @param name its heading without any unit
 * @param scale what turns its numbers into watts or watt-hours, or NaN where the file names no unit
 */
@NonNullByDefault
public record Column(int index, String name, Kind kind, double scale) {

    /** What a column measures. */
    public enum Kind {
        POWER,
        /** Of each interval, or as a counter. It is read as power. */
        ENERGY,
        VOLTAGE,
        /** On and off, read as 1 and 0. */
        STATE,
        /** Reactive power, which like the next two belongs to the mains and is no appliance. */
        REACTIVE,
        APPARENT,
        POWER_FACTOR,
        /** Current, temperature and the like. */
        OTHER
    }

    private static final Pattern WATTS =
            Pattern.compile("(?i)(k|kilo|m)?[- ]?(?:w|watts?|var?)([- ]?(?:hs?|hrs?|hours?))?");
    private static final String UNITS =
            "(?i:(?:k|kilo|m)?(?:w|watts?)(?:[- ]?(?:hs?|hrs?|hours?))?|volts?|amps?|k?va(?:rh?)?|hz)|mA|[Vv]|°C|%";
    private static final Pattern UNIT = Pattern.compile("[(\\[]?(" + UNITS + "|A|s|ms)[)\\]]?");
    private static final Pattern NAME_AND_UNIT = Pattern.compile("(.*?\\S)(?:\\s*[(\\[]\\s*(?:in )?(" + UNITS
            + "|A)\\s*[)\\]]|(?: in |, | ?/ ?|[ _]|(?<=[a-z])(?=[kK]W|Kw|Wh$))(" + UNITS + "))");
    private static final Pattern UNIT_INSIDE = Pattern.compile("(?i)(?<![a-z])(kwh?|wh|kilowatts?)(?![a-z])");
    private static final Pattern VOLTAGE =
            Pattern.compile("((mains_?|supply_?)?(v|vrms|volts?)|(.*_|mains|supply)?voltage)_?\\d?");
    private static final Pattern MAINS = Pattern.compile(
            "(mains?|aggregate|total|(whole_?)?house|use|consumption|grid)(_?(active_?)?(power|energy))?");
    private static final Pattern ENERGY = Pattern.compile("(.*_)?energy");
    private static final Pattern NOT_POWER = Pattern.compile(
            "issues|id|index|row|rssi|msg|(.*_)?(current|frequency|temperature|(reactive|apparent)_energy)");
    private static final Pattern REACTIVE = Pattern.compile("(.*_)?reactive(_?power)?(_.{1,7})?");
    private static final Pattern APPARENT = Pattern.compile("(.*_)?(apparent|aprt)(_?power)?(_.{1,7})?");
    private static final Pattern POWER_FACTOR = Pattern.compile("(.*_)?(pf|power_?factor)(\\d|_.{1,7})?");

    /** Reads a heading such as {@code Kettle (kW)}; the unit may also come from a row of its own. */
    public static Column fromHeading(int index, String heading, String unitCell) {
        String name = CsvText.unguard(Normalizer.normalize(heading, Normalizer.Form.NFC)
                .replaceAll("\\p{Cc}+", " ")
                .replace('\uff08', '(')
                .replace('\uff09', ')'));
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
        Matcher inside = UNIT_INSIDE.matcher(name);
        if (unit.isEmpty() && inside.find()) {
            unit = inside.group();
        }
        return new Column(index, name, kindOf(shortKey(name), unit), scaleOf(unit));
    }

    public Column asState() {
        return new Column(index, name, Kind.STATE, Double.NaN);
    }

    /** The same column in a unit that the user gave, if it names none of its own. */
    public Column orUnit(String unit) {
        Kind given = kindOf("", unit);
        if (Double.isNaN(scale) && given == Kind.POWER && (kind == Kind.REACTIVE || kind == Kind.APPARENT)) {
            return new Column(index, name, kind, scaleOf(unit));
        }
        boolean fits = kind == Kind.POWER || kind == given;
        return Double.isNaN(scale) && fits ? new Column(index, name, given, scaleOf(unit)) : this;
    }

    /** The unit of a column of power or energy that names one. */
    public String unit() {
        return (scale == 1 ? "" : scale == 1000 ? "k" : scale < 1 ? "m" : "M") + (kind == Kind.ENERGY ? "Wh" : "W");
    }

    /** What to multiply its numbers by. Those without a unit are watts, or whatever they are. */
    public double factor() {
        return Double.isNaN(scale) ? 1 : scale;
    }

    private static Kind kindOf(String key, String unit) {
        Matcher watts = WATTS.matcher(unit);
        if (unit.matches("(?i)v|volts?")
                || (unit.isEmpty() && VOLTAGE.matcher(key).matches())) {
            return Kind.VOLTAGE;
        } else if (NOT_POWER.matcher(key).matches() || unit.matches("(?i).*varh") || isPriceName(key)) {
            return Kind.OTHER;
        } else if (REACTIVE.matcher(key).matches() || unit.matches("(?i)k?var")) {
            return Kind.REACTIVE;
        } else if (APPARENT.matcher(key).matches()) {
            return Kind.APPARENT;
        } else if (POWER_FACTOR.matcher(key).matches()) {
            return Kind.POWER_FACTOR;
        } else if (unit.isEmpty()) {
            return ENERGY.matcher(key).matches() ? Kind.ENERGY : Kind.POWER;
        }
        return !watts.matches() ? Kind.OTHER : watts.group(2) == null ? Kind.POWER : Kind.ENERGY;
    }

    public static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    /** Watts for each of a unit of power, watt-hours for one of energy, or NaN for any other text. */
    public static double scaleOf(String unit) {
        Matcher watts = WATTS.matcher(unit);
        if (!watts.matches()) {
            return Double.NaN;
        }
        return switch (Objects.toString(watts.group(1), "")) {
            case "" -> 1;
            case "m" -> 0.001;
            case "M" -> 1e6;
            default -> 1000;
        };
    }

    public static boolean isPriceName(String name) {
        return shortKey(name).matches("(.*_)?(price|\\w*preis)(\\W.*|_.*)?");
    }

    public static boolean isMainsName(String name) {
        return MAINS.matcher(shortKey(name)).matches();
    }

    /** A name as it is compared: without regard to letter case, or to spaces and hyphens against underscores. */
    public static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[-\\s_]+", "_");
    }

    /** The key without the tag that emoncms puts before a feed's name, or Home Assistant before an entity's. */
    public static String shortKey(String name) {
        return key(name.substring(name.lastIndexOf(':') + 1)).replaceFirst("^sensor\\.", "");
    }
}
