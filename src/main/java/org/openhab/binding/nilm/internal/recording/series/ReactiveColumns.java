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

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.sum.Reactive;
import org.openhab.binding.nilm.internal.meter.sum.SignedSum;
import org.openhab.binding.nilm.internal.recording.text.Column;

/** Finds the columns of reactive power, apparent power or power factor that belong to a mains, by their names. */
@NonNullByDefault
final class ReactiveColumns {
    private static final Pattern QUANTITY =
            Pattern.compile("(re)?active|apparent|aprt|act(?=_)|real|factor|power|pf|^(p|ct)(?=\\d)|_");
    private static final Pattern WHOLE_HOUSE = Pattern.compile("|global|total|mains");

    private ReactiveColumns() {}

    /** Those named like each of the terms, as {@code l1_reactive} is like {@code l1}; or else one for the whole house. */
    static Reactive find(List<Column> columns, SignedSum mains) {
        for (Reactive.Form form : Reactive.Form.values()) {
            Map<String, String> byStem = new LinkedHashMap<>();
            columns.stream()
                    .filter(column -> column.kind() == kindOf(form))
                    .forEach(column -> byStem.putIfAbsent(stem(column.name()), column.name()));
            List<SignedSum.Term> terms = mains.terms().stream()
                    .filter(term -> term.sign() > 0)
                    .flatMap(term -> Stream.ofNullable(byStem.get(stem(term.name()))))
                    .map(name -> new SignedSum.Term(1, name))
                    .toList();
            if (terms.size() < mains.size()) {
                terms = byStem.entrySet().stream()
                        .filter(entry -> WHOLE_HOUSE.matcher(entry.getKey()).matches())
                        .map(entry -> new SignedSum.Term(1, entry.getValue()))
                        .limit(1)
                        .toList();
            }
            if (!terms.isEmpty()) {
                return new Reactive(form, new SignedSum(terms));
            }
        }
        return Reactive.NONE;
    }

    private static Column.Kind kindOf(Reactive.Form form) {
        return switch (form) {
            case REACTIVE_POWER -> Column.Kind.REACTIVE;
            case APPARENT_POWER -> Column.Kind.APPARENT;
            case POWER_FACTOR -> Column.Kind.POWER_FACTOR;
        };
    }

    private static String stem(String name) {
        return QUANTITY.matcher(Column.shortKey(name)).replaceAll("");
    }
}
