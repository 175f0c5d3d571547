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
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyDouble;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.handler.config.ItemMeterConfiguration;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.core.config.core.Configuration;
import org.openhab.core.items.GroupItem;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.items.events.ItemStateUpdatedEvent;
import org.openhab.core.library.items.NumberItem;
import org.openhab.core.library.types.ArithmeticGroupFunction;
import org.openhab.core.library.types.DecimalType;
import org.openhab.core.library.types.QuantityType;

/** The bridges of docs/recipes.md, with Items that are updated as each meter's binding does it. */
class RecipesTest {
    private final ItemRegistry registry = mock(ItemRegistry.class);
    private final ItemStates items = new ItemStates(registry);
    private final Household household = mock(Household.class);
    private final Clocks clocks = mock(Clocks.class);
    private final List<String> readings = new ArrayList<>();
    private Meter meter;
    private Status status;
    private double now;

    @BeforeEach
    void listen() {
        when(household.bill()).thenReturn(mock(Bill.class));
        when(clocks.monotonic()).thenAnswer(call -> now);
        doAnswer(call -> readings.add(Math.round((double) call.getArgument(0)) + " W " + call.getArgument(2) + " var "
                        + Arrays.stream((double[]) call.getArgument(3))
                                .mapToObj(Math::round)
                                .toList()))
                .when(household)
                .accept(anyDouble(), anyDouble(), anyDouble(), any());
    }

    @Test
    void dsmrGivesKilowattsOfImportAndExportForEachPhase() throws IOException {
        connect(recipe("dsmr"));
        repeat(5, 5, "In1=0.2 kW,In2=2.1 kW,In3=0 kW,Out1=0 kW,Out2=0 kW,Out3=0.5 kW");
        assertEquals(Set.of("1800 W NaN var [200, 2100, -500]"), Set.copyOf(readings));
        assertEquals(Status.ONLINE, status);
    }

    @Test
    void dsmrAsItComesIsNoticed() throws IOException {
        connect(recipe("dsmr"));
        repeat(9, 60, "In1=0.213,In2=0,In3=0,Out1=0,Out2=0,Out3=0");
        assertEquals(Status.ONLINE.noting(Status.text("item-kilowatts", "In1")), status);
        repeat(2, 60, "In1=0.213 kW,In2=0 kW,In3=0 kW,Out1=0 kW,Out2=0 kW,Out3=0 kW");
        assertEquals(Status.ONLINE.noting(Status.text("item-slow", "In1", "60")), status);
    }

    @Test
    void aShellySendsOnlyWhatChanges() throws IOException {
        connect(recipe("shelly"));
        repeat(1, 900, "PF1=1,PF2=1,PF3=0,L1=100 W,L2=50 W,L3=0 W");
        clearInvocations(household);
        repeat(1, 900, "L3=400 W,PF3=0.8");
        assertEquals("550 W 300.0 var [100, 50, 400]", readings.get(readings.size() - 1));
        verify(household, never()).unavailable();
    }

    @Test
    void aShellyWithoutOnChangeIsNoticed() {
        connect(Map.of("item", "L1"));
        List.of("L1=100 W", "L1=140 W", "L1=90 W").forEach(update -> repeat(1, 400, update));
        repeat(1, 1, "L1=95 W");
        assertEquals(Status.ONLINE.noting(Status.text("item-changes-only", "L1")), status);
    }

    @Test
    void smlGivesSignedPhases() throws IOException {
        connect(recipe("sml"));
        repeat(3, 5, "L1=300 W,L2=-120 W,L3=40 W");
        assertEquals(Set.of("220 W NaN var [300, -120, 40]"), Set.copyOf(readings));
    }

    @Test
    void tibberSendsItsExportLessOften() throws IOException {
        connect(recipe("tibber"));
        repeat(1, 2, "Import=700 W,Export=0 W");
        repeat(9, 2, "Import=700 W");
        assertEquals(Set.of("700 W NaN var []"), Set.copyOf(readings));
    }

    @Test
    void aGroupDoesNotHideAMemberWithoutAValue() {
        GroupItem group = new GroupItem("Phases", new NumberItem("Base"), new ArithmeticGroupFunction.Sum());
        when(registry.get("Phases")).thenReturn(group);
        Stream.of("L1", "L2").forEach(name -> group.addMember(define(name)));
        connect(Map.of("item", "Phases"));

        repeat(3, 10, "L1=100 W");
        assertEquals(Status.unreachable(Status.text("item-undefined", "L2")), status);
        repeat(3, 10, "L1=100 W,L2=200 W");
        assertEquals(Set.of("300 W NaN var [100, 200]"), Set.copyOf(readings));
    }

    private static Map<String, Object> recipe(String id) throws IOException {
        String line = Files.readAllLines(Path.of("docs/recipes.md")).stream()
                .filter(one -> one.startsWith("Bridge nilm:meter:" + id))
                .findFirst()
                .orElseThrow();
        return Pattern.compile("(\\w+)=\"?([^\", ]+)")
                .matcher(line)
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
    }

    private void connect(Map<String, Object> parameters) {
        parameters.values().stream()
                .flatMap(value -> Stream.of(value.toString().split("[-+]")))
                .filter(name -> registry.get(name) == null)
                .forEach(this::define);
        meter = new ItemMeter(new Configuration(parameters).as(ItemMeterConfiguration.class), items, clocks);
        meter.connect(household, reported -> status = reported);
    }

    private NumberItem define(String name) {
        NumberItem item = new NumberItem(name);
        when(registry.get(name)).thenReturn(item);
        return item;
    }

    private void repeat(int times, int seconds, String updates) {
        for (int i = 0; i < times; i++) {
            for (String update : updates.split(",")) {
                String[] parts = update.split("=");
                ItemStateUpdatedEvent event = mock(ItemStateUpdatedEvent.class);
                when(event.getItemName()).thenReturn(parts[0]);
                when(event.getItemState())
                        .thenReturn(parts[1].contains(" ") ? new QuantityType<>(parts[1]) : new DecimalType(parts[1]));
                items.receive(event);
            }
            for (int second = 0; second < seconds; second++) {
                now++;
                meter.check();
            }
        }
    }
}
