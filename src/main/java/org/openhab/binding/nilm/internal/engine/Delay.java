/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Holds each reading for the lag, has it examined with the readings that followed, and then releases it. */
@NonNullByDefault
final class Delay {
    /** Bounds the work per reading on a meter that reports very fast. */
    private static final int MOST_WAITING = 64;

    private final double lag;
    private final Observer observer;
    private final Consumer<Readings> release;
    private final Readings waiting = new Readings();
    /** The first reading was released, but its examination waits for one more reading: a step may be spread over two. */
    private boolean firstReleased;

    /** @param release is given a queue whose first reading is the one released */
    Delay(double lag, Observer observer, Consumer<Readings> release) {
        this.lag = lag;
        this.observer = observer;
        this.release = release;
    }

    void accept(double time, double watts, double volts, double gain) {
        while (hasUnreleased() && nextDue() < time) {
            releaseNext();
        }
        if (firstReleased && time - waiting.time(0) > Observer.GAP) {
            examineFirst();
        }
        waiting.add(time, watts, volts, gain);
        if (firstReleased) {
            examineFirst();
        }
        if (waiting.size() > MOST_WAITING) {
            releaseNext();
        }
        advance(time);
    }

    void advance(double now) {
        while (hasUnreleased() && nextDue() <= now) {
            releaseNext();
        }
    }

    void flush() {
        advance(Double.POSITIVE_INFINITY);
    }

    /** Appends the readings that are not yet released. */
    void copyUnreleased(Readings target) {
        for (int i = firstReleased ? 1 : 0; i < waiting.size(); i++) {
            target.addFrom(waiting, i);
        }
    }

    private boolean hasUnreleased() {
        return waiting.size() > 0 && !firstReleased;
    }

    private double nextDue() {
        return waiting.time(0) + lag;
    }

    private void releaseNext() {
        if (waiting.size() > 1) {
            observer.examine(waiting, 0);
            release.accept(waiting);
            waiting.removeFirst();
        } else {
            release.accept(waiting);
            firstReleased = true;
        }
    }

    private void examineFirst() {
        observer.examine(waiting, 0);
        waiting.removeFirst();
        firstReleased = false;
    }
}
