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

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.signal.Moment;

/** The live banks of all appliances, which compete for each edge. */
@NonNullByDefault
public final class Tracker {
    /** The probability of a run, or the odds of an edge, from which an appliance has stirred. */
    private static final double STIR = 0.15;

    private final List<Bank> banks;
    private final Rivalry rivalry;
    private final Readout readout;
    private final double[] odds;
    private final double[] stirred;

    public Tracker(List<Chain> chains) {
        banks = chains.stream().map(chain -> new Bank(chain, null)).toList();
        rivalry = new Rivalry(banks);
        readout = new Readout(chains, true);
        odds = new double[chains.size()];
        stirred = new double[chains.size()];
    }

    public Readout readout() {
        return readout;
    }

    /** Each appliance's bid for the last edge: the odds that it made it, were there no other appliance. */
    public double[] bids() {
        return odds.clone();
    }

    /** When an appliance last gave any sign of running. */
    public double stirredAt(int appliance) {
        return stirred[appliance];
    }

    /** The probability that the likeliest of the drums is turning. */
    public double turning() {
        double most = 0;
        for (int i = 0; i < odds.length; i++) {
            most = Math.max(most, banks.get(i).chain.hasDrum ? readout.probability(i) : 0);
        }
        return most;
    }

    /** Returns the probability that no modelled appliance made the edge. */
    public double edge(Moment moment, Sighting sighting) {
        double total = 0;
        for (int i = 0; i < odds.length; i++) {

            odds[i] = Math.min(1e9, banks.get(i).claim(moment, sighting));
            total += odds[i];
            stirred[i] = odds[i] > STIR ? moment.time() : stirred[i];
        }
        for (int i = 0; i < odds.length; i++) {
            rivalry.bid(i, moment.time(), odds[i], total - odds[i]);
            banks.get(i).settle(moment, sighting, 1 / (1 + total - odds[i]));
            if (banks.get(i).isConcerned()) {
                readout.update(i, banks.get(i));
            }
        }
        return 1 / (1 + total);
    }

    public void tick(Moment tick) {

        readout.floor(tick.floor());
        double taken = 0;
        for (int i = 0; i < odds.length; i++) {
            taken += readout.sureWatts(i);
        }
        for (int i = 0; i < odds.length; i++) {
            taken -= readout.sureWatts(i);
            rivalry.review(i, tick.time());
            banks.get(i).tick(tick, taken);
            readout.update(i, banks.get(i));
            taken += readout.sureWatts(i);
            stirred[i] = readout.probability(i) > STIR ? tick.time() : stirred[i];
        }
    }

    public Map<String, List<EngineState.Belief>> save(double time) {
        Map<String, List<EngineState.Belief>> beliefs = new LinkedHashMap<>();
        banks.forEach(bank -> beliefs.put(bank.chain.appliance.id(), bank.beliefs.save(time)));
        return beliefs;
    }

    public void restore(Map<String, List<EngineState.Belief>> beliefs, double time) {
        for (int i = 0; i < odds.length; i++) {
            Bank bank = banks.get(i);
            bank.beliefs.restore(beliefs.getOrDefault(bank.chain.appliance.id(), List.of()), time);
            readout.update(i, bank);
        }
    }
}
