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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;

/**
 * Finds when a load of a given size was on between two marks: in those readings without which the mains is calmest. It
 * pairs no jumps, so it also follows what is chopped faster than the meter reads, or switches together with another load.
 * This is Viterbi's algorithm over off, on and partly on, and all costs are in nats.
 */
@NonNullByDefault
final class Switching {
    private static final int OFF = 0;
    private static final int ON = 1;
    private static final int PARTLY = 2;

    /** What a switch costs, and each reading that holds only a part of the load. */
    private static final double SWITCH_COST = 2;

    private static final double PART_COST = 1;
    /** The share by which one load's steps differ, and the least that a reading counts as a part of it. */
    private static final double SCATTER = 0.05;

    private static final double LEAST_PART = 0.25;
    /** Seconds for which it costs a nat that the rest of the house stands e times higher above its floor. */
    private static final double LEVEL_SECONDS = 300;
    /** Watts of the rest of the house that are always to be expected above its floor. */
    private static final double USUAL_WATTS = 200;
    /** Watts by which two readings differ at the least. */
    private static final double LEAST_NOISE = 10;

    /** A load is so many times that noise, at the least. */
    private static final double CLEAR_OF_NOISE = 3;
    /** Seconds outside the marks that show the rest of the house. */
    private static final double OUTSIDE = 180;
    /** The factor between two sizes that are tried. */
    private static final double NEXT_SIZE = 1.03;
    /** Standard deviations from the usual size that are tried. Further off, some chatter of the house always fits. */
    private static final double MOST_UNLIKE = 2.5;
    /** Readings on each side of a run that show what it stood on, and the factor from which its height overrules its jumps. */
    private static final int BESIDE = 3;

    private static final double TALLER = 1.1;
    /** A long stretch of a fast meter is thinned to so many readings. It bounds the work. */
    private static final int MOST_READINGS = 6000;

    /**
     * A stretch in which the load was on, wholly or in part.
     *
     * @param gain how much calmer the mains is without it
     */
    record Burst(List<Pulse> pulses, double gain) {
        double start() {
            return pulses.get(0).start();
        }

        double end() {
            return pulses.get(pulses.size() - 1).end();
        }

        double seconds() {
            return end() - start();
        }
    }

    /** The best way to a state at one reading; {@code rest} is the mains without the load. */
    private record Way(int from, double rest, double gain) {}

    private final Marks marks;
    private final double[] times;
    private final double[] watts;
    private final double floor;
    private final double noise;

    Switching(Marks marks) {
        this.marks = marks;
        Trace mains = marks.sieve().mains().between(marks.from() - OUTSIDE, marks.to() + OUTSIDE);
        int stride = 1 + mains.size() / MOST_READINGS;
        times = new double[mains.size() / stride];
        watts = new double[times.length];
        Arrays.setAll(times, i -> mains.times()[i * stride]);
        Arrays.setAll(watts, i -> mains.watts()[i * stride]);
        // Low enough for the time outside the marks to set it, but above a glitch
        floor = Stats.percentile(watts, Math.min(10, 100 * OUTSIDE / 2 / (marks.to() - marks.from())));

        noise = LEAST_NOISE + 3 * Stats.percentile(new Trace(times, watts).changes(), 25);
    }

    /**
     * The load of the size that explains most.
     *
     * @param own keeps those of a load's bursts that the appliance could have made
     */
    Optional<Activation> best(double leastWatts, UnaryOperator<List<Burst>> own) {
        double room = Stats.percentile(watts, 100) - floor;
        return DoubleStream.iterate(
                        Math.max(leastWatts, CLEAR_OF_NOISE * noise),
                        size -> size <= room * NEXT_SIZE,
                        size -> size * NEXT_SIZE)
                .filter(size -> marks.unlikeness(size) <= MOST_UNLIKE)
                .mapToObj(size -> own.apply(of(size)))
                .filter(bursts -> merit(bursts) > 0)
                .max(Comparator.comparingDouble(this::merit))
                .map(bursts -> {
                    double height = heightOf(bursts);
                    List<Burst> taller =
                            height > TALLER * joined(bursts).watts() && marks.unlikeness(height) <= MOST_UNLIKE
                                    ? own.apply(of(height))
                                    : List.of();
                    return joined(merit(taller) > 0 ? taller : bursts);
                });
    }

