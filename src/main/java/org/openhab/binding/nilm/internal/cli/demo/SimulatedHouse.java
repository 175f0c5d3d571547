/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.demo;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * A made-up house with a reading every ten seconds: six appliances with plug meters, and an oven, lights, a television
 * and a base load without. Equal seeds give equal readings.
 */
@NonNullByDefault
public final class SimulatedHouse {

    /** The mains, and each appliance's plug by its name, all at the same times. */
    public record Days(Trace mains, Map<String, Trace> plugs) {}

    /**
     * @param hours the hours of the day (UTC) around which it may be started; none if it cycles by itself
     * @param chance that it is started at each of them
     * @param surge the extra share of power in the first reading
     * @param steps pairs of minutes and watts
     */
    private record Load(String name, double[] hours, double chance, double surge, double... steps) {}

    public static final int PERIOD = 10;

    private static final int PER_MINUTE = 60 / PERIOD;
    private static final int PER_DAY = 1440 * PER_MINUTE;
    private static final double BASE_WATTS = 110;
    private static final double CYCLE_REST_MINUTES = 40;

    private static final List<Load> METERED = List.of(
            new Load("fridge", hours(), 1, 0.8, 2, 105, 16, 90),
            new Load("kettle", hours(6.8, 8, 10.5, 13, 16, 20), 0.8, 0.02, 2.5, 2850),
            new Load("toaster", hours(7.2, 8.4), 0.8, 0.06, 2.2, 880),
            new Load("microwave", hours(12.3, 18.2, 21), 0.7, 0.1, 3, 1320),
            new Load("washing_machine", hours(9.5), 0.7, 0, 4, 60, 16, 2050, 35, 190, 3, 30, 8, 460),
            new Load("dishwasher", hours(21.5), 0.8, 0, 8, 75, 15, 2250, 30, 75, 12, 2250, 6, 75));
    private static final List<Load> UNMETERED = List.of(
            new Load("oven", hours(17.8), 0.6, 0, 11, 2450, 4, 40, 3, 2450, 4, 40, 3, 2450, 4, 40),
            new Load("lights", hours(6.5, 17, 19, 21), 0.9, 0, 70, 45),
            new Load("television", hours(19.5), 0.9, 0, 150, 135),
            new Load("vacuum cleaner", hours(11, 15), 0.25, 0.3, 9, 640));

    private final Random random;

    public SimulatedHouse(long seed) {
        random = new Random(seed);
    }

    /** Each call gives other days. */
    public Days record(double startTime, int days) {
        double[] times = new double[days * PER_DAY];
        double[] mains = new double[times.length];
        Arrays.setAll(times, i -> startTime + (double) i * PERIOD);
        Map<String, Trace> plugs = new LinkedHashMap<>();
        for (Load load : Stream.concat(METERED.stream(), UNMETERED.stream()).toList()) {
            double[] watts = simulate(load, startTime, days);
            Arrays.setAll(mains, i -> mains[i] + watts[i]);
            if (METERED.contains(load)) {
                plugs.put(load.name(), new Trace(times, watts));
            }
        }
        Arrays.setAll(
                mains,
                i -> Math.rint(mains[i] + BASE_WATTS + 12 * Math.sin(times[i] / 9000) + 2 * random.nextGaussian()));
        return new Days(new Trace(times, mains), plugs);
    }

    private double[] simulate(Load load, double startTime, int days) {
        double[] watts = new double[days * PER_DAY];
        int free = 0;
        while (load.hours().length == 0 && free < watts.length) {
            free = run(load, watts, free + readings(CYCLE_REST_MINUTES, 0.12));
        }
        int sinceMidnight = Math.floorMod((long) (startTime / PERIOD), PER_DAY);
        for (int day = 0; day <= days; day++) {
            for (double hour : load.hours()) {
                int start = day * PER_DAY - sinceMidnight + (int) ((hour + 0.4 * random.nextGaussian()) * PER_DAY / 24);
                if (random.nextDouble() < load.chance() && start >= free) {
                    free = run(load, watts, start) + 5 * PER_MINUTE;
                }
            }
        }
        return watts;
    }

    /** Returns the reading after the run. */
    private int run(Load load, double[] watts, int start) {
        double strength = 1 + 0.01 * random.nextGaussian();
        int at = start;
        for (int step = 0; step < load.steps().length; step += 2) {
            double level = strength * load.steps()[step + 1];
            for (int end = at + readings(load.steps()[step], 0.15); at < end; at++) {
                if (at < watts.length) {
                    double surge = at == start ? load.surge() : 0;
                    watts[at] = Math.rint(level * (1 + surge + 0.003 * random.nextGaussian()) + random.nextGaussian());
                }
            }
        }
        return at;
    }

    private int readings(double minutes, double spread) {
        return (int) Math.round(minutes * PER_MINUTE * Math.exp(spread * random.nextGaussian()));
    }

    private static double[] hours(double... hours) {
        return hours;
    }
}
