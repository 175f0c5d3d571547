/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.price;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Turns the number that a price source gives into what a kWh costs.
 *
 * @param surcharge for each kWh, before tax
 */
@NonNullByDefault
public record Markup(Unit unit, double surcharge, double taxPercent) {
    public static final Markup NONE = new Markup(Unit.KWH, 0, 0);

    /** What the source's numbers are. */
    public enum Unit {
        /** Money for a kWh. */
        KWH(1),
        /** Hundredths of it for a kWh. */
        CENT(0.01),
        /** Money for a MWh. */
        MWH(0.001);

        private final double factor;

        Unit(double factor) {
            this.factor = factor;
        }
    }

    /** @throws IllegalArgumentException if the tax is no percentage */
    public Markup {
        if (!(taxPercent >= 0 && taxPercent <= 100) || (taxPercent > 0 && taxPercent < 1)) {
            throw new IllegalArgumentException(tr("The tax must be a percentage such as 19, and not {0}.", taxPercent));
        }
    }

    double scaled(double quoted) {
        return quoted * unit.factor;
    }

    double applyTo(double quoted) {
        return (scaled(quoted) + surcharge) * (1 + taxPercent / 100);
    }
}
