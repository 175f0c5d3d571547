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
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;

/**
 * Sorts activations into loads, with no thought of what they are. One appliance's activations have one shape, and crowd
 * in size and in the length of their main pulse. So a load is a hill in the density of activations, and two hills are
 * one unless a valley parts them.
 */
@NonNullByDefault
public final class Crowds {

    /** The widths of the kernel, in logarithms: of the size, of a size that varies, and of the length. */
    private static final double SIZE_WIDTH = 0.025;

    private static final double VARYING_WIDTH = 0.2;
    private static final double LENGTH_WIDTH = 0.45;
    /** Watts by which any jump may be measured amiss. */
    private static final double NOISE_WATTS = 8;
    /** Seconds beyond which lengths count as alike: what runs so long runs until its job is done. */
    private static final double LONG_ENOUGH = 3600;
    /** Widths within which two activations are neighbours. */
    private static final double NEAR = 2.2;
    /** The share of the lower hill's height below which a pass between two is a valley. */
    private static final double VALLEY = 0.6;
    /** Deviations from a hill's middle beyond which its slopes are other loads. */
    private static final double SLOPES = 3;
    /** The factors in size and in length within which other activations are the field that a load must stand out from. */
    private static final double FIELD_WATTS = 1.5;

    private static final double FIELD_SECONDS = 3;
    /** The logarithm by which one appliance's size differs from its middle at the most, as a compressor's does. */
    private static final double WIDEST = 0.1;
    /** The factor by which a field is denser in one place than beside it, with no appliance there. */
    private static final double UNEVEN = 1.4;

    /** Watts that a socket can feed. Few loads are larger, so one size is one appliance there. */
    public static final double SOCKET_WATTS = 3500;
    /** The chance of a coincidence for what is that large or pulses, even if it has been seen only once. */
    private static final double STRIKING = 0.4;

    private final List<Activation> all;
    private final double[] sizes;
    private final double[] lengths;
    private final double[] widths;
    private final double[] heights;
    /** For each activation, one that is higher on its hill, or itself at the top; -1 until it is reached. */
    private final int[] uphill;

    private Crowds(List<Activation> ofOneShape) {
        all = ofOneShape.stream()
                .sorted(Comparator.comparingDouble(Activation::watts))
                .toList();
        sizes = all.stream().mapToDouble(one -> Math.log(one.watts())).toArray();
        lengths = all.stream()
                .mapToDouble(one -> Math.log(Math.min(LONG_ENOUGH, one.main().seconds())))
                .toArray();
        widths = all.stream()
                .mapToDouble(one -> one.shape() == Activation.Shape.VARYING
                        ? VARYING_WIDTH
                        : SIZE_WIDTH + NOISE_WATTS / one.watts())
                .toArray();
        heights = IntStream.range(0, sizes.length)
                .mapToDouble(i -> neighbours(i)
                        .mapToDouble(j -> Math.exp(-squaredDistance(i, j) / 2))
                        .sum())
                .toArray();
        uphill = new int[sizes.length];
        Arrays.fill(uphill, -1);
    }

    /** The loads, the costliest first. */
    public static List<Load> of(List<Activation> activations) {
        return Stream.of(Activation.Shape.values())
                .flatMap(shape -> new Crowds(activations.stream()
                                .filter(one -> one.shape() == shape)
                                .toList())
                        .loads())
                .sorted(Comparator.comparingDouble(load -> -load.wattHours()))
                .toList();
    }

