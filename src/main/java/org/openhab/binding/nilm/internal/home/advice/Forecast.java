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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Period;
import org.openhab.binding.nilm.internal.home.bill.Statement;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.bill.Use;

/**
 * What this month's bill will probably come to: what is recorded so far, and the rest at the pace of the last weeks.
 *
 * @param low with {@code high}, the likely range; docs/saving.md says how often it held
 */
@NonNullByDefault
public record Forecast(double expected, double low, double high) {
    /** Whole weeks, so that weekends have their share. */
    private static final int DAYS_LOOKED_BACK = 28;

    private static final int LEAST_DAYS = 7;

    /** A day that was heard for less is no sample of a day. */
    private static final double ENOUGH_OF_A_DAY = 0.8;

    /** How far a home's daily use moves from one month to the next, as a share: the season, guests and holidays. */
    private static final double SHIFT = 0.15;

    /** Four fifths of a normal distribution lie within so many standard deviations. */
    private static final double FOUR_IN_FIVE = 1.28;

    /**
     * One day's cost less its earnings.
     *
     * @param known the share of the day that was heard and had a price
     */
    record Day(double amount, double known) {}

    /** Empty until a week of days with prices is on record. */
    public static Optional<Forecast> ofMonth(Bill bill, double now) {
        Terms terms = bill.terms();
        LocalDate today = terms.dayOf(now);
        Period month = new Period(Period.Span.MONTH, today);
        Function<Statement.Part, Day> priced = part -> {
            Use use = part.totals().whole();
            double share =
                    use.unpriced() > 0 ? 1 - use.unpriced() / part.totals().imported() : 1;
            double earned = part.totals().exported() * bill.prices().exportPrice(terms.dayOf(part.from()));
            return new Day(use.cost() - earned, part.coverage() * share);
        };
        double standing = month.first()
                .datesUntil(month.end())
                .mapToDouble(bill.prices()::standingCharge)
                .sum();
        return of(
                bill.days(today.minusDays(DAYS_LOOKED_BACK), today).stream()
                        .map(priced)
                        .toList(),
                bill.days(month.first(), month.end()).stream().map(priced).toList(),
                standing);
    }

    /**
     * Whatever is not known of the month, gaps in its past included, is filled at the recent mean. The error has three
     * parts: the days' own scatter, the error of that mean, and a shift of the level.
     */
    static Optional<Forecast> of(List<Day> recent, List<Day> month, double standing) {
        double[] samples = recent.stream()
                .filter(day -> day.known() >= ENOUGH_OF_A_DAY)
                .mapToDouble(day -> day.amount() / day.known())
                .toArray();
        if (samples.length < LEAST_DAYS) {
            return Optional.empty();
        }
        double mean = Arrays.stream(samples).average().orElseThrow();
        double variance =
                Arrays.stream(samples).map(day -> (day - mean) * (day - mean)).sum() / (samples.length - 1);
        double open = month.stream().mapToDouble(day -> 1 - day.known()).sum();
        double recorded = standing + month.stream().mapToDouble(Day::amount).sum();
        double rest = open * mean;
        double margin =
                FOUR_IN_FIVE * Math.sqrt(variance * (open + open * open / samples.length) + Math.pow(SHIFT * rest, 2));
        boolean onlyRises = Arrays.stream(samples).allMatch(day -> day >= 0);
        double low = recorded + (onlyRises ? Math.max(0, rest - margin) : rest - margin);
        return Optional.of(new Forecast(recorded + rest, low, recorded + rest + margin));
    }
}
