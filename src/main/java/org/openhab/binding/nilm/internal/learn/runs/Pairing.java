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
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Pairs each rise of the mains with the fall that undoes it. The best matches are taken first, and each is taken out of
 * the level, so that loads which run together must fit under the mains together.
 */
@NonNullByDefault
final class Pairing {

    /** Seconds, from more than a motor's inrush to a night's charging. */
    private static final double SHORTEST_PULSE = 10;

    static final double LONGEST_PULSE = 14 * 3600;
    /** The falls that are tried for each rise. It bounds the work. */
    private static final int MOST_FALLS = 4;
    /** The mismatch that a pair is charged for each factor of e in its length: most loads are brief. */
    private static final double LENGTH_COST = 0.15;
    /** A fall may be short of its rise by a motor that stays on and the share lost in warming up, to a limit. */
    private static final double MOTOR_WATTS = 60;

    private static final double WARMING = 0.11;
    private static final double MOST_LOST = 0.3;
    /** The share of its size by which the level may dip under a load that is still on. */
    private static final double DIP = 0.5;

    /** The pulses in order of their start, and the jumps that found no partner. */
    record Result(List<Pulse> pulses, List<Jump> lone) {}

    private record Candidate(int rise, int fall, double cost) {}

    private final List<Jump> jumps;
    /** The level after each jump and before the next, less the pulses found so far. */
    private final double[] levels;

    private final boolean[] paired;
    private final List<Pulse> pulses = new ArrayList<>();

    private Pairing(List<Jump> jumps) {
        this.jumps = jumps;
        this.levels = jumps.stream().mapToDouble(Jump::after).toArray();
        this.paired = new boolean[levels.length];
    }

    /** @param least watts; smaller jumps only tell the level */
    static Result of(List<Jump> jumps, double least) {
        Pairing pairing = new Pairing(jumps);
        // A long pulse often shows that it had room only once the brief ones around its ends are gone
        pairing.pair(least);
        pairing.pair(least);
        pairing.pulses.sort(Comparator.comparingDouble(Pulse::start));
        return new Result(
                pairing.pulses,
                IntStream.range(0, jumps.size())
                        .filter(i -> !pairing.paired[i])
                        .mapToObj(jumps::get)
                        .toList());
    }

    /** How badly a fall, which is negative, undoes a rise. Up to 1 for one load. */
    private static double mismatch(double rise, double fall) {
        return Math.abs(rise + fall) / Math.min(MOST_LOST * rise, MOTOR_WATTS + WARMING * rise);
    }

    private void pair(double least) {
        List<Candidate> candidates = new ArrayList<>();
        for (int rise = 0; rise < levels.length; rise++) {
            if (!paired[rise] && jumps.get(rise).size() >= least) {
                addFalls(rise, candidates);
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::cost));
        for (Candidate one : candidates) {
            if (!paired[one.rise()] && !paired[one.fall()] && hasRoom(one.rise(), one.fall())) {
                take(one.rise(), one.fall());
            }
        }
    }

    private void addFalls(int rise, List<Candidate> candidates) {
        Jump up = jumps.get(rise);
        double floor = Math.min(0, up.before()) + DIP * up.size();
        int found = 0;
        for (int fall = rise + 1; fall < levels.length && found < MOST_FALLS && levels[fall - 1] > floor; fall++) {
            double seconds = jumps.get(fall).time() - up.time();
            double mismatch = mismatch(up.size(), jumps.get(fall).size());
            if (seconds > LONGEST_PULSE) {
                return;
            } else if (!paired[fall] && mismatch <= 1) {
                candidates.add(new Candidate(rise, fall, mismatch + LENGTH_COST * Math.log(1 + seconds)));
                found++;
            }
        }
    }

    /** Whether the level stayed well above what it was outside the pair. If not, the load went off unnoticed. */
    private boolean hasRoom(int rise, int fall) {
        double size = jumps.get(rise).size();
        double outside = Math.min(levels[rise] - size, levels[fall]);
        return IntStream.range(rise, fall).allMatch(i -> levels[i] > outside + DIP * size);
    }

    private void take(int rise, int fall) {
        Jump up = jumps.get(rise);
        Jump down = jumps.get(fall);
        double watts = (up.size() - down.size()) / 2;
        paired[rise] = true;
        paired[fall] = true;
        for (int i = rise; i < fall; i++) {
            levels[i] -= watts;
        }
        if (down.time() - up.time() >= SHORTEST_PULSE) {
            pulses.add(new Pulse(up.time(), down.time(), watts, Math.log(-up.size() / down.size()), List.of()));
        }
    }
}
