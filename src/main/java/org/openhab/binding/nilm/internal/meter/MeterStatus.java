/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Whether readings arrive, and if not, why.
 *
 * @param message the cause and what to do about it, for the user; empty when online
 */
@NonNullByDefault
public record MeterStatus(Kind kind, String message) {

    public static final MeterStatus ONLINE = new MeterStatus(Kind.ONLINE, "");

    /** The cause. The reader keeps trying after every one of them. */
    public enum Kind {
        ONLINE,
        PORT_MISSING,
        PORT_BUSY,
        PORT_FORBIDDEN,
        /** The port cannot be opened for another reason, such as not being a serial port. */
        PORT_FAILED,
        DISCONNECTED,
        /** The serial driver's native library does not load. */
        NO_DRIVER,
        SILENT,
        WRONG_BAUD_RATE,
        /** Text arrives, but no line of it is a reading. */
        UNRECOGNISED,
        /** Readings arrive, but without a field of the input expression. */
        INPUT_MISSING
    }

    public boolean isOnline() {
        return kind == Kind.ONLINE;
    }

    /** Whether the remedy is most likely a change to the meter's settings, not to the hardware or the system. */
    public boolean blamesSettings() {
        return kind == Kind.WRONG_BAUD_RATE || kind == Kind.INPUT_MISSING;
    }
}
