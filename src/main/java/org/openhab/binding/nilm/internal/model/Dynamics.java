/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The paper's finite impulse response model of an appliance.
 *
 * @param taps the response to an input of 1, in watts for each sample
 * @param interval seconds between samples
 * @param noise the standard deviation of the residual in watts, while the appliance is on
 * @param minInput the least input while on
 * @param maxInput the greatest input
 */
@NonNullByDefault
public record Dynamics(List<Double> taps, double interval, double noise, double minInput, double maxInput) {
    public static final int MAX_ORDER = 64;

    public Dynamics {
        Require.that(!taps.isEmpty(), "\"taps\" needs at least one entry");
        Require.atMost("taps", taps, MAX_ORDER + 1);
        Require.between("interval", interval, 0.001, 86_400);
        Require.between("noise", noise, 0, Require.MAX_WATTS);
        taps.forEach(tap -> Require.between("taps", tap, -Require.MAX_WATTS, Require.MAX_WATTS));
        Require.that(taps.stream().mapToDouble(Double::doubleValue).sum() > 0, "\"taps\" must add up to more than 0 W");
        Require.between("maxInput", maxInput, 0.001, Require.MAX_WATTS);
        Require.between("minInput", minInput, 0, maxInput);
        taps = List.copyOf(taps);
    }
}
