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
import org.openhab.binding.nilm.internal.engine.background.Sighting;
import org.openhab.binding.nilm.internal.engine.maths.Student;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Response;

/**
 * How well an edge fits a change of an appliance's power, as a ratio to "something else did it", and what it then says of
 * the appliance's size. One object serves fit after fit.
 */
@NonNullByDefault
final class StepFit {
    /** The weights of an edge's readings: see {@link Edge#size}. */
    private static final double LASTING_SHARE = 0.35;

    private static final double JOINED_SHARE = 0.2;
    /** How uncertain the part of a small step is that apparent power hides: a share of it, plus a factor on the doubt. */
    private static final double SHRINK_SCATTER = 0.15;

    private static final double DOUBT_SCATTER = 1.5;
    /** Watts; no meter is more exact. */
    private static final double LEAST_SCATTER = 3;
    /** The share by which a followed power and the step that ends it differ. */
    private static final double FOLLOWED_SCATTER = 0.04;
    /** The share of unmodelled rises that overshoot. */
    private static final double USUAL_OVERSHOOT = 0.12;
    /** The least share of a soft start's runs that show as a plain step, and of ramps where a step is usual. */
    private static final double OTHER_FORM = 0.1;
    /** The spread of the logarithm of a soft start's length, and that of chance ramps' lengths around a minute. */
    private static final double RAMP_SPREAD = 0.7;

    private static final double CHANCE_RAMP_SPREAD = 1;
    /** A quick soft start can pass for steady before it is; it then rises by up to this factor within the lag. */
    private static final double STILL_RISING = 1.2;
    /** The share of starts that fall together with another load's step, and the usual watts of that step. */
    private static final double COINCIDENT = 0.02;

    private static final double OTHER_WATTS = 1200;
    /** A change of the input is spread over this share of the input's range. */
    private static final double JUMP_RANGE = 0.3;
    /** The share of steps up that go back to the usual power, as when a throttle is lifted. */
    private static final double BACK_SHARE = 0.5;

    /** The reading of the edge that fitted best, in watts. */
    double size;
    /** The logarithm of that over the expected size, its variance, and how far it is to be believed. */
    double error;

    double variance;
    double trust;

    /** The likelihood ratio for a switch; 0 if no reading of the edge comes near it. */
    double ofSwitch(Chain chain, Hypothesis from, Traits traits, Chain.Way way, Moment moment, Sighting sighting) {
        Edge edge = sighting.edge();
        double form = form(chain.response(way.to()), way, edge, moment.interval());
        if (form == 0) {
            return 0;
        }
        error = 0;
        Appearance imprint = chain.appliance.imprint();
        double scale = from.stage == 0 ? Math.exp(traits.mean(Traits.SIZE)) : from.scale;
        double ratio;
        if (chain.response(from.stage) != null) {
            double expected = chain.watts(way.to(), 0, scale) - from.power.watts;
            double scatter = square(FOLLOWED_SCATTER * expected) + from.power.variance + chain.unknownInput(way.to());
            ratio = weigh(from, expected, scatter + square(edge.noise()), 0, sighting);
            trust = 0;
        } else {
            double full = way.step() * scale;
            double lost = 1 - chain.shown(sighting.quiet());
            double measurement =
                    square(way.scatter() * (1 - lost) * (Math.abs(full) > Evidence.LARGE_WATTS ? scale : 1))
                            + square(edge.noise())
                            + square((SHRINK_SCATTER + DOUBT_SCATTER * imprint.doubt()) * lost * full)
                            + square(LEAST_SCATTER);
            ratio = weigh(from, full * (1 - lost), measurement, traits.variance(Traits.SIZE), sighting);
            double further = edge.lasting() / size;
            if (ratio > 0 && chain.response(way.to()) != null && further > 1 && further < STILL_RISING) {
                size = edge.lasting();
                error += Math.log(further);
            }
        }
        if (Chain.lasts(chain.stage(way.to())) && way.step() > 0) {
            ratio = orCoincident(ratio, way.step() * scale, sighting);
        }
        if (from.stage == 0 && !edge.isRamp()) {
            ratio *= edge.overshoot()
                    ? (0.02 + imprint.inrush()) / (0.02 + USUAL_OVERSHOOT)
                    : (1.1 - imprint.inrush()) / (1.1 - USUAL_OVERSHOOT);
        }
        return form * ratio;
    }

    /** The likelihood ratio, per jump and second, for a step of the input within a stage. */
    static double ofJump(Hypothesis from, Response response, double usual, Sighting sighting) {
        Edge edge = sighting.edge();
        double after = (from.power.watts + edge.step()) / from.scale;
        double outside = Math.max(0, Math.max(response.least() - after, after - response.most()));
        double range = from.scale * (response.most() - response.least());
        if (edge.isRamp() || Math.abs(edge.step()) < 0.05 * from.power.watts || outside > 0.03 * response.most()) {
            return 0;
        }
        double anywhere = Student.density(edge.step(), square(JUMP_RANGE * range) + square(edge.noise()));
        double back = Student.density(
                from.power.watts + edge.step() - usual, square(FOLLOWED_SCATTER * usual) + from.power.variance);
        return (edge.step() > 0 ? (1 - BACK_SHARE) * anywhere + BACK_SHARE * back : anywhere)
                / (sighting.rates()[0] + sighting.undoing());
    }

    /** A rise may have come together with another load's step. Only a stage that then lasts can bear that out. */
    private double orCoincident(double ratio, double expected, Sighting sighting) {
        double other = sighting.edge().step() - expected;
        double coincident = COINCIDENT * Student.density(other, square(OTHER_WATTS)) / sighting.rates()[0];
        if (coincident > ratio) {
            size = expected;
            variance = 1;
            trust = 0;
        }
        return ratio + coincident;
    }

    private double weigh(Hypothesis from, double expected, double measurement, double sizeVariance, Sighting sighting) {
        Edge edge = sighting.edge();
        double doubt = square(expected) * sizeVariance;
        boolean large = Math.abs(expected) > Evidence.LARGE_WATTS;

        double ratio = 0;
        double best = 0;
        double miss = 0;
        for (int reading = 0; reading < Edge.READINGS; reading++) {
            double seen = edge.size(reading);
            double factor = seen / expected;
            if (factor > 0.15 && factor < 4) {
                // A stage that began unseen must not take a fall for news when a rise of that size is still open.
                double rate = sighting.rates()[reading]
                        + Math.max(Evidence.undoing(from, seen, edge.noise()), sighting.undoing());
                // Sizes that are in wide doubt are so by a factor.
                boolean byFactor = large && doubt > measurement;
                double off = byFactor ? expected * Math.log(factor) : seen - expected;
                double share = reading == 2
                        ? JOINED_SHARE
                        : (1 - JOINED_SHARE) * (reading == 1 ? LASTING_SHARE : 1 - LASTING_SHARE);
                double part = share * Student.density(off, measurement + doubt) / (byFactor ? factor * rate : rate);
                ratio += part;
                if (part > best) {
                    best = part;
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

    private static double square(double value) {
        return value * value;
    }
}
