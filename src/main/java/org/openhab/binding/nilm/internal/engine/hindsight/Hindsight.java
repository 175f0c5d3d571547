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

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.background.Lookout;
import org.openhab.binding.nilm.internal.engine.background.UsualSteps;
import org.openhab.binding.nilm.internal.engine.bank.Chain;
import org.openhab.binding.nilm.internal.engine.bank.Occupancy;
import org.openhab.binding.nilm.internal.engine.bank.Readout;
import org.openhab.binding.nilm.internal.engine.bank.Tracker;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.engine.signal.ReadingQueue;

/**
 * Settles the past. It looks for the edges again with later readings in view, and reviews some hours of them at a time,
 * knowing all that followed. The appliances' reviews bid against each other for the edges (belief propagation).
 */
@NonNullByDefault
public final class Hindsight {
    /** Seconds that a settled moment has seen of what followed: a whole programme. */
    private static final double FORESIGHT = 2 * 3600 + 0.25;
    /** Seconds of later readings with which it looks for edges: two on the slowest meter. */
    private static final double LAG = 125;
    /** Seconds that are settled at a time. */
    private static final double BATCH = 2 * 3600 + 0.25;
    /** Bounds the memory on a fast meter. */
    private static final int MOST_READINGS = 20_000;

    /** No claim on an edge is taken as surer than 1 less this, so that a rival can still win it back. */
    private static final double LEAST_DOUBT = 0.01;
    /** Rounds of bidding; a fourth changes no score. */
    private static final int ROUNDS = 3;

    private final List<Chain> chains;
    private final Consumer<Estimate> sink;
    private final Readout readout;
    private final ReadingQueue readings = new ReadingQueue();
    private final SecondLook seen;
    private final Lookout lookout;
    private final List<Moment> moments;
    private final List<Review> reviews;
    /** Each appliance's bid for each moment's edge. */
    private double[][] odds = new double[0][0];

    private boolean hasBeliefs;
    private double beliefTime;

    public Hindsight(List<Chain> chains, Tracker live, UsualSteps usual, double sensitivity, Consumer<Estimate> sink) {
        this.seen = new SecondLook(chains, live, sensitivity);
        this.moments = seen.moments;
        this.lookout = new Lookout(LAG, usual, sensitivity, seen, this::keep);
        this.chains = chains;
        this.sink = sink;
        this.readout = new Readout(chains, false);
        this.reviews = chains.stream().map(Review::new).toList();
    }

    /** Takes an edge that the live banks have just bid for. */
    public void offer(Moment moment, Edge edge) {
        seen.offer(moment, edge);
    }

    /** Takes the first reading of a queue. */
    public void add(ReadingQueue released) {
        lookout.delay.acceptFirst(released);
    }

    private void keep(ReadingQueue released) {
        readings.addFrom(released, 0);
        double span = released.time(0) - readings.time(0);
        if (span >= FORESIGHT + BATCH || readings.size() >= MOST_READINGS) {
            settleUntil(released.time(0) - Math.min(FORESIGHT, span / 2));
        }
    }

    public void flush() {
        lookout.flush();
        settleUntil(Double.POSITIVE_INFINITY);
    }

    public ReadingQueue unsettled() {
        ReadingQueue all = new ReadingQueue();
        all.addAll(readings);
        all.addAll(lookout.delay.waiting);
        return all;
    }

    public Map<String, List<EngineState.Belief>> beliefs() {
        Map<String, List<EngineState.Belief>> beliefs = new LinkedHashMap<>();
        for (int i = 0; i < chains.size() && hasBeliefs; i++) {
            beliefs.put(chains.get(i).appliance.id(), reviews.get(i).start());
        }
        return beliefs;
    }

    /** The time of the beliefs, if there are any. */
    public double beliefTime() {
        return beliefTime;
    }

    public void restore(EngineState state) {
        lookout.restore(state);
        hasBeliefs = !state.beliefs().isEmpty();
        beliefTime = state.time();
        for (int i = 0; i < chains.size(); i++) {
            reviews.get(i)
                    .startFrom(
                            state.beliefs().getOrDefault(chains.get(i).appliance.id(), List.of()), beliefTime);
            readout.update(i, reviews.get(i).bank);
        }
    }

    private void settleUntil(double end) {
        int settling =
                (int) moments.stream().filter(moment -> moment.time() <= end).count();
        review(settling);
        for (int at = 0; at < settling; at++) {
            emitBefore(moments.get(at).time());
            readout.floor(moments.get(at).floor());
            for (int i = 0; i < reviews.size(); i++) {
                readout.update(i, reviews.get(i).occupancy, at);
            }
        }
        emitBefore(Math.nextUp(end));
        if (settling > 0) {
            reviews.forEach(Review::moveOn);
            hasBeliefs = true;
            beliefTime = moments.get(settling - 1).time();
            seen.forgetFirst(settling);
        }
    }

    private void emitBefore(double time) {
        while (readings.size() > 0 && readings.time(0) < time) {
            sink.accept(readout.estimate(readings));
            readings.removeFirst();
        }
    }

    private void review(int settling) {
        int count = moments.size();
        if (odds.length == 0 || odds[0].length < count) {
            odds = new double[chains.size()][2 * count];
        }
        double[] total = new double[count];
        // Starting from the live bids keeps the first appliance from taking every edge that two could make.
        for (int at = 0; at < count; at++) {
            double[] bids = seen.liveBids(at);
            for (int i = 0; i < odds.length; i++) {
                odds[i][at] = i < bids.length ? bids[i] : 0;
                total[at] += odds[i][at];
            }
        }
        double[] unclaimed = new double[count];
        boolean moved = true;
        for (int round = 0; round < ROUNDS && moved; round++) {
            Window window = new Window(beliefTime, moments, seen.sightings(total), settling);
            moved = false;
            for (int i = 0; i < odds.length; i++) {
                for (int at = 0; at < count; at++) {
                    unclaimed[at] = 1 / (1 + Math.max(0, total[at] - odds[i][at]));
                }
                Review review = reviews.get(i);
                if (round == 0 || !review.holds(window, unclaimed)) {
                    review.run(window, unclaimed, seen.stirredAt(i));
                    bid(review.occupancy, unclaimed, odds[i], total);
                    moved = true;
                }
            }
        }
    }

    /** Replaces an appliance's bids by those that its review gives. */
    private static void bid(Occupancy reviewed, double[] unclaimed, double[] own, double[] total) {
        for (int at = 0; at < total.length; at++) {
            double claim = Math.min(1 - LEAST_DOUBT, reviewed.claimed(at));
            double bid = claim == 0 ? 0 : Math.min(1e9, claim / (1 - claim) / unclaimed[at]);
            total[at] += bid - own[at];
            own[at] = bid;
        }
    }
}