    private double merit(List<Burst> bursts) {
        return bursts.isEmpty()
                ? 0
                : bursts.stream().mapToDouble(Burst::gain).sum()
                        - Math.pow(marks.unlikeness(joined(bursts).watts()), 2) / 2;
    }

    private static Activation joined(List<Burst> bursts) {
        return Activation.of(
                bursts.size() > 1 ? Activation.Shape.PULSING : Activation.Shape.STEADY,
                bursts.stream().flatMap(burst -> burst.pulses().stream()).toList(),
                0);
    }

    private List<Burst> of(double size) {
        Way[][] ways = new Way[watts.length][3];
        Way none = new Way(OFF, 0, Double.NEGATIVE_INFINITY);
        ways[0] = new Way[] {new Way(OFF, watts[0], 0), none, none};
        for (int at = 1; at < watts.length; at++) {
            Arrays.fill(ways[at], none);
            int states = at + 1 < watts.length && marks.holds(times[at], times[at + 1]) ? 3 : 1;
            double without = cost(at, watts[at - 1], watts[at], noise + SCATTER * size);
            for (int from = 0; from < 3; from++) {
                Way last = ways[at - 1][from];
                for (int to = 0; to < states && last != none; to++) {
                    double rest = to == PARTLY ? last.rest : watts[at] - to * size;
                    double gain = last.gain + without - cost(at, from, to, last.rest, rest, size);
                    ways[at][to] = gain > ways[at][to].gain ? new Way(from, rest, gain) : ways[at][to];
                }
            }
        }
        Way[] path = new Way[watts.length];
        for (int at = watts.length - 1, state = OFF; at >= 0; state = path[at--].from) {
            path[at] = ways[at][state];
        }
        return bursts(path);
    }

    /** How far some bursts stood above the mains on their higher side. Jumps alone understate what comes on by parts. */
    private double heightOf(List<Burst> bursts) {
        int first = indexOf(bursts.get(0).start());
        int end = indexOf(bursts.get(bursts.size() - 1).end());
        return Stats.median(bursts.stream()
                        .flatMapToDouble(burst -> Arrays.stream(watts, indexOf(burst.start()), indexOf(burst.end())))
                        .toArray())
                - Math.max(lowest(first - BESIDE, first), lowest(end, end + BESIDE));
    }

    private int indexOf(double time) {
        return Arrays.binarySearch(times, time);
    }

    private double lowest(int first, int end) {
        return Arrays.stream(watts, Math.max(0, first), Math.min(watts.length, end))
                .min()
                .orElseThrow();
    }

    private double cost(int at, int from, int to, double before, double rest, double size) {
        double share = (watts[at] - rest) / size;
        if (to == PARTLY ? share < LEAST_PART || share > 1 : to == ON && rest < floor - LEAST_PART * size) {
            return Double.POSITIVE_INFINITY;
        } else if (to == PARTLY) {
            return cost(at, before, rest, size / Math.PI) + PART_COST + (from != PARTLY ? SWITCH_COST : 0);
        }
        boolean switches = from != to && from != PARTLY;
        return cost(at, before, rest, noise + SCATTER * size) + (switches ? SWITCH_COST : 0);
    }

    /** Of the rest of the house, whose changes have the heavy tails of Cauchy's distribution. */
    private double cost(int at, double before, double rest, double scale) {
        double change = (rest - before) / scale;
        return Math.log(scale * (1 + change * change))
                + Math.min(Trace.GAP, times[at] - times[at - 1])
                        / LEVEL_SECONDS
                        * Math.log(USUAL_WATTS + Math.abs(rest - floor));
    }

    private List<Burst> bursts(Way[] path) {
        List<Burst> bursts = new ArrayList<>();
        List<Pulse> pulses = new ArrayList<>();
        double gained = 0;
        for (int at = 1, first = 1; at + 1 < path.length; at++) {
            int state = path[at + 1].from;
            int next = at + 2 < path.length ? path[at + 2].from : OFF;
            if (state == ON && next == ON) {
                continue;
            } else if (state != OFF) {
                pulses.add(Pulse.steady(times[first], times[at + 1], watts[at] - path[at].rest));
            }
            if (state != OFF && next == OFF) {
                bursts.add(new Burst(List.copyOf(pulses), path[at + 1].gain - gained));
                gained = path[at + 1].gain;
                pulses.clear();
            }
            first = at + 1;
        }
        return bursts;
    }
}
