/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.action;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.handler.bridge.Outcome;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.advice.CheapestStart;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.text.Texts;

/**
 * The answer to when an appliance should start, for the action and the console.
 *
 * @param figures the start is text, because openHAB's REST API cannot send a time
 */
@NonNullByDefault
public record StartPlan(Outcome outcome, Map<String, Object> figures) {
    /** @param deadline as {@link Times#ahead} reads it */
    public static StartPlan of(HouseholdBridge bridge, String name, String deadline) {
        try {
            return bridge.household()
                    .map(household -> of(
                            household,
                            name,
                            Times.ahead(deadline.strip(), bridge.now()),
                            bridge.now().getZone()))
                    .orElseGet(() -> new StartPlan(Outcome.notRunning(bridge.uid()), Map.of()));
        } catch (IllegalArgumentException e) {
            return new StartPlan(Outcome.refused(String.valueOf(e.getMessage())), Map.of());
        }
    }

    private static StartPlan of(Household household, String name, double deadline, ZoneId zone) {
        Appliance model = household
                .library()
                .find(name.strip())
                .orElseThrow(() -> new IllegalArgumentException(tr("There is no appliance called \"{0}\".", name)));
        CheapestStart best = CheapestStart.of(model, household.bill().prices(), household.now(), deadline);
        ZonedDateTime start = Instant.ofEpochSecond((long) best.start()).atZone(zone);
        DoubleFunction<String> money =
                amount -> Texts.money(amount, household.bill().terms().currency());
        List<String> sentences = new ArrayList<>();
        sentences.add(tr(
                "Start {0} at {1}. A usual run then costs {2}.",
                model.name(), written(start), money.apply(best.cost())));
        if (best.costNow() - best.cost() >= 0.005) {
            sentences.add(tr("Now it would cost {0}.", money.apply(best.costNow())));
        }
        if (best.pricedUntil() < deadline) {
            sentences.add(tr(
                    "Prices are known only until {0}.",
                    written(Instant.ofEpochSecond((long) best.pricedUntil()).atZone(zone))));
        }
        return new StartPlan(
                new Outcome(true, String.join(" ", sentences)),
                Map.of("start", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(start), "cost", best.cost()));
    }

    private static String written(ZonedDateTime time) {
        return DateTimeFormatter.ofPattern("HH:mm (EEEE)", Texts.language().locale())
                .format(time);
    }
}
