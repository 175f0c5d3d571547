/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** What a person would notice of a load, and name it by. Sizes, lengths and counts are logarithms. */
@NonNullByDefault
public enum Trait {
    WATTS,
    /** Seconds of an activation's longest pulse. */
    PULSE,
    /** Pulses in an activation. */
    PULSES,
    PER_DAY,
    /** The scatter of its size, which the weather gives a compressor, and of its pulse's length. */
    SIZE_SCATTER,
    PULSE_SCATTER,
    /** Activations in a row, with less between them than a dishwasher leaves between its heats. */
    CHAIN,
    /** The share of its activations that are in chains of two to four. */
    FEW_IN_A_ROW,
    /** The share that start in the hours when the home is asleep, and in the afternoon. */
    NIGHT,
    AFTERNOON,
    /** How many more of the readings jump than before it: while it is on, and just afterwards. */
    FLICKER,
    FLICKER_AFTER,
    /** By how much it rises more than it falls. */
    SAG,
    /** The share of an activation in which a thermostat is on, and the kilowatts of a motor meanwhile. */
    DUTY,
    IDLE,
    /** Reactive power for each watt, which a motor has and a heater has not. */
    REACTIVE,
    /** The share of its power that is on the phase which carries most of it. */
    ONE_PHASE,
    /** Degrees Celsius outdoors while it runs. */
    WARMTH
}
