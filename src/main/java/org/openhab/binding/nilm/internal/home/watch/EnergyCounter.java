/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A kWh counter that follows the best figure so far and never falls: where hindsight takes energy back, the counter
 * stands still until use has caught up with it. The fields are its stored form.
 */
@NonNullByDefault
public final class EnergyCounter {

    public static final double JOULES_PER_KILOWATT_HOUR = 3.6e6;

    private double best;
    private double shown;

    /** Adds live energy, or the difference that hindsight makes to it. */
    public void add(double kilowattHours) {
        best += kilowattHours;
    }

    /** Moves the counter up to the best figure, and returns it. */
    public double advance() {
        shown = Math.max(shown, best);
        return shown;
    }

    public double shown() {
        return shown;
    }
}
