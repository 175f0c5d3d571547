/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.item;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.config.BridgeConfiguration;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Measured;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.core.types.State;

/** What a household takes from openHAB beside its meter: borrowed plugs, measured appliances, the price and the weather. */
@NonNullByDefault
public final class SideInputs implements AutoCloseable {

    private final ItemStates items;
    private final Household household;
    private final BridgeConfiguration configuration;
    private final Predicate<String> subtracted;
    private final FollowedItems plugs;
    private final FollowedItems measured;
    private final PriceItems price;
    private final FollowedItems thermometer;
    private @Nullable ZoneId toldZone;

    /** @param subtracted tells the Items whose power the meter's readings leave out */
    public SideInputs(
            ItemStates items, Household household, BridgeConfiguration configuration, Predicate<String> subtracted) {
        this.items = items;
        this.household = household;
        this.configuration = configuration;
        this.subtracted = subtracted;
        plugs = new FollowedItems(items, this::acceptBorrowed);
        measured = new FollowedItems(
                items, (item, state) -> household.bill().acceptMeasured(item, Measurements.watts(state, 1)));
        thermometer = new FollowedItems(
                items,
                (item, state) ->
                        household.teaching().circumstances().warmth(household.now(), Measurements.celsius(state)));
        price = new PriceItems(items, household.bill().prices());
    }

    /** Catches up with the plugs that are borrowed, and with openHAB's Items and regional settings. */
    public void check(ZoneId zone) {
        Terms terms = new Terms(
                zone,
                configuration.currency.isBlank() ? Measurements.currency() : configuration.currency.strip(),
                configuration.tariff(),
                measuredAppliances());
        if (!terms.equals(household.bill().terms())) {
            household.bill().configure(terms);
        }
        if (!zone.equals(toldZone)) {
            toldZone = zone;
            household.teaching().circumstances().configure(configuration.facts(zone));
        }
        thermometer.follow(temperatureItem());
        plugs.follow(household.plugSources());
        measured.follow(measuredItems());
        price.follow(priceItem());
    }

    /** A configured Item that does not exist, or holds another quantity than it should. */
    public Optional<String> unusableItem() {
        return Stream.concat(
                        priceItem().stream().filter(item -> !fits(item, Measurements::mayBePrice)),
                        measuredItems().stream().filter(item -> !fits(item, Measurements::mayBePower)))
                .findFirst()
                .or(() -> temperatureItem().stream()
                        .filter(item -> !fits(item, Measurements::mayBeTemperature))
                        .findFirst());
    }

    @Override
    public void close() {
        plugs.close();
        thermometer.close();
        measured.close();
        price.close();
    }

    private void acceptBorrowed(String item, @Nullable State state) {
        if (Measurements.isReport(state)) {
            household.acceptReport(item, String.valueOf(state));
        } else {
            household.acceptPlug(item, Measurements.watts(state, 1));
        }
    }

    private boolean fits(String item, Predicate<State> quantity) {
        return Optional.ofNullable(items.stateOf(item)).filter(quantity).isPresent();
    }

    private List<String> priceItem() {
        return configuration.priceItem.isBlank() ? List.of() : List.of(configuration.priceItem.strip());
    }

    private List<String> temperatureItem() {
        return configuration.temperatureItem.isBlank() ? List.of() : List.of(configuration.temperatureItem.strip());
    }

    private List<String> measuredItems() {
        return measuredAppliances().stream().map(Measured::source).toList();
    }

    private List<Measured> measuredAppliances() {
        return configuration.measuredItems.stream()
                .filter(entry -> !entry.isBlank())
                .map(this::measuredAppliance)
                .toList();
    }

    /** @param entry {@code Item} or {@code Name=Item} */
    private Measured measuredAppliance(String entry) {
        int equals = entry.lastIndexOf('=');
        String item = entry.substring(equals + 1).strip();
        String name = entry.substring(0, Math.max(0, equals)).strip();
        return new Measured(item, name.isEmpty() ? items.labelOf(item) : name, !subtracted.test(item));
    }
}
