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

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Crowds;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;

/**
 * Joins the loads that are parts of one appliance: its shorter heats, the runs in which it pulsed or tapered, and those
 * that another load disturbed.
 *
 * @param network its second answer is that a part belongs to a whole, its first that it does not
 */
@NonNullByDefault
public record Joiner(Network network) {
    /** The factors by which the sizes of two parts differ at the most, and those of a load that modulates. */
    private static final double SIZES = 1.25;

    private static final double MODULATION = 2;
    /** Seconds within which one activation follows on another. */
    private static final double SOON = 600;
    /** The odds from which one activation is joined. Many need more, as they could be an appliance of their own. */
    private static final double LEAST_ODDS = 0.8;
    /** Those for any part that no socket could feed. A home has few such loads, and a split one spoils the bill. */
    private static final double LARGE_ODDS = 0.3;

    /** A load with what is known of it. */
    public record Part(Load load, Portrait portrait) {
        /** What the network is shown of this and a costlier load; empty if they are too unlike to ask. */
        public Map<String, Double> beside(Part whole) {
            double size = portrait.get(LoadTrait.WATTS) - whole.portrait.get(LoadTrait.WATTS);
            double length = portrait.get(LoadTrait.PULSE) - whole.portrait.get(LoadTrait.PULSE);
            List<Activation.Shape> shapes = List.of(portrait.shape(), whole.portrait.shape());
            if (shapes.contains(Activation.Shape.CYCLE)
                    || Math.min(portrait.watts(), whole.portrait.watts()) < Census.LEAST_WATTS
                    || Math.abs(size) > Math.log(shapes.contains(Activation.Shape.VARYING) ? MODULATION : SIZES)) {
                return Map.of();
            }
            Map<String, Double> values = new LinkedHashMap<>(whole.portrait.inputs());
            portrait.inputs().forEach((name, value) -> values.put("PART_" + name, value));
            values.put("SIZE_OVER", Math.tanh(size / Math.log(SIZES)));
            values.put("SIZE_APART", Math.log1p(Likeness.sizes(portrait.watts(), whole.portrait.watts())));
            values.put("LENGTH_OVER", length);
            values.put("LENGTH_APART", Math.abs(length));
            values.put("AT_ONCE", shareNear(whole, -Pulse.LONG / 4));
            values.put("SOON_AFTER", shareNear(whole, SOON));
            values.put("IN_PROGRAMME", shareNear(whole, Programmes.LONGEST_INTERVAL));
            return values;
        }

        private double shareNear(Part whole, double seconds) {
            return load.activations().stream()
                            .filter(one -> whole.load.activations().stream()
                                    .anyMatch(other -> other.start() < one.heated() + seconds
                                            && one.start() < other.heated() + seconds))
                            .count()
                    / portrait.count();
        }
    }

    /** @param parts the costliest first; each goes to the costlier one that it most likely belongs to */
    public List<Load> join(List<Part> parts) {
        List<List<Part>> wholes = new ArrayList<>();
        for (Part part : parts) {
            double[] odds = wholes.stream()
                    .mapToDouble(whole -> odds(part.beside(whole.get(0))))
                    .toArray();
            double needed = part.portrait().watts() > Crowds.SOCKET_WATTS
                    ? LARGE_ODDS
                    : LEAST_ODDS * Math.sqrt(part.portrait().count());
            IntStream.range(0, odds.length)
                    .filter(i -> odds[i] >= needed)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> odds[i]))
                    .ifPresentOrElse(at -> wholes.get(at).add(part), () -> wholes.add(new ArrayList<>(List.of(part))));
        }
        return wholes.stream()
                .map(whole -> whole.stream().map(Part::load).reduce(Load::with).orElseThrow())
                .toList();
    }

    private double odds(Map<String, Double> pair) {
        if (pair.isEmpty()) {
            return 0;
        }
        double[] scores = network.scores(pair);
        return Math.exp(scores[1] - scores[0]);
    }
}
