/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * How often loads that nobody modelled make a step of each size: the "something else did it" against which every claim
 * is weighed. It is a slow average over days, plus a burst rate, because a thermostat that just clicked will click again.
 */
@NonNullByDefault
public final class Background {
    private static final int BANDS = Library.BACKGROUND_BANDS;
    private static final double SMALLEST = 8;
    private static final double BAND_WIDTH = Math.log(2000) / BANDS;
    private static final double DAY = 86_400;
    private static final int REACH = 7;

    /** Steps of one sign per day and per unit of log size, in a house of which nothing is known. */
    private static final double PRIOR_SMALL = 30;

    private static final double PRIOR_LARGE = 6;
    private static final double PRIOR_SHARE = 0.3;
    private static final double GUESSED_DAYS = 1;
    private static final double LEARNT_DAYS = 3;
    private static final double MEMORY_DAYS = 10;
    private static final double BURST_SECONDS = 600;
    private static final double BURST_WEIGHT = 0.6;

    /** A burst rate of this many times the prior halves what a step adds to the usual rate. */
    private static final double TYPICAL = 3;
    /** Small steps come with people: rarely while the house sleeps, often while it stirs. */
    private static final double CALM = 0.15;

    private static final double STIRRED = 0.12;
    private static final double STIR_LIMIT = 30;
    private static final double STIR_SECONDS = 600;
    private static final double SMALL_WATTS = 3000;
    private static final double BLUR = 1.8;

    /** The rate of unmodelled steps like each reading of one edge, per second and per watt. */
    record Rates(double[] usual, double[] burst) {}

    private final double[] perDay = new double[BANDS];
    private final Bursts bursts = new Bursts(0);
    private double sinceDecay;
    private double stirs;

    private double lastStir = Double.NEGATIVE_INFINITY;
    /** How many days the rates stand for. */
    private double days;
    /** How busy this house is beside the prior, up to 1: on a quiet circuit even a size never seen is unlikely to come. */
    private double liveliness;

    Background(List<Double> learnt) {
        Arrays.setAll(perDay, band -> learnt.isEmpty() ? prior(band) : learnt.get(band));
        days = learnt.isEmpty() ? GUESSED_DAYS : LEARNT_DAYS;
        rateLiveliness();
    }

    /** The profile for a library, from the steps that no appliance made in so many seconds. */
    public static List<Double> profile(List<Edge> unexplained, double seconds) {
        double[] counts = new double[BANDS];
        Bursts bursts = new Bursts(0);
        for (Edge edge : unexplained) {
            double usual = TYPICAL * prior(bandOf(edge.step())) / DAY / widthAt(edge.step());
            spread(counts, edge.step(), 0.5 * usual / (usual + bursts.ratesFor(edge)[0]));
            bursts.add(edge, 1);
        }
        double days = seconds / DAY;
        return IntStream.range(0, BANDS)
                .mapToObj(band -> Math.round(1000 * (counts[band] + 0.1 * prior(band)) / (days + 0.1)) / 1000.0)
                .toList();
    }

    Rates ratesFor(Edge edge) {
        stirs *= Math.exp(-(edge.time() - lastStir) / STIR_SECONDS);
        lastStir = edge.time();
        double bustle = CALM + STIRRED * stirs / (1 + stirs / STIR_LIMIT);
        double[] usual = new double[Edge.READINGS];
        for (int reading = 0; reading < Edge.READINGS; reading++) {
            double size = edge.size(reading);
            int band = bandOf(size);
            usual[reading] = (perDay[band] + PRIOR_SHARE * liveliness * prior(band)) / DAY / widthAt(size);
            usual[reading] *= 1 + (bustle - 1) / (1 + Math.pow(size / SMALL_WATTS, 2));
        }
        return new Rates(usual, bursts.ratesFor(edge));
    }

    void noteBurst(Edge edge, double unexplained) {
        bursts.add(edge, unexplained);
        stirs += unexplained;
    }

