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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.meter.PseudoTerminal.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.meter.PseudoTerminal;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** The bundle file at work in a real openHAB core, in real time. */
class FrameworkIT {
    private static final String TOKEN = "X-OPENHAB-TOKEN";

    @TempDir
    static Path home;

    private static RunningOpenHab running;
    private static OpenHab openHab;

    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final List<String> bridges = new ArrayList<>();
    private final AtomicInteger lines = new AtomicInteger();
    private volatile int watts = 300;

    @BeforeAll
    static void start() throws Exception {
        running = new RunningOpenHab(home);
        openHab = running.user();
    }

    @AfterAll
    static void stop() throws Exception {
        running.stop();
    }

    @AfterEach
    void removeBridges() {
        clock.shutdownNow();
        bridges.forEach(openHab::removeThing);
    }

    @Test
    void aKettleOnASerialMeterReachesItemsTriggersAndItsOwnThing() throws Exception {
        String bridge = "nilm:emontx:home";
        String kettle = "nilm:appliance:home:kettle";
        Path port = home.resolve("ttyHome");
        addBridge(
                bridge,
                Map.of("port", port.toString(), "input", "P1-P2", "appliances", List.of("Kettle=2000"), "lag", 2));
        awaitStatus(bridge, "OFFLINE (COMMUNICATION_ERROR): Port " + port + " does not exist");

        await("the Inbox", () -> "Kettle".equals(openHab.inbox().get(kettle)));
        openHab.approve(kettle);
        awaitStatus(kettle, "OFFLINE (BRIDGE_OFFLINE)");
        link("Number:Power", "Total", bridge + ":house#total-power");
        link("Number:Power", "Other", bridge + ":house#other-power");
        link("Number:Power", "Kettle", bridge + ":appliances#kettle-power");
        link("Number:ElectricPotential", "Voltage", bridge + ":meter#vrms");
        link("Switch", "Kettle_Running", kettle + ":running");
        link("Number:Energy", "Kettle_LastEnergy", kettle + ":last-run-energy");

        try (PseudoTerminal meter = playMeter(port)) {
            awaitStatus(bridge, "ONLINE");
            awaitStatus(kettle, "ONLINE");
            awaitState("Total", "300 W");
            awaitState("Kettle", "0 W");
            awaitState("Voltage", "230.15 V");
            assertEquals("Power P2", openHab.channels(bridge).get("meter#p2"));
            int echoedBeforeOpening = meter.bytesReceived();

            watts = 2300;
            awaitState("Kettle", "2000 W");
            awaitState("Other", "300 W");
            awaitState("Kettle_Running", "ON");
            awaitLines(20);
            watts = 300;
            awaitState("Kettle", "0 W");
            awaitState("Kettle_Running", "OFF");
            awaitState("Kettle_LastEnergy", "0.0");
            await("FINISHED", () -> openHab.triggers(kettle + ":run").size() >= 2);
            assertEquals(echoedBeforeOpening, meter.bytesReceived());
        }

        awaitStatus(bridge, "OFFLINE (COMMUNICATION_ERROR)");
        for (String item : List.of("Total", "Kettle", "Voltage", "Kettle_Running")) {
            awaitState(item, "UNDEF");
        }
        await("the settled history", () -> !openHab.revisions("Kettle").isEmpty());
        assertEquals(List.of("ON", "OFF"), openHab.triggers(bridge + ":appliances#kettle-switched"));
        assertEquals(List.of("STARTED", "FINISHED"), openHab.triggers(kettle + ":run"));
        if (openHab.equipmentTag(bridge) != null) {
            assertEquals("ElectricMeter", openHab.equipmentTag(bridge));
            assertEquals("WhiteGood", openHab.equipmentTag(kettle));
        }
    }

    @Test
    void aNewUserTeachesAToaster() throws IOException {
        String bridge = "nilm:emontx:new";
        try (PseudoTerminal meter = playMeter(home.resolve("ttyNew"))) {
            addBridge(bridge, Map.of("port", meter.link().toString(), "lag", 2));
            link("Number:Power", "Toaster", bridge + ":appliances#toaster-power");
            awaitStatus(bridge, "ONLINE");

            assertEquals(
                    true, openHab.action(bridge, "startTeaching", "Toaster").get("success"));
            awaitLines(5);
            watts = 1200;
            awaitLines(30);
            watts = 300;
            Map<String, Object> lesson = openHab.action(bridge, "finishTeaching");
            assertEquals(true, lesson.get("success"), lesson.toString());

            awaitState("Toaster", "0 W");
            assertEquals("toaster: Toaster, 900 W\n", openHab.console(bridge, "list"));

            watts = 1200;
            awaitState("Toaster", "900 W");
        }
    }

