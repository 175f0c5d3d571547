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

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** One part of a price that varies: what it announced ahead, and what it says now. One thread at a time. */
@NonNullByDefault
final class Source {
    private static final double DAY = 86_400;

    /** A price that changes so often in a day follows the market, and is out of date after some hours of silence. */
    private static final int MARKET_CHANGES = 12;

    private static final double MARKET_SILENCE = 3 * 3600;
    private static final int CHANGES_KEPT = 96;

    private record Change(double time, double value) {}

    private final Deque<Change> changes = new ArrayDeque<>();
    private PriceSeries series;
    private double state = Double.NaN;
    private double heardAt;

    Source(PriceSeries series) {
        this.series = series;
    }

    void accept(double value, double now) {
        if (Double.isFinite(value) && value != state) {
            changes.add(new Change(now, value));
            changes.removeIf(change -> change.time() < now - DAY);
            if (changes.size() > CHANGES_KEPT) {
                changes.removeFirst();
            }
        }
        state = Double.isFinite(value) ? value : Double.NaN;
        heardAt = now;
    }

    void accept(NavigableMap<Long, Double> announced, double now) {
        series = series.with(announced, now);
    }

    PriceSeries series() {
        return series;
    }

    double at(double time) {
        double announced = series.at(time);
        return !Double.isNaN(announced) || hasRunOut(time) ? announced : state;
    }

    /** Persistence leaves an Item at the last price of its forecast, so that value is no news. */
    boolean hasRunOut(double time) {
        double last = series.lastBy(time);
        boolean forecastEnded = !Double.isNaN(last) && !(Math.abs(state - last) > 1e-9);
        return Double.isNaN(series.at(time)) && (forecastEnded || (followsMarket() && time - heardAt > MARKET_SILENCE));
    }

    /** Whether its present state will do for the hours ahead, as that of a grid fee does. */
    boolean isSteady() {
        return series.prices().isEmpty() && !followsMarket();
    }

    /** The median of its recent numbers, which a spike does not move; NaN if it has none. */
    double usual() {
        double[] sizes = Stream.concat(
                        series.prices().values().stream(), changes.stream().map(Change::value))
                .mapToDouble(Math::abs)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sizes.length == 0 ? Double.NaN : sizes[sizes.length / 2];
    }

    private boolean followsMarket() {
        return changes.size() >= MARKET_CHANGES;
    }
}
