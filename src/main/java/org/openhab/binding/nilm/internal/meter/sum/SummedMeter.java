/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Makes one meter of powers that arrive each on its own: the signed sum of the grid's, plus what the house generates.
 * Only the grid's keep it alive, since an inverter may be silent or switched off all night.
 *
 * <p>It has no clock and is not thread-safe.
 */
@NonNullByDefault
public final class SummedMeter {

    /** Seconds in which a periodic meter has renewed all its powers. */
    private static final double RENEWAL = 5;

    private final MainsSum sum;
    private final int gridTerms;
    private final boolean periodic;
    private final Consumer<MainsSum.Total> sink;
    private final double[] values;
    private @Nullable StaggeredSum rounds;
    private double heardAt;

    /** @param periodic whether every power is reported again and again, so that an old one cannot be trusted */
    public SummedMeter(MainsSum sum, boolean periodic, Consumer<MainsSum.Total> sink) {
        this.sum = sum;
        this.gridTerms = sum.grid().size();
        this.values = new double[sum.names().size()];
        this.periodic = periodic;
        this.sink = sink;
        Arrays.setAll(values, term -> isGeneration(term) ? 0 : Double.NaN);
    }

    /** Takes a value from before the meter was watched. It stands in for a power that then stays silent. */
    public void recall(int term, double watts) {
        values[term] = isGeneration(term) && Double.isNaN(watts) ? 0 : watts;
    }

    /** Takes a value that was measured now, or NaN if there is none any more. */
    public void report(int term, double time, double watts) {
        recall(term, watts);
        StaggeredSum running = rounds;
        if (term < gridTerms) {
            heardAt = time;
        }
        if (undefined().isPresent()) {
            interrupt();
        } else if (running != null) {
            running.report(term, time, values[term]);
        } else if (term < gridTerms) {
            begin(time);
        }
    }

    /** Call it about every second. */
    public void tick(double time) {
        StaggeredSum running = rounds;
        if (running != null) {
            running.tick(time);
        }
    }

    /** Gives no reading until the grid reports again. */
    public void interrupt() {
        rounds = null;
    }

    /** The name of a power without which there is no sum. */
    public Optional<String> undefined() {
        return IntStream.range(0, gridTerms)
                .filter(term -> Double.isNaN(values[term]))
                .mapToObj(term -> sum.names().get(term))
                .findFirst();
    }

    /** When the grid last reported. */
    public double heardAt() {
        return heardAt;
    }

    private boolean isGeneration(int term) {
        return term >= gridTerms && term < sum.powers();
    }

    private void begin(double time) {
        double renewed = time + (periodic && values.length > 1 ? RENEWAL : 0);
        StaggeredSum started = new StaggeredSum(sum, periodic, (roundStart, total) -> {
            if (roundStart >= renewed) {
                sink.accept(total);
            }
        });
        rounds = started;
        for (int term = 0; term < values.length; term++) {
            started.report(term, time, values[term]);
        }
    }
}
