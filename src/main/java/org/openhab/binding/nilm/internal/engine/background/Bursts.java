/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.background;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.model.Tuning;

/** Steps of the last minutes, by sign and size: a thermostat that just clicked will click again. */
@NonNullByDefault
public final class Bursts {
    private static final double BURST_SECONDS = Tuning.of("Bursts.BURST_SECONDS");
    private static final double BURST_WEIGHT = Tuning.of("Bursts.BURST_WEIGHT");
    private static final double CLAIMED_FREE = Tuning.of("Bursts.CLAIMED_FREE");

    /** The share of their first weight at which the histograms are brought up to date, long before they overflow. */
    private static final double STALE = 1e-12;

    /** Falls, then rises. They fade all at once, by {@link #kept}. */
    private final double[][] unexplained = new double[2][Bands.COUNT];

    private final double[][] claimed = new double[2][Bands.COUNT];
    private final double onset;
    private double kept = 1;
    private double time;

    /** @param onset the rate sets in with about this many unexplained steps */
    public Bursts(double onset) {
        this.onset = onset;
    }

    /** The rate of steps like each reading of an edge, per second and per watt. Time may also run backward. */
    public double[] ratesFor(Edge edge) {
        fade(Math.abs(edge.time() - time));
        time = edge.time();
        double[] rates = new double[Edge.READINGS];
        for (int reading = 0; reading < Edge.READINGS; reading++) {
            double size = edge.size(reading);
            double strange = count(unexplained, size);
            double steps = (strange > 0 ? strange * strange / (strange + onset) : 0)
                    + Math.max(0, count(claimed, size) - CLAIMED_FREE);
            rates[reading] = steps / Bands.bellArea(size) * BURST_WEIGHT / BURST_SECONDS / Bands.widthAt(size);
        }
        return rates;
    }

    /** Takes a step at the time that was last asked about, with the chance that no appliance made it. */
    public void add(double watts, double chance) {
        Bands.spread(unexplained[sideOf(watts)], watts, chance / kept);
        Bands.spread(claimed[sideOf(watts)], watts, (1 - chance) / kept);
    }

    /** How many steps like this are remembered. */
    private double count(double[][] steps, double size) {
        return kept * steps[sideOf(size)][Bands.of(size)] * Bands.bellArea(size);
    }

    private void fade(double seconds) {
        kept *= Math.exp(-seconds / BURST_SECONDS);
        if (kept < STALE) {
            for (double[] steps : List.of(unexplained[0], unexplained[1], claimed[0], claimed[1])) {
                Arrays.setAll(steps, band -> kept * steps[band] < STALE ? 0 : kept * steps[band]);
            }
            kept = 1;
        }
    }

    private static int sideOf(double size) {
        return size > 0 ? 1 : 0;
    }
}
