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

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * What was used in a stretch of time. The fields are its stored form.
 *
 * @param seconds how long the meter was heard
 * @param imported the kWh that came from the grid
 * @param exported the kWh that went into it
 * @param uses by account id, and {@link Account#REST}; what used nothing is left out
 * @param alwaysOn the part of the rest that is drawn day and night
 */
@NonNullByDefault
public record Totals(double seconds, double imported, double exported, Map<String, Use> uses, Use alwaysOn) {
    public static final Totals NONE = new Totals(0, 0, 0, Map.of(), Use.NONE);

    public Totals {
        // Earlier releases stored none.
        alwaysOn = Objects.requireNonNullElse(alwaysOn, Use.NONE);
    }

    /** As {@link #of}, on a bill where {@link Account#ALWAYS_ON} is a line, and so no part of the rest. */
    public Use line(String id) {
        if (!Account.REST.equals(id)) {
            return Account.ALWAYS_ON.equals(id) ? alwaysOn : of(id);
        }
        Use left = of(id).plus(alwaysOn.times(-1));
        return left.kilowattHours() > 1e-4 ? left.rounded() : Use.NONE;
    }

    Totals withAlwaysOn(Use part) {
        return new Totals(seconds, imported, exported, uses, part);
    }

    public Use of(String id) {
        return uses.getOrDefault(id, Use.NONE);
    }

    /** Of the whole house. */
    public Use whole() {
        return uses.values().stream().reduce(Use.NONE, Use::plus);
    }

    public Totals plus(Totals other) {
        Map<String, Use> sums = new HashMap<>(uses);
        other.uses.forEach((id, use) -> sums.merge(id, use, Use::plus));
        return new Totals(
                seconds + other.seconds,
                imported + other.imported,
                exported + other.exported,
                sums,
                alwaysOn.plus(other.alwaysOn));
    }

    /** Whether this knows at least as much as earlier totals of the same time: as many seconds, and as many prices. */
    boolean covers(Totals earlier) {
        return seconds >= earlier.seconds - 1 && priced() >= earlier.priced() * 0.99 - 0.01;
    }

    private double priced() {
        return imported - whole().unpriced();
    }

    Totals times(double factor) {
        return new Totals(
                factor * seconds,
                factor * imported,
                factor * exported,
                each(use -> use.times(factor)),
                alwaysOn.times(factor));
    }

    Totals rounded() {
        return new Totals(
                Math.rint(seconds), Use.round(imported), Use.round(exported), each(Use::rounded), alwaysOn.rounded());
    }

    /** For today's accounts, with what belongs to none in the rest, and a fixed price for what had no price. */
    Totals restated(List<Account> accounts, double fixedPrice) {
        Map<String, String> owners = new HashMap<>();
        accounts.forEach(account -> account.storedIds().forEach(id -> owners.put(id, account.id())));
        Map<String, Use> restated = new HashMap<>();
        uses.forEach((id, use) ->
                restated.merge(owners.getOrDefault(id, Account.REST), use.pricedAt(fixedPrice), Use::plus));
        return new Totals(seconds, imported, exported, restated, alwaysOn.pricedAt(fixedPrice));
    }

    private Map<String, Use> each(Function<Use, Use> change) {
        Map<String, Use> changed = new TreeMap<>();
        uses.forEach((id, use) -> changed.put(id, change.apply(use)));
        return changed;
    }
}
