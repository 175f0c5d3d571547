/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Resources;
import org.openhab.binding.nilm.internal.model.Tuning;

/** One fitted number of {@link Tuning}, on a scale on which a step means about as much as any other's. */
@NonNullByDefault
record Knob(String name, double value, boolean share) {
    /** One step multiplies a number, or the odds of a share, by this. */
    private static final double STEP = 1.5;

    /** Those that the table marks as fitted. */
    static List<Knob> all() {
        return Resources.rows(Tuning.FILE).stream()
                .filter(row -> "fitted".equals(row.get(3)))
                .map(row -> new Knob(row.get(0), Double.parseDouble(row.get(1)), "share".equals(row.get(2))))
                .toList();
    }

    double turned(double steps) {
        double factor = Math.pow(STEP, steps);
        return rounded(share ? value * factor / (1 - value + value * factor) : value * factor);
    }

    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }
}
