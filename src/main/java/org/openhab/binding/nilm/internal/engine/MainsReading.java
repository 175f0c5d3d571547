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
 * One reading of the mains, with whatever else the meter tells.
 *
 * @param time Unix seconds
 * @param watts negative while exporting
 * @param volts the supply voltage, or NaN if the meter gives none
 * @param reactive the reactive power in var, or NaN if the meter gives none
 * @param terms the parts that add up to {@code watts}, such as three phases, always in the same order; empty if the mains
 *     is no sum. Do not change the array afterwards.
 */
@NonNullByDefault
public record MainsReading(double time, double watts, double volts, double reactive, double[] terms) {
    public static final double[] NO_TERMS = {};

    /** The same values at another time. */
    public MainsReading at(double otherTime) {
        return new MainsReading(otherTime, watts, volts, reactive, terms);
    }

    /** From a meter that tells the power, and perhaps the voltage. */
    public MainsReading(double time, double watts, double volts) {
        this(time, watts, volts, Double.NaN, NO_TERMS);
    }
}
