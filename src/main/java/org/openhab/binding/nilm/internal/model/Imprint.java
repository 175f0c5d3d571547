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
 * @param shrink the share of a small step that is lost when the house is at its base load, as happens on a meter that
 *     reads apparent power
 * @param inrush the share of starts that overshoot
 * @param drift the logarithm of the factor by which the model has grown since it was made
 */
@NonNullByDefault
public record Imprint(double doubt, double shrink, double inrush, double drift) {
    /** For an appliance that is known by its rating plate alone. */
    public static final Imprint UNMEASURED = new Imprint(0.1, 0, 0.1, 0);

    public Imprint {
        Require.between("doubt", doubt, 0.001, 1);
        Require.between("shrink", shrink, 0, 0.95);
        Require.between("inrush", inrush, 0, 1);
        Require.between("drift", drift, -3, 3);
    }
}
