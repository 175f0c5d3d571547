/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.plug;

import java.util.Arrays;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;

/**
 * The power at which the appliance on a plug works. Both figures are medians, which an inrush or a defrost does not move.
 *
 * @param byTime half of its time in use is spent below this; 0 if it was not used
 * @param byEnergy half of its energy is used below this
 */
@NonNullByDefault
record PlugLevels(double byTime, double byEnergy) {

    /** Above any standby. */
    private static final double IN_USE_WATTS = 15;

    /** Fewer may be a blip, such as the lamp in a fridge. */
    private static final int FEWEST_READINGS = 5;

    static PlugLevels of(Trace plug) {
        double[] inUse = Arrays.stream(plug.watts())
                .filter(watts -> watts >= IN_USE_WATTS)
                .sorted()
                .toArray();
        if (inUse.length < FEWEST_READINGS) {
            return new PlugLevels(0, 0);
        }
        int half = 0;
        for (double left = Arrays.stream(inUse).sum() / 2; left > inUse[half]; half++) {
            left -= inUse[half];
        }
        return new PlugLevels(inUse[inUse.length / 2], inUse[half]);
    }

    boolean isUsed() {
        return byTime > 0;
    }

    /** One figure suffices: a cold wash has another by energy, and a short one by time. */
    boolean isLike(PlugLevels other) {
        return Likeness.roughly(byTime, other.byTime) || Likeness.roughly(byEnergy, other.byEnergy);
    }
}
