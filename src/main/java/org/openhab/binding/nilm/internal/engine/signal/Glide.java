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

/** Tells a change that is one of a row of like changes, as in a soft start, a taper or a passing cloud, from a step. */
@NonNullByDefault
final class Glide {
    /** Rates are taken over at least so many seconds, since a fast meter smears a step over several readings. */
    private static final double STRIDE_SECONDS = 5.5;
    /** Rates within this factor of each other are alike. */
    private static final double ALIKE = 4;
    /** Each stride must move by this many times the usual difference between readings. */
    private static final double SIGNIFICANCE = 2;

    /** The rates of the last two strides, in watts per second. */
    private double older;

    private double newer;
    /** The rate of the present glide after its first stride; 0 outside one. */
    private double gliding;

    private double began;
    private double strideTime;
    private double strideLevel;

    void restart(double time, double level) {
        older = 0;
        gliding = 0;
        newer = 0;
        strideTime = time;
        strideLevel = level;
    }

    /** Whether the change from the previous reading to the first of the queue is part of a glide. */
    boolean covers(ReadingQueue readings, double previousTime, double previous, double jitter) {
        int end = strideFrom(readings, 0, previousTime);
        double own = rate(readings, previousTime, previous, end < 0 ? readings.lastNearby() : end, jitter);
        boolean glides = false;
        if (own != 0) {
            int second = end < 0 ? -1 : strideFrom(readings, end, readings.time(end));
            int third = second < 0 ? -1 : strideFrom(readings, second, readings.time(second));
            double next = second < 0 ? 0 : rate(readings, readings.time(end), readings.level(end), second, jitter);
            double last = third < 0 ? 0 : rate(readings, readings.time(second), readings.level(second), third, jitter);
            glides = fits(own, older, newer)
                    || fits(own, newer, next)
                    || fits(own, next, last)
                    || fits(own, gliding, gliding);
        }
        began = gliding == 0 ? readings.time(0) : began;
        gliding = !glides ? 0 : readings.time(0) - began < STRIDE_SECONDS ? own : gliding;
        if (readings.time(0) - strideTime >= STRIDE_SECONDS) {
            older = newer;
            newer = rate(readings, strideTime, strideLevel, 0, jitter);
            strideTime = readings.time(0);
            strideLevel = readings.level(0);
        }
        return glides;
    }

    /** The first and last strides of a glide are partial, so a rate may be far smaller than its neighbours. */
    private static boolean fits(double own, double one, double other) {
        double least = Math.min(Math.abs(one), Math.abs(other));
        return own * one > 0
                && own * other > 0
                && Math.max(Math.abs(own), Math.max(Math.abs(one), Math.abs(other))) <= ALIKE * least;
    }

    /** The first reading, from a position on, that is a stride after a time; -1 if none has come yet. */
    private static int strideFrom(ReadingQueue readings, int from, double time) {
        for (int i = from, last = readings.lastNearby(); i <= last; i++) {
            if (readings.time(i) - time >= STRIDE_SECONDS) {
                return i;
            }
        }
        return -1;
    }

    /** 0 for a change that may be noise. */
    private static double rate(ReadingQueue readings, double time, double level, int to, double jitter) {
        double change = readings.level(to) - level;
        return Math.abs(change) > SIGNIFICANCE * jitter
                ? change / Math.max(STRIDE_SECONDS, readings.time(to) - time)
                : 0;
    }
}
