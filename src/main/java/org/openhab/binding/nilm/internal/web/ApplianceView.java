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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Statement;
import org.openhab.binding.nilm.internal.home.bill.Totals;
import org.openhab.binding.nilm.internal.home.teach.Teaching;

/** One appliance's own story: its runs, its trend and how far it can be trusted. */
@NonNullByDefault
final class ApplianceView {

    /** The days of the trend, and of the runs unless all are asked for. */
    private static final int RECENT_DAYS = 30;

    private static final int MONTHS = 12;
    private static final int YEAR_DAYS = 365;

    private ApplianceView() {}

    static Json of(Household household, String id, boolean allRuns) throws Refusal {
        Bill bill = household.bill();
        Account account = bill.accounts().stream()
                .filter(one -> one.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, tr("There is no such appliance. It may have been removed")));
        LocalDate today = bill.terms().dayOf(household.now());
        List<Statement.Part> days = bill.days(today.minusMonths(MONTHS - 1).withDayOfMonth(1), today.plusDays(1));
        List<Statement.Part> month = days.subList(days.size() - RECENT_DAYS, days.size());
        List<Statement.Part> recent = days.subList(days.size() - daysKnown(days, account), days.size());
        Totals totals = recent.stream().map(Statement.Part::totals).reduce(Totals.NONE, Totals::plus);
        Function<Statement.Part, Json> bar =
                part -> PeriodView.bar(part, List.of(id), part.totals().of(id), bill.terms());
        int runDays = allRuns ? YEAR_DAYS : RECENT_DAYS;
        Trust trust = Trust.of(account, household);
        return Json.named(id, account.name())
                .put("trust", new Json().put("level", trust.level()).putTexts("reasons", trust.reasons().stream()))
                .put("recent", Json.of(totals.of(id)))
                .put(
                        "recentOfHouse",
                        totals.of(id).kilowattHours() / totals.whole().kilowattHours())
                .put("recentDays", recent.size())
                .put("recentHeard", totals.seconds() / 86_400)
                .put("days", month.stream().map(bar))
                .put("months", PeriodView.byMonth(days, bill.terms()).stream().map(bar))
                .put("runDays", runDays)
                .put(
                        "runs",
                        bill.runs(account, runDays - 1).stream()
                                .map(run -> Json.of(run.use())
                                        .put("vouched", run.vouched())
                                        .put("start", Math.rint(run.start()))
                                        .put("seconds", Math.rint(run.seconds()))));
    }

    /** How many of the last days its figures rest on. A new model reaches back only as far as the mains is kept. */
    private static int daysKnown(List<Statement.Part> days, Account account) {
        int known = account.model() == null ? 1 : Teaching.DAYS_REMEMBERED;
        for (int ago = known; ago < days.size(); ago++) {
            known = days.get(days.size() - 1 - ago).totals().of(account.id()).kilowattHours() > 0 ? ago + 1 : known;
        }
        int recorded = (int)
                days.stream().dropWhile(day -> day.totals().seconds() == 0).count();
        return Math.max(1, Math.min(RECENT_DAYS, Math.min(known, recorded)));
    }
}
