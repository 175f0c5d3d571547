/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Invoice;
import org.openhab.binding.nilm.internal.home.bill.Period;
import org.openhab.binding.nilm.internal.home.bill.Statement;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.bill.Use;

/** The bill of a day, week, month or year, beside the one before. */
@NonNullByDefault
final class PeriodView {

    private PeriodView() {}

    static Json of(Bill bill, Period period) {
        Statement statement = bill.statement(period);
        List<String> ids = Stream.concat(statement.accounts().stream().map(Account::id), Stream.of(Account.REST))
                .toList();
        List<Statement.Part> bars =
                period.span() == Period.Span.YEAR ? byMonth(statement.parts(), bill.terms()) : statement.parts();
        return new Json()
                .put("span", period.span())
                .put("day", period.first().toString())
                .put("earlier", period.before().first().toString())
                .put("later", period.end().toString())
                .put("firstDay", bill.firstDay().toString())
                .put("from", bill.terms().startOf(period.first()))
                .put("to", bill.terms().startOf(period.end()))
                .put("whole", summary(bill, statement.whole()))
                .put("before", summary(bill, statement.before()))
                .put(
                        "appliances",
                        statement.accounts().stream()
                                .map(account -> line(statement, account.id(), account.name())
                                        .put("measured", account.measured() != null)))
                .put("alwaysOn", apart(statement, Account.ALWAYS_ON))
                .put("unexplained", apart(statement, Account.REST))
                .put("rest", line(statement, Account.REST, Labels.of(Account.REST)))
                .put(
                        "bars",
                        bars.stream().map(part -> bar(part, ids, part.totals().whole(), bill.terms())));
    }

    /** The energy of each of these ids in a part, and their sum with its cost. */
    static Json bar(Statement.Part part, List<String> ids, Use sum, Terms terms) {
        return new Json()
                .put("from", part.from())
                .put("day", terms.dayOf(part.from()).toString())
                .put("heard", part.totals().seconds() > 0)
                .put("use", Json.of(sum))
                .put(
                        "alwaysOn",
                        ids.contains(Account.REST) ? part.totals().alwaysOn().kilowattHours() : 0)
                .put(
                        "layers",
                        Json.array(ids.stream()
                                .map(id -> Json.number(part.totals().of(id).kilowattHours()))));
    }

    static List<Statement.Part> byMonth(List<Statement.Part> days, Terms terms) {
        Map<YearMonth, Statement.Part> months = new TreeMap<>();
        days.forEach(day -> months.merge(YearMonth.from(terms.dayOf(day.from())), day, Statement.Part::plus));
        return List.copyOf(months.values());
    }

    private static Json summary(Bill bill, Statement.Part part) {
        Invoice invoice = Invoice.of(bill, part);
        return new Json()
                .put("standing", invoice.standing())
                .put("earned", invoice.earned())
                .put("exported", part.totals().exported())
                .put("use", Json.of(part.totals().whole()))
                .put("imported", part.totals().imported())
                .put("coverage", part.coverage());
    }

    private static Json line(Statement statement, String id, String name) {
        return Json.named(id, name)
                .put("use", Json.of(statement.whole().totals().of(id)))
                .put("before", Json.of(statement.before().totals().of(id)));
    }

    /** One of the two lines that the rest is made of. */
    private static Json apart(Statement statement, String id) {
        return new Json()
                .put("id", id)
                .put("name", Labels.of(id))
                .put("label", Labels.of(id))
                .put("use", Json.of(statement.whole().totals().line(id)))
                .put("before", Json.of(statement.before().totals().line(id)));
    }
}
