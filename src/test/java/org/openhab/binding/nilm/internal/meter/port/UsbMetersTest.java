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

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.meter.port.UsbMeters.FoundMeter;

class UsbMetersTest {
    @TempDir
    Path root;

    @Test
    void onlyTheMetersOwnUsbIdIsClaimedAndByItsLastingName() throws IOException {
        Path terminals = Files.createDirectories(root.resolve("class/tty"));
        Path devices = Files.createDirectory(root.resolve("dev"));
        Files.createDirectory(terminals.resolve("ttyS0"));
        attach("ttyACM0", "10c4", "ea60");
        attach("ttyACM1", "1209", "2025");
        attach("ttyACM2", "1209", "0001");
        Path device = Files.createFile(devices.resolve("ttyACM1"));
        assertEquals(List.of(new FoundMeter(device.toString(), "of ttyACM1")), UsbMeters.inSysfs(terminals, devices));

        Path links = Files.createDirectories(devices.resolve("serial/by-id"));
        Files.createSymbolicLink(links.resolve("usb-gone"), Path.of("../../ttyACM9"));
        Path link = Files.createSymbolicLink(links.resolve("usb-meter"), Path.of("../../ttyACM1"));
        assertEquals(List.of(new FoundMeter(link.toString(), "of ttyACM1")), UsbMeters.inSysfs(terminals, devices));
    }

    private void attach(String terminal, String vendor, String product) throws IOException {
        Path usb = Files.createDirectories(root.resolve("devices/usb-" + terminal));
        Files.writeString(usb.resolve("idVendor"), vendor + "\n");
        Files.writeString(usb.resolve("idProduct"), product + "\n");
        Files.writeString(usb.resolve("serial"), "of " + terminal + "\n");
        Path usbInterface = Files.createDirectory(usb.resolve("1.0"));
        Path folder = Files.createDirectories(usbInterface.resolve("tty/" + terminal));
        Files.createSymbolicLink(folder.resolve("device"), usbInterface);
        Files.createSymbolicLink(root.resolve("class/tty/" + terminal), folder);
    }
}
