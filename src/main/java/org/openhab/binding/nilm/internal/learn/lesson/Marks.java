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

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.runs.Jump;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * A stretch of the mains in which a person says that an appliance ran.
 *
 * @param sieve the mains of that time and around it
 * @param known the watts of its main load in earlier runs, or NaN
 */
@NonNullByDefault
record Marks(Sieve sieve, double from, double to, Kind kind, double known) {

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
        boolean isNew = Double.isNaN(known);
        if (kind == Kind.OTHER && isNew) {
            return 0;
        }
        DoubleSummaryStatistics usual = (isNew
                        ? Stream.of(false, true)
                                .flatMap(on120 -> KindPrior.sorts(kind, on120).stream())
                                .mapToDouble(KindPrior.Sort::watts)
                        : DoubleStream.of(known))
                .summaryStatistics();
        double deviation = Math.log(watts / Math.max(usual.getMin(), Math.min(usual.getMax(), watts)));
        // Apparent power can make a small load seem far smaller, but nothing makes it seem far larger.
        boolean small = usual.getMax() < Survey.LARGE_WATTS;
        double spread =
                small && watts < Survey.LARGE_WATTS ? SMALL_SPREAD : isNew || small ? LARGE_SPREAD : KNOWN_SPREAD;
        return Math.abs(deviation)
                / (KindPrior.mayMove(kind) ? Math.max(spread, KindPrior.of(kind).doubt()) : spread);
    }
}
