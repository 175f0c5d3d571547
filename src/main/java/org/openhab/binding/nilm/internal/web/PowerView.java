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

import com.google.gson.JsonArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Minutes;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;

/** Power over time: the stored minutes, the readings of a lesson, and the patterns in the rest. */
@NonNullByDefault
final class PowerView {

    private static final double LONGEST_PAST = 2 * 86_400;

    /** Seconds of readings before a lesson, and the most that are sent. */
    private static final double LEAD_IN = 300;

    private static final double LONGEST_TRACE = 4 * 3600;

    private PowerView() {}

    static Json past(Household household, double from, double to) throws Refusal {
        if (to <= from || to - from > LONGEST_PAST) {
            throw new Refusal(400, tr("\"to\" must lie after \"from\", by two days at most"));
        }
        Minutes minutes = household.bill().minutes(from, to);
        return new Json()
                .put("from", minutes.from())
                .put("alwaysOn", Math.rint(minutes.alwaysOn()))
                .put("appliances", IntStream.range(0, minutes.rest()).mapToObj(i -> {
                    Account account = minutes.accounts().get(i);
                    return layer(Json.named(account.id(), account.name()), minutes, i);
                }))
                .put("rest", layer(Json.named(Account.REST, Labels.of(Account.REST)), minutes, minutes.rest()))
                .put(
                        "bumps",
                        Bump.find(minutes.from(), minutes.watts(minutes.rest()), explained(minutes)).stream()
                                .map(bump -> new Json()
                                        .put("from", bump.from())
                                        .put("to", bump.to())
                                        .put("watts", Math.rint(bump.watts()))));
    }

    static Json trace(Household household) {
        double now = household.now();
        double since =
                household.teaching().lesson().map(lesson -> lesson.since()).orElse(now);
        double from = Math.max(since - LEAD_IN, now - LONGEST_TRACE);
        Trace mains = household.mains(from, now + 1);
        return new Json()
                .put("from", from)
                .put("to", now)
                .put("times", Json.whole(mains.times()))
                .put("watts", Json.whole(mains.watts()));
    }

    static JsonArray suggestions(Household household) {
        return Json.array(household.teaching().suggestions().stream()
                .map(suggestion -> Json.named(suggestion.id(), suggestion.description())
                        .put("occurrences", stretches(suggestion.occurrences()))
                        .build()));
    }

    static JsonArray stretches(List<Suggestion.Occurrence> occurrences) {
        return Json.array(occurrences.stream().map(one -> Json.whole(one.from(), one.to())));
    }

    private static double[] explained(Minutes minutes) {
        double[] sum = new double[minutes.size()];
        for (int column = 0; column < minutes.rest(); column++) {
            double[] watts = minutes.watts(column);
            Arrays.setAll(sum, minute -> sum[minute] + watts[minute]);
        }
        return sum;
    }

    private static Json layer(Json named, Minutes minutes, int column) {
        return named.put("watts", Json.whole(minutes.watts(column)))
                .put("kilowattHours", minutes.use(column, 0, minutes.size()).kilowattHours());
    }
}
