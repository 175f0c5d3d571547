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
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Finds the attached emonTx6 and emonPi3 meters by their USB id. Older meters use a USB adapter that many other devices
 * share, so they are not listed.
 */
@NonNullByDefault
public final class UsbMeters {
    private static final int VENDOR = 0x1209;
    private static final int PRODUCT = 0x2025;

    /**
     * A meter that its USB id identifies.
     *
     * @param port the most lasting name of its port
     * @param serialNumber the USB serial number, or an empty string
     */
    public record FoundMeter(String port, String serialNumber) {}

    private UsbMeters() {}

    public static List<FoundMeter> find() throws PortException {
        // On Linux, jSerialComm opens every built-in port to list it, which can reset what is attached there.
        return "Linux".equals(System.getProperty("os.name"))
                ? inSysfs(Path.of("/sys/class/tty"), Path.of("/dev"))
                : listedByDriver();
    }

    static List<FoundMeter> inSysfs(Path terminals, Path devices) {
        List<FoundMeter> found = new ArrayList<>();
        for (Path terminal : list(terminals)) {
            // The terminal's device is one interface of the USB device.
            Path usb = terminal.resolve("device/..");
            if (text(usb.resolve("idVendor")).equals("%04x".formatted(VENDOR))
                    && text(usb.resolve("idProduct")).equals("%04x".formatted(PRODUCT))) {
                Path device = devices.resolve(terminal.getFileName());
                found.add(new FoundMeter(
                        lastingName(device, devices.resolve("serial/by-id")), text(usb.resolve("serial"))));
            }
        }
        return found;
    }

    private static List<FoundMeter> listedByDriver() throws PortException {
        SerialDriver.require();
        List<FoundMeter> found = new ArrayList<>();
        for (SerialPort port : SerialPort.getCommPorts()) {
            if (port.getVendorID() == VENDOR && port.getProductID() == PRODUCT) {
                String serial = Objects.toString(port.getSerialNumber(), "");
                String name = SerialPorts.WINDOWS ? port.getSystemPortName() : port.getSystemPortPath();
                found.add(new FoundMeter(name, "Unknown".equals(serial) ? "" : serial));
            }
        }
        return found;
    }

    /** A link that leads to the device, since the device's own name can change when it is replugged. */
    private static String lastingName(Path device, Path links) {
        for (Path link : list(links)) {
            if (leadsTo(link, device)) {
                return link.toString();
            }
        }
        return device.toString();
    }

    private static boolean leadsTo(Path link, Path device) {
        try {
            return Files.isSameFile(link, device);
        } catch (IOException e) {
            return false;
        }
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static String text(Path attribute) {
        try {
            return Files.readString(attribute).strip();
        } catch (IOException e) {
            return "";
        }
    }
}
