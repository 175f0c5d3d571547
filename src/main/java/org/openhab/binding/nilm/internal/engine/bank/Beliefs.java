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

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Tuning;

/** The hypotheses about one appliance, with weights that add up to 1. There are never more than {@value #CAPACITY}. */
@NonNullByDefault
public final class Beliefs {
    private static final double LIVE_EAGERNESS = Tuning.of("Beliefs.LIVE_EAGERNESS");
    private static final double CUT_SHORT = Tuning.of("Beliefs.CUT_SHORT");

    /** Bounds the work for a moment; twice as many change no score. */
    public static final int CAPACITY = 24;
    /** The weight under which a hypothesis is dropped: a true one rarely recovers from less. */
    static final double PRUNE_BELOW = 1e-4;

    /** The share of its usual power under which a taper is near its end, and the seconds that it then lasts. */
    private static final double DWINDLED = 0.3;

    private static final double DWINDLING_SECONDS = 1200;

    /** No stake in an edge is taken as surer than 1 less this, so that a rival can still win it back. */
    private static final double LEAST_DOUBT = 0.001;

    /** With nothing known, each stage of a rhythm is tried at so many ages. */
    private static final int FIRST_AGES = 8;

    final List<Hypothesis> hypotheses = new ArrayList<>();
    private final List<Hypothesis> spare = new ArrayList<>();
    private final Chain chain;
    private final @Nullable Lattice lattice;
    private final double eagerness;
    /** The logarithm of how much likelier the mains so far is with this appliance than without it. */
    double evidence;

    private double time = Double.NaN;

    Beliefs(Chain chain, @Nullable Lattice lattice) {
        this.chain = chain;
        this.lattice = lattice;
        this.eagerness = chain.eagerness * (lattice == null ? LIVE_EAGERNESS : 1);
    }

    /** Ages the hypotheses up to a moment, and moves the power of those that follow it. */
    void advance(Moment moment) {
        double now = moment.time();
        if (hypotheses.isEmpty()) {
            time = now;
            startKnowingNothing();
        }
        for (int i = 0; i < hypotheses.size(); i++) {
            Hypothesis hypothesis = hypotheses.get(i);
            if (chain.isIdle(hypothesis.stage)) {
                hypothesis.idle(eagerness * chain.appliance.habits().rateAt(now), now - time);
                continue;
            }
            hypothesis.ageTo(now);
            if (moment.edge() != null) {
                hypothesis.rateEnding(moment);
            }
            if (chain.isTail(hypothesis.stage)) {
                hypothesis.endAnyTime(CUT_SHORT / chain.stage(hypothesis.stage).seconds(), now - time);
            }
            Response response = chain.response(hypothesis.stage);
            if (response != null && hypothesis.owed == 0) {
                hypothesis.weight *= hypothesis.power.follow(
                        chain.stage(hypothesis.stage), response, hypothesis.scale, hypothesis.entered, moment);
                if (hypothesis.power.watts
                        < DWINDLED
                                * hypothesis.scale
                                * chain.stage(hypothesis.stage).watts()) {
                    hypothesis.endAnyTime(1 / DWINDLING_SECONDS, now - time);
                }
                if (lattice != null) {
                    lattice.changed(hypothesis);
                }
            }
        }
        time = now;
    }

    List<EngineState.Belief> save(double at) {
        List<EngineState.Belief> saved = new ArrayList<>(hypotheses.size());
        for (Hypothesis one : hypotheses) {
            boolean follows = chain.response(one.stage) != null;
            double[] traits = one.traits.values(follows ? Follower.COUNT : 0);
            if (follows) {
                one.power.save(traits, Traits.COUNT);
            }
            saved.add(new EngineState.Belief(
                    chain.stage(one.stage).name(), at - one.entered, one.weight, one.rise, traits));
        }
        return saved;
    }

    /** Beliefs about stages that the model no longer has are dropped. */
    void restore(List<EngineState.Belief> beliefs, double at) {
        keepFirst(0);
        time = at;
        for (EngineState.Belief belief : beliefs) {
            int stage = chain.indexOf(belief.stage());
            if (stage >= 0) {
                double[] traits = belief.traits().length >= Traits.COUNT ? belief.traits() : chain.prior.values(0);
                seed(stage, belief.age(), belief.rise(), traits, belief.weight());
            }
        }
        normalise();
    }

    /** The odds that the appliance made the last contested edge. */
    double stake() {
        double made = 0;
        double left = LEAST_DOUBT;
        for (int i = 0; i < hypotheses.size(); i++) {
            made += hypotheses.get(i).weight * hypotheses.get(i).stake;
            left += hypotheses.get(i).weight * (1 - hypotheses.get(i).stake);
        }
        return made / left;
    }

