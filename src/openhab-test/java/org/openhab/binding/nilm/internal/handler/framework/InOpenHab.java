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
import static org.openhab.binding.nilm.internal.meter.port.PseudoTerminal.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.meter.port.PseudoTerminal;

/** The base of tests of the bundle file in a real openHAB, in real time. They fail if the binding logs a warning. */
abstract class InOpenHab {
    final OpenHab openHab = OpenHab.shared();

    @TempDir
    Path ports;

    /** What the meter of {@link #playMeter} measures as P1+P2; P3 is 50 W. */
    volatile int watts = 300;

    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final AtomicInteger lines = new AtomicInteger();
    private final List<String> bridges = new ArrayList<>();
    private final int earlierLog = openHab.karaf.log().size();

    @AfterEach
    void removeBridges() {
        clock.shutdownNow();
        for (String bridge : bridges) {
            openHab.attempt("DELETE", "things/" + bridge + "?force=true", null);
        }
        assertEquals(
                List.of(),
                warnings()
                        .filter(line -> line.contains("org.openhab.binding.nilm"))
                        .toList());
    }

    /** All that openHAB has complained of during this test. */
    final Stream<String> warnings() {
        return openHab.karaf.log().stream().skip(earlierLog).filter(line -> line.matches("(WARN|ERROR) .*"));
    }

    /** A line every second, from firmware that calls the voltage V1. */
    final PseudoTerminal playMeter(Path port) throws IOException {
        PseudoTerminal meter = new PseudoTerminal(port);
        clock.scheduleWithFixedDelay(
                () -> {
                    meter.send("MSG:7,V1:230.15,P1:" + (watts - 100) + ",P2:100,P3:50,pulse:0\r\n");
                    lines.incrementAndGet();
                },
                0,
                1,
                TimeUnit.SECONDS);
        return meter;
    }

    final void awaitLines(int count) {
        int wanted = lines.get() + count;
        await("the meter", () -> lines.get() >= wanted);
    }

    final void addBridge(String uid, Map<String, Object> configuration) {
        bridges.add(uid);
        openHab.addThing(uid, null, configuration);
    }

    final void addSerialBridge(String uid, Path port, Map<String, Object> configuration) {
        addBridge(uid, merged(Map.of("port", port.toString(), "input", "P1+P2", "lag", 2), configuration));
    }

    /** Adds a bridge with an Item of its own at 300 W, and returns that Item's name. */
    final String addItemBridge(String uid, Map<String, Object> configuration) {
        String item = uid.replace(':', '_');
        openHab.addItem("Number:Power", item);
        openHab.update(item, "300 W");
        addBridge(uid, merged(Map.of("item", item, "onChange", true, "lag", 0), configuration));
        return item;
    }

    /** Sends the whole configuration, as the UI does. */
    final void configure(String thing, Map<String, Object> changes) {
        Map<String, Object> all = new HashMap<>(
                openHab.thing(thing).getAsJsonObject("configuration").asMap());
        all.putAll(changes);
        openHab.call("PUT", "things/" + thing + "/config", all);
    }

    /** This also settles all that hindsight had pending. */
    final void disable(String thing) {
        openHab.call("PUT", "things/" + thing + "/enable", "false");
    }

    final void awaitStatus(String thing, String beginning) {
        awaitText(thing, () -> openHab.status(thing), beginning);
    }

    final void awaitState(String item, String beginning) {
        awaitText(item, () -> openHab.state(item), beginning);
    }

    static void awaitText(String what, Supplier<String> text, String beginning) {
        try {
            poll(what, () -> text.get().startsWith(beginning));
        } catch (AssertionError e) {
            assertEquals(beginning, text.get(), what);
        }
    }

    /** Waits without flooding the REST API. */
    static void poll(String what, BooleanSupplier condition) {
        await(what, () -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            return condition.getAsBoolean();
        });
    }

    static void assertBegins(String beginning, String text) {
        assertTrue(text.startsWith(beginning), text);
    }

    private static Map<String, Object> merged(Map<String, Object> defaults, Map<String, Object> given) {
        Map<String, Object> all = new HashMap<>(defaults);
        all.putAll(given);
        return all;
    }
}
