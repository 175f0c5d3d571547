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

import java.time.LocalDate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.price.Prices;

/**
 * What the supplier asks for a stretch of time.
 *
 * @param energy the cost of what was imported; NaN if no part of it is known
 * @param standing the standing charge of each day that has begun, from the first of which anything is known
 * @param earned by export
 */
@NonNullByDefault
public record Invoice(double energy, double standing, double earned) {
    public static Invoice of(Bill bill, Statement.Part part) {
        Terms terms = bill.terms();
        Prices prices = bill.prices();
        LocalDate first = terms.dayOf(part.from());
        LocalDate end = terms.dayOf(Math.max(part.from(), part.to()) - 1).plusDays(1);
        LocalDate known = bill.firstDay();
        double standing = first.datesUntil(end)
                .filter(day -> !day.isBefore(known))
                .mapToDouble(prices::standingCharge)
                .sum();
        double exported = part.totals().exported();
        return new Invoice(
                part.totals().whole().knownCost(),
                standing,
                exported > 0 ? exported * meanExportPrice(bill, first, end) : 0);
    }

    public double total() {
        return energy + standing - earned;
    }

    private static double meanExportPrice(Bill bill, LocalDate first, LocalDate end) {
        if (first.datesUntil(end)
                        .mapToDouble(bill.prices()::exportPrice)
                        .distinct()
                        .count()
                <= 1) {
            return bill.prices().exportPrice(first);
        }
        double exported = 0;
        double earned = 0;
        for (Statement.Part day : bill.days(first, end)) {
            exported += day.totals().exported();
            earned += day.totals().exported()
                    * bill.prices().exportPrice(bill.terms().dayOf(day.from()));
        }
        return earned / exported;
    }
}
