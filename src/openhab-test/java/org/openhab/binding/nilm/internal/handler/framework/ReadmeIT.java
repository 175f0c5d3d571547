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

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.handler.framework.addon.MemoryPersistence;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.meter.port.PseudoTerminal;

/** The full example of docs/example.md, taken from its text. Only the port is changed. */
class ReadmeIT extends InOpenHab {
    private static final String BRIDGE = "nilm:emontx:home";
    private static final String WASHER = "nilm:appliance:home:washer";
    private static final String OVEN = "nilm:appliance:home:oven";

    private final List<Path> files = new ArrayList<>();

    @AfterEach
    void removeFiles() throws IOException {
        for (Path file : files) {
            Files.delete(file);
        }
        awaitStatus(BRIDGE, "absent");
    }

    @Test
    void theExampleLoadsWithoutAWarningAndEachRuleFires() throws IOException {
        String service = installPersistence();
        List<Long> live;
        try (PseudoTerminal meter = playMeter(ports.resolve("tty"))) {
            load("items/nilm.items", "nilm.items", meter);
            load("things/nilm.things", "nilm.things", meter);
            load("persistence/" + service + ".persist", "jdbc.persist", meter);
            load("rules/nilm.rules", "nilm.rules", meter);
            awaitStatus(BRIDGE, "ONLINE");
            block("go online once they have models").lines().forEach(openHab.karaf::console);
            awaitStatus(WASHER, "ONLINE");
            awaitStatus(OVEN, "ONLINE");
            poll("the Inbox", () -> offers().equals(List.of("Kettle", "Shower")));
            awaitState("House_Voltage", "230.15 V");
            awaitState("House_Power", "300 W");
            awaitState("Washer_Running", "OFF");

            boilTheKettle();
            announceAWashAndAnOvenLeftOn();
            openHab.call("POST", "rules/nilm-5/runnow", Map.of());
            awaitState("Announcement", openHab.console(BRIDGE, "suggestions"));
            live = storedBoils(service);
            // The live state is repeated after a time series, which the new starters may have caused meanwhile.
            assertTrue(live.size() == 1 || live.size() == 2, live.toString());
        }

        disable(BRIDGE);
        poll("hindsight", () -> storedBoils(service).stream().anyMatch(time -> !live.contains(time)));
        List<Long> settled = storedBoils(service);
        assertEquals(1, settled.size());
        assertEquals(Settings.DEFAULT.lag(), (live.get(0) - settled.get(0)) / 1000.0, 5);
        assertEquals(List.of(), warnings().toList());
    }

    /** Installs the add-on that was given, or else the stand-in, and returns the id of its service. */
    private String installPersistence() throws IOException {
        String addon = System.getProperty("persistence.addon", "");
        if (addon.isEmpty()) {
            openHab.karaf.install(MemoryPersistence.class);
            return "jdbc";
        }
        openHab.karaf.install(Path.of(addon));
        return addon.replaceFirst(".*org\\.openhab\\.persistence\\.([a-z0-9]+).*", "$1");
    }

    private void boilTheKettle() {
        openHab.update("Car_Charging", "ON");
        watts = 2300;
        awaitLines(40);
        awaitState("Kettle_Power", "2000 W");
        awaitState("Car_Charging", "OFF");
        awaitLines(30);
        watts = 300;
        awaitState("Announcement", "The kettle has boiled.");
        awaitState("Car_Charging", "ON");
        awaitLines(40);
    }

    /** These would take hours of readings, so the console fires the Things' channels. */
    private void announceAWashAndAnOvenLeftOn() {
        assertTrue(openHab.channels(WASHER).keySet().containsAll(Set.of("run", "health")));
        openHab.karaf.console("openhab:things trigger " + WASHER + ":run " + ApplianceEvent.FINISHED);
        awaitState("Announcement", "The washing is done.");
        openHab.karaf.console("openhab:things trigger " + OVEN + ":health " + ApplianceEvent.RUNNING_LONG);
        awaitState("Announcement", "The oven has been on");
    }

    private List<String> offers() {
        return openHab.inbox().entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("nilm:appliance:home:"))
                .map(Map.Entry::getValue)
                .sorted()
                .toList();
    }

    /** The times, in milliseconds, at which the service has the kettle at its full power. */
    private List<Long> storedBoils(String service) {
        JsonObject history = openHab.call("GET", "persistence/items/Kettle_Power?serviceId=" + service, null)
                .getAsJsonObject();
        return OpenHab.objects(history.get("data"))
                .filter(row -> Math.abs(row.get("state").getAsDouble() - 2000) < 1)
                .map(row -> row.get("time").getAsLong())
                .toList();
    }

    private void load(String path, String heading, PseudoTerminal meter) throws IOException {
        String text = block("## `" + heading + "`")
                .replace("/dev/ttyUSB0", meter.link().toString());
        Path file = Files.writeString(openHab.karaf.conf().resolve(path), text);
        files.add(file);
        poll(path, () -> openHab.karaf.hasLogged("model '" + file.getFileName() + "'"));
    }

    /** The first block of code after some words. */
    private static String block(String words) throws IOException {
        Matcher block = Pattern.compile(Pattern.quote(words) + ".*?```\\w*\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/example.md")));
        assertTrue(block.find(), words);
        return block.group(1);
    }
}
