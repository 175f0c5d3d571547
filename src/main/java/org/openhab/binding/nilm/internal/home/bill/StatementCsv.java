/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.out.CsvText;

/** A statement as CSV: a row for each appliance in each hour or day in which the meter was heard. */
@NonNullByDefault
public final class StatementCsv {

    private StatementCsv() {}

    /** @param labels gives the text for an account's name, and for {@link Account#REST} and {@link Account#ALWAYS_ON} */
    public static String format(Statement statement, Terms terms, Function<String, String> labels) {
        Map<String, String> names = new LinkedHashMap<>();
        statement.accounts().forEach(account -> names.put(account.id(), account.name()));
        names.put(Account.REST, Account.REST);
        names.put(Account.ALWAYS_ON, Account.ALWAYS_ON);
        // Without a byte-order mark, Excel reads names in the machine's code page.
        StringBuilder csv = new StringBuilder("\uFEFFfrom,appliance,kwh,cost,currency,kwh_without_price\r\n");
        for (Statement.Part part : statement.parts()) {
            if (part.totals().seconds() > 0) {
                String from = statement.period().span() == Period.Span.DAY
                        ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                Instant.ofEpochSecond((long) part.from()).atZone(terms.zone()))
                        : terms.dayOf(part.from()).toString();
                names.forEach((id, name) -> {
                    Use use = part.totals().line(id);
                    csv.append(String.join(
                                    ",",
                                    from,
                                    CsvText.cell(labels.apply(name)),
                                    number(use.kilowattHours()),
                                    number(use.knownCost()),
                                    CsvText.cell(terms.currency()),
                                    number(use.unpriced())))
                            .append("\r\n");
                });
            }
        }
        return csv.toString();
    }

    private static String number(double value) {
        return Double.isNaN(value)
                ? ""
                : BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN).toPlainString();
    }
}
