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

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * The mains without the pulses that have been found, minute by minute. What starts softly, tapers or modulates never
 * falls by what it rose, and shows here instead.
 */
@NonNullByDefault
public final class Remainder {

    static final double MINUTE = 60;
    /** Minutes. Anything shorter has no time to move. */
    private static final int SHORTEST_COURSE = 15;
    /** Minutes that a soft start may take. */
    private static final int LONGEST_START = 10;
    /** The share of a load's power by which it must move, beyond the house's own fidgeting, not to be steady. */
    private static final double WANDER = 0.2;

    private static final double FIDGET_WATTS = 120;
    /** The share of its jump below which a load is not running. */
    private static final double LEAST_SHARE = 0.3;
    /** The shares of its power that a load mostly stays within over two minutes, and from which it leaps. */
    private static final double GENTLE = 0.06;

    private static final double ABRUPT = 0.25;

    private final double start;
    private final double[] watts;

    public Remainder(Trace mains, List<Pulse> pulses) {
        double[] rest = mains.watts().clone();
        for (Pulse pulse : pulses) {
            for (int i = mains.indexAt(pulse.start()); i < rest.length && mains.times()[i] < pulse.end(); i++) {
                rest[i] -= pulse.wattsAt(mains.times()[i]);
            }
        }
        start = rest.length == 0 ? 0 : mains.times()[0];
        watts = new double[rest.length == 0 ? 0 : minuteOf(mains.times()[rest.length - 1]) + 1];
        // Over three minutes, so that the ragged ends of a pulse leave no trace
        Arrays.setAll(
                watts,
                minute -> middleOf(Arrays.copyOfRange(
                        rest,
                        mains.indexAt(start + (minute - 1) * MINUTE),
                        mains.indexAt(start + (minute + 2) * MINUTE))));
    }

    /** The median level between two times, or NaN. */
    public double level(double from, double to) {
        return middleOf(minutes(minuteOf(from), minuteOf(to) + 1));
    }

    /** How far the level stood higher between two times than just outside them, or NaN. */
    public double excess(double from, double to) {
        return level(from, to)
                - (level(from - 10 * MINUTE, from - 2 * MINUTE) + level(to + 10 * MINUTE, to + 20 * MINUTE)) / 2;
    }

    /** What stood above a level between two times, as one load. */
    public Pulse above(double base, double from, double to) {
        double[] course = DoubleStream.of(minutes(minuteOf(from), Math.max(minuteOf(from) + 1, minuteOf(to))))
                .map(level -> Math.max(0, level - base))
                .toArray();
        return new Pulse(
                from,
                to,
                Stats.median(course),
                Double.NaN,
                DoubleStream.of(course).boxed().toList());
    }

    /** Takes out the load that a lone jump began or ended: it ran for as long as the level stood above the jump's foot. */
    Optional<Pulse> take(Jump jump) {
        int way = jump.size() > 0 ? 1 : -1;
        double size = Math.abs(jump.size());
        int near = minuteOf(jump.time());
        double foot = middleOf(minutes(near - 3 * way - 1, near - 3 * way + 2));
        int far = near + 2 * way;
        while (at(far) > foot + LEAST_SHARE * size) {
            far += way;
        }
        int first = Math.min(near, far + 1);
        int end = Math.max(near, far);
        double length = (end - first) * MINUTE;
        if (Double.isNaN(at(far)) || length < Pulse.LONG || length > Pairing.LONGEST_PULSE) {
            return Optional.empty();
        }
        Pulse load = way > 0
                ? above(foot, jump.time(), start + end * MINUTE)
                : above(foot, start + first * MINUTE, jump.time());
        double rise =
                Stats.percentile(minutes(first, first + LONGEST_START), 90) - middleOf(minutes(first - 5, first - 1));
        boolean moves = glides(first + 1, end - 1, load.watts());
        boolean steady = !moves && Likeness.sizes(load.watts(), size) <= 1;
        boolean gentle = end - first >= SHORTEST_COURSE && isSmooth(first, end, load.watts());
        if (!(rise > load.watts() / 2) || load.watts() < Survey.LARGE_WATTS || !(steady || gentle)) {
            return Optional.empty();
        }
        Arrays.fill(watts, Math.max(0, first), Math.min(watts.length, end + 1), foot);
        return Optional.of(
                moves || (!steady && length > 3 * SHORTEST_COURSE * MINUTE)
                        ? load
                        : Pulse.steady(load.start(), load.end(), steady ? size : load.watts()));
    }

    private boolean glides(int first, int end, double size) {
        double[] inside = minutes(first, end);
        return inside.length >= SHORTEST_COURSE
                && Stats.percentile(inside, 90) - Stats.percentile(inside, 10) > FIDGET_WATTS + WANDER * size
                && isSmooth(first, end, size);
    }

    /** One load moves gently. Clouds, a drum and a busy evening do not. */
    private boolean isSmooth(int first, int end, double size) {
        double[] moves = IntStream.range(first + 2, end)
                .mapToDouble(minute -> Math.abs(at(minute) - at(minute - 2)))
                .filter(Double::isFinite)
                .toArray();
        double leaps = DoubleStream.of(moves)
                .skip(LONGEST_START / 2)
                .filter(move -> move > ABRUPT * size)
                .sum();
        return Stats.percentile(moves, 70) < GENTLE * size
                && leaps < DoubleStream.of(moves).sum() / 3;
    }

    private double at(int minute) {
        return minute >= 0 && minute < watts.length ? watts[minute] : Double.NaN;
    }

    private double[] minutes(int first, int end) {
        return IntStream.range(first, end)
                .mapToDouble(this::at)
                .filter(Double::isFinite)
                .toArray();
    }

    private int minuteOf(double time) {
        return (int) Math.floor((time - start) / MINUTE);
    }

    private static double middleOf(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
    }
}
