/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Finds where a history has been thinned out to a mean for each hour or so, as Home Assistant and rrd4j do with older days.
 * Such rows come on the beat of the clock.
 */
@NonNullByDefault
final class Summaries {
    /** From the first row to the last, in Unix seconds, with so many seconds between rows. */
    record Stretch(double from, double to, double interval) {
        boolean holds(double time) {
            return from <= time && time <= to;
        }
    }

    private static final double SHORTEST_INTERVAL = 300;
    private static final int FEWEST_INTERVALS = 5;
    private static final int MOST_STRETCHES = 1000;

    private final List<Stretch> found = new ArrayList<>();
    private Stretch open = new Stretch(0, 0, 0);
    private long fineIntervals;

    /** Takes the times of each two successive rows. */
    void add(double before, double time) {
        double interval = time - before;
        fineIntervals += interval < SHORTEST_INTERVAL ? 1 : 0;
        if (interval < SHORTEST_INTERVAL || time % SHORTEST_INTERVAL != 0 || interval % SHORTEST_INTERVAL != 0) {
            return;
        }
        Stretch earlier = open;
        boolean goesOn = earlier.to() == before && earlier.interval() == interval;
        open = new Stretch(goesOn ? earlier.from() : before, time, interval);
        if (goesOn && !found.isEmpty() && found.get(found.size() - 1).equals(earlier)) {
            found.set(found.size() - 1, open);
        } else if (time - open.from() >= FEWEST_INTERVALS * interval && found.size() < MOST_STRETCHES) {
            found.add(open);
        }
    }

    /** None if the whole history is that coarse. */
    List<Stretch> stretches() {
        return fineIntervals < FEWEST_INTERVALS ? List.of() : found;
    }
}
