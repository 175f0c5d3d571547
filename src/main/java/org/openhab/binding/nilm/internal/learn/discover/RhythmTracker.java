/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Jump;

/**
 * Picks from the small steps of a house those that keep a rhythm best, by the Viterbi algorithm. Each step scores the
 * logarithm of how much likelier it is as the rhythm's next than as one more of the house's steps of that size.
 */
@NonNullByDefault
final class RhythmTracker {
    /**
     * A step that keeps the rhythm.
     *
     * @param phases since the beat before: more than 1 where steps went unseen, and 0 where the rhythm was lost
     */
    record Beat(Jump step, int phases) {}

    /**
     * @param evidence the logarithm of the odds against chance
     * @param cover the share of the time in which the rhythm was kept
     */
    record Track(Rhythm rhythm, List<Beat> beats, double evidence, double cover) {}

    /** A rhythm is followed across three unseen cycles; after more it must be found anew. */
    private static final int MOST_PHASES = 6;
    /** The logarithms of the chances that a step goes unseen, and that the rhythm is lost, as at a defrost. */
    private static final double UNSEEN = Math.log(0.25);

    private static final double LOST = Math.log(0.03);
    /** Standard deviations beyond which a size or a length is not considered. */
    private static final double REACH = 4;

    /** The widths, in the logarithm of the size and in seconds, over which other steps count as alike and as near. */
    private static final double SIZE_BAND = 0.2;

    private static final double SHARP_BAND = 0.06;
    private static final double NEAR = 900;
    /** Watts by which any step may be measured amiss. */
    private static final double NOISE_WATTS = 3;

    /** Nats that each period costs in which a rhythm was not kept: a fridge never stops. */
    private static final double IDLE_PERIOD = 0.4;

    private final List<Jump> steps;
    private final double seconds;
    /** For each step, the logarithm of the rate of such steps, per second and per unit of the size's logarithm. */
    private final double[] roughChance;
    /** The same, but higher where many steps are of one size, as a lamp's are. */
    private final double[] chance;

    /** @param seconds that the steps were gathered in */
    RhythmTracker(List<Jump> steps, double seconds) {
        this.steps = steps;
        this.seconds = seconds;
        this.roughChance = rates(SIZE_BAND, 0);
        double[] sharp = rates(SHARP_BAND, 1);
        this.chance = IntStream.range(0, sharp.length)
                .mapToDouble(i -> Math.max(sharp[i], roughChance[i]))
                .toArray();
    }

    /** For a guess, whose size is too rough to compete with a sharp one. Its evidence is only good for ranking. */
    Track explore(Rhythm guess) {
        return follow(guess, roughChance);
    }

    Track follow(Rhythm rhythm) {
        return follow(rhythm, chance);
    }

    /** @param own 1 to leave a step itself out of the count of those like it */
    private double[] rates(double band, int own) {
        double[] sizes = steps.stream()
                .mapToDouble(step -> Math.log(Math.abs(step.size())))
                .sorted()
                .toArray();
        double[] times = steps.stream().mapToDouble(Jump::time).toArray();
        double usuallyNear = 2 * NEAR * times.length / seconds;
        return steps.stream()
                .mapToDouble(step -> {
                    // Half of them go the same way
                    double alike =
                            (count(sizes, Math.log(Math.abs(step.size())), band) - own) / 2.0 / (2 * band) / seconds;
                    return Math.log(alike * (count(times, step.time(), NEAR) + 1) / (usuallyNear + 2));
                })
                .toArray();
    }

    private Track follow(Rhythm rhythm, double[] rates) {
        List<Jump> fitting = new ArrayList<>();
        double[] gains = new double[steps.size()];
        for (int i = 0; i < gains.length; i++) {
            Jump step = steps.get(i);
            Rhythm.Phase phase = rhythm.phase(step.size() > 0);
            double deviation = Rhythm.fullSize(step, rhythm.shrink()) - Math.log(phase.watts());
            double spread = Math.hypot(phase.wattsSpread(), NOISE_WATTS / Math.abs(step.size()));
            if (Math.abs(deviation) < REACH * spread) {
                gains[fitting.size()] = logDensity(deviation, spread) - rates[i];
                fitting.add(step);
            }
        }
        return best(rhythm, fitting, gains);
    }

    private Track best(Rhythm rhythm, List<Jump> fitting, double[] gains) {
        double[] scores = new double[fitting.size()];
        int[] previous = new int[scores.length];
        int[] phases = new int[scores.length];
        double resume = LOST - Math.log(rhythm.period());
        double reach = 1.1 * MOST_PHASES / 2 * rhythm.period();
        int settled = 0;
        int leader = -1;
        for (int i = 0; i < scores.length; i++) {
            Jump step = fitting.get(i);
            for (; step.time() - fitting.get(settled).time() > rhythm.period() / 2; settled++) {
                leader = scores[settled] > (leader < 0 ? 0 : scores[leader]) ? settled : leader;
            }
            scores[i] = (leader < 0 ? 0 : scores[leader]) + resume;
            previous[i] = leader;
            for (int j = i - 1; j >= 0 && step.time() - fitting.get(j).time() < reach; j--) {
                boolean wasRise = fitting.get(j).size() > 0;
                for (int count = wasRise == step.size() > 0 ? 2 : 1; count <= MOST_PHASES; count += 2) {
                    double score = scores[j]
                            + timing(
                                    rhythm,
                                    wasRise,
                                    count,
                                    step.time() - fitting.get(j).time());
                    if (score > scores[i]) {
                        scores[i] = score;
                        previous[i] = j;
                        phases[i] = count;
                    }
                }
            }
            scores[i] += gains[i];
        }
        int last = IntStream.range(0, scores.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> scores[i]))
                .orElse(-1);
        Deque<Beat> beats = new ArrayDeque<>();
        for (int i = last; i >= 0; i = previous[i]) {
            beats.addFirst(new Beat(fitting.get(i), phases[i]));
        }
        double periods = seconds / rhythm.period();
        double cover = Math.min(1, beats.stream().mapToInt(Beat::phases).sum() / 2.0 / periods);
        return new Track(
                rhythm, List.copyOf(beats), (last < 0 ? 0 : scores[last]) - IDLE_PERIOD * (1 - cover) * periods, cover);
    }

    /** The logarithm of the density of the next step that is seen coming after so many phases and seconds. */
    private static double timing(Rhythm rhythm, boolean fromRise, int phases, double seconds) {
        Rhythm.Phase first = rhythm.phase(fromRise);
        Rhythm.Phase second = rhythm.phase(!fromRise);
        int others = phases / 2;
        int firsts = phases - others;
        double usual = firsts * first.seconds() + others * second.seconds();
        if (Math.abs(seconds - usual) > 2 * first.seconds() || 3 * seconds < usual) {
            return Double.NEGATIVE_INFINITY;
        }
        double one = first.seconds() * first.spread();
        double other = second.seconds() * second.spread();
        double spread = Math.sqrt(firsts * one * one + others * other * other) / usual;
        return logDensity(Math.log(seconds / usual), spread) - Math.log(seconds) + (phases - 1) * UNSEEN;
    }

    /** Student's t with three degrees of freedom. */
    private static double logDensity(double deviation, double spread) {
        double tail = 1 + deviation * deviation / (3 * spread * spread);
        return Math.log(0.3676 / (spread * tail * tail));
    }

    private static int count(double[] sorted, double centre, double reach) {
        Trace index = new Trace(sorted, sorted);
        return index.indexAt(centre + reach) - index.indexAt(centre - reach);
    }
}
