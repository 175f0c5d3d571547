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

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Library;

/** Discovers in a stream of readings of any length, a stretch at a time. */
@NonNullByDefault
public final class Looks implements Consumer<MainsReading> {

    /** Seconds. This bounds the memory for a fast meter, and one of 2 s with jitter keeps all its readings. */
    private static final double CLOSEST_READINGS = 1.9;

    private final Library known;
    private final HomeFacts facts;
    private Discoverer.Knowledge knowledge = Discoverer.Knowledge.NONE;
    private Trace.Builder stretch = new Trace.Builder();
    private Trace previous = Trace.EMPTY;
    private double first = Double.NaN;
    private double last = Double.NEGATIVE_INFINITY;

    public Looks(Library known, HomeFacts facts) {
        this.known = known;
        this.facts = facts;
    }

    @Override
    public void accept(MainsReading reading) {
        if (reading.time() - last < CLOSEST_READINGS) {
            return;
        } else if (reading.time() - first > Discoverer.SPAN) {
            previous = stretch.build();
            stretch = new Trace.Builder();
            first = Double.NaN;
            knowledge = Discoverer.look(known, knowledge, previous, facts);
        }
        first = Double.isNaN(first) ? reading.time() : first;
        last = reading.time();
        stretch.add(reading);
    }

    /** The last look reaches back into the one before, since a few days alone would show less than they can. */
    public Discoverer.Knowledge finish() {
        Trace rest = stretch.build();
        Trace.Builder whole = new Trace.Builder();
        IntStream.range(previous.indexAt(last - Discoverer.SPAN), previous.size())
                .forEach(i -> whole.add(previous.reading(i)));
        IntStream.range(0, rest.size()).forEach(i -> whole.add(rest.reading(i)));
        return Discoverer.look(known, knowledge, whole.build(), facts);
    }
}
