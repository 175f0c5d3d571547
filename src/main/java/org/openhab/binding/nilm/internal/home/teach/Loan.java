/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A smart plug that is, or was, borrowed for an appliance. Times are Unix seconds.
 *
 * @param acceptedUntil the plug's readings up to here are known to be of this appliance
 * @param peakWatts how high those readings went; 0 until a model was learnt from them
 * @param accuracy of the live estimate against the plug, in words; empty until there is one
 */
@NonNullByDefault
record Loan(
        String id,
        String name,
        String source,
        State state,
        double since,
        double acceptedUntil,
        double reviewedAt,
        double peakWatts,
        String accuracy) {

    /** Whether the plug is still followed, and if not, why. */
    enum State {
        BORROWED,
        RETURNED,
        MOVED
    }

    static Loan begin(String id, String name, String source, double now) {
        return new Loan(id, name, source, State.BORROWED, now, now, now, 0, "");
    }

    boolean isActive() {
        return state == State.BORROWED;
    }

    Loan in(State newState) {
        return new Loan(id, name, source, newState, since, acceptedUntil, reviewedAt, peakWatts, accuracy);
    }

    Loan reviewed(double now) {
        // Times in the future are those of a clock that has since been set back.
        return new Loan(
                id, name, source, state, Math.min(since, now), Math.min(acceptedUntil, now), now, peakWatts, accuracy);
    }

    Loan accepted(double now, double newPeakWatts, String newAccuracy) {
        return new Loan(id, name, source, state, since, now, now, newPeakWatts, newAccuracy);
    }
}
