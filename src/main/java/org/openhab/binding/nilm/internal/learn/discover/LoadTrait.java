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

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** What a person would notice of a load, and name it by. Sizes, lengths and counts are logarithms. */
@NonNullByDefault
public enum LoadTrait {
    WATTS,
    /** Seconds of an activation's longest pulse, and of all of it. */
    PULSE,
    LENGTH,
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
    /** The share that have a long pulse of their size so near, whichever load that was counted for. */
    PARTNERED,
    /** The pulses of other loads that are much like its own, for each of its activations. */
    RIVALS,
    /** The share that start in the hours when the home is asleep, and in the afternoon. */
    NIGHT,
    AFTERNOON,
    /** From 0 to 1, how well its starts keep to one time of day. */
    CLOCK,
    /** How many more of the readings jump than before it: while it is on, and just afterwards. */
    FLICKER,
    FLICKER_AFTER,
    /** By how much it rises more than it falls. */
    SAG,
    /** For a power that moves, the share of the time at its usual level, and how far above its start it ends. */
    FLAT,
    TREND,
    /** The share of an activation in which its main load is on. */
    DUTY,
    /** The kilowatts of a motor between its pulses, and after the last. */
    IDLE,
    TAIL,
    /** Seconds between the meter's readings, which decide how the rest looks. */
    INTERVAL,
    /** Reactive power for each watt, which a motor has and a heater has not. */
    REACTIVE,
    /** The share of its power that is on the phase which carries most of it. */
    ONE_PHASE,
    /** Degrees Celsius outdoors while it runs. */
    WARMTH;

    /** Those that too few recordings show, so that what they say of a kind is stated and not fitted. */
    public static final List<LoadTrait> STATED = List.of(REACTIVE, ONE_PHASE, WARMTH);

    /** Those in which no load is named beyond the range that its sort was seen to have. */
    public static final List<LoadTrait> BOUNDED = List.of(WATTS, PULSE, PER_DAY);
}
