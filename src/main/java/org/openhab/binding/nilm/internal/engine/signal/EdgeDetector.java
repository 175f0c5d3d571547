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

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * Finds steps in the mains, with a threshold that follows the noise. Each reading is examined once, together with those
 * that came within the lag after it.
 */
@NonNullByDefault
final class EdgeDetector {
    private static final double SIGNIFICANCE = Tuning.of("EdgeDetector.SIGNIFICANCE");
    private static final double RELATIVE_NOISE = Tuning.of("EdgeDetector.RELATIVE_NOISE");
    private static final double MOST_JITTER = Tuning.of("EdgeDetector.MOST_JITTER");
    private static final double STEADY_SHARE = Tuning.of("EdgeDetector.STEADY_SHARE");
    private static final double PULSE_LEFT = Tuning.of("EdgeDetector.PULSE_LEFT");

    /** Watts; below this a step is the meter's rounding. */
    private static final double SMALLEST_STEP = 9;
    /** The factor by which one reading moves the estimate of the noise. */
    private static final double NOISE_GAIN = 1.1;
    /** Seconds over which the level is averaged, unless the lag is longer: both sides of a step then count alike. */
    private static final double LEVEL_SECONDS = 35;
    /** Seconds for which the mains must stay near one level to be steady after a step. */
    private static final double STEADY_SECONDS = 2.9;
    /** A lone sample that stands for so many seconds is a run of its own, not a surge. */
    static final double PULSE_SECONDS = 19.5;
    /** Steps within so many seconds of each other may be one that the meter caught half-way. */
    static final double JOIN_SECONDS = 20.5;
    /** A surge of this share of the step is a motor's inrush. */
    private static final double OVERSHOOT_SHARE = 0.4;

    private final boolean joins;
    private final double levelSeconds;
    private final Glide glide = new Glide();
    private double level = Double.NaN;
    private double samples;
    private double previous;
    private double previousTime;
    private double lastStep;
    private double jitter = 2;
    private double settlesAt = Double.NEGATIVE_INFINITY;

    /**
     * @param joins whether to give only whole, clear steps, as learners need them. The banks weigh for themselves each part of
     *     a step on a slow meter, and each jump of a restless mains.
     */
    EdgeDetector(boolean joins, double lag) {
        this.joins = joins;
        this.levelSeconds = Math.max(LEVEL_SECONDS, lag);
    }

    /** Forgets the level, so that the change across a gap is no step. */
    void restart() {
        level = Double.NaN;
    }

    double level() {
        return level;
    }

    /** The size from which a step would be found now. */
    double threshold() {
        return Math.max(SMALLEST_STEP, 0.7 * SIGNIFICANCE * noiseAt(level));
    }

    /** The step that begins at the first reading, if any. */
    @Nullable
    Edge examine(ReadingQueue readings) {
        double time = readings.time(0);
        double value = readings.level(0);
        if (Double.isNaN(level)) {
            level = value;
            samples = 1;
            previous = value;
            previousTime = time;
            settlesAt = time;
            lastStep = 0;
            glide.restart(time, value);
            return null;
        }
        double interval = time - previousTime;
        double change = value - previous;
        boolean gliding = glide.covers(readings, previousTime, previous, jitter);
        if (!gliding) {
            trackJitter(Math.abs(change));
        }
        previous = value;
        previousTime = time;
        if (time <= settlesAt) {
            return null;
        }
        if (gliding && Math.abs(value - level) < 2 * Math.abs(change) + threshold()) {
            level = value;
            samples = 1;
            return null;
        }
        double threshold = threshold();
        Edge edge = Math.abs(value - level) > threshold ? measure(readings, interval) : null;
        if (edge == null) {
            // A long average would lag behind a drift.
            double seconds = Math.abs(value - level) < 2 * noiseAt(level) ? levelSeconds : LEVEL_SECONDS;
            samples = Math.min(samples + 1, Math.max(1, seconds / Math.max(interval, 0.1)));
            level += Math.max(-threshold, Math.min(threshold, value - level)) / samples;
        }
        return edge;
    }

