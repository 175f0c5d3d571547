/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * A recording of the mains, sifted: its jumps are paired into pulses, and what has no partner is followed by its level.
 * Discovery and lessons both start from this.
 *
 * @param pulses in order of their start
 * @param remainder the mains without the large ones
 * @param interval the mean seconds between readings
 */
@NonNullByDefault
public record Sieve(
        Trace mains, Survey survey, List<Jump> jumps, List<Pulse> pulses, Remainder remainder, double interval) {

    /** Watts. Smaller jumps are too many and too alike to pair. */
    public static final double LEAST_WATTS = 25;
    /** Watts. A little under what is large, since a large load's fall may be that much smaller than its rise. */
    private static final double LARGE_JUMP = 0.8 * Survey.LARGE_WATTS;

    public static Sieve of(Trace mains) {
        Survey survey = new Survey(mains);
        List<Jump> jumps = Jump.allOf(survey, mains);
        Pairing.Result paired = Pairing.of(jumps, LEAST_WATTS);
        Remainder remainder = new Remainder(
                mains,
                paired.pulses().stream()
                        .filter(pulse -> pulse.watts() >= LARGE_JUMP)
                        .toList());
        List<Pulse> pulses = new ArrayList<>(paired.pulses());
        // The largest first, since a taper may end in several falls
        paired.lone().stream()
                .filter(jump -> Math.abs(jump.size()) >= LARGE_JUMP)
                .sorted(Comparator.comparingDouble(jump -> -Math.abs(jump.size())))
                .forEachOrdered(jump -> remainder.take(jump).ifPresent(pulses::add));
        pulses.removeIf(pulse -> !(pulse.watts() >= LEAST_WATTS));
        pulses.sort(Comparator.comparingDouble(Pulse::start));
        return new Sieve(mains, survey, jumps, pulses, remainder, mains.interval());
    }
}
