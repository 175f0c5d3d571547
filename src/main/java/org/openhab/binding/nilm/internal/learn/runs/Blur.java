/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * Finds a thermostat that switches faster than the meter reads. Its pulses then show at any size up to the heater's, and
 * pair with nothing. It is known instead by a large rise, after which the mains keeps jumping about under that height.
 */
@NonNullByDefault
final class Blur {

    /** Seconds between readings from which a thermostat's pulses blur. */
    private static final double SLOW = 20;
    /** Watts of the heaters that are sought. Among smaller ones, a washer's heat with its drum looks just like one. */
    private static final double LEAST_WATTS = 3000;
    /** The share of the heater from which it is taken to be at work, and from which a change is its switching. */
    private static final double WORKING = 0.2;
    /** The mains may stand so many times the heater's height above its foot, and higher for this share of the time. */
    private static final double HEADROOM = 1.2;

    private static final double MOST_ABOVE = 0.12;
    /** Seconds: the longest that a thermostat rests, and that a run lasts. */
    private static final double LONGEST_PAUSE = 420;

    private static final double LONGEST_RUN = 3 * 3600;
    /** So many turns from falling to rising, within so many seconds each on average, are a thermostat's. */
    private static final int FEWEST_TURNS = 3;

    private static final double SLOWEST_TURN = 420;

    private Blur() {}

    /** In order of time, and none within another. */
    static List<Activation> in(Sieve sieve) {
        List<Activation> found = new ArrayList<>();
        double end = sieve.interval() < SLOW ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (Jump rise : sieve.jumps()) {
            if (rise.size() >= LEAST_WATTS && rise.time() > end) {
                Optional<Activation> run = after(rise, sieve);
                run.ifPresent(found::add);
                end = run.map(Activation::end).orElse(end);
            }
        }
        return found;
    }

    private static Optional<Activation> after(Jump rise, Sieve sieve) {
        Trace own = above(rise, sieve);
        double[] watts = own.watts();
        double least = WORKING * rise.size();
        int end = 0;
        for (int i = 0; i + 1 < watts.length && own.times()[i] - own.times()[end] < LONGEST_PAUSE; i++) {
            end = watts[i] > least ? i + 1 : end;
        }
        List<Double> turns = turns(own, end, least);
        long tooHigh = Arrays.stream(watts, 0, end)
                .filter(one -> one > HEADROOM * rise.size())
                .count();
        if (turns.size() < FEWEST_TURNS
                || turns.get(turns.size() - 1) - turns.get(0) > SLOWEST_TURN * (turns.size() - 1)
                || tooHigh > MOST_ABOVE * end
                || end + 1 == watts.length) {
            return Optional.empty();
        }
        List<Pulse> pulses = new ArrayList<>();
        for (int first = 0, next = 1; first < end; first = next++) {
            double level = Math.min(watts[first], rise.size());
            while (next < end && Likeness.sizes(level, Math.min(watts[next], rise.size())) <= 1) {
                next++;
            }
            if (level > least) {
                double usual = Math.min(rise.size(), Stats.median(Arrays.copyOfRange(watts, first, next)));
                pulses.add(Pulse.steady(own.times()[first], own.times()[next], usual));
            }
        }
        return pulses.isEmpty() ? Optional.empty() : Optional.of(Activation.of(Activation.Shape.PULSING, pulses, 0));
    }

    /** The mains above a rise's foot, without the long pulses of other loads that begin or end meanwhile. */
    private static Trace above(Jump rise, Sieve sieve) {
        Trace window = sieve.mains().between(rise.time(), rise.time() + LONGEST_RUN);
        double[] watts =
                DoubleStream.of(window.watts()).map(one -> one - rise.before()).toArray();
        for (Pulse other : sieve.pulses()) {
            boolean earlier = other.start() < rise.time();
            if (other.end() > rise.time()
                    && other.start() != rise.time()
                    && other.seconds() > SLOWEST_TURN
                    && !Double.isNaN(other.sag())) {
                int to = earlier ? watts.length : window.indexAt(other.end());
                for (int i = window.indexAt(earlier ? other.end() : other.start()); i < to; i++) {
                    watts[i] += earlier ? other.watts() : -other.watts();
                }
            }
        }
        return new Trace(window.times(), watts);
    }

    /** The times at which the power rose again after it had fallen. */
    private static List<Double> turns(Trace own, int end, double least) {
        List<Double> turns = new ArrayList<>();
        boolean fallen = false;
        for (int i = 1; i < end; i++) {
            double change = own.watts()[i] - own.watts()[i - 1];
            if (fallen && change > least) {
                turns.add(own.times()[i]);
            }
            fallen = change < -least || (fallen && change <= least);
        }
        return turns;
    }
}
