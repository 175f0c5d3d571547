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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Gathers pulses into activations: a thermostat's many into one, and a washer's heat with its drum. */
@NonNullByDefault
public final class Gathering {

    /** Seconds that a thermostat stays off at the most: a hot oven's pause, and a dryer's between its long heats. */
    private static final double LONGEST_PAUSE = 480;

    private static final double BRIEF_PAUSE = 150;
    /** Fewer pulses are as often a few uses in a row, unless a long warming up comes first. */
    private static final int FEWEST_PULSES = 4;
    /** The share of their time that fewer pulses must fill to be one use with a break. */
    private static final double UNBROKEN = 0.8;
    /** Watts of a fan or a drum at the most. More is another load. */
    private static final double LARGEST_MOTOR = 350;
    /** Watts of a washer's heater, from a small one to what a European socket allows. */
    private static final double LEAST_HEATER = 1200;

    private static final double LARGEST_HEATER = 3000;
    /** Seconds of a heat at the most: 20 litres from cold to 70 °C at 2 kW. */
    private static final double LONGEST_HEAT = 2400;
    /** Seconds from a wash's heat to that of the next load at the least. A sooner one belongs to the same wash. */
    private static final double SHORTEST_TURNAROUND = 1800;

    private Gathering() {}

    /** In order of their start. */
    public static List<Activation> of(Sieve sieve) {
        List<Activation> blurred = Blur.in(sieve);
        List<Pulse> clear = sieve.pulses().stream()
                .filter(pulse -> blurred.stream().noneMatch(run -> isPart(pulse, run)))
                .toList();
        List<Activation> plain = Stream.concat(
                        trains(clear).stream().flatMap(train -> activationsOf(train, sieve.remainder())),
                        blurred.stream()
                                .map(run -> Activation.of(
                                        run.shape(),
                                        run.pulses(),
                                        idleWatts(sieve.remainder(), run.start(), run.end()))))
                .sorted(Comparator.comparingDouble(Activation::start))
                .toList();
        return withDrums(plain, new Drums(sieve.survey()));
    }

    /** What a fan or a drum drew beside the pulses between two times. */
    public static double idleWatts(Remainder remainder, double from, double to) {
        double excess = remainder.excess(from, to);
        return excess > 0 ? Math.min(LARGEST_MOTOR, excess) : 0;
    }

    private static boolean isPart(Pulse pulse, Activation blurred) {
        boolean ownLoad =
                pulse.seconds() > LONGEST_PAUSE && !Double.isNaN(pulse.sag()) && pulse.start() > blurred.start();
        return pulse.start() < blurred.end() && pulse.start() >= blurred.start() - Remainder.MINUTE && !ownLoad;
    }

    /** Pulses of one size that follow each other closely. */
    private static List<List<Pulse>> trains(List<Pulse> pulses) {
        List<List<Pulse>> trains = new ArrayList<>();
        List<List<Pulse>> open = new ArrayList<>();
        for (Pulse pulse : pulses) {
            open.removeIf(train -> pulse.start() - last(train).end() > LONGEST_PAUSE);
            ToDoubleFunction<List<Pulse>> distance = train -> distance(train, pulse);
            List<Pulse> own = open.stream()
                    .filter(train -> distance.applyAsDouble(train) <= 1)
                    .min(Comparator.comparingDouble(distance))
                    .orElseGet(ArrayList::new);
            if (own.isEmpty()) {
                trains.add(own);
                open.add(own);
            }
            own.add(pulse);
        }
        return trains;
    }

    /** A long pulse after a long pause is a compressor's next run, or a programme's next heat. */
    private static double distance(List<Pulse> train, Pulse next) {
        Pulse last = last(train);
        double pause = next.start() - last.end();
        if (pause < 0 || next.varies() || last.varies() || (next.seconds() >= Pulse.LONG && pause > BRIEF_PAUSE)) {
            return Double.POSITIVE_INFINITY;
        }
        double size = Collections.max(train, Comparator.comparingDouble(Pulse::seconds))
                .watts();
        boolean wellMeasured = Math.min(last.seconds(), next.seconds()) >= Pulse.LONG;
        return Math.min(Likeness.sizes(size, next.watts()), Likeness.sizes(last.watts(), next.watts()))
                * (wellMeasured ? 2 : 1);
    }

    private static Stream<Activation> activationsOf(List<Pulse> train, Remainder remainder) {
        Activation whole =
                Activation.of(train.get(0).varies() ? Activation.Shape.VARYING : Activation.Shape.STEADY, train, 0);
        if (train.size() >= FEWEST_PULSES
                || (train.size() == FEWEST_PULSES - 1
                        && train.get(0).seconds() > Math.max(Pulse.LONG, whole.secondsOn() / 2))) {
            return Stream.of(
                    Activation.of(Activation.Shape.PULSING, train, idleWatts(remainder, whole.start(), whole.end())));
        }
        return whole.secondsOn() > UNBROKEN * whole.seconds()
                ? Stream.of(whole)
                : train.stream().map(pulse -> Activation.of(Activation.Shape.STEADY, List.of(pulse), 0));
    }

    private static List<Activation> withDrums(List<Activation> plain, Drums drums) {
        List<Activation> all = new ArrayList<>();
        int wash = -1;
        for (Activation one : plain) {
            Activation turning = wash >= 0 && one.start() < all.get(wash).end() ? all.get(wash) : null;

            boolean opens = isHeat(one)
                    && (turning == null
                            ? !drums.turnedLongBefore(one)
                            : one.start() - turning.main().end() > SHORTEST_TURNAROUND
                                    && Likeness.sizes(one.watts(), turning.watts()) <= 1);
            OptionalDouble end = opens ? drums.after(one) : OptionalDouble.empty();
            if (end.isPresent()) {
                wash = all.size();
                all.add(new Activation(Activation.Shape.DRUM, one.pulses(), one.start(), end.getAsDouble(), 0));
            } else {
                all.add(one);
            }
        }
        return all;
    }

    private static boolean isHeat(Activation one) {
        return one.shape() != Activation.Shape.VARYING
                && one.watts() >= LEAST_HEATER
                && one.watts() <= LARGEST_HEATER
                && one.secondsOn() >= Pulse.LONG
                && one.seconds() <= LONGEST_HEAT;
    }

    private static Pulse last(List<Pulse> pulses) {
        return pulses.get(pulses.size() - 1);
    }
}
