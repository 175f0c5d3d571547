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
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.engine.signal.Observer;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Tuning;

/** The filter bank of one appliance: at each moment it branches its {@link Beliefs}, weighs them and prunes them. */
@NonNullByDefault
public final class Bank {
    private static final double UNPAID = Tuning.of("Bank.UNPAID");

    /** A branch of less weight than this is not made, since it would be pruned. */
    private static final double NEGLIGIBLE = 0.3 * Beliefs.PRUNE_BELOW;

    /** Unseen entries into a stage are merged if they are within this share of its length of each other. */
    private static final double GRAIN = 0.15;

    /** The share of runs in which an appliance of widely doubtful size is not the size that it seemed: another car. */
    private static final double FRESH_SIZE = 0.05;

    /** The share of a stage's fading minutes in which it ends, at the least. */
    private static final double FADED = 0.05;

    /** The weight from which an appliance is surely at rest. */
    private static final double RESTING = 0.95;

    final Chain chain;
    final Beliefs beliefs;
    private final List<Hypothesis> hypotheses;

    /** For each stage, the histories that enter it, those that are half-way into it, and those whose input jumps. */
    private final Branch[] entries;

    private final Branch[] halves;
    private final Branch[] jumps;

    /** What the hypotheses of a stage share in a tick: the factor for its flicker, and that for each way out. */
    private final double[] flickers;

    private final double[][] slips;
    private final double[] slipsAt;

    private final StepFit fit = new StepFit();
    private final Traits traits = new Traits();
    private final boolean live;
    private boolean concerned;

    /** The time of the last edge that was claimed, until the next reading has shown whether it had a second part. */
    private double unfinished = Double.POSITIVE_INFINITY;

    /** @param lattice where to note every hypothesis, if hindsight is to trace them back */
    public Bank(Chain chain, @Nullable Lattice lattice) {
        this.chain = chain;
        this.live = lattice == null;
        this.beliefs = new Beliefs(chain, lattice);
        this.hypotheses = beliefs.hypotheses;
        this.entries = branches(lattice);
        this.halves = branches(lattice);
        this.jumps = branches(lattice);
        this.flickers = new double[chain.size()];
        this.slips = new double[chain.size()][];
        this.slipsAt = new double[chain.size()];
        Arrays.setAll(slips, stage -> new double[chain.ways(stage).length]);
        Arrays.fill(slipsAt, Double.NaN);
    }

    public List<EngineState.Belief> save(double time) {
        return beliefs.save(time);
    }

    public void restore(List<EngineState.Belief> saved, double time) {
        beliefs.restore(saved, time);
        unfinished = Double.POSITIVE_INFINITY;
    }

    /** Drops all hypotheses but the idle rest, if that is nearly certain. Returns whether it was. */
    public boolean keepOnlyRest() {
        boolean resting = hypotheses.stream().anyMatch(one -> chain.isIdle(one.stage) && one.weight > RESTING);
        for (int i = hypotheses.size() - 1; resting && i >= 0; i--) {
            if (hypotheses.get(i).stage > 0) {
                beliefs.drop(i);
            }
        }
        return resting;
    }

    /** Whether the last edge was weighed at all. */
    public boolean isConcerned() {
        return concerned;
    }

