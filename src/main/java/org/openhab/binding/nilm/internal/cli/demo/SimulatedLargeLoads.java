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
import java.util.Map;
import java.util.Random;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;

/** A made-up car charger and inverter heat pump, to add to a {@link SimulatedHouse}. Equal seeds give equal readings. */
@NonNullByDefault
final class SimulatedLargeLoads {

    private static final int PER_MINUTE = 60 / SimulatedHouse.PERIOD;
    private static final double DAY = 86_400;
    private static final double CHARGER_WATTS = 7200;

    private final Random random;

    SimulatedLargeLoads(long seed) {
        random = new Random(seed);
    }

    SimulatedHouse.Days addTo(SimulatedHouse.Days days) {
        double[] times = days.mains().times();
        double[] car = car(times);
        double[] heatPump = heatPump(times);
        double[] mains = new double[times.length];
        Arrays.setAll(mains, i -> days.mains().watts()[i] + car[i] + heatPump[i]);
        Map<String, Trace> plugs = new LinkedHashMap<>(days.plugs());
        plugs.put("car_charger", new Trace(times, car));
        plugs.put("heat_pump", new Trace(times, heatPump));
        return new SimulatedHouse.Days(new Trace(times, mains), plugs);
    }

    /** On every other night, from about one o'clock: a soft start, some hours at full power, and a taper. */
    private double[] car(double[] times) {
        double[] watts = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            if (Math.floorMod(Math.round(times[i]) - 3000, (long) DAY) < SimulatedHouse.PERIOD
                    && Math.round(times[i] / DAY) % 2 == 0) {
                int start = i + random.nextInt(20 * PER_MINUTE);
                int full = (70 + random.nextInt(130)) * PER_MINUTE;
                int taper = 25 * PER_MINUTE;
                for (int at = 0; at < full + taper && start + at < watts.length; at++) {
                    double share = at < full ? Math.min(1, (at + 1) / 3.0) : 1 - 0.8 * (at - full) / taper;
                    watts[start + at] = noisy(share * CHARGER_WATTS);
                }
            }
        }
        return watts;
    }

    /** It rises over a few minutes, and then settles lower. The colder it is, the harder and more often it runs. */
    private double[] heatPump(double[] times) {
        double[] watts = new double[times.length];
        for (int start = 30 * PER_MINUTE; start < times.length; ) {
            double cold = coldness(times[start]);
            double level = (1350 + 350 * cold) * (1 + 0.02 * random.nextGaussian());
            int length = (int) ((45 + 30 * cold) * PER_MINUTE * Math.exp(0.15 * random.nextGaussian()));
            for (int at = 0; at < length && start + at < times.length; at++) {
                double minutes = (double) at / PER_MINUTE;
                double rise = 1 - 0.35 * Math.exp(-minutes);
                watts[start + at] = noisy(level * rise * (0.9 + 0.1 * Math.exp(-minutes / 20)));
            }
            start += length + (int) ((260 - 190 * cold) * PER_MINUTE * Math.exp(0.2 * random.nextGaussian()));
        }
        return watts;
    }

    /** From 0 to 1: a northern year, with a spell of weather every eleven days. */
    private static double coldness(double time) {
        double days = time / DAY;
        return 0.5 + 0.35 * Math.cos(2 * Math.PI * (days - 20) / 365.25) + 0.15 * Math.sin(2 * Math.PI * days / 11);
    }

    private double noisy(double watts) {
        return Math.rint(watts * (1 + 0.002 * random.nextGaussian()));
    }
}
