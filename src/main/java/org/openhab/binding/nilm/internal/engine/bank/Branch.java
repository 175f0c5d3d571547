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

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.signal.Moment;

/** Gathers all histories that enter one stage at one moment, to merge them into one hypothesis. */
@NonNullByDefault
final class Branch {
    private final int stage;
    private final @Nullable Lattice lattice;
    private final Traits.Mixture traits = new Traits.Mixture();
    private double weight;
    private double entered;
    private double eagerness;
    private double stake;
    private double watts;
    private double squares;
    private double rise;
    private double owed;
    private double owedVariance;
    private boolean isNew;
    private int arcs = Lattice.NONE;

    Branch(int stage, @Nullable Lattice lattice) {
        this.stage = stage;
        this.lattice = lattice;
    }

    double weight() {
        return weight;
    }

    /** @param claim whether this history made the moment's edge */
    void add(Hypothesis from, double added, double time, Traits addedTraits, boolean claim) {
        traits.add(addedTraits, added);
        entered += added * time;
        eagerness += added * (from.stage == stage ? from.eagerness : 1);
        stake += added * from.stake;
        weight += added;
        if (lattice != null) {
            arcs = lattice.arc(from, added, claim, arcs);
        }
    }

    /** The power of the history that was just added, for a stage that follows it, and the step that began the stage. */
    void addPower(double added, double mean, double variance, double step) {
        watts += added * mean;
        squares += added * (variance + mean * mean);
        rise += added * step;
    }

    /** What that history still owes of its step. */
    void addDebt(double added, double debt, double variance) {
        owed += added * debt;
        owedVariance += added * variance;
    }

    /** All its histories so far made a contested edge. */
    void contest() {
        stake = weight;
    }

    /** Whether most of the last merged histories entered the stage only then. */
    boolean isNew() {
        return isNew;
    }

    /** Enrols the merged hypothesis. The branch is then empty again. */
    Hypothesis merge(Chain chain, Beliefs beliefs, Moment moment) {
        Hypothesis merged = beliefs.blank();
        traits.reduceInto(merged.traits, weight);
        merged.begin(
                chain, stage, entered / weight, chain.isIdle(stage) && owed == 0 ? 0 : rise / weight, moment.time());
        merged.owed = owed / weight;
        merged.owedVariance = owedVariance / weight;
        isNew = moment.time() - merged.entered < 0.5 * moment.interval();
        merged.eagerness = chain.isIdle(stage) ? eagerness / weight : 0;
        merged.stake = stake / weight;
        merged.weight = weight;
        double mean = chain.response(stage) == null ? chain.watts(stage, 0, merged.scale) : watts / weight;
        double floor = moment.isBlind() || (moment.sunlit() && chain.response(stage) == null)
                ? Double.POSITIVE_INFINITY
                : moment.lowestFloor();
        merged.power.begin(mean, Math.max(0, squares / weight - mean * mean), moment.time(), floor, moment.creep());
        merged.power.jumpRate = chain.jumpRate(stage);
        beliefs.enrol(merged, arcs);
        clear();
        return merged;
    }

    void clear() {
        weight = 0;
        entered = 0;
        eagerness = 0;
        stake = 0;
        watts = 0;
        squares = 0;
        rise = 0;
        owed = 0;
        owedVariance = 0;
        traits.clear();
        arcs = Lattice.NONE;
    }
}
