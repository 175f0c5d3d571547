/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.catalogue;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * A smart plug that is, or was, borrowed for an appliance. Times are Unix seconds.
 *
 * @param acceptedUntil the plug's readings up to here are known to be of this appliance
 * @param peakWatts the power at which those readings used their energy; 0 until a model was learnt from them
 * @param accuracy of the live estimate against the plug, in words; empty until there is one
 * @param kind null, in version 1, to go by the name
 * @param doubtedSince when the later readings first looked like another appliance's; 0 if they do not
 */
@NonNullByDefault
public record Loan(
        String id,
        String name,
        String source,
        State state,
        double since,
        double acceptedUntil,
        double reviewedAt,
        double peakWatts,
        String accuracy,
        @Nullable Kind kind,
        double doubtedSince) {
    /** Whether the plug is still followed, and if not, why. */
    public enum State {
        BORROWED,
        RETURNED,
        MOVED
    }

    public static Loan begin(String id, String name, Kind kind, String source, double now) {
        return new Loan(id, name, source, State.BORROWED, now, now, now, 0, "", kind, 0);
    }

    /** The kind that its appliance is learnt as. */
    public Kind applianceKind() {
        return Kind.decide(kind, null, name);
    }

    public boolean isActive() {
        return state == State.BORROWED;
    }

    public Loan in(State newState) {
        return new Loan(
                id, name, source, newState, since, acceptedUntil, reviewedAt, peakWatts, accuracy, kind, doubtedSince);
    }

    public Loan reviewed(double now, boolean doubted) {
        // Times in the future are those of a clock that has since been set back.
        double doubt = doubted && doubtedSince == 0 ? now : Math.min(doubtedSince, now);
        return new Loan(
                id,
                name,
                source,
                state,
                Math.min(since, now),
                Math.min(acceptedUntil, now),
                now,
                peakWatts,
                accuracy,
                kind,
                doubt);
    }

    public Loan accepted(double now, double newPeakWatts, String newAccuracy) {
        return new Loan(id, name, source, state, since, now, now, newPeakWatts, newAccuracy, kind, 0);
    }
}
