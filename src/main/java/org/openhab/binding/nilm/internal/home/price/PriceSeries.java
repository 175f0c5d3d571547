/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.price;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Prices that were announced ahead. Each stands until the next, and the last for as long as the one before it did.
 * The field is its stored form.
 *
 * @param prices by the Unix second from which they stand; NaN where none does
 */
@NonNullByDefault
public record PriceSeries(NavigableMap<Long, Double> prices) {
    static final PriceSeries EMPTY = new PriceSeries(new TreeMap<>());

    private static final long HOUR = 3600;
    private static final long KEPT_SECONDS = 48 * HOUR;

    public static PriceSeries of(NavigableMap<Long, Double> prices) {
        return EMPTY.with(prices, 0);
    }

    /** The newer prices replace those of the same time. What is long past goes. */
    PriceSeries with(NavigableMap<Long, Double> newer, double now) {
        if (newer.isEmpty()) {
            return this;
        }
        Long beforeLast = newer.lowerKey(newer.lastKey());
        long end = newer.lastKey() + (beforeLast == null ? HOUR : newer.lastKey() - beforeLast);
        NavigableMap<Long, Double> merged = new TreeMap<>(prices);
        merged.subMap(newer.firstKey(), end).clear();
        merged.putAll(newer);
        merged.put(end, at(end));
        Long oldest = merged.floorKey((long) Math.min(now, newer.lastKey()) - KEPT_SECONDS);
        return new PriceSeries(oldest == null ? merged : new TreeMap<>(merged.tailMap(oldest, true)));
    }

    public double at(double time) {
        Map.Entry<Long, Double> standing = prices.floorEntry((long) Math.floor(time));
        return standing == null ? Double.NaN : standing.getValue();
    }

    /** The last price that stood up to this time, or NaN. */
    double lastBy(double time) {
        return prices.headMap((long) time, true).descendingMap().values().stream()
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
    }
}
