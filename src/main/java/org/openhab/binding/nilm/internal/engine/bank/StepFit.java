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

import static org.openhab.binding.nilm.internal.engine.maths.Maths.square;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.background.Stranger;
import org.openhab.binding.nilm.internal.engine.maths.Student;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Tuning;
import org.openhab.binding.nilm.internal.model.Wiring;

/**
 * How well an edge fits a change of an appliance's power, as a ratio to "something else did it", and what it then says of
 * the appliance's size. One object serves fit after fit.
 */
@NonNullByDefault
final class StepFit {
    private static final double SURGED = Tuning.of("StepFit.SURGED");
    private static final double OWN_RISE = Tuning.of("StepFit.OWN_RISE");
    private static final double OWN_SCATTER = Tuning.of("StepFit.OWN_SCATTER");
    private static final double LASTING_SHARE = Tuning.of("StepFit.LASTING_SHARE");
    private static final double SHRINK_SCATTER = Tuning.of("StepFit.SHRINK_SCATTER");
    private static final double DOUBT_SCATTER = Tuning.of("StepFit.DOUBT_SCATTER");
    private static final double FOLLOWED_SCATTER = Tuning.of("StepFit.FOLLOWED_SCATTER");
    private static final double USUAL_OVERSHOOT = Tuning.of("StepFit.USUAL_OVERSHOOT");
    private static final double COINCIDENT = Tuning.of("StepFit.COINCIDENT");
    private static final double ANY_INPUT = Tuning.of("StepFit.ANY_INPUT");

    /** Watts; no meter is more exact. */
    private static final double LEAST_SCATTER = 3;

    /** The least share of a soft start's runs that show as a plain step, and of ramps where a step is usual. */
    private static final double OTHER_FORM = 0.1;

    /** The spread of the logarithm of a soft start's length, and that of chance ramps' lengths around a minute. */
    private static final double RAMP_SPREAD = 0.7;

    private static final double CHANCE_RAMP_SPREAD = 1;

    /** A quick soft start can pass for steady before it is; it then rises by up to this factor within the lag. */
    private static final double STILL_RISING = 1.2;

    /** A change of the input is spread over this share of the input's range. */
    private static final double JUMP_RANGE = 0.3;

    /** The share of steps up that go back to the usual power, as when a throttle is lifted. */
    private static final double BACK_SHARE = 0.5;

    /** Var by which the rest of the house changes meanwhile, and the var for each watt that heaters and motors scatter by. */
    private static final double REACTIVE_NOISE = 15;

    private static final double HEATER_REACTIVE = 0.04;
    private static final double MOTOR_REACTIVE = 0.5;

    /** The share of steps whose reactive power says nothing. */
    private static final double SPOILT_REACTIVE = 0.1;

    /** The greatest factor by which the next reading is foreseen to change a weight. */
    private static final double FORESIGHT = 100;

    /** The ratios for the edge being the whole switch, and its first part. */
    double whole;

    double part;

    /** The change that was expected, and the reading of the edge that fitted it best, in watts. */
    double expected;

    double size;

    /** The logarithm of one over the other, its variance, and how far it is to be believed. */
    double error;

    double variance;
    double trust;

    /** The variance of the measurement, and that of the expected change. */
    private double measurement;

    private double doubt;

    /** Fits a switch. Of a hypothesis that still owes part of its last one, the edge holds that part too. */
    void ofSwitch(Chain chain, Hypothesis from, Traits traits, Chain.Way way, Moment moment, Sighting sighting) {
        Edge edge = sighting.edge();
        Response entered = chain.response(way.to());
        whole = 0;
        part = 0;
        double form = form(entered, way, edge, moment.interval());
        if (form == 0) {
            return;
        }
        double scale = from.stage == 0 ? Math.exp(traits.mean(Traits.SIZE)) : from.scale;
        boolean followed = chain.response(from.stage) != null;
        if (followed) {
            expect(chain.watts(way.to(), 0, scale) - from.power.watts, edge, 0);
            measurement += square(FOLLOWED_SCATTER * expected) + from.power.variance + chain.unknownInput(way.to());
        } else {
            double doubted =
                    SHRINK_SCATTER + DOUBT_SCATTER * chain.appliance.imprint().doubt();
            double full = way.step() * scale;
            double lost = 1 - chain.shown(sighting.quiet());
            expect(full * (1 - lost), edge, traits.variance(Traits.SIZE));
            measurement += square(way.scatter() * (1 - lost) * (Math.abs(full) > Chain.LARGE_WATTS ? scale : 1))
                    + square(doubted * lost * full);
        }
        double seen = edge.step() - from.owed;
        double rate = rate(from, sighting, Edge.STEP);
        whole = (1 - sighting.split()) * weigh(from, -from.owed, sighting);
        trust = followed ? 0 : trust;
        if (!followed && undoesRise(chain, from, way)) {
            double own = OWN_RISE / (1 + square(OWN_SCATTER * way.step() / way.scatter()));
            whole *= 1 - own;
            orElse(
                    own * (1 - sighting.split()) * Stranger.undoes(from.rise, edge.step(), edge.noise()) / rate,
                    edge.step());
        }
        double further = edge.lasting() / size;
        if (whole > 0 && entered != null && !sighting.slow() && further > 1 && further < STILL_RISING) {
            size = edge.lasting();
            error += Math.log(further);
        }
        if (entered != null && from.stage == 0 && seen > scale * entered.least() && seen < scale * entered.most()) {
            orElse(
                    ANY_INPUT
                            * square(square(1 - entered.least() / entered.most()))
                            / (scale * (entered.most() - entered.least()))
                            / rate,
                    seen);
        }
        if (Math.abs(expected) > Chain.LARGE_WATTS && !edge.isRamp()) {
            orElse(
                    COINCIDENT
                            * sighting.window()
                            * sighting.anyStep(seen - expected)
                            / Math.max(rate, sighting.anyStep(seen)),
                    expected);
        }
        form *= chain.isMain(expected) ? reactive(chain.appliance.imprint().wiring(), moment, edge) : 1;
        if (seen / expected > 0 && seen / expected < 1 && !edge.isRamp()) {
            part = form * sighting.split() / Math.abs(expected) / rate;
        } else if (chain.maySurge(way, sighting)) {
            part = form * SURGED / (seen * Math.log(Chain.LARGEST_SURGE)) / rate;
        }
        whole *= form * (from.stage == 0 ? overshoot(chain.appliance.imprint(), edge, moment) : 1);
    }

