/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The values from which a meter's reactive power is known. Motors and electronics draw some and heaters none, so it tells
 * apart loads of the same size.
 */
@NonNullByDefault
public record Reactive(Form form, SignedSum sum) {
    public static final Reactive NONE = new Reactive(Form.REACTIVE_POWER, SignedSum.EMPTY);

    /** What the values measure. */
    public enum Form {
        /** In var. */
        REACTIVE_POWER,
        /** In VA. */
        APPARENT_POWER,
        /** From 0 to 1, or in per cent. */
        POWER_FACTOR
    }

    /** A power factor above this is in per cent. */
    private static final double HIGHEST_FACTOR = 1.05;

    /**
     * The one that the user has set, of the three ways to give it.
     *
     * @throws IllegalArgumentException if more than one is set
     */
    public static Reactive oneOf(SignedSum reactive, SignedSum apparent, SignedSum powerFactor) {
        List<Reactive> given = Stream.of(
                        new Reactive(Form.REACTIVE_POWER, reactive),
                        new Reactive(Form.APPARENT_POWER, apparent),
                        new Reactive(Form.POWER_FACTOR, powerFactor))
                .filter(one -> one.sum().size() > 0)
                .toList();
        if (given.size() > 1) {
            throw new IllegalArgumentException(tr("give only one of reactive power, apparent power and power factor"));
        }
        return given.isEmpty() ? NONE : given.get(0);
    }

    /**
     * In var, or NaN if a value is missing. Only reactive power itself has a sign.
     *
     * @param phases the watts of each; values that are as many belong to them in turn
     */
    double of(IntToDoubleFunction values, double[] phases) {
        if (sum.size() == 0) {
            return Double.NaN;
        } else if (form == Form.REACTIVE_POWER) {
            return sum.of(values);
        } else if (sum.size() == phases.length) {
            return sum.of(phase -> beside(phases[phase], values.applyAsDouble(phase)));
        }
        return beside(Arrays.stream(phases).sum(), sum.of(values));
    }

    private double beside(double watts, double value) {
        double factor = Math.abs(value) > HIGHEST_FACTOR ? value / 100 : value;
        // Meters round the factor of an idle phase to 0
        double apparent = form == Form.APPARENT_POWER ? value : factor == 0 ? watts : watts / factor;
        return Math.sqrt(Math.max(0, apparent * apparent - watts * watts));
    }
}
