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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.background.Background;
import org.openhab.binding.nilm.internal.engine.background.Bursts;
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.bank.Chain;
import org.openhab.binding.nilm.internal.engine.bank.Occupancy;
import org.openhab.binding.nilm.internal.engine.bank.Readout;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.engine.signal.ReadingQueue;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * Settles the past. It keeps some hours of moments, reviews them with everything that followed in view, and lets the
 * appliances' reviews bid against each other for the edges (belief propagation).
 */
@NonNullByDefault
public final class Hindsight {
    private static final double BACKWARD_BURST = Tuning.of("Hindsight.BACKWARD_BURST");
    private static final double FORWARD_BURST = Tuning.of("Hindsight.FORWARD_BURST");
    private static final double BURST_ONSET = Tuning.of("Hindsight.BURST_ONSET");

    /** Seconds that a settled moment has seen of what followed: a whole programme. */
    private static final double FORESIGHT = 2 * 3600 + 0.25;
    /** Seconds that are settled at a time. */
    private static final double BATCH = 2 * 3600 + 0.25;
    /** Bounds the memory on a fast meter. */
    private static final int MOST_READINGS = 20_000;

    /** No claim on an edge is taken as surer than 1 less this, so that a rival can still win it back. */
    private static final double LEAST_DOUBT = 0.01;
    /** Rounds of bidding; a fourth changes no score. */
    private static final int ROUNDS = 3;
    /** What the live banks made of an edge. */
    private record Note(Background.@Nullable Rates rates, double[] bids) {}

    private static final Note NO_EDGE = new Note(null, new double[0]);

    private final List<Chain> chains;
    private final double sensitivity;
    private final IntToDoubleFunction stirredAt;
    private final Consumer<Estimate> sink;
    private final Readout readout;
    private final ReadingQueue readings = new ReadingQueue();
    private final List<Moment> moments = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private final List<Review> reviews;
    /** Each appliance's bid for each moment's edge. */
    private double[][] odds = new double[0][0];

    private boolean hasBeliefs;
    private double beliefTime;

    /** @param stirredAt when an appliance last gave a live sign of running */
    public Hindsight(List<Chain> chains, double sensitivity, IntToDoubleFunction stirredAt, Consumer<Estimate> sink) {
        this.stirredAt = stirredAt;
        this.chains = chains;
        this.sensitivity = sensitivity;
        this.sink = sink;
        this.readout = new Readout(chains, false);
        this.reviews = chains.stream().map(Review::new).toList();
    }

    public void addTick(Moment tick) {
        moments.add(tick);
        notes.add(NO_EDGE);
    }

    public void addEdge(Moment moment, Background.Rates rates, double[] liveBids) {
        moments.add(moment);
        notes.add(new Note(rates, liveBids));
    }

    /** Takes the first reading of a queue, after the moments up to its time. */
    public void add(ReadingQueue released) {

        readings.addFrom(released, 0);
        double span = released.time(0) - readings.time(0);
        if (span >= FORESIGHT + BATCH || readings.size() >= MOST_READINGS) {
            settleUntil(released.time(0) - Math.min(FORESIGHT, span / 2));
        }
    }

    public void flush() {
        settleUntil(Double.POSITIVE_INFINITY);
    }

    public ReadingQueue unsettled() {
        return readings;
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

    public void restore(Map<String, List<EngineState.Belief>> saved, double time) {
        hasBeliefs = !saved.isEmpty();
        beliefTime = time;
        for (int i = 0; i < chains.size(); i++) {
            reviews.get(i).startFrom(saved.getOrDefault(chains.get(i).appliance.id(), List.of()), time);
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
            moments.subList(0, settling).clear();
            notes.subList(0, settling).clear();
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
            double[] bids = notes.get(at).bids();
            for (int i = 0; i < odds.length; i++) {
                odds[i][at] = i < bids.length ? bids[i] : 0;
                total[at] += odds[i][at];
            }
        }
        double[] unclaimed = new double[count];
        boolean moved = true;
        for (int round = 0; round < ROUNDS && moved; round++) {
            Window window = new Window(beliefTime, moments, sightings(total), settling);
            moved = false;
            for (int i = 0; i < odds.length; i++) {
                for (int at = 0; at < count; at++) {
                    unclaimed[at] = 1 / (1 + Math.max(0, total[at] - odds[i][at]));
                }
                Review review = reviews.get(i);
                if (round == 0 || !review.holds(window, unclaimed)) {
                    review.run(window, unclaimed, stirredAt.applyAsDouble(i));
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

    /** Later unexplained steps count as bursts too: an oven's first pulse is like its second. */
    private @Nullable Sighting[] sightings(double[] bids) {
        @Nullable Sighting[] sightings = new @Nullable Sighting[moments.size()];
        Bursts later = new Bursts(BURST_ONSET);
        double rest = 0;
        for (int at = moments.size() - 1; at >= 0; at--) {
            Background.Rates live = notes.get(at).rates();
            if (live != null && live.sighting().edge().isRamp()) {
                sightings[at] = live.sighting();
            } else if (live != null) {
                Edge edge = live.sighting().edge();
                double[] fresh = later.ratesFor(edge);
                Arrays.setAll(
                        fresh,
                        reading -> live.sighting().fresh()[reading]
                                - (1 - FORWARD_BURST) * live.burst()[reading]
                                + BACKWARD_BURST * fresh[reading] / sensitivity);
                sightings[at] = live.sighting().withFresh(fresh);
                // A step in two parts is one step, and no burst.
                if (!live.isRest()) {
                    later.add(edge.step() + rest, 1 / (1 + bids[at]));
                }
                rest = live.isRest() ? edge.step() : 0;
            }
        }
        return sightings;
    }
}
