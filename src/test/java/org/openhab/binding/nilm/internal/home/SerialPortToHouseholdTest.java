/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.meter.port.PseudoTerminal.await;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.meter.port.MeterReader;
import org.openhab.binding.nilm.internal.meter.port.MeterSettings;
import org.openhab.binding.nilm.internal.meter.port.Port;
import org.openhab.binding.nilm.internal.meter.port.PseudoTerminal;
import org.openhab.binding.nilm.internal.meter.port.SerialPorts;
import org.openhab.binding.nilm.internal.meter.sum.InputExpression;

/** The binding's path from a meter's bytes to what its channels show, without openHAB. */
class SerialPortToHouseholdTest {

    @TempDir
    Path folder;

    private final AtomicInteger readings = new AtomicInteger();
    private final AtomicReference<MeterStatus> status = new AtomicReference<>();
    private final CountDownLatch opened = new CountDownLatch(1);
    private int sent;

    @Test
    void aKettleOnThePortShowsAsPowerAndEventsAndAnUnpluggedMeterAsUnavailable() throws Exception {
        TestHome home = new TestHome(folder.resolve("state"), TestHome.KETTLE);
        try (PseudoTerminal meter = new PseudoTerminal(folder.resolve("tty"));
                MeterReader reader = readerFor(meter, home)) {
            reader.start("meter-test");
            assertTrue(opened.await(1, TimeUnit.MINUTES));
            meter.send("emonTx V3.4 EmonLibCM Continuous Monitoring\r\n");

            play(meter, 60, 0);
            play(meter, 12, 2000);
            assertEquals(2000, home.first().watts(), 20);
            assertEquals(2150, home.latest().total(), 1);
            assertEquals(150, home.latest().rest(), 20);
            assertEquals(
                    List.of("kettle ON", "kettle STARTED"),
                    home.events.stream().sorted().toList());

            meter.send("MSG:73,Vrms:240.00,P1:\u00ff9999,P2:0\r\n");
            play(meter, 6, 2000);
            play(meter, 60, 0);
            assertEquals(0, home.first().watts());
            assertEquals(0.1, home.first().lastRun().kilowattHours(), 0.01);

            meter.close();
            await("the outage", () -> !status.get().isOnline());
        }

        assertFalse(home.latest().available());
        assertEquals(
                List.of("kettle FINISHED", "kettle OFF", "kettle ON", "kettle STARTED"),
                home.events.stream().sorted().toList());
        home.household.close();
    }

    /** A house behind a solar clamp, in both formats of current firmware. */
    private void play(PseudoTerminal meter, int lines, int watts) {
        for (int i = 0; i < lines; i++) {
            String format = ++sent % 2 == 0
                    ? "MSG:%d,Vrms:240.00,P1:%d,P2:400\r\n"
                    : "{\"MSG\":%d,\"Vrms\":240.00,\"P1\":%d,\"P2\":400}\r\n";
            meter.send(format.formatted(sent, watts - 250));
        }
        await("the readings", () -> readings.get() == sent);
    }

    private MeterReader readerFor(PseudoTerminal meter, TestHome home) {
        Port.Opener opener = (name, baudRate) -> {
            Port port = SerialPorts.open(name, baudRate);
            opened.countDown();
            return port;
        };
        return new MeterReader(
                new MeterSettings(meter.link().toString(), 115200, LineFormat.DEFAULT, InputExpression.parse("P1+P2")),
                opener,
                MeterReader.Timing.DEFAULT,
                new MeterReader.Listener() {
                    @Override
                    public void onReading(Reading reading, double watts) {
                        home.pass(10);
                        home.household.accept(watts, reading.volts());
                        readings.incrementAndGet();
                    }

                    @Override
                    public void onStatus(MeterStatus next) {
                        if (!next.isOnline()) {
                            home.household.unavailable();
                        }
                        status.set(next);
                    }
                });
    }
}
