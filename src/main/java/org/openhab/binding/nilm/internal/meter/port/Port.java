/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.port;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * An open serial port, or a connection to one. It has no way to write, on purpose: a single letter sent to an emonTx can wipe its calibration
 * or its energy counters.
 */
@NonNullByDefault
public interface Port extends AutoCloseable {

    /** Opens ports by name. */
    @FunctionalInterface
    interface Opener {
        Port open(String name, int baudRate) throws PortException;
    }

    /** Opens a serial port by its name, or an address such as {@code tcp://host:2000}. */
    static Port open(String name, int baudRate) throws PortException {
        return NetworkPort.isAddress(name) ? NetworkPort.open(name) : SerialPorts.open(name, baudRate);
    }

    /**
     * Takes the bytes that have arrived, without waiting.
     *
     * @return their number, which may be 0
     * @throws PortException if the device has gone
     */
    int read(byte[] buffer) throws PortException;

    @Override
    void close();
}
