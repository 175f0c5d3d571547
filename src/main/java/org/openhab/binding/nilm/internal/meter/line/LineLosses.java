/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.Reading;

/**
 * Notices that many of a meter's lines go missing, which is the only trace of a second reader that runs as another
 * user. A loss shows as a fragment, as a jump of the message counter or, without one, as a missed beat.
 */
@NonNullByDefault
public final class LineLosses {
    /** Start-up text has words and spaces, which the pieces of a reading never have both of. */
    private static final Pattern FRAGMENT = Pattern.compile("\\S*[:,]-?\\d\\S*|[OK\\d ().-]*\\d[OK\\d ().-]*");

    private static final int WINDOW = 16;
    private static final int LOSSES_TO_REPORT = 5;
    private static final int LOSSES_TO_RECOVER = 1;
    /** A larger jump is a restart or an outage. */
    private static final int LARGEST_JUMP = 20;
    /** Seconds. No firmware reports faster, so shorter intervals are lines that queued up. */
    private static final double SHORTEST_BEAT = 1.5;

    private static final double MISSED_BEAT = 1.7;

    private final double[] intervals = new double[WINDOW];
    private int readings;
    /** A bit for each of the latest lines, set where something was lost. */
    private int history;

    private boolean heavy;
    private double lastCounter = Double.NaN;
    private double lastSeconds = Double.NaN;

    public void addReading(Reading reading, double seconds) {
        double counter = reading.fields().getOrDefault("msg", Double.NaN);
        double interval = seconds - lastSeconds;
        double beat = Arrays.stream(intervals)
                .filter(one -> one >= SHORTEST_BEAT)
                .min()
                .orElse(Double.NaN);
        double advance = Double.isNaN(counter) ? interval / beat : counter - lastCounter;
        add(advance >= MISSED_BEAT && advance <= LARGEST_JUMP);
        intervals[Math.floorMod(readings++, WINDOW)] = interval;
        lastCounter = counter;
        lastSeconds = seconds;
    }

    public void addIgnoredLine(String line) {
        if (line.length() < LineSplitter.LONGEST_LINE / 4
                && FRAGMENT.matcher(line).matches()) {
            add(true);
        }
    }

    public boolean areHeavy() {
        return heavy;
    }

    private void add(boolean lost) {
        history = (history << 1 | (lost ? 1 : 0)) & ((1 << WINDOW) - 1);
        heavy = Integer.bitCount(history) > (heavy ? LOSSES_TO_RECOVER : LOSSES_TO_REPORT - 1);
    }
}
