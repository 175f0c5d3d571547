/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.advice;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * What a household could do about its bill, worked out from its own runs and prices.
 *
 * @param ready false until a week with prices is on record
 * @param tips the most money first
 * @param unsure the appliances that there could be a tip about, if their figures could be trusted
 */
@NonNullByDefault
public record Advice(boolean ready, List<Tip> tips, List<Account> unsure) {
    private static final double LEAST_DAYS = 6.5;
    private static final int MOST_TIPS = 5;

    /** A tip that is worth less than so many kWh in a year is not worth reading. */
    private static final double LEAST_KILOWATT_HOURS = 10;

    /** It reads four weeks of minutes, which takes some seconds on a small computer. */
    public static Advice of(Bill bill, double now, Predicate<Account> sure) {
        LocalDate today = bill.terms().dayOf(now);
        Weeks weeks = new Weeks(bill, today);
        if (weeks.pricedDays() < LEAST_DAYS) {
            return new Advice(false, List.of(), List.of());
        }
        double price = weeks.steadyPrice();
        Shifting shifting = new Shifting(weeks, bill);
        List<Tip> tips = new ArrayList<>();
        List<Account> unsure = new ArrayList<>();
        AlwaysOnCost.tip(bill, today, price).ifPresent(tips::add);
        for (Account account : bill.accounts()) {
            Appliance model = account.model();
            Kind kind = model == null ? Kind.of(account.name()) : model.kind();
            if (!Shifting.suits(kind) && !ColdStores.suits(kind)) {
                continue;
            }
            if (sure.test(account)) {
                (Shifting.suits(kind) ? shifting.tip(account) : ColdStores.tip(bill, account, today, price))
                        .ifPresent(tips::add);
            } else {
                unsure.add(account);
            }
        }
        return new Advice(
                true,
                tips.stream()
                        .filter(tip -> tip.yearly() > LEAST_KILOWATT_HOURS * Math.abs(price))
                        .sorted(Comparator.comparingDouble(Tip::yearly).reversed())
                        .limit(MOST_TIPS)
                        .toList(),
                unsure);
    }
}
