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

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;

/** Draws what a plug would have recorded of activations in the mains, so that they can be learnt like any plug's runs. */
@NonNullByDefault
public final class VirtualPlug {

    /** Watts of a washer between its heats, from turning slowly to spinning. More is another load. */
    private static final double LEAST_DRUM = 30;

    private static final double LARGEST_DRUM = 480;
    /** Seconds: only a run this long may start softly, over at most so long, and begin so much before it was noticed. */
    private static final double LONG_RUN = 900;

    private static final double LONGEST_START = 480;
    private static final double EARLY = 120;
    /** The share of its power below which a rise before a run is another load's. */
    private static final double FIRST_SIGN = 0.1;

    /** Seconds between readings that repeat the last. */
    private static final double WORKING_INTERVAL = 5;

    private static final double RESTING_INTERVAL = 25;

    private final Trace mains;
    private final double[] watts;

    private VirtualPlug(Trace mains) {
        this.mains = mains;
        this.watts = new double[mains.size()];
    }

    public static Trace of(List<Activation> activations, Trace mains) {
        VirtualPlug plug = new VirtualPlug(mains);
        for (Activation one : activations) {
            plug.draw(one.start(), one.end(), at -> one.wattsAt(mains.times()[at]));
            if (one.shape() == Activation.Shape.DRUM && one.idleWatts() > 0) {
                plug.drawDrum(one);
            } else if (one.shape() == Activation.Shape.VARYING && one.seconds() > LONG_RUN) {
                plug.drawStart(one);
            }
        }
        return plug.thinned();
    }

    /** A dozen plugs of a fast meter would fill the heap, and most of their readings repeat the last. */
    private Trace thinned() {
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder kept = DoubleStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < watts.length; at++) {
            boolean changes = watts[Math.max(0, at - 3)] != watts[at]
                    || watts[Math.min(watts.length - 1, at + 3)] != watts[at]
                    || watts[Math.max(0, at - 1)] != watts[Math.min(watts.length - 1, at + 1)];
            if (changes
                    || at == watts.length - 1
                    || mains.times()[at] - last >= (watts[at] > 0 ? WORKING_INTERVAL : RESTING_INTERVAL)) {
                last = mains.times()[at];
                times.add(last);
                kept.add(watts[at]);
            }
        }
        return new Trace(times.build().toArray(), kept.build().toArray());
    }

    /** A drum is known by its jumps, which only the mains can give. */
    private void drawDrum(Activation wash) {
        double base = Stats.percentile(mains.between(wash.start(), wash.end()).watts(), 5);
        draw(
                wash.start(),
                wash.end(),
                at -> watts[at] > wash.idleWatts()
                        ? watts[at]
                        : Math.min(LARGEST_DRUM, LEAST_DRUM + Math.max(0, mains.watts()[at] - base)));
    }

    private void drawStart(Activation run) {
        double base = Stats.median(
                mains.between(run.start() - 2 * EARLY, run.start() - EARLY / 2).watts());
        double full = run.wattsAt(run.start() + LONGEST_START);
        if (!Double.isNaN(base)) {
            draw(run.start() - EARLY, run.start() + LONGEST_START, at -> {
                double risen = mains.watts()[at] - base;
                return risen < FIRST_SIGN * full ? 0 : Math.min(risen, Math.max(full, watts[at]));
            });
        }
    }

    private void draw(double from, double to, IntToDoubleFunction reading) {
        for (int at = mains.indexAt(from); at < watts.length && mains.times()[at] < to; at++) {
            watts[at] = Math.max(0, reading.applyAsDouble(at));
        }
    }
}
