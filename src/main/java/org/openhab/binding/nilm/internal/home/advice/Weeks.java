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
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Minutes;
import org.openhab.binding.nilm.internal.home.bill.Terms;

/** The last weeks by the minute, with what a further load would have cost in each. */
@NonNullByDefault
final class Weeks {
    static final int DAYS = 28;

    /** Unix seconds. */
    final double from;

    /** NaN where the meter was not heard, or a price was missing. */
    final double[] price;

    /** The watts from the grid, negative while exporting. */
    final double[] grid;

    final double exportPrice;
    private final List<Minutes> days = new ArrayList<>();

    Weeks(Bill bill, LocalDate today) {
        Terms terms = bill.terms();
        from = terms.startOf(today.minusDays(DAYS));
        today.minusDays(DAYS)
                .datesUntil(today)
                .forEach(day -> days.add(bill.minutes(terms.startOf(day), terms.startOf(day.plusDays(1)))));
        grid = joined(Minutes::grid);
        price = joined(Minutes::prices);
        for (int minute = 0; minute < price.length; minute++) {
            if (Double.isNaN(grid[minute])) {
                price[minute] = Double.NaN;
            } else if (Double.isNaN(price[minute])) {
                price[minute] = terms.tariff().priceAt(from + 60.0 * minute, terms.zone());
            }
        }
        exportPrice = bill.prices().exportPrice(today);
    }

    double[] watts(Account account) {
        return joined(day -> {
            int column = day.accounts().stream().map(Account::id).toList().indexOf(account.id());
            return column < 0 ? new double[day.size()] : day.watts(column);
        });
    }

    /** How many days' worth of minutes have a price. */
    double pricedDays() {
        return Arrays.stream(price).filter(Double::isFinite).count() / 1440.0;
    }

    /** What a kWh of a steady load cost. While the home exports, that is the earnings which it loses. */
    double steadyPrice() {
        return IntStream.range(0, price.length)
                .filter(minute -> Double.isFinite(price[minute]))
                .mapToDouble(minute -> grid[minute] < 0 ? exportPrice : price[minute])
                .average()
                .orElse(Double.NaN);
    }

    private double[] joined(Function<Minutes, double[]> column) {
        return days.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}