    /**
     * Branches on an edge; {@link #settle} must follow.
     *
     * @return the odds that the edge is this appliance's, were there no other appliance
     */
    public double claim(Moment moment, Sighting sighting) {
        Edge edge = sighting.edge();
        boolean finishing = moment.time() > unfinished && !edge.isRamp();
        concerned = finishing || chain.couldMake(sighting) || isFollowing();
        if (!concerned) {
            return 0;
        }
        beliefs.advance(moment);
        boolean adjacent = finishing && moment.follows(unfinished);
        double claiming = 0;
        double staying = 0;
        double shown = chain.shown(sighting.quiet());
        for (int i = 0; i < hypotheses.size(); i++) {
            Hypothesis from = hypotheses.get(i);
            if (finishing) {
                from.relieve(adjacent);
            }
            if (from.owed == 0 || adjacent) {
                for (Chain.Way way : chain.ways(from.stage)) {
                    if (way.step() * (edge.step() - from.owed) > 0) {
                        claiming += branch(from, way, moment, sighting);
                    }
                }
                claiming += from.owed == 0 ? jump(from, sighting) : finish(from, sighting);
            }
            if (beganWithin(from, edge)) {
                from.takeWhole(chain, edge);
            }
            from.scale(StepFit.ofPassing(from, sighting) * level(from, moment, shown, 0));
            if (finishing) {
                from.scale(from.owed == 0 ? 1 : UNPAID);
                beliefs.finishSwitch(from);
            }
            staying += from.weight;
        }
        unfinished = finishing ? Double.POSITIVE_INFINITY : unfinished;
        return claiming / (staying + Double.MIN_NORMAL);
    }

    /** Marks the branches of the last claim, so that they can be weighed again when the rivals learn more. */
    void contest() {
        hypotheses.forEach(hypothesis -> hypothesis.stake = 0);
        Stream.of(entries, halves, jumps).flatMap(Stream::of).forEach(Branch::contest);
    }

    /** Admits the branches of the last claim, scaled by the chance that no other appliance made the edge. */
    public void settle(Moment moment, Sighting sighting, double unclaimed) {
        if (!concerned) {
            return;
        }
        beliefs.evidence += Math.log(unclaimed);
        // Scaling the others up is the same as scaling the branches down, and leaves the arcs' weights true.
        for (int i = 0; i < hypotheses.size(); i++) {
            hypotheses.get(i).scale(1 / unclaimed);
        }
        double step = sighting.edge().step();
        for (int stage = 0; stage < entries.length; stage++) {
            if (entries[stage].weight() > 0) {
                begin(admit(stage, moment, !chain.isIdle(stage)), moment, sighting, entries[stage].isNew());
            }
            if (halves[stage].weight() > 0) {
                begin(halves[stage].merge(chain, beliefs, moment), moment, sighting, true);
            }
            if (jumps[stage].weight() > 0) {
                jumps[stage].merge(chain, beliefs, moment).jumped(step, moment.time());
            }
        }
        beliefs.normalise();
    }

    /**
     * Branches on switches that made no edge, and weighs the level and the flicker of the last minute.
     *
     * @param taken the watts of other appliances that surely run
     */
    public void tick(Moment tick, double taken) {
        beliefs.advance(tick);
        double shown = chain.shown(tick.quiet());
        boolean finishing = tick.time() > unfinished;
        unfinished = finishing ? Double.POSITIVE_INFINITY : unfinished;
        // Never long ago, even in a gap: a stage that began as overdue would seem the odd run that never ends.
        double when = tick.time() - Math.min(tick.seconds(), Observer.GAP) / 2;
        for (int i = 0; i < hypotheses.size(); i++) {
            Hypothesis from = hypotheses.get(i);
            if (finishing) {
                from.relieve(false);
                if (from.owed != 0 && !tick.isBlind()) {
                    from.scale(UNPAID + TickFit.ofCreep(from.owed, Math.sqrt(from.owedVariance), tick));
                }
                beliefs.finishSwitch(from);
            }
            if (from.leaked > NEGLIGIBLE || from.power.fading) {
                slip(from, when, tick, shown);
            }
            from.leaked = 0;
        }
        for (int stage = 0; stage < entries.length; stage++) {
            if (entries[stage].weight() > NEGLIGIBLE) {
                admit(stage, tick, false);
            } else if (entries[stage].weight() > 0) {
                entries[stage].clear();
            }
            flickers[stage] = Double.NaN;
        }
        for (int i = 0; i < hypotheses.size() && !tick.isBlind(); i++) {
            Hypothesis hypothesis = hypotheses.get(i);
            if (Double.isNaN(flickers[hypothesis.stage])) {
                flickers[hypothesis.stage] =
                        tick.texture().ratio(chain.stage(hypothesis.stage).flicker());
            }
            if (chain.hasDrum && hypothesis.eagerness > NEGLIGIBLE) {
                hypothesis.weighJustEnded(tick.texture().stopped());
            }
            hypothesis.scale(flickers[hypothesis.stage] * level(hypothesis, tick, shown, taken));
        }
        beliefs.normalise();
    }

