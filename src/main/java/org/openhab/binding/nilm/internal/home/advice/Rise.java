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

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;

/** A figure that is clearly higher than it was: most days after lie above most days before. */
@NonNullByDefault
record Rise(double before, double after) {
    private static final int LEAST_DAYS = 7;

    /** @param leastShare of the earlier level, by which it must have risen */
    static Optional<Rise> between(double[] earlier, double[] later, double leastShare) {
        if (Math.min(earlier.length, later.length) < LEAST_DAYS) {
            return Optional.empty();
        }
        Rise rise = new Rise(Stats.median(earlier), Stats.median(later));
        boolean clear =
                Stats.percentile(later, 20) > Stats.percentile(earlier, 80) && rise.size() >= leastShare * rise.before;
        return clear ? Optional.of(rise) : Optional.empty();
    }

    double size() {
        return after - before;
    }
}
