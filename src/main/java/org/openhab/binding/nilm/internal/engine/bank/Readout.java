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

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.signal.ReadingQueue;
import org.openhab.binding.nilm.internal.model.Tuning;

/** Turns the probabilities of the stages into estimates that do not waver and that fit under the mains. */
@NonNullByDefault
public final class Readout {
    private static final double LIVE_ON = Tuning.of("Readout.LIVE_ON");
    private static final double SETTLED_ON = Tuning.of("Readout.SETTLED_ON");
    private static final double DOUBT_RELIEF = Tuning.of("Readout.DOUBT_RELIEF");
    private static final double HOLD = Tuning.of("Readout.HOLD");
    private static final double SURE = Tuning.of("Readout.SURE");
    private static final double TAKEN = Tuning.of("Readout.TAKEN");
    private static final double DRUM_SHARE = Tuning.of("Readout.DRUM_SHARE");

    /** The most that a model's doubt takes off the probability that it needs live. */
    private static final double MOST_RELIEF = 0.15;
    /** The seconds over which the mains under a drum is averaged, and the watts from which a jump is no drum's. */
    private static final double DRUM_SECONDS = 300;

    private static final double DRUM_WATTS = 600;
    private final boolean live;
    private final List<Chain> chains;
    private final double[] watts;
    private final boolean[] on;

    /** Whether a drum is turning, whose power goes with the mains. */
    private final boolean[] turning;

    private double recentMains = Double.NaN;
    private double floor;
    /** The probability that switches each appliance on. */
    private final double[] needed;
    /** Appliances by rising power: when the mains is too low for all, the largest is the likeliest to be wrong. */
    private final int[] order;

    private final List<Occupancy> present;
    private final double[] split;
    private final double[] probability;
    private final int[] stages;
    private final double[] since;
    private final double[] evidence;
    /** Its arrays are given out again for as long as they hold. */
    private Estimate last;

    private boolean updated;

    public Readout(List<Chain> chains, boolean live) {
        this.live = live;
        int count = chains.size();
        this.chains = chains;
        watts = new double[count];
        on = new boolean[count];
        turning = new boolean[count];
        needed = chains.stream()
                .mapToDouble(chain -> chain.appliance.imprint().doubt())
                .map(doubt -> live ? LIVE_ON - Math.min(MOST_RELIEF, DOUBT_RELIEF * doubt) : SETTLED_ON)
                .toArray();
        order = IntStream.range(0, count).toArray();
        present = chains.stream().map(Occupancy::new).toList();
        split = new double[count];
        probability = new double[count];
        stages = new int[count];
        since = new double[count];
        evidence = new double[count];
        last = new Estimate(0, 0, split.clone(), probability.clone(), 0);
    }

    /** Takes the base load, under which a drum leaves no room for itself. */
    public void floor(double watts) {
        floor = watts;
    }

    /** Takes one appliance's present beliefs. */
    public void update(int appliance, Bank bank) {
        List<Hypothesis> hypotheses = bank.beliefs.hypotheses;
        Occupancy now = present.get(appliance);
        now.clear(0);
        for (int i = 0; i < hypotheses.size(); i++) {
            Hypothesis hypothesis = hypotheses.get(i);
            now.add(0, bank.chain.columnOf(hypothesis), hypothesis.weight, hypothesis.weight * hypothesis.shown());
        }
        update(appliance, now, 0);
        evidence[appliance] = bank.beliefs.evidence;
        double best = 0;
        for (int i = 0; i < hypotheses.size() && stages[appliance] > 0; i++) {
            Hypothesis hypothesis = hypotheses.get(i);
            if (hypothesis.stage == stages[appliance] && hypothesis.weight > best) {
                best = hypothesis.weight;
                since[appliance] = hypothesis.entered;
            }
        }
    }

    /** Takes one appliance's beliefs at one of some moments. */
    public void update(int appliance, Occupancy occupancy, int moment) {
        updated = true;
        Chain chain = chains.get(appliance);
        double drawing = 0;
        double running = 0;
        int likeliest = -1;
        int leading = 1;
        for (int stage = 1; stage <= chain.size(); stage++) {
            double weight = occupancy.weight(moment, stage);
            running += weight;
            leading = weight > occupancy.weight(moment, leading) ? stage : leading;
            if (chain.draws(stage)) {
                drawing += weight;
                likeliest = likeliest < 0 || weight > occupancy.weight(moment, likeliest) ? stage : likeliest;
            }
        }
        probability[appliance] = Math.max(0, Math.min(1, running));

        on[appliance] = drawing >= (on[appliance] ? HOLD : 1) * needed[appliance];
        leading = on[appliance] ? likeliest : running > 0.5 ? leading : 0;
        leading = leading < chain.size() ? leading : Math.max(1, stages[appliance]);
        if (leading != stages[appliance]) {
            stages[appliance] = leading;
            since[appliance] = Double.NaN;
        }
        double drawn = on[appliance]
                ? Math.max(
                        chain.appliance.onWatts(),
                        occupancy.watts(moment, likeliest) * (live ? Math.min(1, drawing / SURE) : 1))
                : chain.stage(0).watts();
        turning[appliance] = on[appliance]
                && likeliest < chain.size()
                && chain.stage(likeliest).hasDrum();
        if (drawn != watts[appliance]) {
            watts[appliance] = drawn;
            sort();
        }
    }

    /** The watts of an appliance that surely runs; otherwise 0. */
    public double sureWatts(int appliance) {
        return probability[appliance] > TAKEN && on[appliance] ? watts[appliance] : 0;
    }

    double probability(int appliance) {
        return probability[appliance];
    }

    /** The estimate for the first reading of a queue. */
    public Estimate estimate(ReadingQueue readings) {
        double mains = readings.watts(0);
        double room = Math.max(0, mains + readings.hidden(0));
        double other = mains;
        double jumped = mains - recentMains;
        boolean restarts = !(Math.abs(jumped) < DRUM_WATTS);
        recentMains = restarts
                ? mains
                : recentMains + jumped * Math.min(0.5, (readings.time(0) - last.time()) / DRUM_SECONDS);
        jumped = restarts ? 0 : jumped;
        for (int appliance : order) {
            since[appliance] = Double.isNaN(since[appliance]) ? readings.time(0) : since[appliance];
            double wanted = watts[appliance] * readings.gain(0);
            wanted = turning[appliance]
                    ? Math.max(
                            chains.get(appliance).stage(0).watts(),
                            Math.min(room - floor, wanted + DRUM_SHARE * jumped))
                    : wanted;
            split[appliance] = room >= 0.5 * wanted ? Math.min(wanted, room) : 0;
            room -= split[appliance];
            other -= split[appliance];
        }
        last = new Estimate(
                readings.time(0),
                mains,
                shared(last.watts(), split),
                updated ? shared(last.probability(), probability) : last.probability(),
                other,
                !updated || Arrays.equals(last.stages(), stages) ? last.stages() : stages.clone(),
                updated ? shared(last.since(), since) : last.since(),
                updated ? shared(last.evidence(), evidence) : last.evidence(),
                readings.hidden(0) == Double.POSITIVE_INFINITY);
        updated = false;
        return last;
    }

    private static double[] shared(double[] given, double[] present) {
        return Arrays.equals(given, present) ? given : present.clone();
    }

    private void sort() {
        for (int i = 1; i < order.length; i++) {
            int moving = order[i];
            int at = i;
            for (; at > 0 && watts[order[at - 1]] > watts[moving]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = moving;
        }
    }
}
