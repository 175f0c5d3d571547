/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.fir;

import java.util.Locale;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Dynamics;

/**
 * An appliance's FIR model, and how well it fits the plug readings.
 *
 * @param multiLevel whether its input takes several levels, or is only on or off
 * @param explained the share of the readings' variance that the model explains, from the recovered input
 */
@NonNullByDefault
public record FirFit(Dynamics dynamics, boolean multiLevel, double explained) {

    /** A phrase for the user. */
    public String summary() {
        return String.format(
                Locale.ROOT,
                "%s FIR model of order %d explains %.1f%% of the variance, with %.0f W of noise",
                multiLevel ? "a multi-level" : "an on/off",
                dynamics.taps().size() - 1,
                100 * explained,
                dynamics.noise());
    }
}
