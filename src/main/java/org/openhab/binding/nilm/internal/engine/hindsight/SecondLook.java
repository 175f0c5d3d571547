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

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.background.Background;
import org.openhab.binding.nilm.internal.engine.background.Bursts;
import org.openhab.binding.nilm.internal.engine.background.Lookout;
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.bank.Chain;
import org.openhab.binding.nilm.internal.engine.bank.Tracker;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * The moments that hindsight has found for itself. Each edge starts with the bids that the live banks made for the same
 * change of the mains, if they saw it.
 */
@NonNullByDefault
final class SecondLook implements Lookout.Judge {
    private static final double BACKWARD_BURST = Tuning.of("SecondLook.BACKWARD_BURST");
    private static final double FORWARD_BURST = Tuning.of("SecondLook.FORWARD_BURST");
    private static final double BURST_ONSET = Tuning.of("SecondLook.BURST_ONSET");

    private static final double[] NO_BIDS = {};

    /** @param rates null for a tick */
    private record Note(Background.@Nullable Rates rates, double[] bids) {}

    private record Bids(Moment moment, Edge edge, double[] odds) {}

    private static final Note NO_EDGE = new Note(null, NO_BIDS);

    final List<Moment> moments = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();

    private final List<Chain> chains;
    /** For each appliance, the last edge that it could have made and that the live banks did not see. */
    private final double[] stirred;

    private final Tracker live;
    private final double sensitivity;
    private final Deque<Bids> offered = new ArrayDeque<>();

    SecondLook(List<Chain> chains, Tracker live, double sensitivity) {
        this.chains = chains;
        this.stirred = new double[chains.size()];
        this.live = live;
        this.sensitivity = sensitivity;
    }

    /** Takes the edge that the live banks have just bid for. */
    void offer(Moment moment, Edge edge) {
        offered.add(new Bids(moment, edge, live.bids()));
    }

    @Override
    public double tick(Moment tick) {
        forgetBefore(tick);
        moments.add(tick);
        notes.add(NO_EDGE);
        return live.turning();
    }

    @Override
    public double edge(Moment moment, Background.Rates rates) {
        forgetBefore(moment);
        double[] bids = bidsFor(moment, rates.sighting().edge());
        moments.add(moment);
        notes.add(new Note(rates, bids));
        for (int i = 0; i < stirred.length && bids == NO_BIDS; i++) {
            if (chains.get(i).isMain(rates.sighting().edge().step())
                    && chains.get(i).couldMake(rates.sighting())) {
                stirred[i] = moment.time();
            }
        }
        double total = 0;
        for (double bid : bids) {
            total += bid;
        }
        return 1 / (1 + total);
    }

    /** By appliance; empty if the live banks saw no such edge. */
    double[] liveBids(int at) {
        return notes.get(at).bids();
    }

    /** When either look last gave a sign that an appliance ran. */
    double stirredAt(int appliance) {
        return Math.max(stirred[appliance], live.stirredAt(appliance));
    }

    void forgetFirst(int count) {
        moments.subList(0, count).clear();
        notes.subList(0, count).clear();
    }

    private void forgetBefore(Moment moment) {
        while (!offered.isEmpty() && !moment.follows(offered.getFirst().moment().time())) {
            offered.removeFirst();
        }
    }

    private double[] bidsFor(Moment moment, Edge edge) {
        for (Iterator<Bids> each = offered.iterator(); each.hasNext(); ) {
            Bids bids = each.next();
            double factor = bids.edge().step() / edge.step();
            if (bids.moment().follows(moment.time())
                    && bids.edge().isRamp() == edge.isRamp()
                    && factor > 0.5
                    && factor < 2) {
                each.remove();
                return bids.odds();
            }
        }
        return NO_BIDS;
    }

    /** Later unexplained steps count as bursts too: an oven's first pulse is like its second. */
    @Nullable
    Sighting[] sightings(double[] bids) {
        @Nullable Sighting[] sightings = new @Nullable Sighting[moments.size()];
        Bursts later = new Bursts(BURST_ONSET);
        double rest = 0;
        for (int at = moments.size() - 1; at >= 0; at--) {
            Background.Rates rates = notes.get(at).rates();
            if (rates != null && rates.sighting().edge().isRamp()) {
                sightings[at] = rates.sighting();
            } else if (rates != null) {
                Edge edge = rates.sighting().edge();
                double[] fresh = later.ratesFor(edge);
                Arrays.setAll(
                        fresh,
                        reading -> rates.sighting().fresh()[reading]
                                - (1 - FORWARD_BURST) * rates.burst()[reading]
                                + BACKWARD_BURST * fresh[reading] / sensitivity);
                sightings[at] = rates.sighting().withFresh(fresh);
                // A step in two parts is one step, and no burst.
                if (!rates.isRest()) {
                    later.add(edge.step() + rest, 1 / (1 + bids[at]));
                }
                rest = rates.isRest() ? edge.step() : 0;
            }
        }
        return sightings;
    }
}
