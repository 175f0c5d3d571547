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
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.text.Texts;

/** A fridge or freezer that takes more than it used to. */
@NonNullByDefault
final class ColdStores {
    private static final int DAYS = 14;

    /** A warm room adds about as much as a worn seal, so the same weeks a year ago are the better yardstick. */
    private static final double LEAST_RISE_IN_A_YEAR = 0.15;

    private static final double LEAST_RISE_IN_WEEKS = 0.3;
    private static final int WEEKS_BACK = 6;
    private static final double ENOUGH_OF_A_DAY = 0.9;

    private ColdStores() {}

    static boolean suits(Kind kind) {
        return kind == Kind.FRIDGE || kind == Kind.FREEZER;
    }

    static Optional<Tip> tip(Bill bill, Account account, LocalDate today, double price) {
        double[] lastYear = dailyEnergy(bill, account, today.minusYears(1));
        boolean byYear = lastYear.length >= DAYS / 2;
        return Rise.between(
                        byYear ? lastYear : dailyEnergy(bill, account, today.minusWeeks(WEEKS_BACK)),
                        dailyEnergy(bill, account, today),
                        byYear ? LEAST_RISE_IN_A_YEAR : LEAST_RISE_IN_WEEKS)
                .map(rise -> {
                    String after = Texts.number(rise.after(), 2);
                    String before = Texts.number(rise.before(), 2);
                    String reason = byYear
                            ? tr(
                                    "It takes {0} kWh a day, against {1} at this time last year. Check the door's seal, and look for ice inside and dust behind.",
                                    after, before)
                            : tr(
                                    "It takes {0} kWh a day, against {1} six weeks ago. Unless the room has become much warmer, check the door's seal, and look for ice inside and dust behind.",
                                    after, before);
                    return new Tip(Tip.Topic.COLD_STORE, account, rise.size() * 365 * price, reason);
                });
    }

    /** A day without any use is one on which the appliance had no model yet. */
    private static double[] dailyEnergy(Bill bill, Account account, LocalDate end) {
        return bill.days(end.minusDays(DAYS), end).stream()
                .filter(day -> day.coverage() >= ENOUGH_OF_A_DAY)
                .mapToDouble(day -> day.totals().of(account.id()).kilowattHours() / day.coverage())
                .filter(energy -> energy > 0)
                .toArray();
    }
}