    /** Fits the rest of a switch whose first part the hypothesis took. The ratio is no rate: that rest is due now. */
    void ofRest(Hypothesis from, Sighting sighting) {
        expect(from.rise + from.owed, sighting.edge(), from.traits.variance(Traits.SIZE));
        measurement += from.owedVariance;
        whole = weigh(from, from.rise, sighting) / sighting.window();
    }

    /** The variance of the last fit's measurement. */
    double measurement() {
        return measurement;
    }

    /** The likelihood ratio, per jump and second, for a step of the input within a stage. */
    static double ofJump(Hypothesis from, Response response, double usual, Sighting sighting) {
        Edge edge = sighting.edge();
        double after = (from.power.watts + edge.step()) / from.scale;
        double outside = Math.max(0, Math.max(response.least() - after, after - response.most()));
        double range = from.scale * (response.most() - response.least());
        if (edge.isRamp() || Math.abs(edge.step()) < 0.08 * from.power.watts || outside > 0.03 * response.most()) {
            return 0;
        }
        double anywhere = Student.density(edge.step(), square(JUMP_RANGE * range) + square(edge.noise()));
        double back = Student.density(
                from.power.watts + edge.step() - usual, square(FOLLOWED_SCATTER * usual) + from.power.variance);
        return (edge.step() > 0 ? (1 - BACK_SHARE) * anywhere + BACK_SHARE * back : anywhere)
                / rate(from, sighting, Edge.STEP);
    }

    /**
     * The ratio for a hypothesis that leaves the edge to something else. It is below 1 if the edge is best explained as
     * the end, or the second part, of a step that the hypothesis took for its own.
     */
    static double ofPassing(Hypothesis hypothesis, Sighting sighting) {
        double own = undoing(hypothesis, sighting);
        double others = sighting.fresh()[Edge.STEP] + Math.max(0, sighting.undoing() - own);
        return (others + (hypothesis.relief > 0 ? 0 : sighting.continuing())) / (others + sighting.continuing() + own);
    }

    /**
     * About what the next reading will do to a hypothesis that has just taken a rise, where the lag has it in view
     * already. The live estimate so need not wait for it.
     */
    static double foreseen(Hypothesis born, Moment moment, Sighting sighting) {
        Edge edge = sighting.edge();
        if (!sighting.slow() || moment.interval() > Settings.MAX_LAG + 1 || edge.step() < 0) {
            return 1;
        }
        double next = edge.lasting() - edge.step();
        if (born.owed == 0) {
            return next > 0.1 * edge.step() ? 1 - sighting.split() : sighting.relief();
        }
        double size = born.rise + born.owed;
        double fit =
                Student.density(next - born.owed, born.owedVariance + square(size) * born.traits.variance(Traits.SIZE));
        return Math.min(
                FORESIGHT,
                1 / FORESIGHT
                        + fit * size / sighting.split() * sighting.fresh()[Edge.STEP] / sighting.fresh()[Edge.LASTING]);
    }

    /** Whether a switch ends a large load that began by one step. If its runs vary in size, each falls by what it rose. */
    private boolean undoesRise(Chain chain, Hypothesis from, Chain.Way way) {
        return expected < -Chain.LARGE_WATTS
                && from.rise > -0.5 * expected
                && from.owed == 0
                && chain.stage(way.to()).watts() < Chain.LARGE_WATTS;
    }