    @Test
    void aBorrowedPlugTeachesAnAppliance() throws IOException {
        String bridge = "nilm:emontx:borrowing";
        openHab.addItem("Number:Power", "Borrowed");
        openHab.update("Borrowed", "0 W");
        try (PseudoTerminal meter = playMeter(home.resolve("ttyBorrowing"))) {
            addBridge(bridge, Map.of("port", meter.link().toString(), "lag", 2));
            awaitStatus(bridge, "ONLINE");
            assertEquals(
                    true,
                    openHab.action(bridge, "borrowPlug", "Heater", "Borrowed").get("success"));
            awaitLines(8);
            watts = 1100;
            openHab.update("Borrowed", "0.8 kW");
            awaitLines(20);
            watts = 300;
            openHab.update("Borrowed", "0 W");
            awaitLines(8);

            String report = String.valueOf(
                    openHab.action(bridge, "returnPlug", "Heater").get("message"));
            assertTrue(report.contains("Learnt: 800 W"), report);
            await("the channel", () -> openHab.channels(bridge).containsKey("appliances#heater-power"));
        }
    }

    @Test
    void updatingTheBundleKeepsThePortTheLinksAndTheModels() throws Exception {
        String bridge = "nilm:emontx:updated";
        try (PseudoTerminal meter = playMeter(home.resolve("ttyUpdated"))) {
            addBridge(bridge, Map.of("port", meter.link().toString(), "input", "P1-P2", "lag", 0));
            link("Number:Power", "Updated_Total", bridge + ":house#total-power");
            awaitState("Updated_Total", "300 W");
            assertEquals(
                    true, openHab.action(bridge, "addStarter", "toaster", 230).get("success"));

            running.updateBinding();

            watts = 310;
            awaitStatus(bridge, "ONLINE");
            awaitState("Updated_Total", "310 W");
            assertTrue(openHab.console(bridge, "list").startsWith("toaster: "));
            assertEquals(
                    1,
                    Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getName().endsWith(bridge))
                            .count());
        }
    }

    @Test
    void bridgesFollowTheirOwnItemsInAnyUnit() {
        addBridge("nilm:meter:one", Map.of("item", "Phase1", "onChange", true, "lag", 0));
        addBridge("nilm:meter:two", Map.of("item", "Phase2", "unit", "kW", "onChange", true, "lag", 0));
        link("Number:Power", "One", "nilm:meter:one:house#total-power");
        link("Number:Power", "One_Other", "nilm:meter:one:house#other-power");
        link("Number:Power", "Two", "nilm:meter:two:house#total-power");
        awaitStatus("nilm:meter:one", "OFFLINE (CONFIGURATION_ERROR): Item Phase1 does not exist.");

        openHab.addItem("Number:Power", "Phase1");
        openHab.addItem("Number", "Phase2");
        openHab.update("Phase1", "1.25 kW");
        openHab.update("Phase2", "-0.5");
        awaitState("One", "1250 W");
        awaitState("Two", "-500 W");
        openHab.update("Phase1", "1300 W");
        awaitState("One", "1300 W");

        openHab.update("Phase1", "UNDEF");
        awaitStatus("nilm:meter:one", "OFFLINE (COMMUNICATION_ERROR): Item Phase1 is undefined.");
        awaitState("One", "UNDEF");
        awaitText("the settled history", () -> openHab.revisions("One_Other").toString(), "[1250 W, 1300 W]");
        assertEquals("ONLINE", openHab.status("nilm:meter:two"));
    }

    @Test
    void aLibraryFileIsFollowedAndItsFaultsAreNamed() throws IOException {
        String bridge = "nilm:meter:library";
        Path file = Files.writeString(home.resolve("conf/models.json"), "{\"version\": 1,\n \"aplliances\": []}");
        addItemBridge(bridge, Map.of("library", "models.json"));
        awaitStatus(bridge, "OFFLINE (CONFIGURATION_ERROR)");
        assertTrue(openHab.status(bridge).contains("aplliances"), openHab.status(bridge));

        Files.writeString(file, LibraryFile.format(Library.EMPTY.with(Appliance.simple("=Café \"2\"", 900))));
        awaitStatus(bridge, "ONLINE");
        assertEquals("=Café \"2\" Power", openHab.channels(bridge).get("appliances#cafe-2-power"));

        openHab.configureThing(bridge, Map.of("library", "", "appliances", List.of("Iron=1200")));
        await("the new channel", () -> openHab.channels(bridge).containsKey("appliances#iron-power"));
        assertFalse(openHab.channels(bridge).containsKey("appliances#cafe-2-power"));
    }

    @Test
    void actionsAndConsoleChangeChannelsAndInboxAtOnce() {
        String bridge = "nilm:meter:taught";
        String fridge = "nilm:appliance:taught:fridge";
        addItemBridge(bridge, Map.of());
        awaitStatus(bridge, "ONLINE");

        assertEquals(true, openHab.action(bridge, "addStarter", "fridge", null).get("success"));
        await("the Inbox", () -> openHab.inbox().containsKey(fridge));
        openHab.console("rename", "fridge", "Wine Cooler");
        await(
                "the label",
                () -> "Wine Cooler Power".equals(openHab.channels(bridge).get("appliances#fridge-power")));
        await("the Inbox label", () -> "Wine Cooler".equals(openHab.inbox().get(fridge)));

        openHab.action(bridge, "removeAppliance", "Wine Cooler");
        await("the Inbox", () -> !openHab.inbox().containsKey(fridge));
        assertFalse(openHab.channels(bridge).containsKey("appliances#fridge-power"));
        openHab.console(bridge, "undo");
        await("the channel", () -> openHab.channels(bridge).containsKey("appliances#fridge-power"));

        assertEquals(
                Map.of("success", false, "message", "There is no Item called Plug."),
                openHab.action(bridge, "borrowPlug", "Kettle", "Plug"));
        assertEquals(false, openHab.action(bridge, "finishTeaching").get("success"));
        assertEquals(
                false, openHab.action(bridge, "startTeaching", (Object) null).get("success"));
    }

    @Test
    void thePageFollowsTheAccessRulesOfOpenHab() {
        String bridge = "nilm:meter:page";
        String user = openHab.apiToken("user");
        String administrator = openHab.apiToken("administrator");
        addItemBridge(bridge, Map.of());
        awaitStatus(bridge, "ONLINE");
        openHab.action(bridge, "addStarter", "microwave", 230);

        await("the page", () -> running.request("/nilm/", null).statusCode() == 200);
        assertEquals(3, running.request("/nilm", null).statusCode() / 100);
        Matcher files = Pattern.compile("(?:src|href)=\"([^\":]+\\.(?:js|css))\"")
                .matcher(running.request("/nilm/", null).body());
        assertEquals(
                Set.of(200),
                files.results()
                        .map(file ->
                                running.request("/nilm/" + file.group(1), null).statusCode())
                        .collect(Collectors.toSet()));
        assertTrue(running.request("/nilm/api/state", null).body().contains("microwave"));

        assertRefused(running.request("/nilm/api/undo", "{}"));
        assertRefused(running.request("/nilm/api/undo", "{}", TOKEN, user));
        assertRefused(running.request("/nilm/api/undo", "{}", TOKEN, administrator, "X-Requested-With", "a form"));
        assertRefused(running.request("/nilm/api/state", null, TOKEN, "oh.mistyped.token"));
        assertRefused(running.request("/nilm/api/state", null, "Authorization", "Basic %%%"));

        openHab.configureService("org.openhab.restauth", Map.of("implicitUserRole", false));
        await("the setting", () -> running.request("/nilm/api/state", null).statusCode() == 401);
        assertTrue(running.request("/nilm/api/state", null, TOKEN, user).body().contains("microwave"));

        assertTrue(openHab.channels(bridge).containsKey("appliances#microwave-power"));
        assertEquals(
                200,
                running.request("/nilm/api/undo", "{}", TOKEN, administrator).statusCode());
        await("the undoing", () -> !openHab.channels(bridge).containsKey("appliances#microwave-power"));
    }

    private PseudoTerminal playMeter(Path port) throws IOException {
        PseudoTerminal meter = new PseudoTerminal(port);
        clock.scheduleWithFixedDelay(
                () -> {
                    meter.send("MSG:7,Vrms:230.15,P1:" + (watts + 50) + ",P2:50,pulse:0\r\n");
                    lines.incrementAndGet();
                },
                0,
                1,
                TimeUnit.SECONDS);
        return meter;
    }

    private void awaitLines(int count) {
        int wanted = lines.get() + count;
        await("the meter", () -> lines.get() >= wanted);
    }

    private void addBridge(String uid, Map<String, Object> configuration) {
        bridges.add(uid);
        openHab.addThing(uid, null, configuration);
    }

    private void addItemBridge(String uid, Map<String, Object> configuration) {
        String item = uid.replace(':', '_');
        openHab.addItem("Number:Power", item);
        openHab.update(item, "300 W");
        Map<String, Object> complete = new HashMap<>(configuration);
        complete.putAll(Map.of("item", item, "onChange", true));
        addBridge(uid, complete);
    }

    private static void link(String type, String item, String channel) {
        openHab.addItem(type, item);
        openHab.link(item, channel);
    }

    private static void assertRefused(HttpResponse<String> response) {
        assertTrue(Set.of(401, 403).contains(response.statusCode()), response.toString());
        assertFalse(response.body().contains("microwave"));
    }

    private static void awaitStatus(String thing, String beginning) {
        awaitText(thing, () -> openHab.status(thing), beginning);
    }

    private static void awaitState(String item, String state) {
        awaitText(item, () -> openHab.state(item), state);
    }

    private static void awaitText(String what, Supplier<String> text, String beginning) {
        try {
            await(what, () -> text.get().startsWith(beginning));
        } catch (AssertionError e) {
            assertEquals(beginning, text.get(), what);
        }
    }
}
