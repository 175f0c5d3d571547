/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Tells the end of a run from a pause in it, by the course that the appliance's runs take. The fields are its stored
 * form.
 */
@NonNullByDefault
final class Ending {
    /** A run is taken to go on while the engine gives it this probability. */
    private static final double GOING_ON = 0.5;

    /** From this probability on, the engine also knows where in its course the programme is. */
    private static final double PLACED = 0.8;

    /** A fall of the probability by this much at once means that the engine saw the appliance stop. */
    private static final double SEEN_TO_STOP = 0.5;

    /** Seconds. A last drain or spin is too faint to see, and the engine's timing of it is about this far out. */
    private static final double AFTERMATH = 180;

    /** Seconds for which the engine can lose a drum or a pump, and still find the programme again, if a stage is that long. */
    private static final double LOST = 1800;

    /** No run outlasts a pause of so many times its patience, whatever the engine believes. */
    private static final double MOST_PATIENCE = 3;

    /** Another programme of the same machine may rest so many times as long between its heats, up to so many seconds. */
    private static final double INTERVAL_FACTOR = 3;

    private static final double LONGEST_INTERVAL = 2700;

    /** The seconds since the run was last believed to go on. */
    private double doubted;

    /** The seconds that it then still had to go. */
    private double expected;

    /** If it was last placed between two heats, the seconds that it usually spends there. */
    private double interval;

    private double lastProbability;
    private boolean couldEnd;

    /** Follows an estimate of a run that has lasted so many seconds. */
    void pass(Timetable timetable, ApplianceEstimate now, double seconds, double elapsed) {
        if (now.probability() >= GOING_ON) {
            doubted = 0;
            expected = now.probability() >= PLACED ? timetable.remaining(now, elapsed) : expected - seconds;
            interval = now.probability() >= PLACED ? timetable.interval(now.stage()) : interval;
        } else {
            doubted += seconds;
            expected = couldEnd && lastProbability - now.probability() >= SEEN_TO_STOP ? 0 : expected;
        }
        lastProbability = now.probability();
        couldEnd = timetable.mayEndAfter(now.stage());
    }

    /** @param paused the seconds since the appliance last drew power */
    boolean isOver(Timetable timetable, double paused) {
        if (!timetable.isProgramme()) {
            return paused > timetable.longestPause() || (paused > timetable.usualPause() && lastProbability < GOING_ON);
        }
        double patience = Math.max(Math.min(LOST, timetable.longestStage()), timetable.longestPause());
        double nextHeat = Math.min(LONGEST_INTERVAL, INTERVAL_FACTOR * interval);
        return paused > MOST_PATIENCE * patience
                || doubted > Math.max(AFTERMATH, Math.max(Math.min(expected, patience), nextHeat));
    }
}
