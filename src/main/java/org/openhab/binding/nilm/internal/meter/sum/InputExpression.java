/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.Quantity;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.line.KeyedLines;

/**
 * The power to disaggregate as a signed sum of a meter's fields, such as {@code P1+P2-P3}. Letter case does not
 * matter, and {@code P1}, {@code ct1}, {@code power1} and {@code powerL1} stand for each other, so that an expression
 * outlives a change of firmware.
 */
@NonNullByDefault
public final class InputExpression {

    private static final Pattern CLAMP = Pattern.compile("(?:p|ct|powerl?)(\\d{1,4})");
    private static final List<String> CLAMP_PREFIXES = List.of("p", "ct", "power", "powerl");
    private static final int PHASES = 3;

    /**
     * @param names those that the field may have
     * @param phase from 1; the three-phase firmwares give the clamps to the phases in turn
     */
    private record Field(String typed, List<String> names, int phase) {
        double in(Reading reading) {
            return names.stream()
                    .map(reading.fields()::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(Double.NaN);
        }
    }

    private final String text;
    private final SignedSum sum;
    private final List<Field> fields;

    private InputExpression(String text, SignedSum sum) {
        this.text = text;
        this.sum = sum;
        this.fields = sum.names().stream().map(InputExpression::field).toList();
    }

    /** @throws IllegalArgumentException with a message for the user */
    public static InputExpression parse(String text) {
        return new InputExpression(
                text.strip(),
                SignedSum.parse(text, name -> name.matches(KeyedLines.KEY))
                        .orElseThrow(() -> new IllegalArgumentException(
                                tr("input: '{0}' is not a sum of fields such as P1+P2-P3", text))));
    }

    /** The sum in watts, or NaN if the reading lacks one of the fields: a missing field is not zero. */
    public double watts(Reading reading) {
        return sum.of(term -> fields.get(term).in(reading));
    }

    /** Whether a field can be a power, going by its name. */
    public static boolean isPower(String field) {
        return Set.of(Quantity.POWER, Quantity.NUMBER).contains(Quantity.of(field));
    }

    public SignedSum sum() {
        return sum;
    }

    /** The value of each term, or NaN. */
    public DoubleStream values(Reading reading) {
        return fields.stream().mapToDouble(field -> field.in(reading));
    }

    /** The voltage that the load sees: that of each clamp's phase, weighted by its power. NaN where there is none. */
    public double volts(Reading reading) {
        double weighted = 0;
        double weights = 0;
        for (Field field : fields) {
            // A watt more, so that idle clamps count alike
            double weight = 1 + Math.abs(field.in(reading));
            weighted += weight * reading.volts(field.phase());
            weights += weight;
        }
        return weighted / weights;
    }

    /** The fields that the reading lacks, as the user typed them. */
    public List<String> missingFrom(Reading reading) {
        return fields.stream()
                .filter(field -> Double.isNaN(field.in(reading)))
                .map(Field::typed)
                .toList();
    }

    @Override
    public String toString() {
        return text;
    }

    private static Field field(String typed) {
        String name = typed.toLowerCase(Locale.ROOT);
        if (!isPower(name)) {
            throw new IllegalArgumentException(tr("input: '{0}' is not a power; use fields such as P1", typed));
        }
        Matcher clamp = CLAMP.matcher(name);
        if (!clamp.matches()) {
            return new Field(typed, List.of(name), 1);
        }
        List<String> names = new ArrayList<>(List.of(name));
        CLAMP_PREFIXES.forEach(prefix -> names.add(prefix + clamp.group(1)));
        return new Field(typed, names, Math.floorMod(Integer.parseInt(clamp.group(1)) - 1, PHASES) + 1);
    }
}
