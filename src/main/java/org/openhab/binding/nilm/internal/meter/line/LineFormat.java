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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.Reading;

/**
 * How to read the lines that do not name their values: bare columns and radio frames. The terms are emonHub's.
 *
 * @param node the sender to listen to, or {@link #NO_NODE}; for bare columns, a node means that they start with it
 * @param names the field of each value by position; empty to recognise the stock firmwares
 * @param datacodes the type of each value of a frame; empty for 16-bit integers throughout
 * @param scales the factor of each value by position; missing ones are 1
 * @param whitening whether the sender XORs each byte of a frame with 0x55
 */
@NonNullByDefault
public record LineFormat(
        int node, List<String> names, List<Datacode> datacodes, List<Double> scales, boolean whitening) {

    public static final int NO_NODE = -1;
    public static final LineFormat DEFAULT = new LineFormat(NO_NODE, List.of(), List.of(), List.of(), false);

    private static final int HIGHEST_NODE = 255;

    /** @throws IllegalArgumentException naming the setting that is wrong */
    public LineFormat {
        if (node < NO_NODE || node > HIGHEST_NODE) {
            throw new IllegalArgumentException(tr("node: {0} is not between 0 and {1}", node, HIGHEST_NODE));
        }
        names = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        datacodes = List.copyOf(datacodes);
        scales = List.copyOf(scales);
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!name.matches(KeyedLines.KEY)) {
                throw new IllegalArgumentException(tr(
                        "names: '{0}' must be a letter followed by at most 31 letters, digits and underscores", name));
            }
            if (!seen.add(name)) {
                throw new IllegalArgumentException(tr("names: '{0}' appears twice", name));
            }
        }
        if (datacodes.size() > 1 && names.size() > datacodes.size()) {
            throw new IllegalArgumentException(
                    tr("names: there are {0} names for {1} datacodes", names.size(), datacodes.size()));
        }
    }

    /**
     * Reads the settings as users type them: lists separated by commas, blank where unset.
     *
     * @throws IllegalArgumentException naming the setting that is wrong
     */
    public static LineFormat parse(int node, String names, String datacodes, String scales, boolean whitening) {
        return new LineFormat(
                node,
                items(names),
                items(datacodes).stream().map(Datacode::of).toList(),
                items(scales).stream().map(LineFormat::scale).toList(),
                whitening);
    }

    /** Scales the values and names them. Values beyond the names are left out; with no names they are numbered. */
    Optional<Reading> label(double[] values) {
        if (values.length < names.size()) {
            return Optional.empty();
        }
        Map<String, Double> fields = new LinkedHashMap<>();
        for (int i = 0; i < (names.isEmpty() ? values.length : names.size()); i++) {
            double value = i < scales.size() ? scaled(values[i], scales.get(i)) : values[i];
            if (!Double.isFinite(value)) {
                return Optional.empty();
            }
            fields.put(names.isEmpty() ? "value" + (i + 1) : names.get(i), value);
        }
        return Optional.of(new Reading(fields));
    }

    /** Multiplies in decimal, so that 30000 x 0.01 is exactly the fault code 300. */
    static double scaled(double value, double scale) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(scale)).doubleValue()
                : value;
    }

    private static List<String> items(String list) {
        return list.isBlank()
                ? List.of()
                : Arrays.stream(list.split(",")).map(String::strip).toList();
    }

    private static Double scale(String text) {
        if (!text.matches("[-+]?(\\d{1,12}\\.?\\d{0,20}|\\.\\d{1,20})([eE][-+]?\\d{1,2})?")) {
            throw new IllegalArgumentException(tr("scales: '{0}' is not a number such as 0.01", text));
        }
        return Double.valueOf(text);
    }
}
