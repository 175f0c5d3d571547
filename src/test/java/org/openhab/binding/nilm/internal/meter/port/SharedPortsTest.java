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

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.meter.port.PseudoTerminal.await;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedPortsTest {

    @TempDir
    Path folder;

    private final SharedPorts ports = new SharedPorts(SerialPorts::open, Duration.ofHours(1));

    @Test
    void eachReaderGetsEveryByteAndThePortIsFreeAfterTheLast() throws Exception {
        try (PseudoTerminal meter = new PseudoTerminal(folder.resolve("tty"))) {
            Port first = ports.open(meter.link().toString(), 9600);
            Port second = ports.open(meter.link().toRealPath().toString(), 9600);

            meter.send("P1:100,P2:200");
            assertEquals("P1:100,P2:200", read(first, 13, 64));
            assertEquals("P1:100,P2:200", read(second, 13, 4));
            first.close();
            meter.send("P1:5");
            assertEquals("P1:5", read(second, 4, 64));
            second.close();

            SerialPorts.open(meter.link().toString(), 9600).close();
        }
    }

    @Test
    void everyReaderHearsOfAnUnpluggingAndCanOpenThePortAgain() throws Exception {
        Path link = folder.resolve("tty");
        PseudoTerminal meter = new PseudoTerminal(link);
        Port first = ports.open(link.toString(), 9600);
        Port second = ports.open(link.toString(), 9600);

        meter.close();
        assertThrows(PortException.class, () -> first.read(new byte[8]));

        try (PseudoTerminal again = new PseudoTerminal(link);
                Port reopened = ports.open(link.toString(), 9600)) {
            assertThrows(PortException.class, () -> second.read(new byte[8]));
            second.close();
            again.send("P1:7");
            assertEquals("P1:7", read(reopened, 4, 64));
        }
    }

    @Test
    void aSecondBaudRateIsRefused() throws Exception {
        try (PseudoTerminal meter = new PseudoTerminal(folder.resolve("tty"));
                Port first = ports.open(meter.link().toString(), 9600)) {
            PortException refusal = assertThrows(
                    PortException.class, () -> ports.open(meter.link().toString(), 38_400));

            assertTrue(refusal.getMessage().contains("9600"), refusal.getMessage());
            assertEquals(0, first.read(new byte[8]));
        }
    }

    @Test
    void aSilentPortIsReallyClosedWhenOneReaderGivesUp() throws Exception {
        SharedPorts impatient = new SharedPorts(SerialPorts::open, Duration.ZERO);
        try (PseudoTerminal meter = new PseudoTerminal(folder.resolve("tty"));
                Port second = impatient.open(meter.link().toString(), 9600)) {
            impatient.open(meter.link().toString(), 9600).close();

            assertThrows(PortException.class, () -> second.read(new byte[8]));
            SerialPorts.open(meter.link().toString(), 9600).close();
        }
    }

    private static String read(Port port, int length, int atATime) {
        StringBuilder text = new StringBuilder();
        byte[] buffer = new byte[atATime];
        await("the bytes", () -> {
            int count = assertDoesNotThrow(() -> port.read(buffer));
            return text.append(new String(buffer, 0, count, StandardCharsets.US_ASCII))
                            .length()
                    >= length;
        });
        return text.toString();
    }
}
