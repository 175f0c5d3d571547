/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.suggest;

import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * The rough ranges of power, length and frequency that make a pattern look like a sort of appliance.
 */
@NonNullByDefault
record Guess(
        String sort,
        boolean bursts,
        double leastWatts,
        double mostWatts,
        double leastMinutes,
        double mostMinutes,
        double leastPerDay) {

    private static final List<Guess> GUESSES = List.of(
            new Guess("a fridge or freezer", false, 40, 250, 5, 90, 5),
            new Guess("a microwave", false, 1100, 1700, 0.25, 2, 0),
            new Guess("a toaster or microwave", false, 650, 1700, 1, 5, 0),
            new Guess("a kettle", false, 1700, 3200, 0.5, 5, 0),
            new Guess("the heater of a dishwasher or washing machine", false, 1700, 2600, 7, 30, 0),
            new Guess("a water heater", false, 2600, 5000, 7, 120, 0),
            new Guess("an electric shower", false, 6500, 11_500, 2, 20, 0),
            new Guess("a car charger", false, 1300, 22_500, 90, 720, 0),
            new Guess("an oven, hob or iron", true, 900, 3600, 4, 180, 0));

    static Optional<Guess> of(Suggestion pattern) {
        return GUESSES.stream().filter(guess -> guess.fits(pattern)).findFirst();
    }

    /** The kind whose way of running it has, where that differs from one plain burst. */
    Kind kind() {
        if (bursts) {
            return Kind.OVEN;
        }
        return leastPerDay > 0 ? Kind.FRIDGE : Kind.OTHER;
    }

    private boolean fits(Suggestion pattern) {
        double minutes = pattern.seconds() / 60;
        return pattern.bursts() == bursts
                && pattern.watts() >= leastWatts
                && pattern.watts() <= mostWatts
                && minutes >= leastMinutes
                && minutes <= mostMinutes
                && pattern.perDay() >= leastPerDay;
    }
}
