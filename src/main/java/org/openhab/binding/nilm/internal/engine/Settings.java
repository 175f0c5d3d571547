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

/**
 * What a user may tune.
 *
 * @param lag seconds of later readings that a live estimate may wait for
 * @param sensitivity a factor on the odds that a step is an appliance's: above 1 finds more runs and more false ones
 */
@NonNullByDefault
public record Settings(double lag, double sensitivity) {
    public static final double MAX_LAG = 30;
    public static final Settings DEFAULT = new Settings(MAX_LAG, 1);

    public Settings {
        if (!(lag >= 0 && lag <= MAX_LAG)) {
            throw new IllegalArgumentException("the lag must be between 0 and 30 seconds, not " + lag);
        }
        if (!(sensitivity >= 0.1 && sensitivity <= 10)) {
            throw new IllegalArgumentException("the sensitivity must be between 0.1 and 10, not " + sensitivity);
        }
    }

    public Settings withLag(double seconds) {
        return new Settings(seconds, sensitivity);
    }

    public Settings withSensitivity(double factor) {
        return new Settings(lag, factor);
    }
}
