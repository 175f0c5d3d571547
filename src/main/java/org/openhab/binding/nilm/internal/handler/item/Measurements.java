/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.item;

import javax.measure.Unit;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.binding.nilm.internal.meter.sum.Reactive;
import org.openhab.core.library.types.DecimalType;
import org.openhab.core.library.types.OnOffType;
import org.openhab.core.library.types.OpenClosedType;
import org.openhab.core.library.types.QuantityType;
import org.openhab.core.library.types.StringType;
import org.openhab.core.library.unit.CurrencyUnits;
import org.openhab.core.library.unit.SIUnits;
import org.openhab.core.library.unit.Units;
import org.openhab.core.types.State;
import org.openhab.core.types.UnDefType;

/** Reads Item states as numbers. The result is NaN for no state, an undefined one, or one of another quantity. */
@NonNullByDefault
public final class Measurements {
    private Measurements() {}

    /** @param wattsPerPlainUnit what 1 means in a state that has no unit */
    public static double watts(@Nullable State state, double wattsPerPlainUnit) {
        return in(Units.WATT, state, wattsPerPlainUnit);
    }

    /** One of the values of a sum: watts, var, VA or a power factor. openHAB takes var and VA for watts by other names. */
    public static double termOf(MainsSum sum, int term, @Nullable State state, double wattsPerPlainUnit) {
        boolean factor = term >= sum.powers() && sum.reactive().form() == Reactive.Form.POWER_FACTOR;
        return factor ? in(Units.PERCENT, state, 100) / 100 : watts(state, wattsPerPlainUnit);
    }

    /** Whether the state is one with which an appliance can say that it runs. */
    public static boolean isReport(@Nullable State state) {
        return state instanceof OnOffType || state instanceof OpenClosedType || state instanceof StringType;
    }

    public static double volts(@Nullable State state) {
        return in(Units.VOLT, state, 1);
    }

    static double celsius(@Nullable State state) {
        return in(SIUnits.CELSIUS, state, 1);
    }

    static boolean mayBeTemperature(State state) {
        return state instanceof UnDefType || !Double.isNaN(celsius(state));
    }

    /** Whether the state could come from a power Item, as an undefined one could. */
    public static boolean mayBePower(State state) {
        return state instanceof UnDefType || !Double.isNaN(watts(state, 1));
    }

    /** Of a kWh, in openHAB's own currency. aWATTar's manual puts its cents into Items without a dimension. */
    static double price(@Nullable State state) {
        double price = in(CurrencyUnits.BASE_ENERGY_PRICE, state, 1);
        return Double.isNaN(price) ? in(Units.ONE, state, 1) : price;
    }

    static boolean mayBePrice(State state) {
        return state instanceof UnDefType || !Double.isNaN(price(state));
    }

    /** The code of openHAB's own currency; empty while it has only its placeholder. */
    static String currency() {
        String code = CurrencyUnits.BASE_CURRENCY.getName();
        return code == null || "DEF".equals(code) ? "" : code;
    }

    private static double in(Unit<?> unit, @Nullable State state, double plainFactor) {
        if (state instanceof QuantityType<?> quantity) {
            QuantityType<?> converted = quantity.toUnit(unit);
            return converted == null ? Double.NaN : converted.doubleValue();
        }
        return state instanceof DecimalType number ? number.doubleValue() * plainFactor : Double.NaN;
    }
}
