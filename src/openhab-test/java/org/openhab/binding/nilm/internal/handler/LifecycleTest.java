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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.withSettings;
import static org.openhab.binding.nilm.internal.meter.port.PseudoTerminal.await;

import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.handler.bridge.Outcome;
import org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants;
import org.openhab.binding.nilm.internal.handler.history.Persistence;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.meter.port.PseudoTerminal;
import org.openhab.binding.nilm.internal.meter.port.SerialPorts;
import org.openhab.binding.nilm.internal.meter.port.SharedPorts;
import org.openhab.core.config.core.Configuration;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.thing.Bridge;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.ThingStatus;
import org.openhab.core.thing.ThingStatusDetail;
import org.openhab.core.thing.ThingStatusInfo;
import org.openhab.core.thing.binding.ThingHandlerCallback;
import org.openhab.core.thing.binding.builder.BridgeBuilder;
import org.openhab.core.thing.binding.builder.ChannelBuilder;

/** The bridge's handler on a real port, without a framework. */
class LifecycleTest {
    @TempDir
    Path home;

    private volatile ThingStatusInfo status;

    @BeforeEach
    void useTheFolder() {
        System.setProperty("openhab.userdata", home.toString());
    }

    @Test
    void aThousandCyclesLeakNoThreadPortOrMemory() throws IOException {
        assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "open files are counted on Linux only");
        try (PseudoTerminal meter = new PseudoTerminal(home.resolve("tty"))) {
            Path device = meter.link().toRealPath();
            HouseholdHandler handler =
                    handler(Map.of("port", meter.link().toString(), "appliances", List.of("Kettle=2000")));
            List<WeakReference<Household>> households = new ArrayList<>();
            for (int cycle = 0; cycle < 1000; cycle++) {
                handler.initialize();
                // Every other disposal comes while the bridge is still starting.
                if (cycle % 2 == 0) {
                    await("the open port", () -> isOpen(device));
                    households.add(new WeakReference<>(handler.household().orElseThrow()));
                }
                handler.dispose();
            }

            await("the port to be free", () -> !isOpen(device));
            await(
                    "the readers to end",
                    () -> Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(thread -> thread.getName().endsWith(handler.uid())));
            await("the households to be collected", () -> {
                System.gc();
                return households.stream().allMatch(household -> household.get() == null);
            });
            handler.initialize();
            await("ONLINE", () -> {
                meter.send("P1:300\r\n");
                return status.getStatus() == ThingStatus.ONLINE;
            });
            handler.dispose();
            assertNull(status.getDescription());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "input, P1*P2, input: ",
        "input, Vrms, is not a power",
        "scales, one, scales: ",
        "lag, 45, lag",
        "engine, fast, engine: ",
        "discovery, maybe, discovery: ",
        "generation, V1, generation: ",
        "port, ' ', port: ",
        "appliances, Kettle, Kettle",
        "library, absent.json, absent.json"
    })
    void aWrongParameterIsNamed(String parameter, String value, String expected) {
        Map<String, Object> configuration =
                new HashMap<>(Map.of("port", home.resolve("absent").toString()));
        configuration.put(parameter, "appliances".equals(parameter) ? List.of(value) : value);
        HouseholdHandler handler = handler(configuration);

        handler.initialize();
        await("OFFLINE", () -> status.getStatus() == ThingStatus.OFFLINE);
        Outcome teaching = handler.teach(steps -> steps.start("Kettle"));
        handler.dispose();

        assertEquals(ThingStatusDetail.CONFIGURATION_ERROR, status.getStatusDetail());
        assertTrue(status.getDescription().contains(expected), status.getDescription());
        assertFalse(teaching.success());
    }

    @Test
    void aDamagedStateFileShowsInTheStatusOfAWorkingBridge() throws IOException {
        Files.writeString(
                Files.createDirectories(home.resolve("nilm/nilm.emontx.test")).resolve("state.jsonl"), "damaged");
        try (PseudoTerminal meter = new PseudoTerminal(home.resolve("tty"))) {
            HouseholdHandler handler = handler(Map.of("port", meter.link().toString()));
            handler.initialize();
            await("ONLINE with a note", () -> {
                meter.send("P1:300\r\n");
                return status.getStatus() == ThingStatus.ONLINE && status.getDescription() != null;
            });
            handler.dispose();
        }
        assertTrue(status.getDescription().contains("state.jsonl"), status.getDescription());
    }

    private HouseholdHandler handler(Map<String, Object> configuration) {
        Bridge bridge = BridgeBuilder.create(NilmBindingConstants.THING_TYPE_EMONTX, "test")
                .withConfiguration(new Configuration(configuration))
                .build();
        HouseholdHandler handler = new EmonTxHandler(
                bridge,
                new ItemStates(mock(ItemRegistry.class)),
                mock(Persistence.class),
                ZoneId::systemDefault,
                new SharedPorts(SerialPorts::open, Duration.ofHours(1)));
        handler.setCallback(mock(
                ThingHandlerCallback.class, withSettings().stubOnly().defaultAnswer(call -> switch (call.getMethod()
                        .getName()) {
                    case "statusUpdated" -> {
                        status = call.getArgument(1);
                        yield null;
                    }
                    case "createChannelBuilder" ->
                        ChannelBuilder.create(call.<ChannelUID>getArgument(0)).withType(call.getArgument(1));
                    case "isChannelLinked" -> false;
                    default -> null;
                })));
        return handler;
    }

    private static boolean isOpen(Path device) {
        return Stream.of(new File("/proc/self/fd").listFiles()).anyMatch(descriptor -> {
            try {
                return Files.readSymbolicLink(descriptor.toPath()).equals(device);
            } catch (IOException closedMeanwhile) {
                return false;
            }
        });
    }
}
