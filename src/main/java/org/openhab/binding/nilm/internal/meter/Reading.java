/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * One decoded line of a meter.
 *
 * @param fields values by lower-case name in the order sent, each in the unit of its {@link Quantity}
 */
@NonNullByDefault
public record Reading(Map<String, Double> fields) {

    /** Without an AC adapter, the discrete firmware puts its battery's voltage in place of the mains'. */
    private static final double LOWEST_MAINS_VOLTS = 70;

    /** No sensor, out of range, and sensor lost. */
    private static final Set<Double> TEMPERATURE_FAULTS = Set.of(300.0, 302.0, 304.0);

    public Reading {
        Map<String, Double> measured = new LinkedHashMap<>(fields);
        measured.entrySet()
                .removeIf(field -> TEMPERATURE_FAULTS.contains(field.getValue())
                        && Quantity.of(field.getKey()) == Quantity.TEMPERATURE);
        fields = Collections.unmodifiableMap(measured);
    }

    /** The supply voltage (of the first phase), or NaN where the meter gives none. */
    public double volts() {
        for (Map.Entry<String, Double> field : fields.entrySet()) {
            if (field.getValue() >= LOWEST_MAINS_VOLTS && Quantity.of(field.getKey()) == Quantity.VOLTAGE) {
                return field.getValue();
            }
        }
        return Double.NaN;
    }

    /** The voltage of a phase from 1 to 3, or the first one's where the meter measures no other. */
    public double volts(int phase) {
        double own = fields.getOrDefault("v" + phase, 0.0);
        return own >= LOWEST_MAINS_VOLTS ? own : volts();
    }
}
