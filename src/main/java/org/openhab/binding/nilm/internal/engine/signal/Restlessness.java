/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.signal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * Weighs the sizes of the mains' small jumps as a sign of a drum. A house has restless spells of its own, so the jumps to
 * expect without one are the usual ones and those of the last minutes. Where two loads jump at once, the larger shows.
 */
@NonNullByDefault
final class Restlessness {
    private static final double PROBE_SECONDS = Tuning.of("Restlessness.PROBE_SECONDS");
    private static final double NOISE_SHARE = Tuning.of("Restlessness.NOISE_SHARE");
    private static final double PROBE_WEIGHT = Tuning.of("Restlessness.PROBE_WEIGHT");
    private static final double PROBES_ALIKE = Tuning.of("Restlessness.PROBES_ALIKE");
    private static final double SIZE_SLOPE = Tuning.of("Restlessness.SIZE_SLOPE");
    private static final double DRUM_WATTS = Tuning.of("Restlessness.DRUM_WATTS");
    private static final double LEAST_FLICKER = Tuning.of("Restlessness.LEAST_FLICKER");
    private static final double RECENT_SHARE = Tuning.of("Restlessness.RECENT_SHARE");
    private static final double RECENT_MINUTES = Tuning.of("Restlessness.RECENT_MINUTES");

    /** Watts at which one class of jumps ends and the next begins, and those from which a jump counts as flicker. */
    private static final double[] BOUNDS = {5, 12, 32, 80, 200, 700};

    private static final double FLICKER_WATTS = 32;
    private static final int CLASSES = BOUNDS.length + 1;

    /** No class of jumps is less likely than this. */
    private static final double LEAST_CHANCE = 1e-4;

    /** For each drum, and for the last minutes, the chance that a jump is of a class or smaller. */
    private final double[][] drums = new double[Texture.DRUMS][];

    private final double[] recent = {0.6, 0.7, 0.8, 0.87, 0.93, 0.98, 1};
    private final UsualJumps lasting = new UsualJumps(recent);

    /** Of this tick's probes, the number in each class, and their chance in each case of a {@link Texture}. */
    private final double[] counts = new double[CLASSES];

    private final double[] chances = new double[Texture.CASES];
    private int probes;
    private double turning;

    private double probeTime = Double.NaN;
    private double probeLevel;

    Restlessness() {
        drums[0] = atMost(LEAST_FLICKER, Double.POSITIVE_INFINITY);
        for (int drum = 1; drum < drums.length; drum++) {
            drums[drum] = atMost(Texture.flicker(drum), DRUM_WATTS);
        }
        restart();
    }

    /** Takes the probability that a known drum is turning, whose jumps are then not learnt as usual at this load. */
    void turning(double probability) {
        turning = probability;
    }

    /** Forgets the last reading, as after a gap. */
    void restart() {
        probeTime = Double.NaN;
        beginTick();
    }

    void examine(double time, double level, double floor) {
        if (time - probeTime < PROBE_SECONDS) {
            return;
        }
        if (!Double.isNaN(probeTime)) {
            if (probes == 0) {
                lasting.turnTo(Math.min(level, probeLevel) - floor);
            }
            probe(Math.abs(level - probeLevel), NOISE_SHARE * Math.abs(Math.max(level, probeLevel)));
        }
        probeTime = time;
        probeLevel = level;
    }

    /** The share of this tick's probes that jumped as under a drum. Models are learnt from this. */
    double flicker() {
        double jumps = 0;
        for (int size = classOf(FLICKER_WATTS); size < BOUNDS.length; size++) {
            jumps += counts[size];
        }
        return probes == 0 ? 0 : jumps / probes;
    }

    /** Ends a tick, and tells what its probes say. */
    Texture weigh() {
        if (probes == 0) {
            return Texture.UNSEEN;
        }
        Texture texture = Texture.of(chances, PROBE_WEIGHT * Math.pow(probes, -PROBES_ALIKE));
        for (int size = 0; size < CLASSES; size++) {
            counts[size] = counts[size] / probes + (size == 0 ? 0 : counts[size - 1]);
            recent[size] += (counts[size] - recent[size]) / RECENT_MINUTES;
        }
        lasting.add(counts, 1 - turning);
        beginTick();
        return texture;
    }

    private void beginTick() {
        Arrays.fill(counts, 0);
        Arrays.fill(chances, 1);
        probes = 0;
    }

    /** Under a large load a meter is noisy, so a jump within that noise only shows that there was no larger one. */
    private void probe(double jump, double noise) {
        boolean drowned = jump < noise;
        int size = classOf(drowned ? noise : jump);
        double upTo = lasting.atMost(size);
        double under = drowned || size == 0 ? 0 : lasting.atMost(size - 1);
        for (int drum = 0; drum < chances.length; drum++) {
            chances[drum] *= LEAST_CHANCE + upTo * factor(drum, size) - under * factor(drum, Math.max(0, size - 1));
        }
        counts[drowned ? 0 : size]++;
        probes++;
    }

    /**
     * On the usual chance of a jump of a class or smaller. The last minutes' jumps may have been the drum's own, so it
     * only outdoes them.
     */
    private double factor(int drum, int size) {
        if (drum == Texture.STOPPED) {
            return drums[0][size];
        }
        double without = drums[0][size] * (1 - RECENT_SHARE * (1 - recent[size]));
        return drum == 0 ? without : Math.min(without, drums[drum][size]);
    }

    /** For a load of this flicker whose jumps reach about so many watts. */
    private static double[] atMost(double flicker, double reach) {
        return DoubleStream.concat(
                        DoubleStream.of(BOUNDS)
                                .map(watts -> flicker
                                        / (1 - flicker)
                                        * Math.pow(FLICKER_WATTS / watts, SIZE_SLOPE)
                                        * Math.exp((FLICKER_WATTS - watts) / reach))
                                .map(odds -> 1 / (1 + odds)),
                        DoubleStream.of(1))
                .toArray();
    }

    private static int classOf(double watts) {
        int size = 0;
        while (size < BOUNDS.length && watts >= BOUNDS[size]) {
            size++;
        }
        return size;
    }
}
