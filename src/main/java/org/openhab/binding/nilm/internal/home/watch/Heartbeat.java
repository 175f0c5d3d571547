/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;

/**
 * Tells a dead fridge from a live one whose place other loads take now and then. While it lives, the mains keeps giving
 * evidence for its model at a rate of its own; once it is dead, what passes for it adds up to about nothing. This is a
 * CUSUM test on that rate. The fields are its stored form.
 */
@NonNullByDefault
final class Heartbeat {
    private static final double HOUR = 3600;

    /** Hours before the rate is used at all. Until it rests on many more, an alarm takes a larger shortfall. */
    private static final double FEWEST_HOURS = 5;

    private static final double MEMORY_HOURS = 7 * 24;

    /** Nats an hour. A fridge with less is hardly seen even while it lives, and is not judged. */
    private static final double LEAST_RATE = 1.5;

    /** The share of the usual rate below which a shortfall builds up. In a cold kitchen a fridge runs far less often. */
    private static final double EXPECTED_SHARE = 0.2;

    /** The nats of shortfall that alarm at a rate of 1. A healthy fridge in a real house showed that once in a year. */
    private static final double ALARMING = 3;

    /** The power of the rate by which the scatter of a healthy fridge's shortfall grows. */
    private static final double SCATTER_GROWTH = 0.7;

    /** An alarm ends when this many times its shortfall are made up, which a stray run cannot do. */
    private static final double RECOVERY = 4;

    /** A healthy fridge is silent for hours after a defrost, or hidden for a whole busy evening. */
    static final double SHORTEST_LAPSE = 8 * HOUR;
    /** No alarm is raised while more than this share of the usual runs were announced within that time. */
    private static final double MOST_RUNS = 0.5;

    /** Nats that one reading can cost. Any more is the engine finding its feet, after a start or a gap. */
    private static final double MOST_LOSS = 1;

    /** With so many jumps of the mains in about ten minutes, as under clouds or a drum, time counts half. */
    private static final double HIDING_JUMPS = 8;

    private static final double JUMP_MEMORY = 600;

    private double hours;
    private double nats;

    /** Nats an hour, as it stood before the present lapse. */
    private double rate;

    private double shortfall;
    private double lapse;
    private boolean stopped;

    private transient double lastMains = Double.NaN;
    private double jumps;

    /** The seconds since each of the runs that were announced within the shortest lapse. */
    private double[] runAges = {};

    /**
     * Follows an estimate that held for so many seconds.
     *
     * @param gained the evidence for its model in that time; NaN if it is not known
     * @param counts false if this time says nothing of whether it lives
     */
    void pass(ApplianceEstimate now, double gained, double seconds, Appliance model, boolean counts) {
        double watts = model.stages().get(1).watts();
        Arrays.setAll(runAges, i -> runAges[i] + seconds);
        double gain = Math.max(-MOST_LOSS, gained);
        jumps = jumps * Math.exp(-seconds / JUMP_MEMORY) + (Math.abs(now.mains() - lastMains) > watts / 2 ? 1 : 0);
        lastMains = now.mains();
        if (!counts || Double.isNaN(gain) || now.mains() < 0) {
            return;
        }
        double clearHours = seconds / HOUR / (1 + Math.pow(jumps / HIDING_JUMPS, 2));
        if (!stopped) {
            double kept = 1 - clearHours / MEMORY_HOURS;
            hours = kept * hours + clearHours;
            nats = kept * nats + gain;
        }
        if (shortfall == 0 && hours >= FEWEST_HOURS) {
            rate = nats / hours;
        }
        if (rate >= LEAST_RATE) {
            double alarming = ALARMING * Math.pow(rate, SCATTER_GROWTH) * (1 + FEWEST_HOURS / hours);
            shortfall =
                    Math.max(0, Math.min(RECOVERY * alarming, shortfall + EXPECTED_SHARE * rate * clearHours - gain));
            lapse = shortfall == 0 ? 0 : lapse + seconds;
            stopped = stopped ? shortfall > 0 : shortfall >= alarming && lapse >= SHORTEST_LAPSE && hasFewRuns(model);
        } else {
            shortfall = 0;
        }
    }

    /** A run was announced. */
    void beat() {
        runAges = DoubleStream.concat(DoubleStream.of(runAges).filter(age -> age < SHORTEST_LAPSE), DoubleStream.of(0))
                .toArray();
    }

    private boolean hasFewRuns(Appliance model) {
        double period = model.typicalRun() + model.stages().get(0).seconds();
        return DoubleStream.of(runAges).filter(age -> age < SHORTEST_LAPSE).count()
                <= MOST_RUNS * SHORTEST_LAPSE / period;
    }

    boolean hasStopped() {
        return stopped;
    }
}
