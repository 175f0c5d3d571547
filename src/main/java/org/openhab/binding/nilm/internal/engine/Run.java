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
 * One use of an appliance, its pauses included.
 *
 * @param start Unix seconds of the first reading at which it drew power
 * @param end those of the first reading after its last
 * @param probability that it happened, as the mean over its time; 1 if it was measured
 */
@NonNullByDefault
public record Run(double start, double end, double wattHours, double probability) {
    public double seconds() {
        return end - start;
    }

    public boolean overlaps(double from, double to) {
        return start < to && from < end;
    }
}
