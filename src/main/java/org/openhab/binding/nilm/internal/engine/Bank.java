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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.StageGraph;

/**
 * The hypotheses about one appliance, with weights that add up to 1. Each moment ages them, branches them, weighs them
 * and prunes them. Memory and time per moment are bounded by {@value #CAPACITY} hypotheses.
 */
@NonNullByDefault
final class Bank {
    static final int CAPACITY = 24;
    private static final double PRUNE_BELOW = 1e-5;
    /** Unseen entries into a stage are merged if they are within this share of its length of each other. */
    private static final double GRAIN = 0.15;

    private static final int FIRST_AGES = 8;

    final Chain chain;
    private final List<Hypothesis> hypotheses = new ArrayList<>();
    private final Branch[] branches;
    private final double[] stageFactors;
    /** For each way out of each stage, the share of leavers that took it unseen in this tick. */
    private final double[][] slips;
    /** Every hypothesis ever made, in order, if hindsight is to trace them back. */
    private final @Nullable List<Hypothesis> lattice;

    private double time = Double.NaN;
    private int moments;
    private boolean concerned;

    Bank(Chain chain, @Nullable List<Hypothesis> lattice) {
        this.chain = chain;
        this.lattice = lattice;
        this.branches = new Branch[chain.size()];
        Arrays.setAll(branches, stage -> new Branch(chain, stage, lattice != null));
        this.stageFactors = new double[chain.size()];
        this.slips = new double[chain.size()][];
        Arrays.setAll(slips, stage -> new double[chain.ways(stage).length]);
    }

    List<Hypothesis> hypotheses() {
        return hypotheses;
    }

    private void advance(Moment moment) {
        if (hypotheses.isEmpty()) {
            time = moment.time();
            startKnowingNothing();
        }
        for (Hypothesis hypothesis : hypotheses) {
            if (chain.isIdle(hypothesis.stage)) {
                hypothesis.idle(chain.appliance.habits().rateAt(moment.time()), moment.time() - time);
            } else {
                hypothesis.ageTo(moment.time());
            }
        }
        time = moment.time();
    }

    /** Branches on an edge. Returns the odds that it is this appliance's, were there no other appliance. {@link #settle} follows. */
    double claim(Moment moment, Sighting sighting) {
        moments++;
        concerned = chain.couldMake(sighting);
        if (!concerned) {
            return 0;
        }
        advance(moment);
        double claiming = 0;
        double staying = 0;
        double shown = chain.shown(sighting.quiet());
        for (Hypothesis from : hypotheses) {
            for (Chain.Way way : chain.ways(from.stage)) {
                if (way.step() * sighting.edge().step() > 0) {
                    claiming += branch(from, way, moment, sighting);
                }
            }
            from.scale(Evidence.passedOver(from, sighting) * Evidence.level(chain, from, moment, shown));
            staying += from.weight + from.leaked * 0.01;
        }
        return claiming / (staying + Double.MIN_NORMAL);
    }

    /** Admits the branches of the last claim, scaled by the chance that no other appliance made the edge. */
    void settle(Moment moment, Edge edge, double unclaimed) {
        if (!concerned) {
            return;
        }
        // Scaling the others up is the same as scaling the branches down, and leaves the arcs' weights true.
        if (unclaimed < 1) {
            hypotheses.forEach(hypothesis -> hypothesis.scale(1 / unclaimed));
        }
        for (int stage = 0; stage < branches.length; stage++) {
            if (branches[stage].weight() > 0) {
                Hypothesis born = admit(stage, chain.isIdle(stage) ? 0 : edge.step());
                born.base = edge.before();
                born.scale(Evidence.level(chain, born, moment, 1));
            }
        }
        normalise();
    }

    /** Branches on switches that made no edge, and weighs the level and the flicker of the last minute. */
    void tick(Moment tick) {
        moments++;
        advance(tick);
        double shown = chain.shown(tick.quiet());
        for (int stage = 0; stage < branches.length; stage++) {
            Chain.Way[] ways = chain.ways(stage);
            for (int way = 0; way < ways.length; way++) {
                slips[stage][way] = ways[way].share() * Evidence.miss(chain, ways[way], tick, shown);
            }
        }
        for (Hypothesis from : hypotheses) {
            if (from.leaked > 0.1 * PRUNE_BELOW) {
                slip(from, time - tick.seconds() / 2);
            }
            from.leaked = 0;
        }
        for (int stage = 0; stage < branches.length; stage++) {
            if (branches[stage].weight() > 0.1 * PRUNE_BELOW) {
                admit(stage, 0);
            } else {
                branches[stage].clear();
            }
            stageFactors[stage] = Evidence.flicker(chain.stage(stage), tick);
        }
        if (!tick.isBlind()) {
            for (Hypothesis hypothesis : hypotheses) {
                hypothesis.scale(stageFactors[hypothesis.stage] * Evidence.level(chain, hypothesis, tick, shown));
            }
        }
        normalise();
    }