    private Branch[] branches(@Nullable Lattice lattice) {
        return IntStream.range(0, chain.size())
                .mapToObj(stage -> new Branch(stage, lattice))
                .toArray(Branch[]::new);
    }

    /** @param open whether the edge may yet turn out to have a second part */
    private void begin(Hypothesis born, Moment moment, Sighting sighting, boolean open) {
        born.scale(level(born, moment, 1, 0));
        if (open && !(chain.isIdle(born.stage) && born.owed == 0)) {
            double advance = live ? StepFit.foreseen(born, moment, sighting) : 1;
            born.scale(advance);
            born.relief = sighting.relief() / advance;
            unfinished = moment.time();
        }
    }

    /** A large power remembers the base load under it, since after a day the house's floor includes the load itself. */
    private double level(Hypothesis hypothesis, Moment moment, double shown, double taken) {
        double watts = hypothesis.shown();
        boolean large = watts >= Chain.LARGE_WATTS;
        if (hypothesis.stage == 0 || (!large && moment.edge() != null)) {
            return 1;
        }
        boolean remembers = large && (chain.response(hypothesis.stage) != null || !moment.sunlit());
        double floor = Math.min(moment.floor(), remembers ? hypothesis.power.floor : moment.floor());
        return LevelFit.of(
                large ? watts : shown * watts,
                moment.level() - floor - taken,
                moment.edge() == null ? moment.seconds() : 60);
    }

    private boolean isFollowing() {
        for (int i = 0; chain.follows && i < hypotheses.size(); i++) {
            if (chain.response(hypotheses.get(i).stage) != null) {
                return true;
            }
        }
        return false;
    }

    private boolean beganWithin(Hypothesis hypothesis, Edge edge) {
        return edge.isRamp()
                && chain.response(hypothesis.stage) != null
                && hypothesis.entered >= edge.time()
                && hypothesis.owed == 0
                && hypothesis.rise > 0
                && hypothesis.rise < edge.step();
    }

    private double branch(Hypothesis from, Chain.Way way, Moment moment, Sighting sighting) {
        double prior = from.weight * from.hazard * way.share() * (1 - way.unseen());
        boolean fresh = from.stage == 0 && chain.isOfAnySize();
        inherit(from);
        double weight = enter(from, way, moment, sighting, fresh ? (1 - FRESH_SIZE) * prior : prior);
        if (fresh) {
            traits.set(chain.prior);
            weight += enter(from, way, moment, sighting, FRESH_SIZE * prior);
        }
        return weight;
    }

    private double enter(Hypothesis from, Chain.Way way, Moment moment, Sighting sighting, double prior) {
        fit.ofSwitch(chain, from, traits, way, moment, sighting);
        double whole = prior * fit.whole;
        double part = prior * fit.part;
        if (whole + part < NEGLIGIBLE) {
            return 0;
        }
        if (chain.cycles) {
            from.measureLength(traits.set(from.traits), chain.spread(from.stage));
            if (from.stage == 0) {
                chain.fade(traits);
            }
        }
        Edge edge = sighting.edge();
        double noise = edge.noise() * edge.noise();
        if (part > NEGLIGIBLE) {
            double seen = edge.step() - from.owed;
            halves[way.to()].add(from, part, edge.time(), traits, true);
            halves[way.to()].addPower(part, from.power.watts + fit.expected, noise, seen);
            halves[way.to()].addDebt(part, fit.expected - seen, fit.measurement());
        }
        if (whole > NEGLIGIBLE) {
            traits.measure(Traits.SIZE, fit.error, fit.variance, fit.trust);
            entries[way.to()].add(from, whole, edge.time(), traits, true);
            entries[way.to()].addPower(whole, from.power.watts + fit.size, noise, fit.size);
        }
        return whole + part;
    }

