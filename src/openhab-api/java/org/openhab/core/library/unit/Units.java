/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.library.unit;

import javax.measure.Unit;
import javax.measure.quantity.Dimensionless;
import javax.measure.quantity.ElectricCurrent;
import javax.measure.quantity.ElectricPotential;
import javax.measure.quantity.Energy;
import javax.measure.quantity.Frequency;
import javax.measure.quantity.Power;
import javax.measure.quantity.Time;

public final class Units {
    public static final Unit<ElectricCurrent> AMPERE = null;

    public static final Unit<Frequency> HERTZ = null;

    public static final Unit<Energy> KILOWATT_HOUR = null;

    public static final Unit<Time> MINUTE = null;
    public static final Unit<Dimensionless> PERCENT = null;
    public static final Unit<Dimensionless> ONE = null;

    public static final Unit<Time> SECOND = null;

    public static final Unit<ElectricPotential> VOLT = null;

    public static final Unit<Power> WATT = null;

    public static final Unit<Energy> WATT_HOUR = null;
}
