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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.meter.sum.InputExpression;

/** Which port to read and how. */
@NonNullByDefault
public record MeterSettings(String port, int baudRate, LineFormat format, InputExpression input) {

    /** @throws IllegalArgumentException naming the setting that is wrong */
    public MeterSettings {
        port = port.strip();
        if (port.isEmpty()) {
            throw new IllegalArgumentException(tr("port: name the meter's serial port, such as /dev/ttyUSB0"));
        }
        if (NetworkPort.isAddress(port)) {
            NetworkPort.address(port);
        }
        if (baudRate < 300 || baudRate > 4_000_000) {
            throw new IllegalArgumentException(tr("baudRate: {0} is not a baud rate such as 115200", baudRate));
        }
    }

    boolean isRemote() {
        return NetworkPort.isAddress(port);
    }
}
