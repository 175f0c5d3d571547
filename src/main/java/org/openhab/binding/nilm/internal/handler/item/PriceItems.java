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

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.price.Prices;
import org.openhab.core.types.State;
import org.openhab.core.types.TimeSeries;

/** Passes on the states and time series of the price Item, or of each member if it is a Group that sums. */
@NonNullByDefault
final class PriceItems implements AutoCloseable {
    private static final long ASK_AGAIN_NANOS = TimeUnit.HOURS.toNanos(1);

    private final ItemStates items;
    private final Prices prices;
    private final FollowedItems followed;
    private final Map<String, Long> askedAt = new HashMap<>();

    PriceItems(ItemStates items, Prices prices) {
        this.items = items;
        this.prices = prices;
        followed = new FollowedItems(items, new FollowedItems.Sink() {
            @Override
            public void accept(String item, @Nullable State state) {
                if (state == null) {
                    prices.drop(item);
                } else {
                    prices.accept(item, Measurements.price(state));
                }
            }

            @Override
            public void announce(String item, TimeSeries series) {
                NavigableMap<Long, Double> announced = new TreeMap<>();
                series.getStates()
                        .forEach(entry ->
                                announced.put(entry.timestamp().getEpochSecond(), Measurements.price(entry.state())));
                prices.accept(item, announced);
            }
        });
    }

    /** A series is sent once a day, and perhaps before anybody listened, so a binding is asked for what is missing. */
    void follow(List<String> names) {
        followed.follow(
                names.stream().flatMap(name -> items.summands(name).stream()).toList());
        long now = System.nanoTime();
        askedAt.values().removeIf(time -> now - time > ASK_AGAIN_NANOS);
        for (String item : prices.missing()) {
            if (askedAt.putIfAbsent(item, now) == null) {
                items.refresh(item);
            }
        }
    }

    @Override
    public void close() {
        followed.close();
    }
}
