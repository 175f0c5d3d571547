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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.price.Prices;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.core.items.GroupItem;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.library.items.NumberItem;
import org.openhab.core.library.types.ArithmeticGroupFunction;
import org.openhab.core.library.types.DecimalType;
import org.openhab.core.types.TimeSeries;
import org.openhab.core.types.UnDefType;

/** With openHAB's own Items, whose events come straight back. */
class PriceItemsTest {
    @TempDir
    Path folder;

    private final ItemRegistry registry = mock(ItemRegistry.class);
    private final ItemStates items = new ItemStates(registry);
    private final List<String> commands = new ArrayList<>();

    @Test
    void aGroupIsTheSumOfItsMembersSeriesAndStates() {
        NumberItem spot = number("Spot");
        NumberItem grid = number("Grid");
        GroupItem total = new GroupItem("Total", new NumberItem("Total"), new ArithmeticGroupFunction.Sum());
        total.addMember(spot);
        total.addMember(grid);
        when(registry.get("Total")).thenReturn(total);
        Prices prices = new Prices(folder, () -> 1000, new Problems(message -> {}));
        PriceItems followed = new PriceItems(items, prices);

        followed.follow(List.of("Total"));
        followed.follow(List.of("Total"));
        assertEquals(List.of("openhab/items/Grid/command", "openhab/items/Spot/command"), commands);

        TimeSeries series = new TimeSeries(TimeSeries.Policy.REPLACE);
        series.add(Instant.ofEpochSecond(900), new DecimalType(0.1));
        series.add(Instant.ofEpochSecond(1800), new DecimalType(0.2));
        spot.setTimeSeries(series);
        assertEquals(UnDefType.NULL, spot.getState());
        assertEquals(List.of("Grid"), prices.missing());

        grid.setState(new DecimalType(0.15));
        assertEquals(0.25, prices.at(1000), 1e-9);
        assertEquals(0.35, prices.ahead(2000), 1e-9);
    }

    private NumberItem number(String name) {
        NumberItem item = new NumberItem(name);
        item.setEventPublisher(event -> {
            if (event.getTopic().endsWith("/command")) {
                commands.add(event.getTopic());
            }
            items.receive(event);
        });
        when(registry.get(name)).thenReturn(item);
        return item;
    }
}
