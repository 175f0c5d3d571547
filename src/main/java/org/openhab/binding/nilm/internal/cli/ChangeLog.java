/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * A series that was stored only when its value changed, as openHAB's persistence often does. Its silences are steady
 * power, which the learners would take for outages.
 */
@NonNullByDefault
final class ChangeLog {

    /** A meter that reports on a clock repeats a value far more often than this. */
    private static final double MOST_REPEATS = 0.01;
    /** A meter that reports on a clock, but with many digits, misses its beat far less often than this. */
    private static final double LEAST_SILENCES = 0.05;

    private static final double SILENCE_IN_PERIODS = 2.5;
    private static final double SHORTEST_PERIOD = 5;
    private static final double LONGEST_PERIOD = 60;
    private static final double LONGEST_SILENCE = 14 * 86_400.0;
    private static final int LEAST_READINGS = 4;

    private ChangeLog() {}

    static boolean isChangeLog(Trace trace) {
        int steps = trace.size() - 1;
        if (steps < LEAST_READINGS) {
            return false;
        }
        double silence = SILENCE_IN_PERIODS * period(trace);
        long repeats = IntStream.range(0, steps)
                .filter(i -> trace.watts()[i] == trace.watts()[i + 1])
                .count();
        return repeats <= MOST_REPEATS * steps
                && intervals(trace).filter(seconds -> seconds > silence).count() >= LEAST_SILENCES * steps;
    }

    /** Repeats each value, at the meter's own pace, until the next one. */
    static Trace filled(Trace trace) {
        double period = period(trace);
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder watts = DoubleStream.builder();
        for (int i = 0; i < trace.size(); i++) {
            double seconds = i + 1 < trace.size() ? trace.times()[i + 1] - trace.times()[i] : 0;
            long count = seconds > LONGEST_SILENCE ? 1 : Math.max(1, Math.round(seconds / period));
            for (int copy = 0; copy < count; copy++) {
                times.add(trace.times()[i] + copy * seconds / count);
                watts.add(trace.watts()[i]);
            }
        }
        return new Trace(times.build().toArray(), watts.build().toArray());
    }

    /** The meter's pace shows in the short intervals, when the value changed with every reading. */
    private static double period(Trace trace) {
        double shortOne =
                intervals(trace).sorted().skip(trace.size() / 10).findFirst().orElse(LONGEST_PERIOD);
        return Math.max(SHORTEST_PERIOD, Math.min(LONGEST_PERIOD, shortOne));
    }

    private static DoubleStream intervals(Trace trace) {
        return IntStream.range(1, trace.size()).mapToDouble(i -> trace.times()[i] - trace.times()[i - 1]);
    }
}