    /** Multiplies those odds. */
    void restake(double factor) {
        for (int i = 0; i < hypotheses.size(); i++) {
            Hypothesis one = hypotheses.get(i);
            double change = 1 + one.stake * (factor - 1);
            one.scale(change);
            one.stake = Math.min(1, one.stake * factor / change);
        }
    }

    /** An object for a new hypothesis. */
    Hypothesis blank() {
        return spare.isEmpty() ? new Hypothesis() : spare.remove(spare.size() - 1);
    }

    void enrol(Hypothesis hypothesis, int arcs) {
        hypotheses.add(hypothesis);
        if (lattice != null) {
            lattice.born(hypothesis, chain.columnOf(hypothesis), arcs);
        }
    }

    /** A hypothesis that was half-way through a switch, and did not take the next edge, is now through all the same. */
    void finishSwitch(Hypothesis hypothesis) {
        hypothesis.relief = 0;
        if (hypothesis.owed != 0) {
            hypothesis.rise = chain.isIdle(hypothesis.stage) ? 0 : hypothesis.rise + hypothesis.owed;
            hypothesis.owed = 0;
            if (lattice != null) {
                lattice.born(hypothesis, hypothesis.stage, lattice.arc(hypothesis, 1, false, Lattice.NONE));
            }
        }
    }

    void drop(int index) {
        spare.add(hypotheses.remove(index));
    }

    private void keepFirst(int count) {
        while (hypotheses.size() > count) {
            drop(hypotheses.size() - 1);
        }
    }

    private void startKnowingNothing() {
        double[] prior = chain.prior.values(0);
        double cycle = chain.cycles
                ? chain.stage(0).seconds() + chain.appliance.typicalRun()
                : 86_400 / chain.appliance.startsPerDay();
        for (int stage = 0; stage < chain.size(); stage++) {
            if (chain.isIdle(stage)) {
                seed(stage, 0, 0, prior, 1);
                continue;
            }
            double seconds = chain.stage(stage).seconds();
            int ages = chain.cycles ? FIRST_AGES : 1;
            for (int i = 0; i < ages; i++) {
                seed(stage, (i + 0.5) / ages * seconds, 0, prior, Math.min(1, seconds / cycle) / ages);
            }
        }
    }

    private void seed(int stage, double age, double rise, double[] traits, double weight) {
        Hypothesis hypothesis = blank();
        hypothesis.traits.set(traits);
        hypothesis.begin(chain, stage, time - age, rise, time);
        hypothesis.weight = weight;
        int at = Traits.COUNT;
        if (chain.response(stage) != null && traits.length >= at + Follower.COUNT) {
            hypothesis.power.begin(traits[at], traits[at + 1], time, traits[at + 2], Double.NaN);
        } else {
            double watts = chain.watts(stage, age, hypothesis.scale);
            hypothesis.power.begin(watts, chain.unknownInput(stage), time, Double.POSITIVE_INFINITY, Double.NaN);
        }
        hypothesis.power.jumpRate = chain.jumpRate(stage);
        enrol(hypothesis, Lattice.NONE);
    }

    /** Makes the weights add up to 1, and prunes. */
    void normalise() {
        double total = 0;
        for (int i = 0; i < hypotheses.size(); i++) {
            total += hypotheses.get(i).weight;
        }
        if (!(total > 0 && total < Double.POSITIVE_INFINITY)) {
            keepFirst(0);
            return;
        }
        evidence += lattice == null ? Math.log(total) : 0;
        double factor = 1 / total;
        int kept = 0;
        for (int i = 0; i < hypotheses.size(); i++) {
            Hypothesis hypothesis = hypotheses.get(i);
            hypothesis.scale(factor);
            // The idle rest always stays: it is the way back from any mistake.
            if (hypothesis.weight + hypothesis.leaked >= PRUNE_BELOW
                    || (chain.isIdle(hypothesis.stage) && hypothesis.owed == 0 && hypothesis.weight > 1e-100)) {
                if (kept < i) {
                    Collections.swap(hypotheses, kept, i);
                }
                kept++;
            }
        }
        keepFirst(kept);
        while (hypotheses.size() > CAPACITY) {
            drop(weakest());
        }
    }

    private int weakest() {
        int weakest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < hypotheses.size(); i++) {
            Hypothesis hypothesis = hypotheses.get(i);
            if (hypothesis.weight < least && !chain.isIdle(hypothesis.stage)) {
                least = hypothesis.weight;
                weakest = i;
            }
        }
        return weakest;
    }
}
