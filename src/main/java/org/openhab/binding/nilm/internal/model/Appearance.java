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

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * How an appliance's steps show on this house's meter.
 *
 * @param doubt how far the true size may be from the modelled one, as a share; large for a ready-made model
 * @param shrink 0 on a meter of real power; on one of apparent power, the square of the base load's reactive share
 * @param inrush the share of starts that overshoot
 * @param drift the logarithm of the factor by which the model has grown since it was made
 */
@NonNullByDefault
public record Appearance(double doubt, double shrink, double inrush, double drift) {
    /** For an appliance that is known by its rating plate alone. */
    public static final Appearance UNMEASURED = new Appearance(0.1, 0, 0.1, 0);

    public Appearance {
        Require.between("doubt", doubt, 0.001, 1);
        Require.between("shrink", shrink, 0, 1);
        Require.between("inrush", inrush, 0, 1);
        Require.between("drift", drift, -3, 3);
    }

    /**
     * The share of a step that a meter shows. Apparent power S = sqrt(P² + Q²) rises by only P/S for each watt.
     *
     * @param quiet the square of the base load's share of the mains
     */
    public static double shown(double shrink, double quiet) {
        return Math.sqrt(1.01 - shrink * quiet) / Math.sqrt(1.01);
    }
}
