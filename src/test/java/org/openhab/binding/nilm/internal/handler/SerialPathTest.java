/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.openhab.binding.nilm.internal.meter.PseudoTerminal.await;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.ConfiguredLibrary;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.Source;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.meter.InputExpression;
import org.openhab.binding.nilm.internal.meter.LineFormat;
import org.openhab.binding.nilm.internal.meter.MeterReader;
import org.openhab.binding.nilm.internal.meter.MeterSettings;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.PseudoTerminal;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.model.Library;

/** From a pseudo-terminal to just below the handler, with a clock that moves ten seconds for each line. */
class SerialPathTest {
    @TempDir
    Path folder;

    private final List<String> events = new CopyOnWriteArrayList<>();
    private final List<Long> kettleWatts = new CopyOnWriteArrayList<>();
    private volatile double seconds;
    private volatile double lastMessage;
    private int message;

    @Test
    void linesOfAMeterBecomeTheKettlesPowerAndSwitches() throws Exception {
        Library library = ConfiguredLibrary.assemble(null, List.of("Kettle=2000"));
        Setup setup = new Setup(folder.resolve("state"), library, Settings.DEFAULT, Source.PERIODIC, new LineClock());
        try (PseudoTerminal port = new PseudoTerminal(folder.resolve("tty"));
                Household household = Household.open(setup, new Recorder());
                MeterReader reader = reader(port, household)) {
            reader.start("meter");
            await("the first reading", () -> {
                port.send(line(300));
                return lastMessage > 0;
            });

            play(port, 300, 30);
            await("the base load", () -> lastMessage == message);
            int echoedBeforeOpening = port.bytesReceived();
            port.send("emonTx V3.4 starting\r\nP1:2\u00ff00,P2:50\r\n");
            play(port, 2300, 18);
            play(port, 300, 30);
            await("the last line", () -> lastMessage == message);

            assertEquals(List.of("kettle ON", "kettle OFF"), events);
            assertEquals(List.of(0L, 2000L, 0L), kettleWatts);
            assertEquals(0.1, household.snapshot().appliances().get(0).lastRun().kilowattHours(), 0.006);
            assertEquals(echoedBeforeOpening, port.bytesReceived());
        }
    }

    private void play(PseudoTerminal port, int watts, int lines) {
        IntStream.range(0, lines).forEach(each -> port.send(line(watts)));
    }

    private String line(int watts) {
        return "MSG:" + ++message + ",Vrms:230.00,P1:" + (watts + 50) + ",P2:50\r\n";
    }

    private MeterReader reader(PseudoTerminal port, Household household) {
        MeterSettings settings =
                new MeterSettings(port.link().toString(), 115_200, LineFormat.DEFAULT, InputExpression.parse("P1-P2"));
        return new MeterReader(settings, new MeterReader.Listener() {
            @Override
            public void onReading(Reading reading, double watts) {
                seconds += 10;
                household.accept(watts, reading.volts());
                lastMessage = reading.fields().get("msg");
            }

            @Override
            public void onStatus(MeterStatus status) {
                if (!status.isOnline()) {
                    events.add(status.message());
                }
            }
        });
    }

    private final class LineClock implements Clocks {
        @Override
        public double wall() {
            return 1_700_000_000 + seconds;
        }

        @Override
        public double monotonic() {
            return seconds;
        }
    }

    private final class Recorder implements HouseholdListener {
        @Override
        public void updated(Snapshot snapshot) {
            long watts = Math.round(snapshot.appliances().get(0).watts());
            if (kettleWatts.isEmpty() || kettleWatts.get(kettleWatts.size() - 1) != watts) {
                kettleWatts.add(watts);
            }
        }

        @Override
        public void event(String applianceId, ApplianceEvent event) {
            if (event.kind() == ApplianceEvent.Kind.SWITCH) {
                events.add(applianceId + " " + event);
            }
        }
    }
}
