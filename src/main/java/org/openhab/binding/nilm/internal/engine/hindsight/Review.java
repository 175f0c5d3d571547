/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.hindsight;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.bank.Bank;
import org.openhab.binding.nilm.internal.engine.bank.Chain;
import org.openhab.binding.nilm.internal.engine.bank.Lattice;
import org.openhab.binding.nilm.internal.engine.bank.Occupancy;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;

/**
 * One appliance's bank run over a window of moments and then traced back, which gives the probability of each stage at
 * each moment with the whole window in view.
 */
@NonNullByDefault
final class Review {
    /** The odds of an edge must have moved by this factor to be worth another run. */
    private static final double MOVED = 2;
    /** Odds of an edge under this can become no run, however they move. */
    private static final double HOPELESS = 0.01;

    final Occupancy occupancy;
    final Bank bank;
    private final Lattice lattice = new Lattice();
    /** The beliefs at the start of this window, and at the start of the next. */
    private List<EngineState.Belief> start = List.of();

    private List<EngineState.Belief> next = List.of();
    /** For each edge, what the last run took its odds to be multiplied by; 0 if they did not matter. */
    private double[] assumed = new double[0];

    Review(Chain chain) {
        occupancy = new Occupancy(chain);
        bank = new Bank(chain, lattice);
    }

    List<EngineState.Belief> start() {
        return start;
    }

    void startFrom(List<EngineState.Belief> beliefs, double time) {
        start = beliefs;
        lattice.clear();
        bank.restore(start, time);
    }

    void moveOn() {
        start = next;
    }

    /**
     * @param unclaimed for each moment, the chance that no other appliance made its edge
     * @param stirredAt when there last was a sign of a run
     */
    void run(Window window, double[] unclaimed, double stirredAt) {
        List<Moment> moments = window.moments();
        if (assumed.length < moments.size()) {
            assumed = new double[2 * moments.size()];
        }
        startFrom(start, window.start());
        if (stirredAt < window.start() && bank.keepOnlyRest()) {
            // Most appliances sleep through most windows, which then need no review.
            Arrays.fill(assumed, 0);
            next = bank.save(window.start());
            lattice.traceBack(bank, moments, occupancy);
            return;
        }
        for (int at = 0; at < moments.size(); at++) {
            Moment moment = moments.get(at);
            Sighting sighting = window.sightings()[at];
            lattice.turnTo(at);
            assumed[at] = 0;
            if (sighting == null) {
                bank.tick(moment, 0);
            } else {
                double odds = bank.claim(moment, sighting);
                bank.settle(moment, sighting, unclaimed[at]);
                assumed[at] = odds > HOPELESS ? unclaimed[at] / sighting.fresh()[Edge.STEP] : 0;
            }
            if (at == window.settling() - 1) {
                next = bank.save(moment.time());
            }
        }
        lattice.traceBack(bank, moments, occupancy);
    }

    /** Whether the last run, on the same moments, still stands. */
    boolean holds(Window window, double[] unclaimed) {
        for (int at = 0; at < window.moments().size(); at++) {
            Sighting sighting = window.sightings()[at];
            if (sighting != null && assumed[at] > 0) {
                double moved = unclaimed[at] / sighting.fresh()[Edge.STEP] / assumed[at];
                if (moved > MOVED || moved < 1 / MOVED) {
                    return false;
                }
            }
        }
        return true;
    }
}
