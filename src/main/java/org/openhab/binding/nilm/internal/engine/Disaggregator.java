/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Turns mains readings into one {@link Estimate} each. Not thread-safe. */
@NonNullByDefault
public interface Disaggregator {
    /**
     * Takes the next reading.
     *
     * @param time Unix seconds, not before the previous reading's
     * @param watts the mains, negative while exporting
     * @param volts the supply voltage, or NaN if the meter gives none
     */
    void accept(double time, double watts, double volts);

    /** The same with all that the meter tells, of which an engine may use as little. */
    default void accept(MainsReading reading) {
        accept(reading.time(), reading.watts(), reading.volts());
    }

    /** Gives out every estimate that still waits for later readings. More readings may follow. */
    void flush();

    /** @throws IllegalArgumentException if the time or the power is no finite number, or time runs backward */
    static void check(double time, double watts, double lastTime) {
        if (!Double.isFinite(time) || !Double.isFinite(watts) || time < lastTime) {
            throw new IllegalArgumentException("unusable reading: " + watts + " W at " + time + " after " + lastTime);
        }
    }
}
