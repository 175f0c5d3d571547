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

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Holds each reading for the lag, has it examined with the readings that followed, and then releases it. */
@NonNullByDefault
public final class Delay {
    /** Bounds the work per reading on a meter that reports very fast. */
    private static final int MOST_WAITING = 64;

    /** Seconds by which a reading may come late and still count as within the lag, as on a meter of 30 s with jitter. */
    static final double GRACE = 0.25;

    public final ReadingQueue waiting = new ReadingQueue();
    private final double lag;
    private final Observer observer;
    private final Consumer<ReadingQueue> release;

    /** @param release is given a queue whose first reading is the one released */
    public Delay(double lag, Observer observer, Consumer<ReadingQueue> release) {
        this.lag = lag;
        this.observer = observer;
        this.release = release;
    }

    public void accept(double time, double watts, double volts, double gain, double reactive) {
        double grace = Math.min(GRACE, lag / 2);
        // What fell due before this reading must not see it.
        advance(Math.nextDown(time) - grace);
        waiting.add(time, watts, volts, gain, reactive);
        if (waiting.size() > MOST_WAITING) {
            releaseNext();
        }
        advance(time + grace);
    }

    /** Takes the first reading of another queue. */
    public void acceptFirst(ReadingQueue other) {
        accept(other.time(0), other.watts(0), other.volts(0), other.gain(0), other.reactive(0));
    }

    public void advance(double now) {
        while (waiting.size() > 0 && waiting.time(0) + lag <= now) {
            releaseNext();
        }
    }

    public void flush() {
        advance(Double.POSITIVE_INFINITY);
    }

    private void releaseNext() {
        observer.examine(waiting);
        release.accept(waiting);
        waiting.removeFirst();
    }
}
