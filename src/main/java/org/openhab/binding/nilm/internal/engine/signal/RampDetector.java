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

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Finds rises that take from seconds to minutes, whether smooth or in stairs, and leaves out the steps that other loads
 * make meanwhile. A ramp is known only once the mains has stopped rising.
 */
@NonNullByDefault
final class RampDetector {
    /** A rise is over after so many seconds without progress, or a little more than the time between readings. */
    private static final double PATIENCE_SECONDS = 35.5;
    /** Watts that count as progress, at the least. */
    private static final double LEAST_PROGRESS = 15;
    /** Progress must also keep up this share of the pace so far, so that a later wander is no part of the ramp. */
    private static final double PACE_SHARE = 0.2;
    /** Watts; smaller ramps are mostly a washer's drum. */
    private static final double SMALLEST_RAMP = 200;
    /** Seconds; anything quicker is a step, and anything slower is followed as creep. */
    private static final double SHORTEST_RAMP = 11.5;

    private static final double LONGEST_RAMP = 600.5;
    /** A step of more than this share of the rise is no stair of it. */
    private static final double STAIR_SHARE = 0.5;

    /** Unless the rest of the rise, at its own pace, gets as far in so many readings: a slow meter makes tall stairs. */
    private static final double STAIR_READINGS = 10;
    /** Two stairs that make this share of a rise are one step that the meter caught half-way, and were weighed as such. */
    private static final double SPLIT_SHARE = 0.85;

    /** A fall of so many watts shows that another load is pulsing, so the large rises are that load's too. */
    private static final double PULSE_WATTS = 300;
    /** The share of a ramp's size by which its two ends are in doubt. */
    private static final double DOUBT = 0.03;

    private final List<Edge> stairs = new ArrayList<>();
    private double start;
    private double before;
    private double smooth;
    private double climbed;
    private double mark;
    private double markTime;
    private boolean pulsing;

    void restart(double time, double level) {
        stairs.clear();
        start = time;
        markTime = time;
        before = level;
        smooth = 0;
        climbed = 0;
        mark = 0;
        pulsing = false;
    }

    /**
     * Takes what one reading did to the level.
     *
     * @param lead the reading less the level, which runs behind a ramp and ahead of it after a step
     * @param creep the change that was no step
     * @return the ramp that is now known to have ended, if any
     */
    @Nullable
    Edge examine(
            double time,
            double interval,
            double level,
            double lead,
            double creep,
            @Nullable Edge step,
            double threshold) {
        smooth += creep;
        if (step != null) {
            add(step);
        }
        double patience = Math.max(PATIENCE_SECONDS, 0.9 * interval);
        double pace = smooth / Math.max(patience, markTime - start);
        double needed = Math.max(Math.max(LEAST_PROGRESS, 0.5 * threshold), PACE_SHARE * pace * patience);
        double reached = smooth
                + climbed
                + (step == null
                        ? Math.max(-threshold, Math.min(threshold, lead))
                        : Math.min(0, Math.max(-threshold, lead)));
        if (reached - mark >= needed) {
            mark = reached;
            markTime = time;
        }
        boolean over = time - markTime > patience || time - start > LONGEST_RAMP;
        Edge ramp = over && mark >= SMALLEST_RAMP ? measure(threshold, interval) : null;
        if (over || (mark == 0 && smooth + climbed <= 0)) {
            restart(time, level);
        }
        return ramp;
    }

    private void add(Edge step) {
        if (step.step() <= -PULSE_WATTS) {
            pulsing = true;
            stairs.removeIf(stair -> stair.step() >= PULSE_WATTS);
            climbed = stairs.stream().mapToDouble(Edge::step).sum();
            mark = Math.min(mark, Math.max(0, smooth + climbed));
        } else if (step.step() < 0) {
            smooth += step.step();
        } else if (!pulsing || step.step() < PULSE_WATTS) {
            stairs.add(step);
            climbed += step.step();
        }
    }

    private @Nullable Edge measure(double threshold, double interval) {
        double size = smooth + climbed;
        double opening = 0;
        Edge first = stairs.isEmpty() ? null : stairs.get(0);
        stairs.sort(Comparator.comparingDouble(Edge::step).reversed());
        for (Edge stair : stairs) {
            double paced = (size - stair.step()) * STAIR_READINGS * interval / (markTime - start);
            if (stair.step() > Math.max(STAIR_SHARE * size, paced)) {
                size -= stair.step();
                opening = stair.equals(first) ? stair.step() : opening;
            }
        }
        double tallest = stairs.stream().limit(2).mapToDouble(Edge::step).sum();
        boolean split = tallest > SPLIT_SHARE * (smooth + climbed) && size > STAIR_SHARE * (smooth + climbed);
        if (split || size < Math.max(SMALLEST_RAMP, 2 * threshold) || markTime - start < SHORTEST_RAMP) {
            return null;
        }

        double lasting = smooth > 0.5 * size ? smooth : size;
        return new Edge(start, before, size, lasting, size + opening, false, DOUBT * size, markTime - start);
    }
}
