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

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Jump;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Remainder;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * Reads a long run from the level of the mains: what stands between the marks above the level outside them, less the
 * pulses of other loads. That shows what never falls by what it rose, or has a switch hidden by another load's.
 */
@NonNullByDefault
final class Excess {

    /** Seconds; in a shorter stretch the jumps say more than the level. */
    private static final double SHORTEST = 420;
    /** Watts that stand clear of the small loads which come and go over such a time. */
    private static final double LEAST_WATTS = 250;
    /** Seconds from a mark within which a switch is the run's own, and outside it that show the rest of the house. */
    private static final double NEAR = 150;
    /** In an appliance that is turned up and down, a pulse for this share of the run is a level of its own. */
    private static final double LEVEL_SHARE = 0.25;
    /** The share of the run, its lowest, that may lie under a steady load's size. */
    private static final double LOWEST_PERCENT = 25;

    private Excess() {}

    static Optional<Activation> of(Marks marks) {
        if (marks.end() - marks.start() < SHORTEST) {
            return Optional.empty();
        }
        Trace mains = marks.sieve().mains().between(marks.from() - 2 * NEAR, marks.to() + 2 * NEAR);
        Remainder rest = new Remainder(
                mains,
                marks.sieve().pulses().stream()
                        .filter(pulse -> isAnothers(pulse, marks))
                        .toList());
        double base = DoubleStream.of(
                        rest.level(marks.from() - NEAR, marks.from() - NEAR / 2),
                        rest.level(marks.to() + NEAR / 2, marks.to() + NEAR))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        Pulse whole = rest.above(base, marks.start(), marks.end());
        double[] course =
                whole.course().stream().mapToDouble(Double::doubleValue).toArray();
        double low = Stats.percentile(course, LOWEST_PERCENT);
        if (!(whole.watts() >= LEAST_WATTS) || low < whole.watts() / 4) {
            return Optional.empty();
        }
        double start = nearest(marks, marks.start(), whole.watts());
        double end = nearest(marks, marks.end(), -whole.watts());
        boolean moves = marks.kind().pace() == Kind.Pace.MODULATES
                || Likeness.sizes(Stats.percentile(course, 10), Stats.percentile(course, 90)) > 1;
        if (moves && KindPrior.mayMove(marks.kind())) {
            return Optional.of(Activation.of(rest.above(base, start, end)));
        }

        return Optional.of(Activation.steady(start, end, low));
    }

    private static boolean isAnothers(Pulse pulse, Marks marks) {
        boolean own = Math.abs(pulse.start() - marks.start()) < NEAR || Math.abs(pulse.end() - marks.end()) < NEAR;
        boolean level = KindPrior.mayMove(marks.kind())
                && marks.kind().pace() != Kind.Pace.MODULATES
                && marks.holds(pulse.start(), pulse.end())
                && pulse.seconds() > LEVEL_SHARE * (marks.to() - marks.from());
        return !own && !level && !Double.isNaN(pulse.sag()) && pulse.watts() >= LEAST_WATTS;
    }

    /** The time of the jump by a mark that is nearest to a size, and of half of it at the least; or else the mark's. */
    private static double nearest(Marks marks, double time, double size) {
        return marks.jumps().stream()
                .filter(jump -> Math.abs(jump.time() - time) < NEAR && jump.size() / size > 0.5)
                .min(Comparator.comparingDouble(jump -> Math.abs(jump.size() - size)))
                .map(Jump::time)
                .orElse(time);
    }
}
