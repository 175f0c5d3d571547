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
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * The power of one hypothesis. In a stage with a {@link Response} it is a Kalman estimate of the paper's input times the
 * step response: it keeps to the usual course, takes its share of the mains' creep, and stays within its bounds and under
 * the mains.
 */
@NonNullByDefault
final class Follower {
    private static final double HOUSE_CREEP = Tuning.of("Follower.HOUSE_CREEP");
    private static final double JUMPS_AGAIN = Tuning.of("Follower.JUMPS_AGAIN");
    private static final double LEAST_FIT = Tuning.of("Follower.LEAST_FIT");

    /** How many numbers {@link #save} writes. */
    static final int COUNT = 3;

    /** The share of the level by which a meter's noise makes the mains creep in a minute. */
    private static final double LEVEL_CREEP = 0.003;
    /** The same while clouds may pass. */
    private static final double SUN_CREEP = 300;
    /** The share of a step that is mistaken, and so counts as creep or hides some. */
    private static final double STEP_ERROR = 0.02;
    /** What the rest of a house usually adds to its base load: watts, plus a share of that load. */
    private static final double USUAL_WATTS = 50;

    private static final double USUAL_SHARE = 0.3;
    /** Seconds in which the rest of the house forgets its level, so that the mains is fresh evidence again. */
    private static final double FRESH_SECONDS = 1200;
    /** Standard deviations above the usual from which the rest of the house has a load of its own on. */
    private static final double BUSY = 3;

    double watts;
    double variance;
    /** The base load when the stage began: after a day, the house's floor includes the load itself. */
    double floor;
    /** The rate at which the input jumps, per second. It sinks while no jump comes, as a gamma prior's does. */
    double jumpRate;

    /** Whether the mains has sunk so far that the stage may have faded out without a step. */
    boolean fading;

    private double time;
    private double creep;
    /** What a mains that was too low has left of the weight so far. */
    private double fitted;

    void begin(double startWatts, double startVariance, double now, double baseLoad, double creepNow) {
        watts = startWatts;
        variance = startVariance;
        time = now;
        floor = baseLoad;
        creep = creepNow;
        fading = false;
        fitted = 1;
    }

    /**
     * Moves on to a moment, up to but not across its edge.
     *
     * @return a factor on the weight, below 1 if the mains is too low for the power
     */
    double follow(Stage stage, Response response, double scale, double entered, Moment moment) {
        double minutes = (moment.time() - time) / 60;
        double expected = watts * (stage.wattsAt(moment.time() - entered) / stage.wattsAt(time - entered) - 1);
        double own = square(scale * response.wander()) * minutes;
        double crept = moment.creep() - creep;
        time = moment.time();
        creep = moment.creep();
        watts += expected;
        double fit = 1;
        if (Double.isNaN(crept)) {
            variance += own;
        } else {
            double others = square(moment.sunlit() ? SUN_CREEP : HOUSE_CREEP + LEVEL_CREEP * moment.level()) * minutes
                    + square(STEP_ERROR * moment.swing());
            double gain = own / (own + others + Double.MIN_NORMAL);
            watts += gain * (crept - expected);
            variance += (1 - gain) * own + square(STEP_ERROR * moment.swing());
            Edge edge = moment.edge();
            fit = fitUnder(
                    edge == null || edge.isRamp() ? moment.level() : Math.max(moment.level(), edge.before()),
                    moment,
                    minutes);
        }
        fading = watts < scale * response.least();
        watts = Math.max(scale * response.least(), Math.min(scale * response.most(), watts));
        variance = Math.min(variance, square(scale * (response.most() - response.least()) / 3));
        double steady = 1 / (1 + jumpRate * 60 * minutes);
        jumpRate *= steady;
        return fit * steady;
    }

    void jumped() {
        jumpRate = Math.max(jumpRate, JUMPS_AGAIN / 3600);
    }

    /** Weighs the level: it is a hard limit from above, and a gentle pull while nothing else seems to be on. */
    private double fitUnder(double level, Moment moment, double minutes) {
        floor = moment.sunlit() ? moment.lowestFloor() : floor < 0 ? moment.floor() : Math.min(floor, moment.floor());
        double room = level - floor;
        double usual = USUAL_WATTS + USUAL_SHARE * Math.max(0, floor);
        if (room < watts) {
            double excess = square(watts - room) / (variance + square(usual) + square(0.03 * watts));
            watts = room;
            double before = fitted;
            fitted = Math.max(LEAST_FIT, fitted * Math.exp(-0.5 * excess));
            return fitted / before;
        }
        double error = room - usual - watts;
        double surprise = square(error) / (variance + square(usual)) / square(BUSY);
        if (!moment.sunlit() && minutes > 0) {
            double noise = square(usual) * FRESH_SECONDS / (60 * minutes) * (1 + square(surprise));
            double gain = variance / (variance + noise);
            watts += gain * error;
            variance *= 1 - gain;
        }
        return 1;
    }

    void save(double[] into, int at) {
        into[at] = watts;
        into[at + 1] = variance;
        into[at + 2] = Math.min(floor, Float.MAX_VALUE);
    }
}
