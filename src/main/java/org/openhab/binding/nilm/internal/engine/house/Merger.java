/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.house;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;

/** Joins the estimates that the circuits give for the same reading. The first circuit is the whole mains. */
@NonNullByDefault
final class Merger {
    private final List<int[]> places;
    private final List<Deque<Estimate>> waiting;
    private final Consumer<Estimate> sink;
    private final int appliances;

    /** @param places for each circuit, the positions of its appliances in the library */
    Merger(List<int[]> places, Consumer<Estimate> sink) {
        this.places = places;
        this.sink = sink;
        waiting = places.stream()
                .<Deque<Estimate>>map(circuit -> new ArrayDeque<>())
                .toList();
        appliances = places.stream().mapToInt(own -> own.length).sum();
    }

    Consumer<Estimate> input(int circuit) {
        return estimate -> {
            waiting.get(circuit).add(estimate);
            for (Deque<Estimate> queue : waiting) {
                if (queue.isEmpty()) {
                    return;
                }
            }
            sink.accept(mergeFirst());
        };
    }

    /** The circuits of single terms come first to the room under the mains, since they know more. */
    private Estimate mergeFirst() {
        Estimate whole = waiting.get(0).getFirst();
        double[] watts = new double[appliances];
        double[] probability = new double[appliances];
        int[] stages = new int[appliances];
        double[] since = new double[appliances];
        double[] evidence = new double[appliances];
        double room = whole.blind() || whole.other() < 0 ? Double.POSITIVE_INFINITY : Math.max(0, whole.mains());
        double other = whole.mains();
        for (int circuit = waiting.size() - 1; circuit >= 0; circuit--) {
            Estimate part = waiting.get(circuit).remove();
            for (int i = 0; i < part.watts().length; i++) {
                int place = places.get(circuit)[i];
                watts[place] = Math.min(room, part.watts()[i]);
                room -= watts[place];
                other -= watts[place];
                probability[place] = part.probability()[i];
                stages[place] = part.stages()[i];
                since[place] = part.since()[i];
                evidence[place] = part.evidence()[i];
            }
        }
        return new Estimate(
                whole.time(), whole.mains(), watts, probability, other, stages, since, evidence, whole.blind());
    }
}
