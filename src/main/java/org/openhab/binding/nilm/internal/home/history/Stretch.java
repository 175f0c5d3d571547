/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import java.io.IOException;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * Some days of an archive, in memory.
 *
 * @param all every reading
 * @param fine those that are close enough together to tell appliances by
 */
@NonNullByDefault
record Stretch(Trace all, Trace fine) {
    /** Seconds between readings from which runs fall between them. */
    static final double LONGEST_INTERVAL = 150;

    /** Seconds. Closer readings are passed over, which bounds the memory. */
    private static final double CLOSEST = 4.5;

    /** Far beyond any house. */
    private static final double MOST_WATTS = 1e6;

    static Stretch of(Archive archive, double from, double to) throws IOException {
        Trace.Builder builder = new Trace.Builder();
        double[] last = {Double.NEGATIVE_INFINITY};
        archive.read(from, to, reading -> {
            if (reading.time() - last[0] >= CLOSEST && Math.abs(reading.watts()) <= MOST_WATTS) {
                last[0] = reading.time();
                builder.add(reading);
            }
        });
        Trace all = builder.build();
        if (IntStream.range(0, all.size()).allMatch(i -> isFine(all.times(), i))) {
            return new Stretch(all, all);
        }
        Trace.Builder fine = new Trace.Builder();
        IntStream.range(0, all.size()).filter(i -> isFine(all.times(), i)).forEach(i -> fine.add(all.reading(i)));
        return new Stretch(all, fine.build());
    }

    /** A reading or two on their own are only the ends of outages. */
    boolean hasCoarse(double from, double to) {
        return all.indexAt(to) - all.indexAt(from) - (fine.indexAt(to) - fine.indexAt(from)) > 2;
    }

    private static boolean isFine(double[] times, int i) {
        return (i > 0 && times[i] - times[i - 1] <= LONGEST_INTERVAL)
                || (i + 1 < times.length && times[i + 1] - times[i] <= LONGEST_INTERVAL);
    }
}
