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
import org.openhab.binding.nilm.internal.engine.background.Stranger;
import org.openhab.binding.nilm.internal.engine.maths.Logistic;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Tuning;

/** One filter of the bank: "the appliance has been in this stage since that time". Objects are used again once pruned. */
@NonNullByDefault
final class Hypothesis {
    private static final double ODD_SHARE = Tuning.of("Hypothesis.ODD_SHARE");
    private static final double ODD_SPREAD = Tuning.of("Hypothesis.ODD_SPREAD");
    private static final double AGAIN = Tuning.of("Hypothesis.AGAIN");
    private static final double AGAIN_SECONDS = Tuning.of("Hypothesis.AGAIN_SECONDS");

    /** A logistic distribution of this scale has a standard deviation of 1. */
    private static final double LOGISTIC = Math.sqrt(3) / Math.PI;
    /** The spread of the logarithm of a length that has overrun. */
    private static final double OVERRUN_SPREAD = 1.8;

    final Traits traits = new Traits();
    final Follower power = new Follower();
    int stage;
    double entered;
    /** The step by which the stage was seen to begin; 0 if it began unseen. */
    double rise;
    /** What the next reading has yet to show of that step, and the variance of its measurement. */
    double owed;

    double owedVariance;

    /** See {@link Sighting#relief}, less what was foreseen; 0 once the next reading has come. */
    double relief;

    /** The factor on the model's size. */
    double scale;

    double weight;
    /** Weight that the prior took out of the stage since the last tick; some of it may have left unseen. */
    double leaked;
    /** The rate at which the stage ends now, per second. */
    double hazard;
    /** The rate at which an unmodelled load that made the same rise would end now. */
    double strangerHazard;
    /** In an idle rest, 1 just after a run and fading to 0. */
    double eagerness;
    /** The share of its histories that made the last edge for which another appliance bid too. */
    double stake;

    /** Its place in the {@link Lattice}, if there is one. */
    int node;

    private double logMedian;
    private double usualSlope;
    private double oddSlope;
    private double overrun;
    /** The watts that an unmodelled load would have to hold in its place. */
    private double bulk;
    /** When that load would have begun: with the stage, or with the last step up within it. */
    private double risen;

    /** The parts of the survival function, and their weighted sum. */
    private double usual;

    private double odd;
    private double wide;
    private double survival;
    private double strangerSurvival;
    private double strangerLasting;
    private double usualShare;
    private double logAge;

    /** Starts afresh with the traits that it holds, as old as it is now. The weight is to be set afterwards. */
    void begin(Chain chain, int newStage, double enteredAt, double step, double now) {
        stage = newStage;
        entered = enteredAt;
        rise = step;
        risen = enteredAt;
        scale = Math.exp(traits.mean(Traits.SIZE));
        weight = 0;
        leaked = 0;
        hazard = 0;
        strangerHazard = 0;
        eagerness = 0;
        stake = 0;
        owed = 0;
        relief = 0;
        power.watts = 0;
        if (chain.isIdle(stage)) {
            return;
        }
        int length = stage == 0 ? Traits.REST : Traits.RUN;
        double variance = chain.spread(stage) * chain.spread(stage) + traits.variance(length);
        logMedian = chain.logSeconds(stage) + traits.mean(length);
        usualSlope = 1 / (LOGISTIC * Math.sqrt(variance));
        oddSlope = 1 / (LOGISTIC * Math.sqrt(variance + ODD_SPREAD * ODD_SPREAD));
        overrun = chain.overrun(stage);

        bulk = scale * chain.stage(stage).watts();
        survival = 1;
        strangerSurvival = 1;
        strangerLasting = 1;
        ageTo(now);
    }

    /**
     * Lets the stage grow older. Its length is log-logistic, with a wider second component for the odd run, and a third
     * for a run that has little to do with the usual ones.
     */
    void ageTo(double time) {
        double age = Math.max(2, time - entered);
        logAge = Math.log(age);
        usual = Logistic.tail(usualSlope * (logAge - logMedian));
        odd = Logistic.tail(oddSlope * (logAge - logMedian));
        wide = overrun < 1e-4 ? 0 : Logistic.tail((logAge - logMedian) / (LOGISTIC * OVERRUN_SPREAD));
        double now = (1 - ODD_SHARE - overrun) * usual + ODD_SHARE * odd + overrun * wide;
        keep(now < survival ? now / survival : 1);
        survival = now;
        if (rise > 0) {
            outliveStrangers(risen == entered ? logAge : Math.log(Math.max(2, time - risen)));
        }
    }

