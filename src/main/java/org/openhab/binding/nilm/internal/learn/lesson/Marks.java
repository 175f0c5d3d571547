/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.runs.Jump;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * A stretch of the mains in which a person says that an appliance ran.
 *
 * @param sieve the mains of that time and around it
 * @param known its model from earlier lessons, if any
 */
@NonNullByDefault
record Marks(
        Sieve sieve,
        double from,
        double to,
        Kind kind,
        @Nullable Appliance known) {

    /** People mark a run about this many seconds too wide on each side. */
    static final double MARGIN = 60;
    /** Standard deviations from the usual size beyond which a load cannot be this appliance. */
    static final double UNLIKE = 3.5;
    /** The spread of the logarithm of the size: among small appliances of a kind, large ones, and one appliance's runs. */
    private static final double SMALL_SPREAD = 0.6;

    private static final double LARGE_SPREAD = 0.35;
    private static final double KNOWN_SPREAD = 0.25;
    /** Seconds by which a switch may show outside the marks, beside a reading's interval. */
    private static final double SLACK = 10;

    /** Where the run is taken to begin and to end if the mains does not show it. */
    double start() {
        return from + Math.min(MARGIN, (to - from) / 4);
    }

    double end() {
        return to - Math.min(MARGIN, (to - from) / 4);
    }

    boolean holds(double start, double end) {
        double slack = SLACK + sieve.interval();
        return start >= from - slack && end <= to + slack && start < to && end > from;
    }

    List<Pulse> pulses() {
        return sieve.pulses().stream()
                .filter(pulse -> holds(pulse.start(), pulse.end()))
                .toList();
    }

    List<Jump> jumps() {
        return sieve.jumps().stream()
                .filter(jump -> holds(jump.time(), jump.time()))
                .toList();
    }

    /** How far a size is from what this kind, or this appliance so far, draws, in standard deviations. */
    double unlikeness(double watts) {
        if (kind == Kind.OTHER && known == null) {
            return 0;
        }
        KindPrior usual = KindPrior.of(kind);
        double least = known == null
                ? Math.min(usual.watts120(), usual.watts230())
                : Likeness.of(known).watts();
        double most = known == null ? Math.max(usual.watts120(), usual.watts230()) : least;
        // A dryer may be of the heat-pump sort.
        least = known == null && kind == Kind.TUMBLE_DRYER ? least / 3 : least;
        double deviation = Math.log(watts / Math.max(least, Math.min(most, watts)));
        // Apparent power can make a small load seem far smaller, but nothing makes it seem far larger.
        boolean small = most < Survey.LARGE_WATTS;
        double spread = small && watts < Survey.LARGE_WATTS
                ? SMALL_SPREAD
                : known == null || small ? LARGE_SPREAD : KNOWN_SPREAD;
        return Math.abs(deviation) / (mayMove() ? Math.max(spread, usual.doubt()) : spread);
    }

    /** Whether its power may move, or a person may turn it up and down. */
    boolean mayMove() {
        return switch (kind) {
            case OTHER, SPACE_HEATER, STOVE, FURNACE -> true;
            default -> kind.pace() == Kind.Pace.MODULATES;
        };
    }
}
