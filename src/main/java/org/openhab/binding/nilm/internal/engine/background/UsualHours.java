/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.background;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Tuning;

/** At which hours of the day a house's unmodelled loads start: a heat at dinner time is more likely the oven's. */
@NonNullByDefault
final class UsualHours {
    private static final double PRIOR_STEPS = Tuning.of("UsualHours.PRIOR_STEPS");
    private static final double BLUR = Tuning.of("UsualHours.BLUR");

    static final int COUNT = Library.BACKGROUND_HOURS;

    /** Steps a day in each hour in UTC. */
    final double[] perDay = new double[COUNT];

    /** The factor on the rate of a step, given the days of experience. Small loads keep no hours. */
    double factor(double time, double size, double days) {
        if (Math.abs(size) < Stranger.LARGE_WATTS) {
            return 1;
        }
        double mean = 0;
        for (double steps : perDay) {
            mean += steps / COUNT;
        }
        return (days * perDay[Habits.hourOf(time)] + PRIOR_STEPS) / (days * mean + PRIOR_STEPS);
    }

    void add(double time, double size, double weight) {
        if (Math.abs(size) < Stranger.LARGE_WATTS) {
            return;
        }
        for (int hour = 0; hour < COUNT; hour++) {
            double away = Math.IEEEremainder(hour + 0.5 - time / 3600, COUNT) / BLUR;
            perDay[hour] += weight * Math.exp(-0.5 * away * away) / (BLUR * Math.sqrt(2 * Math.PI));
        }
    }
}