    /** A step within a burst counts for little, or one oven would raise the usual rate for days. */
    void learn(Edge edge, Rates rates, double unexplained) {
        double usual = TYPICAL * prior(bandOf(edge.step())) / DAY / widthAt(edge.step());
        spread(perDay, edge.step(), 0.5 * unexplained * usual / (usual + rates.burst()[0]) / days);
    }

    void age(double seconds) {
        sinceDecay += seconds;
        if (sinceDecay >= 1800) {
            double kept = days / (days + sinceDecay / DAY);
            days = Math.min(MEMORY_DAYS, days + sinceDecay / DAY);
            Arrays.setAll(perDay, band -> kept * perDay[band]);
            sinceDecay = 0;
            rateLiveliness();
        }
    }

    double[] save() {
        return DoubleStream.of(perDay).map(rate -> Math.rint(1e4 * rate) / 1e4).toArray();
    }

    void restore(double[] saved) {
        if (saved.length == BANDS) {
            System.arraycopy(saved, 0, perDay, 0, BANDS);
            days = LEARNT_DAYS;
            rateLiveliness();
        }
    }

    private void rateLiveliness() {
        double typical = IntStream.range(0, BANDS)
                .mapToDouble(band -> Math.min(1, perDay[band] / prior(band)))
                .average()
                .orElseThrow();
        liveliness = Math.max(0.01, Math.min(1, 3 * typical));
    }

    private static double prior(int band) {
        double watts = SMALLEST * Math.exp((band + 0.5) * BAND_WIDTH);
        double large = PRIOR_LARGE / (1 + Math.pow(watts / 3000, 4));
        return BAND_WIDTH * (large + PRIOR_SMALL / (1 + watts / 100));
    }

    private static int bandOf(double size) {
        return (int) Math.min(BANDS - 1, Math.log(Math.max(1, Math.abs(size) / SMALLEST)) / BAND_WIDTH);
    }

    private static double widthAt(double size) {
        return Math.max(SMALLEST, Math.abs(size)) * BAND_WIDTH;
    }

    /** The area, in bands, under a step's bell of height 1. Small steps are measured less exactly, so theirs is wider. */
    private static double bellArea(double size) {
        return BLUR * (1.5 + 150 / (40 + Math.abs(size)));
    }

    private static void spread(double[] bands, double size, double weight) {
        double centre = Math.log(Math.max(1, Math.abs(size) / SMALLEST)) / BAND_WIDTH - 0.5;
        double area = bellArea(size);
        int middle = bandOf(size);
        for (int band = Math.max(0, middle - REACH); band <= Math.min(BANDS - 1, middle + REACH); band++) {
            double distance = (band - centre) / area;
            bands[band] += weight * Math.exp(-Math.PI * distance * distance) / area;
        }
    }

    /** Unexplained steps of the last minutes, by sign and size. It can be run backward in time too. */
    static final class Bursts {
        private final double[] rises = new double[BANDS];
        private final double[] falls = new double[BANDS];
        private final double onset;
        private double time;

        /** @param onset the burst rate sets in with about this many steps */
        Bursts(double onset) {
            this.onset = onset;
        }

        double[] ratesFor(Edge edge) {
            double kept = Math.exp(-Math.abs(edge.time() - time) / BURST_SECONDS);
            for (int band = 0; band < BANDS; band++) {
                // The tiny addend keeps the numbers out of the slow subnormal range.
                rises[band] = kept * rises[band] + 1e-30;
                falls[band] = kept * falls[band] + 1e-30;
            }
            time = edge.time();
            double[] rates = new double[Edge.READINGS];
            for (int reading = 0; reading < Edge.READINGS; reading++) {
                double size = edge.size(reading);
                double recent = (size > 0 ? rises : falls)[bandOf(size)];
                double repeats = recent * bellArea(size);
                rates[reading] = recent * repeats / (repeats + onset) * BURST_WEIGHT / BURST_SECONDS / widthAt(size);
            }
            return rates;
        }

        void add(Edge edge, double unexplained) {
            spread(edge.step() > 0 ? rises : falls, edge.step(), unexplained);
        }
    }
}
