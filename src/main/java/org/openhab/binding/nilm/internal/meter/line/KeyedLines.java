/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.Quantity;
import org.openhab.binding.nilm.internal.meter.Reading;

/** Lines that name their values: {@code MSG:7,P1:310}, and the same as flat JSON. */
@NonNullByDefault
public final class KeyedLines {

    public static final String KEY = "[A-Za-z]\\w{0,31}";
    static final String NUMBER = "-?\\d{1,15}(?:\\.\\d{1,15})?";

    private static final Pattern PLAIN_FIELD = Pattern.compile("(" + KEY + "):(" + NUMBER + ")");
    private static final Pattern JSON_FIELD = Pattern.compile(" *\"(" + KEY + ")\" *: *(" + NUMBER + ") *");

    private KeyedLines() {}

    static Optional<Reading> plain(String line) {
        return decode(line, PLAIN_FIELD);
    }

    static Optional<Reading> json(String line) {
        String object = line.strip();
        return object.length() > 2 && object.endsWith("}")
                ? decode(object.substring(1, object.length() - 1), JSON_FIELD)
                : Optional.empty();
    }

    private static Optional<Reading> decode(String list, Pattern shape) {
        Map<String, Double> fields = new LinkedHashMap<>();
        boolean anyKnown = false;
        for (String part : list.split(",", -1)) {
            Matcher field = shape.matcher(part);
            if (!field.matches()) {
                return Optional.empty();
            }
            String key = field.group(1).toLowerCase(Locale.ROOT);
            double value = Double.parseDouble(field.group(2));
            Quantity quantity = Quantity.of(key);
            // A key comes twice where two lines have run together, but calibration mode repeats the currents
            if ((fields.containsKey(key) && quantity != Quantity.CURRENT) || !isPossible(quantity, value)) {
                return Optional.empty();
            }
            fields.put(key, value);
            anyKnown |= quantity != Quantity.NUMBER;
        }
        if (fields.containsKey("ct1") && list.indexOf('.') < 0) {
            fields.replaceAll(KeyedLines::fromDiscreteUnits);
        }
        return anyKnown ? Optional.of(new Reading(fields)) : Optional.empty();
    }

    private static boolean isPossible(Quantity quantity, double value) {
        boolean counter = quantity == Quantity.MESSAGE_COUNT || quantity == Quantity.PULSES;
        return !counter || (value >= 0 && value % 1 == 0);
    }

    /** The discrete firmware sends integers only. The three-phase one has the same keys, with decimal points. */
    private static Double fromDiscreteUnits(String key, Double value) {
        return switch (Quantity.of(key)) {
            case VOLTAGE -> LineFormat.scaled(value, 0.01);
            case TEMPERATURE -> LineFormat.scaled(value, 0.1);
            default -> value;
        };
    }
}