    private static double undoing(Hypothesis hypothesis, Sighting sighting) {
        return hypothesis.rise > 0 ? hypothesis.strangerHazard * sighting.undoes(hypothesis.rise) : 0;
    }

    /** A stage that began unseen must not take a fall for news when a rise of that size is still open. */
    private static double rate(Hypothesis from, Sighting sighting, int reading) {
        return sighting.fresh()[reading]
                + sighting.continuing()
                + Math.max(undoing(from, sighting), sighting.undoing());
    }

    private void expect(double change, Edge edge, double sizeVariance) {
        expected = change;
        size = change;
        measurement = square(edge.noise()) + square(LEAST_SCATTER);
        doubt = square(change) * sizeVariance;
        error = 0;
        variance = 1;
        trust = 0;
    }

    /** Adds an explanation that says nothing about the appliance's size. */
    private void orElse(double ratio, double change) {
        if (ratio > whole) {
            size = change;
            trust = 0;
        }
        whole += ratio;
    }

    /** @param earlier watts of the change that lie outside the edge */
    private double weigh(Hypothesis from, double earlier, Sighting sighting) {
        Edge edge = sighting.edge();
        boolean large = Math.abs(expected) > Chain.LARGE_WATTS;
        // Sizes that are in wide doubt are so by a factor.
        boolean byFactor = large && doubt > measurement;
        // On a slow meter what follows is the next edge, unless it is the end of a small motor's surge.
        boolean settles =
                edge.lasting() != edge.step() && !(sighting.slow() && (large || edge.lasting() / edge.step() > 1));
        int readings = edge.isRamp() ? Edge.READINGS : settles ? 2 : 1;
        double ratio = 0;
        double best = 0;
        double miss = 0;
        for (int reading = 0; reading < readings; reading++) {
            double seen = earlier + edge.size(reading);
            double factor = seen / expected;
            if (factor > 0.15 && factor < 4) {
                double off = byFactor ? expected * Math.log(factor) : seen - expected;
                double share = readings == 1 ? 1 : reading == 0 ? 1 - LASTING_SHARE : LASTING_SHARE / (readings - 1);
                double fit = share
                        * Student.density(off, measurement + doubt)
                        / (rate(from, sighting, reading) * (byFactor ? factor : 1));
                ratio += fit;
                if (fit > best) {
                    best = fit;
                    size = seen;
                    miss = off;
                }
            }
        }
        if (ratio > 0) {
            error = Math.log(size / expected);
            variance = measurement / square(expected);
            trust = 1 / (1 + square(miss) / (6 * (measurement + doubt)));
            // A surprise is the measurement's fault only as far as the measurement is the doubtful part.
            trust = large ? 1 - (1 - trust) * Math.min(1, 4 * measurement / (measurement + doubt)) : trust;
        }
        return ratio;
    }

    /** The odds of a start's overshoot, or of its absence. Without a later reading in view neither says anything. */
    private static double overshoot(Appearance look, Edge edge, Moment moment) {
        if (edge.isRamp() || moment.interval() > Settings.MAX_LAG + 1) {
            return 1;
        }
        return edge.overshoot()
                ? (0.02 + look.inrush()) / (0.02 + USUAL_OVERSHOOT)
                : (1.1 - look.inrush()) / (1.1 - USUAL_OVERSHOOT);
    }

    /** The odds of the reactive power that came with an edge. Of other loads, about half are heaters, which have none. */
    private static double reactive(@Nullable Wiring wiring, Moment moment, Edge edge) {
        Wiring.Reactive own = wiring == null ? null : wiring.reactive();
        double ratio = moment.reactive();
        if (own == null || !Double.isFinite(ratio)) {
            return 1;
        }
        double noise = square(REACTIVE_NOISE / edge.step());
        double others = 0.5 * Student.density(ratio, square(HEATER_REACTIVE) + noise)
                + 0.5 * Student.density(ratio, square(MOTOR_REACTIVE) + noise);
        return SPOILT_REACTIVE
                + (1 - SPOILT_REACTIVE) * Student.density(ratio - own.ratio(), square(own.scatter()) + noise) / others;
    }

    /** The odds of an edge's form, a step or a ramp of its length, on the way into a stage. */
    private static double form(@Nullable Response entered, Chain.Way way, Edge edge, double interval) {
        if (entered == null || way.step() < 0) {
            return edge.isRamp() ? 0 : 1;
        }
        double sharp = 1 / (1 + square(entered.ramp() / (15 + 2 * interval)));
        sharp = Math.max(OTHER_FORM, Math.min(1 - OTHER_FORM, sharp));
        if (!edge.isRamp()) {
            return sharp;
        }
        return (1 - sharp)
                * Student.density(Math.log(edge.ramp() / (entered.ramp() + 10 + interval)), square(RAMP_SPREAD))
                / Student.density(Math.log(edge.ramp() / 60), square(CHANCE_RAMP_SPREAD));
    }
}
