/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * How often and when an appliance is started.
 *
 * @param startsPerDay the mean over a day
 * @param hours the relative rate in each hour of the day in UTC; empty if all hours are alike
 */
@NonNullByDefault
public record Habits(double startsPerDay, List<Double> hours) {
    public Habits {
        Require.between("startsPerDay", startsPerDay, 0.001, 10_000);
        Require.that(hours.isEmpty() || hours.size() == 24, "\"hours\" needs 24 entries or none, not " + hours.size());
        hours.forEach(weight -> Require.between("hours", weight, 0.001, 1000));
        hours = List.copyOf(hours);
    }

    /** Starts per second at a Unix time. */
    public double rateAt(double time) {
        double weight = hours.isEmpty() ? 1 : hours.get(hourOf(time));
        return weight * startsPerDay / 86_400;
    }

    public static int hourOf(double time) {
        return Math.floorMod((long) Math.floor(time / 3600), 24);
    }
}
