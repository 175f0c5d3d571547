/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;

/** The live banks of all appliances, which compete for each edge. */
@NonNullByDefault
final class Tracker {
    private final List<Bank> banks;
    private final Readout readout;
    private final double[] odds;
    private final double[] weights = new double[Appliance.MAX_STAGES];
    private final double[] sizes = new double[Appliance.MAX_STAGES];

    Tracker(List<Chain> chains) {
        banks = chains.stream().map(chain -> new Bank(chain, null)).toList();
        readout = new Readout(chains);
        odds = new double[chains.size()];
    }

    Readout readout() {
        return readout;
    }

    /** Returns the probability that no modelled appliance made the edge. */
    double edge(Moment moment, Sighting sighting) {
        double total = 0;
        for (int i = 0; i < odds.length; i++) {
            banks.get(i).advance(moment);
            odds[i] = Math.min(1e9, banks.get(i).claim(moment, sighting));
            total += odds[i];
        }
        for (int i = 0; i < odds.length; i++) {
            banks.get(i).settle(moment, sighting.edge(), 1 / (1 + total - odds[i]));
            read(i);
        }
        return 1 / (1 + total);
    }

    void tick(Moment tick) {
        double quiet = tick.quiet();
        for (int i = 0; i < odds.length; i++) {
            banks.get(i).advance(tick);
            banks.get(i).tick(tick, quiet);
            read(i);
        }
    }

    Map<String, List<EngineState.Belief>> save(double time) {
        Map<String, List<EngineState.Belief>> beliefs = new LinkedHashMap<>();
        banks.forEach(bank -> beliefs.put(bank.chain.appliance.id(), bank.save(time)));
        return beliefs;
    }

    void restore(Map<String, List<EngineState.Belief>> beliefs, double time) {
        for (int i = 0; i < odds.length; i++) {
            Bank bank = banks.get(i);
            bank.restore(beliefs.getOrDefault(bank.chain.appliance.id(), List.of()), time);
            read(i);
        }
    }

    private void read(int appliance) {
        Bank bank = banks.get(appliance);
        Arrays.fill(weights, 0, bank.chain.size(), 0);
        Arrays.fill(sizes, 0, bank.chain.size(), 0);
        for (Hypothesis hypothesis : bank.hypotheses()) {
            weights[hypothesis.stage] += hypothesis.weight;
            sizes[hypothesis.stage] += hypothesis.weight * hypothesis.traits.size();
        }
        readout.update(appliance, weights, sizes, 0);
    }
}
