/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The two clocks of a machine: one that tells the date and may be set, and one that only counts. */
@NonNullByDefault
public interface Clocks {

    Clocks SYSTEM = new Clocks() {
        @Override
        public double wall() {
            return System.currentTimeMillis() / 1e3;
        }

        @Override
        public double monotonic() {
            return System.nanoTime() / 1e9;
        }
    };

    /** Unix seconds, which know nothing of time zones or daylight saving. */
    double wall();

    /** Seconds from any origin, which never jump. */
    double monotonic();

    default void sleep(double seconds) throws InterruptedException {
        Thread.sleep(Math.round(seconds * 1000));
    }
}