    /** Creeps toward the median difference between readings, which steps and spikes hardly move. */
    private void trackJitter(double difference) {
        if (difference > jitter) {
            jitter = Math.min(joins ? Double.POSITIVE_INFINITY : MOST_JITTER, jitter * NOISE_GAIN);
        } else {
            // Many meters repeat a value that they did not measure again, which says little about the noise.
            jitter = Math.max(1, jitter / (difference > 0 ? NOISE_GAIN : 1.02));
        }
    }

    private @Nullable Edge measure(ReadingQueue readings, double interval) {
        int last = lastOfStep(readings);
        int steady = firstSteady(readings, interval);
        double sum = readings.level(steady);
        int count = 1;
        while (steady + count < readings.size() && alike(sum / count, readings.level(steady + count), interval)) {
            sum += readings.level(steady + count++);
        }
        double after = sum / count;
        double step = after - level;
        double noise = Math.hypot(noiseAt(level) / Math.sqrt(samples), noiseAt(after) / Math.sqrt(count));
        if (Math.abs(step) < Math.max(SMALLEST_STEP, SIGNIFICANCE * noise)) {
            return null;
        }
        double end = steady + count > last ? after : readings.level(last);
        double peak = after;
        for (int i = 0; i <= steady; i++) {
            peak = Math.max(peak, readings.level(i));
        }
        double surge = peak - (end > level ? Math.min(after, end) : after);
        boolean overshoot = step > 0 && surge > Math.max(OVERSHOOT_SHARE * step, 2 * threshold());
        boolean continues =
                lastStep * step > 0 && readings.time(0) - settlesAt <= Math.max(JOIN_SECONDS, 1.2 * interval);
        double joined = continues ? lastStep + step : step;
        Edge edge = new Edge(readings.time(0), level, step, end - level, joined, overshoot, noise);
        lastStep = step;
        level = after;
        samples = Math.min(count, 2);
        settlesAt = Math.max(readings.time(steady), edge.time() + STEADY_SECONDS - 0.5);
        return edge;
    }

    /** The last reading that shows how a step settles. Later ones only help to measure the level that it reached. */
    private static int lastOfStep(ReadingQueue readings) {
        return Math.max(Math.min(1, readings.size() - 1), readings.lastNearby());
    }

    private int firstSteady(ReadingQueue readings, double interval) {
        int last = lastOfStep(readings);
        if (last > 0 && interval > STEADY_SECONDS) {
            double left = (readings.level(1) - level) / (readings.level(0) - level);
            // A surge leaves its motor running, and a pulse leaves nothing. A lone dip long after a rise is the
            // meter's.
            boolean dips =
                    readings.level(0) < level && (lastStep < 0 || readings.time(0) - settlesAt > 3 * JOIN_SECONDS);
            if (interval >= PULSE_SECONDS ? left < 0.5 || !joins : Math.abs(left) < PULSE_LEFT && !joins && !dips) {
                return 0;
            }
        }
        for (int start = 0; start < last; start++) {
            int end = start + 1;
            while (end <= last && alike(readings.level(start), readings.level(end), interval)) {
                if (end == last || readings.time(end) - readings.time(start) >= STEADY_SECONDS) {
                    return start;
                }
                end++;
            }
        }
        return Math.min(last, 1);
    }

    /** On a slow meter a small difference is a part of the step, not a load that settles. */
    private boolean alike(double one, double other, double interval) {
        double allowed = interval >= PULSE_SECONDS
                ? 2 * noiseAt(one)
                : Math.max(SIGNIFICANCE * noiseAt(one), STEADY_SHARE * Math.abs(one - level));
        return Math.abs(other - one) <= Math.max(allowed, 0.6 * SMALLEST_STEP);
    }

    private double noiseAt(double watts) {
        return Math.max(jitter, RELATIVE_NOISE * Math.abs(watts));
    }
}