    /** Works out the hazards at the moment that it was last aged to. Only an edge needs them. */
    void rateEnding(Moment moment) {
        double time = moment.time();
        double usualDensity = (1 - ODD_SHARE - overrun) * usualSlope * usual * (1 - usual);
        double density = usualDensity
                + ODD_SHARE * oddSlope * odd * (1 - odd)
                + overrun * wide * (1 - wide) / (LOGISTIC * OVERRUN_SPREAD)
                + Double.MIN_NORMAL;
        usualShare = usualDensity / density;
        hazard = density / (Math.max(2, time - entered) * survival);
        strangerHazard = rise > 0 ? Stranger.hazard(Math.max(2, time - risen), strangerSurvival, moment) : 0;
    }

    /** The watts of it that the last reading holds. */
    double shown() {
        return power.watts - owed;
    }

    /** The reading after its switch has come. Its relief stands for that one edge, if that is adjacent. */
    void relieve(boolean adjacent) {
        scale(relief > 0 ? relief : 1);
        relief = adjacent ? relief : 0;
    }

    /** The input has jumped now. A step up may as well be a stranger's. */
    void jumped(double step, double now) {
        power.jumped();
        if (step > 0) {
            rise = step;
            bulk = step;
            risen = now;
            strangerSurvival = 1;
            strangerLasting = 1;
        }
    }

    /** The step that began the stage has turned out to be one stair of a ramp, which shows the appliance's true size. */
    void takeWhole(Chain chain, Edge ramp) {
        double growth = 1 + (ramp.step() - rise) / power.watts;
        if (chain.isOfAnySize()) {
            traits.shift(Traits.SIZE, Math.log(growth));
            scale *= growth;
            bulk *= growth;
        }
        power.watts *= growth;
        rise = ramp.step();
    }

    /** Lets time pass in a stage that may also end at this rate, whatever its age. */
    void endAnyTime(double rate, double seconds) {
        hazard += rate;
        keep(1 / (1 + rate * seconds));
    }

    /** Lets time pass in a rest that may end at any moment. */
    void idle(double usualRate, double seconds) {
        eagerness = eagerness < 1e-9 ? 0 : eagerness / (1 + seconds / AGAIN_SECONDS);
        hazard = usualRate + AGAIN * eagerness / AGAIN_SECONDS;
        keep(1 / (1 + hazard * seconds));
    }

    /** Weighs the histories of an idle rest whose run has only just ended. */
    void weighJustEnded(double ratio) {
        double factor = 1 + eagerness * (ratio - 1);
        scale(factor);
        eagerness = Math.min(1, eagerness * ratio / factor);
    }

    void scale(double factor) {
        weight *= factor;
        leaked *= factor;
    }

    /** Tells some traits how long the stage lasted, now that it was seen to end. */
    void measureLength(Traits into, double spread) {
        if (rise != 0) {
            into.measure(stage == 0 ? Traits.REST : Traits.RUN, logAge - logMedian, spread * spread, usualShare);
        }
    }

    private void keep(double share) {
        leaked += weight * (1 - share);
        weight *= share;
    }

    /** Had something else made the rise, it would likely have ended by now, so lasting is evidence in itself. */
    private void outliveStrangers(double logLife) {
        double now = Stranger.survival(logLife);

        scale(strangerSurvival / now);
        strangerSurvival = now;
        if (bulk > Chain.LARGE_WATTS) {
            double lasting = Stranger.lasting(logLife, logMedian);
            double held = power.watts > 0 ? Math.min(bulk, 2 * power.watts) : bulk;
            scale(Stranger.endurance(strangerLasting, held) / Stranger.endurance(lasting, held));
            strangerLasting = lasting;
        }
    }
}
