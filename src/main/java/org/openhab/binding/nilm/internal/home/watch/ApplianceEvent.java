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

/** A moment in the life of an appliance that rules can act on. */
@NonNullByDefault
public enum ApplianceEvent {
    /** It began to draw power. A programme does so again after each pause. */
    ON(Kind.SWITCH),
    /** It stopped drawing power. */
    OFF(Kind.SWITCH),
    /** A run began. */
    STARTED(Kind.RUN),
    /** A run is over, and not just paused. */
    FINISHED(Kind.RUN),
    /** The present run is far longer than any before. */
    RUNNING_LONG(Kind.HEALTH),
    /** An appliance that cycles, such as a fridge, has been idle far longer than usual. */
    STOPPED_CYCLING(Kind.HEALTH),
    /** Runs now take clearly more or less energy than they used to. */
    ENERGY_DRIFT(Kind.HEALTH);

    /** The events that belong together on one trigger channel. */
    public enum Kind {
        SWITCH,
        RUN,
        HEALTH
    }

    private final Kind kind;

    ApplianceEvent(Kind kind) {
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
