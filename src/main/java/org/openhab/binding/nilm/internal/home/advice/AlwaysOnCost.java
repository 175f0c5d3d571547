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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Statement;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.text.Texts;

/** What the power that never goes off costs, and since when it has been as high. */
@NonNullByDefault
final class AlwaysOnCost {
    private static final int DAYS_NOW = 7;
    private static final double LEAST_RISE_WATTS = 20;
    private static final double LEAST_RISE_SHARE = 0.15;
    private static final double ENOUGH_OF_A_DAY = 0.8;
    private static final int DAYS_LOOKED_BACK = 92;

    private AlwaysOnCost() {}

    static Optional<Tip> tip(Bill bill, LocalDate today, double price) {
        Terms terms = bill.terms();
        List<LocalDate> days = new ArrayList<>();
        DoubleStream.Builder found = DoubleStream.builder();
        for (Statement.Part day : bill.days(today.minusDays(DAYS_LOOKED_BACK), today)) {
            double used = day.totals().alwaysOn().kilowattHours();
            if (used > 0 && day.coverage() >= ENOUGH_OF_A_DAY) {
                days.add(terms.dayOf(day.from()));
                found.add(3.6e6 * used / day.totals().seconds());
            }
        }
        double[] daily = found.build().toArray();
        if (daily.length == 0) {
            return Optional.empty();
        }
        double now = Stats.median(Arrays.copyOfRange(daily, Math.max(0, daily.length - DAYS_NOW), daily.length));
        double yearOfAWatt = 24 * 365 / 1000.0 * price;
        String reason = tr(
                "Things without a name draw {0} even when nothing is in use. Every 10 W that you switch off for good saves {1} a year.",
                Describe.power(now), Texts.money(10 * yearOfAWatt, terms.currency()));
        int split = bestSplit(daily);
        String rose = Rise.between(
                        Arrays.copyOf(daily, split), Arrays.copyOfRange(daily, split, daily.length), LEAST_RISE_SHARE)
                .filter(rise -> Math.min(rise.after(), now) - rise.before() >= LEAST_RISE_WATTS)
                .map(rise -> " "
                        + tr(
                                "It rose by {0} around {1}, which adds {2} a year. What did you plug in then?",
                                Describe.power(rise.size()),
                                Texts.day(days.get(split)),
                                Texts.money(rise.size() * yearOfAWatt, terms.currency())))
                .orElse("");
        return Optional.of(new Tip(Tip.Topic.ALWAYS_ON, null, now * yearOfAWatt, reason + rose));
    }

    /** Where two levels fit the days best. */
    private static int bestSplit(double[] daily) {
        return IntStream.range(1, daily.length)
                .boxed()
                .min(Comparator.comparingDouble(split ->
                        scatter(Arrays.copyOf(daily, split)) + scatter(Arrays.copyOfRange(daily, split, daily.length))))
                .orElse(0);
    }

    private static double scatter(double[] values) {
        double median = Stats.median(values);
        return Arrays.stream(values).map(value -> Math.abs(value - median)).sum();
    }
}
