/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.price.Prices;
import org.openhab.binding.nilm.internal.home.store.Series;

/**
 * Keeps by the minute what the bill needs beside the estimates: import, price, export and the measured appliances. All
 * are sampled when the mains is, so that they cover the same seconds. Thread-safe.
 */
@NonNullByDefault
final class MeteredLog {

    /** The places in a row. The measured appliances follow, and last the seconds that it covers. */
    static final int IMPORT = 0;

    static final int PRICE = 1;
    static final int EXPORT = 2;
    static final int FIRST_MEASURED = 3;

    /** Far beyond any house: a plug's glitch is no reading. */
    private static final double MOST_WATTS = 60_000;

    private final Series series;
    private final Prices prices;
    private final Map<String, Double> measuredWatts = new HashMap<>();
    private Terms terms;

    private double generation;
    private double heldAt = Double.NaN;
    private double[] held = new double[0];
    private double[] sums = new double[0];
    private double[] knownSeconds = new double[0];
    private double start;

    MeteredLog(Series series, Terms terms, Prices prices) {
        this.series = series;
        this.prices = prices;
        this.terms = terms;
    }

    synchronized void use(Terms changed) {
        closeMinute();
        terms = changed;
        if (!Double.isNaN(heldAt)) {
            held = sample(held[IMPORT] - held[EXPORT]);
        }
    }

    synchronized void acceptGeneration(double watts) {
        generation = Double.isFinite(watts) ? watts : 0;
    }

    synchronized void acceptMeasured(String source, double watts) {
        measuredWatts.put(source, Math.abs(watts) <= MOST_WATTS ? Math.max(0, watts) : Double.NaN);
    }

    synchronized double watts(Measured measured) {
        return measuredWatts.getOrDefault(measured.source(), Double.NaN);
    }

    synchronized void reading(double time, double mains) {
        for (double from = heldAt; from < time; ) {
            double boundary = (Math.floor(from / 60) + 1) * 60;
            double to = Math.min(boundary, time);
            held[PRICE] = prices.at(from);
            add(from, to - from);
            if (to >= boundary) {
                closeMinute();
            }
            from = to;
        }
        double net = mains - generation;
        for (Measured measured : terms.measured()) {
            net += measured.inMains() || Double.isNaN(watts(measured)) ? 0 : watts(measured);
        }
        heldAt = time;
        held = sample(net);
    }

    /** Nothing is counted between the last reading and the next. */
    synchronized void interrupt() {
        closeMinute();
        heldAt = Double.NaN;
    }

    void read(double from, double to, List<Measured> measured, Series.Reader reader) {
        series.read(from, to, columns(measured), reader);
    }

    void move(double from, double to, double seconds) {
        series.move(from, to, seconds);
    }

    void save() {
        series.save();
    }

    private double[] sample(double net) {
        double[] values = new double[FIRST_MEASURED + terms.measured().size()];
        values[IMPORT] = Math.max(0, net);
        values[EXPORT] = Math.max(0, -net);
        for (int i = FIRST_MEASURED; i < values.length; i++) {
            values[i] = watts(terms.measured().get(i - FIRST_MEASURED));
        }
        return values;
    }

    private void add(double from, double seconds) {
        if (sums.length == 0) {
            start = from;
            sums = new double[held.length];
            knownSeconds = new double[held.length];
        }
        for (int i = 0; i < held.length; i++) {
            if (!Double.isNaN(held[i])) {
                sums[i] += held[i] * seconds;
                knownSeconds[i] += seconds;
            }
        }
    }

    private void closeMinute() {
        if (sums.length == 0) {
            return;
        }
        double[] row = new double[sums.length + 1];
        for (int i = 0; i < sums.length; i++) {
            double mean = sums[i] / knownSeconds[i];
            // Whole watts pack to a fraction of the size.
            row[i] = i == PRICE ? mean : Math.rint(mean);
        }
        row[sums.length] = knownSeconds[IMPORT];
        series.add(start, columns(terms.measured()), row);
        sums = new double[0];
    }

    private static List<String> columns(List<Measured> measured) {
        List<String> columns = new ArrayList<>(List.of("(import)", "(price)", "(export)"));
        measured.forEach(one -> columns.add(one.id()));
        columns.add("(seconds)");
        return columns;
    }
}
