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

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.runs.Jump;
import org.openhab.binding.nilm.internal.model.Appearance;

/**
 * How a load that switches itself all day shows in the mains.
 *
 * @param on its start, and the time until its stop
 * @param off its stop, and the time until its next start
 * @param shrink see {@link Appearance#shrink()}
 */
@NonNullByDefault
record Rhythm(Phase on, Phase off, double shrink) {
    /**
     * A step and the time that follows it. Each spread is the standard deviation of a logarithm.
     *
     * @param watts the size of the step in a busy house, where a meter shows all of it
     */
    record Phase(double watts, double wattsSpread, double seconds, double spread) {}

    /** The spreads of a guess's size and lengths: half the distance to the next guess. */
    private static final double GUESS_SPREAD = 0.25;

    private static final double GRID_SPREAD = 0.13;

    /** The least spreads of a size and a length, as the steadiest fridges show them on a meter. */
    private static final double LEAST_WATTS_SPREAD = 0.06;

    private static final double LEAST_SPREAD = 0.03;
    /** So many steps at the guessed spread are counted in, lest a few alike by chance pass for a clock. */
    private static final double PRIOR_STEPS = 1.5;

    /** The steps in which {@link #shrink} is tried. */
    private static final int SHRINKS = 10;

    /** The share by which a full shrink must narrow the sizes to be preferred to none. */
    private static final double SHRINK_COST = 0.1;

    static Rhythm guess(double watts, double secondsOn, double secondsOff, double shrink) {
        return new Rhythm(
                new Phase(watts, GUESS_SPREAD, secondsOn, GRID_SPREAD),
                new Phase(watts, GUESS_SPREAD, secondsOff, GRID_SPREAD),
                shrink);
    }

    Phase phase(boolean rising) {
        return rising ? on : off;
    }

    double period() {
        return on.seconds() + off.seconds();
    }

    /** The logarithm of a step's size as a busy house would have shown it. */
    static double fullSize(Jump step, double shrink) {
        return Math.log(Math.abs(step.size()) / Appearance.shown(shrink, step.quiet()));
    }

    /** The rhythm that fits the steps which this one picked. */
    Rhythm refitted(List<RhythmTracker.Beat> beats) {
        double best = IntStream.rangeClosed(0, SHRINKS)
                .mapToObj(i -> Math.sqrt(i / (double) SHRINKS))
                .min(Comparator.comparingDouble(
                        candidate -> fit(beats, true, candidate).wattsSpread()
                                * fit(beats, false, candidate).wattsSpread()
                                * (1 + SHRINK_COST * candidate)))
                .orElseThrow();
        return new Rhythm(fit(beats, true, best), fit(beats, false, best), best);
    }

    private Phase fit(List<RhythmTracker.Beat> beats, boolean rising, double candidate) {
        double[] sizes = beats.stream()
                .map(RhythmTracker.Beat::step)
                .filter(step -> step.size() > 0 == rising)
                .mapToDouble(step -> fullSize(step, candidate))
                .toArray();
        double[] lengths = IntStream.range(1, beats.size())
                .filter(i ->
                        beats.get(i).phases() == 1 && beats.get(i - 1).step().size() > 0 == rising)
                .mapToDouble(i -> Math.log(
                        beats.get(i).step().time() - beats.get(i - 1).step().time()))
                .toArray();
        if (lengths.length < 2) {
            return phase(rising);
        }
        return new Phase(
                Math.exp(Stats.median(sizes)),
                spread(sizes, LEAST_WATTS_SPREAD),
                Math.exp(Stats.median(lengths)),
                spread(lengths, LEAST_SPREAD));
    }

    private static double spread(double[] values, double least) {
        double centre = Stats.median(values);
        double scatter = DoubleStream.of(values)
                .map(value -> Math.min(2 * GUESS_SPREAD, Math.abs(value - centre)))
                .sum();
        return Math.max(least, (scatter + PRIOR_STEPS * GUESS_SPREAD) / (values.length + PRIOR_STEPS));
    }
}
