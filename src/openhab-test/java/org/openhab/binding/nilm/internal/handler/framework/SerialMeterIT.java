/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.framework;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.meter.port.PseudoTerminal;

/** The bridge {@code emontx}, with a pseudo-terminal as its meter. */
class SerialMeterIT extends InOpenHab {
    @Test
    void aKettleReachesItemsTriggersAndItsOwnThing() throws IOException {
        String bridge = "nilm:emontx:first";
        String kettle = "nilm:appliance:first:kettle";
        Path port = ports.resolve("tty");
        addSerialBridge(bridge, port, Map.of("appliances", List.of("Kettle=2000"), "price", 1.5));
        awaitStatus(bridge, "OFFLINE COMMUNICATION_ERROR Port " + port + " does not exist");
        awaitText("the Inbox", () -> String.valueOf(openHab.inbox().get(kettle)), "Kettle");
        openHab.call("POST", "inbox/" + kettle + "/approve", "Kettle");
        awaitStatus(kettle, "OFFLINE BRIDGE_OFFLINE");
        openHab.link("Number:Power", "Total", bridge + ":house#total-power");
        openHab.link("Number:Power", "Other", bridge + ":house#other-power");
        openHab.link("Number:Power", "Boiling", bridge + ":appliances#kettle-power");

        // As in a file of Items, none has a unit of its own.
        OpenHab.objects(openHab.thing(kettle).get("channels"))
                .filter(channel -> channel.has("itemType"))
                .forEach(channel -> openHab.link(
                        OpenHab.text(channel, "itemType"),
                        "Its_" + OpenHab.text(channel, "id").replace('-', '_'),
                        OpenHab.text(channel, "uid")));

        try (PseudoTerminal meter = playMeter(port)) {
            awaitStatus(bridge, "ONLINE");
            awaitStatus(kettle, "ONLINE");
            awaitState("Total", "300 W");
            awaitState("Boiling", "0 W");
            openHab.link("Number:ElectricPotential", "Voltage", bridge + ":meter#vrms");
            awaitState("Voltage", "230.15 V");
            assertEquals("Power P2", openHab.channels(bridge).get("meter#p2"));
            int echoedBeforeOpening = meter.bytesReceived();

            watts = 2300;
            awaitState("Boiling", "2000 W");
            awaitState("Other", "300 W");
            awaitState("Its_running", "ON");
            assertShown("Its_power", "2000 W");
            assertShown("Its_confidence", "(100|[5-9]\\d) %");
            assertShown("Its_remaining", "\\d+ min");
            assertShown("Its_progress", "\\d+ %");
            assertShown("Its_phase", "Heating|Running");
            assertShown("Voltage", "230.2 V");
            awaitLines(20);
            watts = 300;
            awaitState("Boiling", "0 W");
            awaitState("Its_running", "OFF");
            assertShown("Its_energy", "0.0\\d kWh");
            assertShown("Its_last_run_start", "20\\d\\d-\\d\\d-\\d\\d \\d\\d:\\d\\d");
            assertShown("Its_last_run_duration", "[01] min");
            assertShown("Its_last_run_energy", "0.0\\d\\d kWh");
            assertShown("Its_last_run_cost", "0.0[1-5] GBP");
            poll("FINISHED", () -> openHab.triggers(kettle + ":run").size() >= 2);
            assertEquals(echoedBeforeOpening, meter.bytesReceived());
        }

        awaitStatus(bridge, "OFFLINE COMMUNICATION_ERROR");
        for (String item : List.of("Total", "Boiling", "Voltage", "Its_running", "Its_phase")) {
            awaitState(item, "UNDEF");
        }
        disable(bridge);
        poll("the settled history", () -> !openHab.revisions("Boiling").isEmpty());
        assertEquals(List.of("ON", "OFF"), openHab.triggers(bridge + ":appliances#kettle-switched"));
        assertEquals(List.of("STARTED", "FINISHED"), openHab.triggers(kettle + ":run"));
        if (!System.getProperty("openhab.version").startsWith("4")) {
            assertEquals("ElectricMeter", OpenHab.text(openHab.thing(bridge), "semanticEquipmentTag"));
            assertEquals("WhiteGood", OpenHab.text(openHab.thing(kettle), "semanticEquipmentTag"));
        }
    }

    @Test
    void aNewUserTeachesAToaster() throws IOException {
        String bridge = "nilm:emontx:new";
        try (PseudoTerminal meter = playMeter(ports.resolve("tty"))) {
            addSerialBridge(bridge, meter.link(), Map.of());

            awaitStatus(bridge, "ONLINE");

            assertBegins("true", openHab.action(bridge, "startTeaching", Map.of("name", "Toaster")));
            awaitLines(5);
            watts = 1200;
            awaitLines(30);
            watts = 300;
            assertBegins("true", openHab.action(bridge, "finishTeaching", Map.of()));
            openHab.link("Number:Power", "Toaster", bridge + ":appliances#toaster-power");
            awaitState("Toaster", "0 W");
            assertEquals("toaster: Toaster, 900 W", openHab.console(bridge, "list"));

            watts = 1200;
            awaitState("Toaster", "900 W");
        }
    }