    List<EngineState.Belief> save(double at) {
        return hypotheses.stream()
                .map(one -> new EngineState.Belief(
                        chain.stage(one.stage).name(), at - one.entered, one.weight, one.rise, one.traits.values()))
                .toList();
    }

    /** Beliefs about stages that the model no longer has are dropped. */
    void restore(List<EngineState.Belief> beliefs, double at) {
        hypotheses.clear();
        time = at;
        for (EngineState.Belief belief : beliefs) {
            int stage = StageGraph.indexOf(chain.appliance.stages(), belief.stage());
            if (stage >= 0 && belief.traits().length == Traits.COUNT) {
                seed(stage, belief.age(), belief.rise(), Traits.of(belief.traits()), belief.weight());
            }
        }
        normalise();
    }

    private double branch(Hypothesis from, Chain.Way way, Moment moment, Sighting sighting) {
        Traits traits = from.stage == 0 ? chain.faded(from.traits) : from.traits;
        Evidence.Fit fit = Evidence.fit(chain, from, traits, way, sighting);
        if (fit == null) {
            return 0;
        }
        double seen = 1 - Evidence.miss(chain, way, moment, chain.shown(sighting.quiet()));
        double weight = from.weight * from.hazard * way.share() * seen * fit.ratio();
        if (weight < 0.1 * PRUNE_BELOW) {
            return 0;
        }
        if (chain.cycles) {
            traits = from.traitsAfterEnd(chain.spread(from.stage));
            traits = from.stage == 0 ? chain.faded(traits) : traits;
        }
        branches[way.to()].add(from, weight, time, traits.withSize(fit.error(), fit.variance(), fit.trust()), true);
        return weight;
    }

    private void slip(Hypothesis from, double when) {
        Traits traits = from.stage == 0 ? chain.faded(from.traits) : from.traits;
        Chain.Way[] ways = chain.ways(from.stage);
        for (int way = 0; way < ways.length; way++) {
            branches[ways[way].to()].add(from, from.leaked * slips[from.stage][way], when, traits, false);
        }
    }

    /** Turns a branch into a hypothesis, merged with the one that it would be a near copy of. */
    private Hypothesis admit(int stage, double rise) {
        for (int i = hypotheses.size() - 1; i >= 0 && rise == 0; i--) {
            Hypothesis twin = hypotheses.get(i);
            if (twin.stage == stage
                    && twin.rise == 0
                    && (chain.isIdle(stage)
                            || time - twin.entered < GRAIN * chain.stage(stage).seconds())) {
                branches[stage].add(twin, twin.weight, twin.entered, twin.traits, false);
                hypotheses.remove(i);
                break;
            }
        }
        return enrol(branches[stage].merge(time, rise));
    }

    private Hypothesis enrol(Hypothesis hypothesis) {
        hypothesis.born = moments - 1;
        hypotheses.add(hypothesis);
        if (lattice != null) {
            lattice.add(hypothesis);
        }
        return hypothesis;
    }

    private void startKnowingNothing() {
        double cycle = chain.cycles
                ? chain.stage(0).seconds() + chain.appliance.typicalRun()
                : 86_400 / chain.appliance.startsPerDay();
        for (int stage = 0; stage < chain.size(); stage++) {
            if (chain.isIdle(stage)) {
                seed(stage, 0, 0, chain.prior, 1);
                continue;
            }
            double seconds = chain.stage(stage).seconds();
            int ages = chain.cycles ? FIRST_AGES : 1;
            for (int i = 0; i < ages; i++) {
                seed(stage, (i + 0.5) / ages * seconds, 0, chain.prior, Math.min(1, seconds / cycle) / ages);
            }
        }
    }

    private void seed(int stage, double age, double rise, Traits traits, double weight) {
        Hypothesis hypothesis = new Hypothesis(chain, stage, time - age, rise, traits);
        if (!chain.isIdle(stage)) {
            hypothesis.ageTo(time);
        }
        hypothesis.weight = weight;
        enrol(hypothesis);
    }

    private void normalise() {
        double total = 0;
        for (Hypothesis hypothesis : hypotheses) {
            total += hypothesis.weight;
        }
        if (!(total > 0 && total < Double.POSITIVE_INFINITY)) {
            hypotheses.clear();
            return;
        }
        int kept = 0;
        for (Hypothesis hypothesis : hypotheses) {
            hypothesis.scale(1 / total);
            // The idle rest always stays: it is the way back from any mistake.
            if (hypothesis.weight + hypothesis.leaked >= PRUNE_BELOW
                    || (chain.isIdle(hypothesis.stage) && hypothesis.weight > 1e-100)) {
                hypotheses.set(kept++, hypothesis);
            }
        }
        while (hypotheses.size() > kept) {
            hypotheses.remove(hypotheses.size() - 1);
        }
        while (hypotheses.size() > CAPACITY) {
            hypotheses.remove(weakest());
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
