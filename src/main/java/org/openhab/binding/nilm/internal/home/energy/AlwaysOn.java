/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The power that the house draws when nothing is in use: a low quantile of the quietest minute of each of the last 24
 * hours in which the meter was heard. An hour with export says nothing about it. The fields are its stored form.
 */
@NonNullByDefault
public final class AlwaysOn {

    private static final int HOURS = 24;

    private final List<Double> hourlyLows = new ArrayList<>();
    private double low;
    private double seconds;

    /** Worked out once an hour, though it is asked for at every reading. */
    private transient double watts = Double.NaN;

    public void add(Minute minute) {
        double mains = Arrays.stream(minute.watts()).sum();
        low = seconds == 0 ? mains : Math.min(low, mains);
        seconds += minute.seconds();
        if (seconds >= 3600) {
            if (hourlyLows.size() == HOURS) {
                hourlyLows.remove(0);
            }
            hourlyLows.add(low);
            watts = Double.NaN;
            seconds = 0;
        }
    }

    /** NaN until the meter has been heard for an hour. */
    public double watts() {
        if (Double.isNaN(watts)) {
            watts = lowQuantile();
        }
        return watts;
    }

    private double lowQuantile() {
        double[] lows = hourlyLows.stream()
                .mapToDouble(Double::doubleValue)
                .filter(hourly -> hourly >= 0)
                .sorted()
                .toArray();
        return lows.length == 0 ? Double.NaN : lows[lows.length / 10];
    }
}
