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
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.RETURNS_MOCKS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.handler.config.ItemMeterConfiguration;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.handler.item.SideInputs;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Measured;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.price.Prices;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.core.items.Item;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.items.events.GroupStateUpdatedEvent;
import org.openhab.core.items.events.ItemStateUpdatedEvent;
import org.openhab.core.library.types.DecimalType;
import org.openhab.core.library.types.QuantityType;
import org.openhab.core.types.State;
import org.openhab.core.types.UnDefType;

class ItemMeterTest {
    private final ItemRegistry registry = mock(ItemRegistry.class);
    private final ItemStates items = new ItemStates(registry);
    private final Household household = mock(Household.class);
    private final Bill bill = mock(Bill.class);
    private final Clocks clocks = mock(Clocks.class);
    private final ItemMeterConfiguration configuration = new ItemMeterConfiguration();
    private Status status;

    @BeforeEach
    void giveTheHouseholdABill() {
        when(household.bill()).thenReturn(bill);
        when(household.teaching()).thenReturn(mock(Teaching.class, RETURNS_MOCKS));
        when(bill.prices()).thenReturn(mock(Prices.class));
        when(bill.terms()).thenReturn(Terms.plain(ZoneOffset.UTC));
    }

    @ParameterizedTest
    @CsvSource({"1500 W, 1500", "1.5 kW, 1500", "0.002 MW, 2000", "-250 W, -250", "800 VA, 800"})
    void anyUnitOfPowerBecomesWatts(String state, double watts) {
        connect(UnDefType.NULL);
        update(new QuantityType<>(state));
        verify(household).accept(watts, Double.NaN, Double.NaN, MainsReading.NO_TERMS);
        assertEquals(Status.ONLINE, status);
    }

    @Test
    void anEnergyItemIsRefused() {
        connect(new QuantityType<>("12 kWh"));
        assertEquals(Status.misconfigured(Status.text("item-not-power", "Mains")), status);
    }

    @Test
    void theOldStateOfAPeriodicMeterIsNoReading() {
        connect(new DecimalType(300));
        verifyNoInteractions(household);
        assertEquals(Status.WAITING, status);
    }

    @Test
    void theStateOfAMeterThatReportsChangesStillStands() {
        configuration.onChange = true;
        configuration.voltageItem = "Voltage";
        define("Voltage", new QuantityType<>("0.24 kV"));
        connect(new DecimalType(300));
        verify(household).accept(300, 240, Double.NaN, MainsReading.NO_TERMS);
    }

    @ParameterizedTest
    @CsvSource({"false, 300, item-silent", "true, 3600, item-timed-out"})
    void silenceIsAnOutageUntilTheNextUpdate(boolean onChange, double limit, String reason) {
        configuration.onChange = onChange;
        Meter meter = connect(UnDefType.NULL);
        update(new DecimalType(300));

        when(clocks.monotonic()).thenReturn(limit - 1);
        meter.check();
        verify(household, never()).unavailable();
        when(clocks.monotonic()).thenReturn(limit + 1);
        meter.check();
        verify(household).unavailable();
        assertEquals(Status.unreachable(Status.text(reason, "Mains")), status);

        update(new DecimalType(300));
        assertEquals(Status.ONLINE, status);
    }

    @Test
    void aGroupThatSumsThePhasesIsAMeterToo() {
        connect(UnDefType.NULL);
        assertTrue(items.getSubscribedEventTypes().contains(GroupStateUpdatedEvent.TYPE));
        update(GroupStateUpdatedEvent.class, new DecimalType(900));
        verify(household).accept(900, Double.NaN, Double.NaN, MainsReading.NO_TERMS);
    }

    @Test
    void aClosedMeterHearsNothing() {
        connect(UnDefType.NULL).close();
        update(new DecimalType(300));
        verifyNoInteractions(household);
    }

    @Test
    void aBorrowedPlugIsFollowedUntilItIsReturned() {
        define("Mains", new DecimalType(5));
        SideInputs plugs = new SideInputs(items, household, configuration, item -> false);
        when(household.plugSources()).thenReturn(Set.of("Mains"));
        plugs.check(ZoneOffset.UTC);
        update(new QuantityType<>("2 kW"));
        when(household.plugSources()).thenReturn(Set.of());
        plugs.check(ZoneOffset.UTC);
        update(new DecimalType(7));

        verify(household).acceptPlug("Mains", 5);
        verify(household).acceptPlug("Mains", 2000);
        verify(household, never()).acceptPlug("Mains", 7);
    }

    @Test
    void aMeasuredCircuitThatTheMeterSubtractsIsNotInTheMains() {
        configuration.item = "Mains-Annexe";
        configuration.measuredItems = List.of("Annexe", "Big Screen = Plug");
        define("Annexe", new DecimalType(40));
        SideInputs inputs =
                new SideInputs(items, household, configuration, new ItemMeter(configuration, items, clocks)::subtracts);

        inputs.check(ZoneOffset.UTC);

        verify(bill)
                .configure(new Terms(
                        ZoneOffset.UTC,
                        "",
                        Double.NaN,
                        List.of(new Measured("Annexe", "Annexe", false), new Measured("Plug", "Big Screen", true))));
        verify(bill).acceptMeasured("Annexe", 40);
        assertEquals(Optional.of("Plug"), inputs.unusableItem());
    }

    private Meter connect(State state) {
        configuration.item = "Mains";
        define("Mains", state);
        Meter meter = new ItemMeter(configuration, items, clocks);
        meter.connect(household, reported -> status = reported);
        return meter;
    }

    private void define(String name, State state) {
        Item item = mock(Item.class);
        when(item.getState()).thenReturn(state);
        when(registry.get(name)).thenReturn(item);
    }

    private void update(State state) {
        update(ItemStateUpdatedEvent.class, state);
    }

    /** The factories of these events differ between openHAB 4 and 5. */
    private void update(Class<? extends ItemStateUpdatedEvent> type, State state) {
        ItemStateUpdatedEvent event = mock(type);
        when(event.getItemName()).thenReturn("Mains");
        when(event.getItemState()).thenReturn(state);
        items.receive(event);
    }
}
