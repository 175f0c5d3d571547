/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.live;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Clocks;

/**
 * The household's own time. It runs evenly, and never back over what is recorded, whatever the machine's clock does.
 * <p>
 * A Raspberry Pi boots with a wrong date and learns the right one later. So the first days after a start are one
 * stretch, whose length is known and whose place is not: when the clock is set, the whole stretch moves with it. While
 * the clock is behind what is recorded, the stretch simply follows on from that.
 * <p>
 * Only {@link #now} is thread-safe.
 */
@NonNullByDefault
final class Timeline {
    /**
     * What is kept across a restart. Times are Unix seconds, and 0 is none.
     *
     * @param gapFrom with {@code gapTo}, the last long time without readings, which a clock far ahead may have made up
     * @param doubtedSince the start of a stretch that still waits for a believable clock
     */
    record Memory(double gapFrom, double gapTo, double doubtedSince) {
        static final Memory NONE = new Memory(0, 0, 0);
    }

    /** Seconds. A smaller difference between the two clocks is drift, or a slow call. */
    private static final double SMALLEST_JUMP = 10;

    /** A smaller error is not worth moving history for. */
    private static final double SMALL_ERROR = 300;

    /** A clock that has not been set for so long is taken to be right, even if it is behind what is recorded. */
    private static final double PATIENCE = 3 * 86_400;

    private static final double LONG_GAP = 30 * 86_400;

    /** 2001. A clock that shows an earlier date has never been set. */
    private static final double EARLIEST_DATE = 1e9;

    private final Clocks clocks;
    private volatile double offset = Double.NaN;
    private volatile double floor;
    private double since;
    private double doubtedFrom;
    private double gapFrom;
    private double gapTo;
    private boolean behind;

    /** @param recordedUntil the end of what is stored; 0 if nothing is */
    Timeline(Clocks clocks, double recordedUntil, Memory memory) {
        this.clocks = clocks;
        floor = recordedUntil;
        gapFrom = memory.gapFrom();
        gapTo = memory.gapTo();
        since = memory.doubtedSince();
        behind = since > 0;
    }

    /** Unix seconds. */
    double now() {
        double known = offset;
        return Double.isNaN(known) ? Math.max(clocks.wall(), floor) : clocks.monotonic() + known;
    }

    /** Begins with the first reading. Returns false if the clock cannot tell how long the machine was off. */
    boolean begin() {
        double wall = clocks.wall();
        boolean believed = wall >= floor;
        double start = believed ? wall : floor + 1;
        offset = start - clocks.monotonic();
        doubtedFrom = clocks.monotonic();
        if (believed || !behind) {
            since = start;
            noteGap();
        } else {
            floor = since;
        }
        behind = wall < start - SMALL_ERROR;
        return wall > start - SMALL_ERROR;
    }

    boolean hasBegun() {
        return !Double.isNaN(offset);
    }

    /** Whether the machine's clock shows a time that is recorded already, and is not followed. */
    boolean isClockBehind() {
        return behind;
    }

    /** Follows the clock if it has been set and can be believed, and says what must move with it. */
    Optional<ClockMove> follow() {
        double wall = clocks.wall();
        double now = now();
        double jump = wall - now;
        if (!hasBegun() || Math.abs(jump) < SMALLEST_JUMP) {
            behind &= !hasBegun();
            return Optional.empty();
        }
        double uptime = clocks.monotonic();
        if (!behind && uptime - doubtedFrom > PATIENCE) {
            floor = now;
            since = now;
            doubtedFrom = uptime;
        }
        if (Math.abs(jump) < SMALL_ERROR) {
            return move(now, now, jump);
        }
        if (jump < -LONG_GAP && since + jump < floor && now - gapTo < PATIENCE && gapTo + jump >= gapFrom) {
            floor = gapFrom;
            since = gapTo;
            doubtedFrom = uptime;
        }
        if (since + jump < floor && (wall < EARLIEST_DATE || uptime - doubtedFrom <= PATIENCE)) {
            behind = true;
            return Optional.empty();
        }
        double moved = since;
        since += jump;
        floor = Math.min(floor, since);
        noteGap();
        return move(moved, now, jump);
    }

    Memory memory() {
        return new Memory(gapFrom, gapTo, behind ? since : 0);
    }

    private Optional<ClockMove> move(double from, double now, double jump) {
        offset += jump;
        behind = false;
        return Optional.of(new ClockMove(from, now, jump));
    }

    private void noteGap() {
        if (floor > 0 && since - floor > LONG_GAP) {
            gapFrom = floor;
            gapTo = since;
        } else if (since <= gapTo) {
            gapFrom = 0;
            gapTo = 0;
        }
    }
}
