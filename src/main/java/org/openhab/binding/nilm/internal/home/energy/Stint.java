/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The part of one minute in which an appliance drew the power of a run. It gives runs their times to the second, though
 * power is stored by the minute.
 *
 * @param from the second of the minute at which it first drew that power
 * @param until the second after it last did
 * @param percent how likely that was
 * @param vouched whether a person has said that it was this appliance
 */
@NonNullByDefault
public record Stint(int from, int until, int percent, boolean vouched) {
    public static final Stint NONE = new Stint(0, 0, 0, false);

    /** The part of the minute that begins at {@code minute} which lies between two times. It is a second at least. */
    public static Stint of(double minute, double start, double end, double probability, boolean vouched) {
        int from = (int) Math.max(0, Math.min(59, Math.round(start - minute)));
        int until = (int) Math.max(from + 1, Math.min(60, Math.round(end - minute)));
        return new Stint(from, until, (int) Math.round(100 * Math.min(1, probability)), vouched);
    }

    public static Stint unpack(double packed) {
        int digits = (int) Math.abs(packed);
        return digits == 0 ? NONE : new Stint(digits / 100 % 100, digits % 100, digits / 10_000, packed < 0);
    }

    /** As one cell of a row: the decimal digits PPPFFUU, negative if it is vouched for. */
    public double pack() {
        return (vouched ? -1 : 1) * (10_000 * percent + 100 * from + until);
    }

    public boolean isEmpty() {
        return until == 0;
    }

    /** From the first second of either to the last. */
    public Stint plus(Stint other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return new Stint(
                Math.min(from, other.from),
                Math.max(until, other.until),
                Math.max(percent, other.percent),
                vouched || other.vouched);
    }
}
