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

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.MeterStatus.Kind;

/** The machine's serial ports, through jSerialComm: 8N1, no flow control, no echo, and DTR held on. */
@NonNullByDefault
public final class SerialPorts {

    static final boolean WINDOWS = File.separatorChar == '\\';

    private static final Duration SHARING_CHECK = Duration.ofSeconds(30);

    private SerialPorts() {}

    /** Opens a port by its name or by a link to it, whether or not any port list shows it. */
    public static Port open(String name, int baudRate) throws PortException {
        SerialDriver.require();
        String device = device(name);
        requireUnshared(name, device);
        SerialPort port;
        try {
            port = SerialPort.getCommPort(device);
        } catch (SerialPortInvalidPortException e) {
            throw missing(name);
        }
        port.setComPortParameters(baudRate, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!port.openPort(0)) {
            throw refusal(name, port.getLastErrorCode());
        }
        return new OpenPort(name, device, port);
    }

    /** Resolves links here, because jSerialComm would take a missing path for the same file name under /dev. */
    private static String device(String name) throws PortException {
        if (WINDOWS) {
            return name;
        }
        try {
            return Path.of("/dev").resolve(name).toRealPath().toString();
        } catch (AccessDeniedException e) {
            throw forbidden(name);
        } catch (IOException | InvalidPathException e) {
            throw missing(name);
        }
    }

    private static boolean leadsTo(String name, String device) {
        try {
            return device.equals(device(name));
        } catch (PortException e) {
            return false;
        }
    }

    private static PortException refusal(String name, int error) {
        if (WINDOWS) {
            return error == 5 ? busy(name) : missing(name);
        }
        return switch (error) {
            case 1, 13 -> forbidden(name); // EPERM, EACCES
            // jSerialComm's own 2 for a port that this JVM holds; EWOULDBLOCK on Linux and BSD; EBUSY
            case 2, 11, 35, 16 -> busy(name);
            case 6, 19 -> missing(name); // ENXIO, ENODEV
            default -> new PortException(Kind.PORT_REFUSED, name, Integer.toString(error));
        };
    }

    private static PortException missing(String name) {
        return new PortException(Kind.PORT_MISSING, name);
    }

    private static PortException busy(String name) {
        return new PortException(Kind.PORT_BUSY, name);
    }

    private static PortException forbidden(String name) {
        return new PortException(Kind.PORT_FORBIDDEN, name, System.getProperty("user.name"));
    }

    /** emonHub takes no lock. The port is left to it, since two readers would each get a part of the lines. */
    private static void requireUnshared(String name, String device) throws PortException {
        Optional<String> other = OtherReaders.of(Path.of(device));
        if (other.isPresent()) {
            throw new PortException(Kind.PORT_SHARED, name, other.get());
        }
    }

    private static final class OpenPort implements Port {
        private final String name;
        private final String device;
        private final SerialPort port;
        private long checkedNanos = System.nanoTime();

        OpenPort(String name, String device, SerialPort port) {
            this.name = name;
            this.device = device;
            this.port = port;
        }

        @Override
        public int read(byte[] buffer) throws PortException {
            if (System.nanoTime() - checkedNanos > SHARING_CHECK.toNanos()) {
                checkedNanos = System.nanoTime();
                requireUnshared(name, device);
            }
            int count = port.readBytes(buffer, buffer.length);
            // Some drivers never report an unplugged device, but its name goes or leads elsewhere
            if (count < 0 || (count == 0 && !leadsTo(name, device))) {
                throw new PortException(Kind.DISCONNECTED, name);
            }
            return count;
        }

        @Override
        public void close() {
            port.closePort();
        }
    }
}
