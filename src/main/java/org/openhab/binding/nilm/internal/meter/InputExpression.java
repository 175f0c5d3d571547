/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The power to disaggregate as a signed sum of a meter's fields, such as {@code P1+P2-P3}. Letter case does not
 * matter, and {@code P1}, {@code ct1}, {@code power1} and {@code powerL1} stand for each other, so that an expression
 * outlives a change of firmware.
 */
@NonNullByDefault
public final class InputExpression {

    private static final Pattern TERM = Pattern.compile("\\G\\s*([-+]?)\\s*(" + KeyedLines.KEY + ")\\s*");
    private static final Pattern CLAMP = Pattern.compile("(?:p|ct|powerl?)(\\d+)");
    private static final List<String> CLAMP_PREFIXES = List.of("p", "ct", "power", "powerl");

    private record Term(int sign, String typed, List<String> fields) {
        double in(Reading reading) {
            for (String field : fields) {
                Double value = reading.fields().get(field);
                if (value != null) {
                    return sign * value;
                }
            }
            return Double.NaN;
        }
    }

    private final String text;
    private final List<Term> terms;

    private InputExpression(String text, List<Term> terms) {
        this.text = text;
        this.terms = terms;
    }

    /** @throws IllegalArgumentException with a message for the user */
    public static InputExpression parse(String text) {
        List<Term> terms = new ArrayList<>();
        Matcher term = TERM.matcher(text);
        int end = 0;
        while (term.find() && (terms.isEmpty() || !term.group(1).isEmpty())) {
            terms.add(term("-".equals(term.group(1)) ? -1 : 1, term.group(2)));
            end = term.end();
        }
        if (terms.isEmpty() || end < text.length()) {
            throw new IllegalArgumentException("input: '" + text + "' is not a sum of fields such as P1+P2-P3 (see "
                    + "character " + (end + 1) + ")");
        }
        return new InputExpression(text.strip(), List.copyOf(terms));
    }

    /** The sum in watts, or NaN if the reading lacks one of the fields: a missing field is not zero. */
    public double watts(Reading reading) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.in(reading);
        }
        return sum;
    }

    /** The fields that the reading lacks, as the user typed them. */
    public List<String> missingFrom(Reading reading) {
        return terms.stream()
                .filter(term -> Double.isNaN(term.in(reading)))
                .map(Term::typed)
                .toList();
    }

    @Override
    public String toString() {
        return text;
    }

    private static Term term(int sign, String typed) {
        String name = typed.toLowerCase(Locale.ROOT);
        Quantity quantity = Quantity.of(name);
        if (quantity != Quantity.POWER && quantity != Quantity.NUMBER) {
            throw new IllegalArgumentException("input: '" + typed + "' is not a power; use fields such as P1");
        }
        List<String> fields = new ArrayList<>(List.of(name));
        Matcher clamp = CLAMP.matcher(name);
        if (clamp.matches()) {
            CLAMP_PREFIXES.forEach(prefix -> fields.add(prefix + clamp.group(1)));
        }
        return new Term(sign, typed, fields);
    }
}