    private Stream<Load> loads() {
        IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -heights[i]))
                .forEachOrdered(this::reach);
        return IntStream.range(0, sizes.length)
                .boxed()
                .collect(Collectors.groupingBy(this::top, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::loadOf);
    }

    /** Joins an activation to the hill of its nearest higher neighbour, and with it any hill that no valley parts. */
    private void reach(int one) {
        List<Integer> higher = neighbours(one)
                .filter(other -> uphill[other] >= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> squaredDistance(one, other)))
                .toList();
        uphill[one] = higher.isEmpty() ? one : top(higher.get(0));
        for (int other : higher) {
            int high = heights[top(one)] >= heights[top(other)] ? top(one) : top(other);
            int low = top(one) + top(other) - high;
            if (heights[one] > VALLEY * heights[low]) {
                uphill[low] = high;
            }
        }
    }

    private int top(int one) {
        int at = one;
        while (uphill[at] != at) {
            at = uphill[at];
        }
        return at;
    }

    private Load loadOf(List<Integer> hill) {
        double peak = heights[top(hill.get(0))];
        List<Integer> core = hill.stream().filter(i -> heights[i] >= peak / 3).toList();
        double size = Stats.median(core, i -> sizes[i]);
        double length = Stats.median(core, i -> lengths[i]);
        double sizeSpread = 1.5 * Stats.median(core, i -> Math.abs(sizes[i] - size));
        double lengthSpread = 1.5 * Stats.median(core, i -> Math.abs(lengths[i] - length));
        List<Integer> members = hill.stream()
                .filter(i -> Math.abs(sizes[i] - size) <= SLOPES * Math.max(widths[i], sizeSpread))
                .filter(i -> Math.abs(lengths[i] - length) <= SLOPES * Math.max(LENGTH_WIDTH, lengthSpread))
                .toList();
        Activation top = all.get(top(hill.get(0)));
        boolean striking = top.watts() > SOCKET_WATTS || top.shape() == Activation.Shape.PULSING;
        // What modulates has no one size, so its own runs must not count as the field
        double reach = top.shape() == Activation.Shape.VARYING
                ? NEAR * VARYING_WIDTH
                : Math.max(0.7 * widths[core.get(0)], Math.min(WIDEST, 1.5 * sizeSpread));
        double chance = chance(size, length, reach);
        return new Load(
                members.stream()
                        .map(all::get)
                        .sorted(Comparator.comparingDouble(Activation::start))
                        .toList(),
                striking && top.secondsOn() > 2 * Pulse.LONG ? Math.min(STRIKING, chance) : chance);
    }

    /** The chance that the field would somewhere show so many so close together, if its sizes were random. */
    private double chance(double size, double length, double reach) {
        int[] counts = new int[3];
        for (int i = 0; i < sizes.length; i++) {
            double offset = sizes[i] - size;
            if (Math.abs(lengths[i] - length) < Math.log(FIELD_SECONDS)
                    && Math.abs(offset) < reach + Math.log(FIELD_WATTS)) {
                counts[Math.abs(offset) <= reach ? 0 : offset < 0 ? 1 : 2]++;
            }
        }
        // The quieter side counts more, since the other may hold another appliance; but it may also lie beyond all
        // loads
        double quiet = Math.min(counts[1], counts[2]);
        double beside = Math.max(Math.sqrt((counts[1] + 0.5) * (counts[2] + 0.5)), (counts[1] + counts[2] + quiet) / 3);
        double expected = UNEVEN * beside * 2 * reach / Math.log(FIELD_WATTS);
        // One activation only says where to look
        double tail = counts[0] < 2 ? 1 : Gamma.regularizedGammaP(counts[0] - 1, expected);
        return Math.min(1, tail * Math.max(1, Math.min(counts[1] + counts[2], Math.log(FIELD_WATTS) / reach)));
    }

    private IntStream neighbours(int one) {
        int first = one;
        while (first > 0 && sizes[one] - sizes[first - 1] < NEAR * widths[one]) {
            first--;
        }
        return IntStream.range(first, sizes.length)
                .takeWhile(other -> sizes[other] - sizes[one] < NEAR * widths[one])
                .filter(other -> squaredDistance(one, other) < NEAR * NEAR);
    }

    private double squaredDistance(int one, int other) {
        double size = (sizes[one] - sizes[other]) / widths[one];
        double length = (lengths[one] - lengths[other]) / LENGTH_WIDTH;
        return size * size + length * length;
    }
}
