/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.maths.Logistic;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * What the level of the mains says about a power, as a ratio to the appliance being off. The rest of the house would have
 * to draw that much less, and it cannot go under its base load.
 */
@NonNullByDefault
final class LevelFit {
    private static final double LARGE_SLACK = Tuning.of("LevelFit.LARGE_SLACK");
    private static final double SMALL_SLACK = Tuning.of("LevelFit.SMALL_SLACK");
    private static final double SLACK_WATTS = Tuning.of("LevelFit.SLACK_WATTS");
    private static final double ALLOWANCE = Tuning.of("LevelFit.ALLOWANCE");
    private static final double SMALL_SECONDS = Tuning.of("LevelFit.SMALL_SECONDS");
    private static final double LEAST = Tuning.of("LevelFit.LEAST");

    private LevelFit() {}

    /**
     * @param room the watts by which the mains is above its base load and the appliances that surely run
     * @param seconds for which that has been so
     */
    static double of(double watts, double room, double seconds) {
        double largeness = Chain.largeness(watts);
        double slack = SLACK_WATTS + watts * (SMALL_SLACK + (LARGE_SLACK - SMALL_SLACK) * largeness);
        double lacking = (watts - room) / slack;
        if (lacking <= 1) {
            return 1;
        }
        double fit = Logistic.tail(lacking - ALLOWANCE) / Logistic.tail(1 - ALLOWANCE);
        double fresh = seconds / (SMALL_SECONDS + (60 - SMALL_SECONDS) * largeness);
        return Math.pow(LEAST + (1 - LEAST) * fit, Math.min(1, fresh));
    }
}
