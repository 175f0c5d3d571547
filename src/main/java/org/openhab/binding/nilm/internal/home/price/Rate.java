/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.price;

import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * An amount of the tariff through the years, so that a change leaves the past alone. The first that was ever set also
 * covers the days before it. The field is its stored form.
 *
 * @param amounts by the day, counted from 1970, from which they stand
 */
@NonNullByDefault
record Rate(NavigableMap<Long, Double> amounts) {
    static final Rate NONE = new Rate(new TreeMap<>());

    Rate from(LocalDate day, double amount) {
        if (amount == on(LocalDate.MAX)) {
            return this;
        }
        NavigableMap<Long, Double> changed = new TreeMap<>(amounts);
        // A clock that is behind must not put the latest amount before an older one.
        changed.put(Math.max(day.toEpochDay(), amounts.isEmpty() ? 0 : amounts.lastKey()), amount);
        return new Rate(changed);
    }

    double on(LocalDate day) {
        Map.Entry<Long, Double> standing = amounts.floorEntry(day.toEpochDay());
        if (standing != null) {
            return standing.getValue();
        }
        return amounts.isEmpty() ? 0 : amounts.firstEntry().getValue();
    }
}