    @Test
    void aBorrowedPlugTeachesAnAppliance() throws IOException {
        String bridge = "nilm:emontx:borrowing";
        openHab.addItem("Number:Power", "Borrowed");
        openHab.update("Borrowed", "0 W");
        try (PseudoTerminal meter = playMeter(ports.resolve("tty"))) {
            addSerialBridge(bridge, meter.link(), Map.of());
            awaitStatus(bridge, "ONLINE");
            assertBegins("true", openHab.action(bridge, "borrowPlug", Map.of("name", "Heater", "item", "Borrowed")));
            awaitLines(8);
            watts = 1100;
            openHab.update("Borrowed", "0.8 kW");
            awaitLines(20);
            watts = 300;
            openHab.update("Borrowed", "0 W");
            awaitLines(8);

            String report = openHab.action(bridge, "returnPlug", Map.of("name", "Heater"));
            assertTrue(report.contains("800 W"), report);
            poll("the channel", () -> openHab.channels(bridge).containsKey("appliances#heater-power"));
        }
    }

    @Test
    void twoBridgesSplitTwoCircuitsOfOneMeter() throws IOException {
        try (PseudoTerminal meter = playMeter(ports.resolve("tty"))) {
            addSerialBridge("nilm:emontx:house", meter.link(), Map.of());
            addSerialBridge("nilm:emontx:shed", meter.link().toRealPath(), Map.of("input", "P1", "generation", "P3"));
            openHab.link("Number:Power", "House", "nilm:emontx:house:house#total-power");
            openHab.link("Number:Power", "Shed", "nilm:emontx:shed:house#total-power");
            awaitState("House", "300 W");
            awaitState("Shed", "250 W");

            disable("nilm:emontx:house");
            watts = 310;

            awaitState("House", "UNDEF");
            awaitState("Shed", "260 W");
        }
    }

    @Test
    void aMeterOnTheNetworkIsReadAgainAfterItHangsUp() throws IOException {
        String bridge = "nilm:emontx:remote";
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            addBridge(bridge, Map.of("port", "tcp://127.0.0.1:" + server.getLocalPort(), "lag", 0));
            openHab.link("Number:Power", "Remote", bridge + ":house#total-power");
            for (int power : List.of(300, 320)) {
                try (Socket connection = server.accept()) {
                    PrintStream meter = new PrintStream(connection.getOutputStream(), true, StandardCharsets.US_ASCII);
                    poll("a reading", () -> {
                        meter.print("MSG:7,V1:230.15,P1:" + power + "\r\n");
                        return openHab.state("Remote").equals(power + " W");
                    });
                }
                awaitState("Remote", "UNDEF");
            }
        }
    }

    @Test
    void anotherProgramOnThePortIsNamed() throws IOException {
        try (PseudoTerminal meter = playMeter(ports.resolve("tty"))) {
            // Like emonHub, it takes no lock.
            Process rival = new ProcessBuilder("cat", meter.link().toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                addSerialBridge("nilm:emontx:rival", meter.link(), Map.of());
                poll("the status", () -> openHab.status("nilm:emontx:rival").contains("another program, cat"));
            } finally {
                rival.destroy();
            }
        }
    }

    @Test
    void updatingTheBundleKeepsThePortTheLinksAndTheModels() throws IOException {
        String bridge = "nilm:emontx:updated";
        try (PseudoTerminal meter = playMeter(ports.resolve("tty"))) {
            addSerialBridge(bridge, meter.link(), Map.of());
            openHab.link("Number:Power", "Updated_Total", bridge + ":house#total-power");
            awaitState("Updated_Total", "300 W");
            assertBegins("true", openHab.action(bridge, "addStarter", Map.of("kind", "toaster")));

            openHab.karaf.updateBinding();
            watts = 310;

            awaitStatus(bridge, "ONLINE");
            awaitState("Updated_Total", "310 W");
            assertBegins("toaster: ", openHab.console(bridge, "list"));
            String threads = openHab.karaf.console("shell:threads --list --no-format");
            assertEquals(
                    1, threads.lines().filter(line -> line.contains(bridge)).count(), threads);
        }
    }

    private void assertShown(String item, String pattern) {
        poll(item, () -> !Set.of("NULL", "UNDEF").contains(openHab.state(item)));
        String shown = openHab.display(item);
        assertTrue(shown.matches(pattern), item + " shows " + shown);
    }
}
