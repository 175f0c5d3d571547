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

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.advice.Advice;
import org.openhab.binding.nilm.internal.home.advice.Forecast;
import org.openhab.binding.nilm.internal.home.bill.Account;

/** The month's forecast, and what could be done about the bill. */
@NonNullByDefault
final class SavingView {
    private SavingView() {}

    static Json of(Household household) {
        Advice advice = Advice.of(
                household.bill(),
                household.now(),
                account -> Trust.of(account, household).level().compareTo(Trust.Level.GOOD) >= 0);
        return new Json()
                .put("ready", advice.ready())
                .put(
                        "forecast",
                        Forecast.ofMonth(household.bill(), household.now())
                                .map(month -> new Json()
                                        .put("expected", month.expected())
                                        .put("low", month.low())
                                        .put("high", month.high()))
                                .orElse(null))
                .put(
                        "tips",
                        advice.tips().stream()
                                .map(tip -> new Json()
                                        .put("topic", tip.topic())
                                        .put(
                                                "subject",
                                                Optional.ofNullable(tip.subject())
                                                        .map(SavingView::named)
                                                        .orElse(null))
                                        .put("yearly", tip.yearly())
                                        .put("reason", tip.reason())))
                .put("unsure", advice.unsure().stream().map(SavingView::named));
    }

    private static Json named(Account account) {
        return Json.named(account.id(), account.name());
    }
}
