/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.engine.signal.Observer;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;

/** The backward pass against a sum over every history. */
class LatticeTest {
    private static final int MOMENTS = 7;
    private static final int STAGES = 2;

    /** One whole history: its stage at each moment, the edges that it claimed, and its weight. */
    private record History(Hypothesis at, List<Integer> stages, Set<Integer> claims, double weight) {
        History then(Hypothesis next, int moment, boolean claim, double factor) {
            List<Integer> longer = new ArrayList<>(stages);
            longer.add(next.stage);
            Set<Integer> claimed = new HashSet<>(claims);
            if (claim) {
                claimed.add(moment);
            }
            return new History(next, longer, claimed, weight * factor);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void givesWhatEnumeratingEveryHistoryGives(long seed) {
        Random random = new Random(seed);
        Chain chain = new Chain(Appliance.simple("heater", 1000));
        Lattice lattice = new Lattice();
        Bank bank = new Bank(chain, lattice);
        List<Hypothesis> alive = bank.beliefs.hypotheses;
        Hypothesis first = hypothesis(0, 1);
        lattice.born(first, 0, Lattice.NONE);
        alive.add(first);
        List<History> histories = List.of(new History(first, List.of(), Set.of(), 1));

        for (int moment = 0; moment < MOMENTS; moment++) {
            lattice.turnTo(moment);
            List<History> longer = new ArrayList<>();
            List<Hypothesis> born = new ArrayList<>();
            for (int stage = 0; stage < STAGES; stage++) {
                Hypothesis child = hypothesis(stage, 0);
                int arcs = Lattice.NONE;
                for (Hypothesis parent : alive) {
                    if (parent.stage != stage) {
                        double factor = random.nextDouble();
                        boolean claim = random.nextBoolean();
                        child.weight += factor * parent.weight;
                        arcs = lattice.arc(parent, factor * parent.weight, claim, arcs);
                        extend(histories, parent, child, moment, claim, factor, longer);
                    }
                }
                if (child.weight > 0) {
                    lattice.born(child, stage, arcs);
                    born.add(child);
                }
            }
            // Pruning one loses its histories on both sides alike.
            if (alive.size() > 3) {
                alive.remove(random.nextInt(alive.size()));
            }
            for (Hypothesis staying : alive) {
                double factor = random.nextDouble();
                staying.weight *= factor;
                extend(histories, staying, staying, moment, false, factor, longer);
            }
            alive.addAll(born);
            histories = longer;
        }
        double total = alive.stream().mapToDouble(one -> one.weight).sum();
        alive.forEach(one -> one.weight /= total);
        Trace flat = Scene.of(1).mains();
        Occupancy traced = new Occupancy(chain);
        lattice.traceBack(bank, Observer.survey(flat.times(), flat.watts()).subList(0, MOMENTS), traced);

        for (int moment = 0; moment < MOMENTS; moment++) {
            int at = moment;
            double on = weightOf(histories, history -> history.stages().get(at) == 1) / total;
            assertEquals(on, traced.weight(moment, 1), 1e-7);
            assertEquals(1 - on, traced.weight(moment, 0), 1e-7);
            assertEquals(
                    weightOf(histories, history -> history.claims().contains(at)) / total,
                    traced.claimed(moment),
                    1e-7);
        }
    }

    private static void extend(
            List<History> histories,
            Hypothesis from,
            Hypothesis to,
            int moment,
            boolean claim,
            double factor,
            List<History> into) {
        histories.stream()
                .filter(history -> history.at() == from)
                .forEach(history -> into.add(history.then(to, moment, claim, factor)));
    }

    private static double weightOf(List<History> histories, Predicate<History> which) {
        return histories.stream().filter(which).mapToDouble(History::weight).sum();
    }

    private static Hypothesis hypothesis(int stage, double weight) {
        Hypothesis hypothesis = new Hypothesis();
        hypothesis.stage = stage;
        hypothesis.weight = weight;
        return hypothesis;
    }
}