    /** Branches on the edge being the second part of the hypothesis's own switch. */
    private double finish(Hypothesis from, Sighting sighting) {
        fit.ofRest(from, sighting);
        double weight = from.weight * fit.whole;
        if (weight < NEGLIGIBLE) {
            return 0;
        }
        traits.set(from.traits).measure(Traits.SIZE, fit.error, fit.variance, fit.trust);
        entries[from.stage].add(from, weight, from.entered, traits, true);
        entries[from.stage].addPower(weight, from.power.watts + fit.size - fit.expected, from.power.variance, fit.size);
        return weight;
    }

    /** Branches on the input having changed within the stage. */
    private double jump(Hypothesis from, Sighting sighting) {
        Response response = chain.response(from.stage);
        double weight = response == null
                ? 0
                : from.weight
                        * from.power.jumpRate
                        * StepFit.ofJump(from, response, chain.watts(from.stage, 0, from.scale), sighting);
        if (weight < NEGLIGIBLE) {
            return 0;
        }
        Edge edge = sighting.edge();
        jumps[from.stage].add(from, weight, from.entered, from.traits, true);
        jumps[from.stage].addPower(
                weight, from.power.watts + edge.step(), from.power.variance + edge.noise() * edge.noise(), from.rise);
        return weight;
    }

    private void slip(Hypothesis from, double when, Moment tick, double shown) {
        boolean prepared = false;
        Chain.Way[] ways = chain.ways(from.stage);
        double[] ratios = slips(from.stage, tick, shown);
        for (int i = 0; i < ways.length; i++) {
            Chain.Way way = ways[i];
            double weight = way.share()
                    * (from.power.fading ? Math.max(from.leaked, FADED * from.weight) : from.leaked * ratios[i]);
            double watts = chain.watts(way.to(), 0, from.scale);
            // Most minutes of most appliances end here, which saves making a hypothesis only to prune it.
            if (weight < 0.1 * NEGLIGIBLE
                    || (watts >= Chain.LARGE_WATTS && !tick.isBlind() && tick.level() - tick.floor() < 0.4 * watts)) {
                continue;
            }
            if (!prepared) {
                inherit(from);
                prepared = true;
            }
            entries[way.to()].add(from, weight, when, traits, false);
            entries[way.to()].addPower(weight, watts, chain.unknownInput(way.to()), 0);
        }
    }

    private void inherit(Hypothesis from) {
        traits.set(from.traits);
        if (from.stage == 0) {
            chain.fade(traits);
        }
    }

    private double[] slips(int stage, Moment tick, double shown) {
        if (slipsAt[stage] != tick.time()) {
            slipsAt[stage] = tick.time();
            for (int i = 0; i < slips[stage].length; i++) {
                slips[stage][i] = TickFit.ofSwitch(chain.ways(stage)[i], tick, shown);
            }
        }
        return slips[stage];
    }

    /** Turns the entries into a stage into a hypothesis. Unless they stand apart, they join a near copy. */
    private Hypothesis admit(int stage, Moment moment, boolean apart) {
        for (int i = hypotheses.size() - 1; i >= 0 && !apart; i--) {
            Hypothesis twin = hypotheses.get(i);
            boolean near = twin.rise == 0
                    && moment.time() - twin.entered < GRAIN * chain.stage(stage).seconds();
            if (twin.stage == stage && twin.owed == 0 && (near || chain.isIdle(stage))) {
                entries[stage].add(twin, twin.weight, twin.entered, twin.traits, false);
                entries[stage].addPower(twin.weight, twin.power.watts, twin.power.variance, 0);
                beliefs.drop(i);
                if (!chain.isIdle(stage)) {
                    break;
                }
            }
        }
        return entries[stage].merge(chain, beliefs, moment);
    }
}
