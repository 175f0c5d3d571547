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

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;

/**
 * The mean power over the part of one minute in which the meter was heard.
 *
 * @param watts each appliance in the order of the library, then the rest, which is negative while exporting
 * @param restConsumed the mean of the rest without its negative part
 * @param stints each appliance's packed {@link Stint}
 */
@NonNullByDefault
public record Minute(double start, double seconds, double[] watts, double restConsumed, double[] stints) {
    /** Counts the minutes since 1970. */
    public long number() {
        return numberAt(start);
    }

    public static long numberAt(double time) {
        return (long) Math.floor(time / 60);
    }

    /** The energy that column {@code i} of the watts consumed. */
    public double kilowattHours(int i) {
        return (i == watts.length - 1 ? restConsumed : watts[i]) * seconds / AnnouncedRun.JOULES_PER_KILOWATT_HOUR;
    }
}
