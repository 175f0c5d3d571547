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

import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.price.Prices;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.model.Appliance;

/**
 * The start at which an appliance's typical run costs least, among those that end by a deadline and have known prices.
 *
 * @param start Unix seconds
 * @param costNow of starting at once; NaN if a price for that is missing
 * @param pricedUntil the deadline, or the time at which the known prices end before it
 */
@NonNullByDefault
public record CheapestStart(double start, double cost, double costNow, double pricedUntil) {
    private static final int MINUTE = 60;
    private static final int MOST_DAYS = 7;

    /** @throws IllegalArgumentException with the reason for the user, if there is none */
    public static CheapestStart of(Appliance model, Prices prices, double now, double deadline) {
        if (model.cycles()) {
            throw new IllegalArgumentException(
                    tr("{0} switches itself on and off, so it has no start to choose.", model.name()));
        } else if (deadline - now > MOST_DAYS * 86_400.0) {
            throw new IllegalArgumentException(tr("The deadline may be at most {0} days away.", MOST_DAYS));
        } else if (now + model.typicalRun() > deadline) {
            throw new IllegalArgumentException(tr(
                    "{0} runs for about {1}, so it cannot finish by then.",
                    model.name(), Describe.duration(model.typicalRun())));
        }
        double first = Math.floor(now / MINUTE) * MINUTE;
        double[] ahead = IntStream.range(0, (int) Math.ceil((deadline - first) / MINUTE))
                .mapToDouble(minute -> prices.ahead(first + (double) MINUTE * minute))
                .toArray();
        double[] profile = kilowattHoursByMinute(model);
        int best = cheapest(profile, ahead, 0, (int) ((deadline - model.typicalRun() - first) / MINUTE));
        if (best < 0) {
            throw new IllegalArgumentException(
                    tr(
                            "The prices for a whole run are not known yet. That needs a fixed price, or an Item that gets prices ahead as a time series."));
        }
        int priced = ahead.length;
        while (Double.isNaN(ahead[priced - 1])) {
            priced--;
        }
        return new CheapestStart(
                Math.max(now, first + (double) MINUTE * best),
                cost(profile, ahead, best),
                cost(profile, ahead, 0),
                Math.min(deadline, first + (double) MINUTE * priced));
    }

    /** The earliest of the cheapest minutes to start at, from one to another; -1 if none has all its prices. */
    static int cheapest(double[] profile, double[] prices, int first, int last) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int start = Math.max(0, first); start <= last; start++) {
            double cost = cost(profile, prices, start);
            if (cost < least - 1e-6) {
                best = start;
                least = cost;
            }
        }
        return best;
    }

    static double cost(double[] profile, double[] prices, int start) {
        double cost = start + profile.length > prices.length ? Double.NaN : 0;
        for (int minute = 0; minute < profile.length && !Double.isNaN(cost); minute++) {
            cost += profile[minute] * prices[start + minute];
        }
        return cost;
    }

    private static double[] kilowattHoursByMinute(Appliance model) {
        double[] profile = new double[(int) Math.ceil(model.typicalRun() / MINUTE)];
        double from = 0;
        for (Appliance.Plateau plateau : model.signature()) {
            double to = from + plateau.seconds();
            for (int minute = (int) (from / MINUTE); minute < profile.length && minute * MINUTE < to; minute++) {
                profile[minute] += plateau.watts()
                        * (Math.min(to, (minute + 1.0) * MINUTE) - Math.max(from, (double) minute * MINUTE))
                        / 3.6e6;
            }
            from = to;
        }
        return profile;
    }
}
