/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Response;

/**
 * What is usual for a kind of appliance. These are round numbers, not measurements; see docs/library.md.
 *
 * @param watts230 its main load in a 230 V home
 * @param watts120 the same in a 120 V home, where large appliances have a 240 V circuit
 * @param doubt how far a given one may be from that, as a share
 * @param minutes how long that load stays on
 * @param spread the standard deviation of the logarithm of that time
 * @param perDay starts
 */
@NonNullByDefault
public record KindPrior(double watts230, double watts120, double doubt, double minutes, double spread, double perDay) {
    /** The spread of the logarithm of a length that was assumed, not seen. */
    public static final double ASSUMED_SPREAD = 0.4;

    /** Compressors of fridges and freezers range from 50 to 200 W. */
    private static final double COLD_DOUBT = 0.3;

    /**
     * How a thermostat, or a low setting, goes on after the first heat.
     *
     * @param pulse seconds on
     * @param pause seconds off
     * @param share of runs that pulse at all
     * @param count pulses in such a run
     */
    public record Pulses(double pulse, double pause, double share, int count) {}

    /**
     * How a kind's power varies, in shares of its usual power.
     *
     * @param ramp seconds of its soft start
     * @param start how much the power that it starts at differs from run to run
     * @param wander in a minute
     * @param jumps in an hour
     */
    public record Modulation(double ramp, double start, double least, double most, double wander, double jumps) {
        public Response response(double watts, List<Response.Knot> course) {
            return new Response(
                    ramp, course, Math.ceil(least * watts), Math.ceil(most * watts), Math.rint(wander * watts), jumps);
        }
    }

    /** For a further one of the kind, a little smaller and slower: equal models would follow the same load for ever. */
    public KindPrior sibling(int number) {
        double smaller = 1 / (1 + 0.3 * doubt * (number - 1));
        double slower = 1 + 0.25 * (number - 1);
        return new KindPrior(
                Math.rint(smaller * watts230),
                Math.rint(smaller * watts120),
                doubt,
                slower * minutes,
                spread,
                Stats.tidy(perDay / slower));
    }

    public static KindPrior of(Kind kind) {
        return switch (kind) {
            case KETTLE -> new KindPrior(2600, 1400, 0.15, 2, 0.45, 5);
            case TOASTER -> new KindPrior(950, 900, 0.2, 2.3, 0.35, 1);
            case MICROWAVE -> new KindPrior(1300, 1500, 0.13, 1.2, 0.8, 2);
            case COFFEE_MACHINE -> new KindPrior(1200, 1000, 0.2, 1, 1, 3);
            case FRIDGE -> new KindPrior(90, 150, COLD_DOUBT, 22, 0.15, 24);
            case FREEZER -> new KindPrior(85, 130, COLD_DOUBT, 18, 0.12, 28);
            case DISHWASHER -> new KindPrior(2050, 1150, 0.12, 15, 0.35, 0.7);
            case WASHING_MACHINE -> new KindPrior(2000, 450, 0.12, 13, 0.5, 0.6);
            case WASHER_DRYER -> new KindPrior(2000, 4500, 0.2, 13, 0.5, 0.6);
            case TUMBLE_DRYER -> new KindPrior(2400, 5000, 0.15, 10, 1.1, 0.6);
            case OVEN -> new KindPrior(2300, 3200, 0.2, 9, 0.35, 0.7);
            case SHOWER -> new KindPrior(8500, 5500, 0.15, 7, 0.5, 1.5);
            case WATER_HEATER -> new KindPrior(2900, 4400, 0.1, 30, 0.8, 2);
            case CAR_CHARGER -> new KindPrior(7000, 7200, 0.7, 180, 0.6, 1);
            case STOVE -> new KindPrior(1300, 1500, 0.3, 6, 0.6, 2);
            case IRON -> new KindPrior(2000, 1200, 0.2, 1, 0.5, 0.2);
            case SPACE_HEATER -> new KindPrior(1800, 1450, 0.2, 20, 1, 2);
            case AIR_CONDITIONER -> new KindPrior(1000, 2500, 0.4, 25, 0.8, 6);
            case FURNACE -> new KindPrior(130, 550, 0.3, 10, 0.5, 10);
            case HEAT_PUMP -> new KindPrior(1400, 2500, 0.35, 70, 0.7, 5);
            case POOL_PUMP -> new KindPrior(900, 1500, 0.35, 270, 0.5, 1.3);
            case OTHER -> new KindPrior(600, 600, 1, 10, 1.8, 3);
        };
    }

    /** Empty for a kind that does not pulse. */
    public static Optional<Pulses> pulses(Kind kind) {
        return Optional.ofNullable(
                switch (kind) {
                    case MICROWAVE -> new Pulses(18, 18, 0.35, 3);
                    case TUMBLE_DRYER, WASHER_DRYER -> new Pulses(150, 60, 0.95, 10);
                    case OVEN -> new Pulses(70, 130, 0.95, 12);
                    case STOVE -> new Pulses(40, 50, 0.5, 12);
                    case IRON -> new Pulses(15, 40, 0.95, 12);
                    default -> null;
                });
    }

    /** For a kind that says nothing about it, the least that is assumed of an appliance which was seen to vary. */
    public static Modulation modulation(Kind kind) {
        return switch (kind) {
            case CAR_CHARGER -> new Modulation(25, 0.03, 0.12, 1.08, 0.02, 0.3);
            case HEAT_PUMP -> new Modulation(180, 0.2, 0.25, 1.7, 0.025, 0.2);
            case AIR_CONDITIONER -> new Modulation(60, 0.2, 0.25, 1.7, 0.025, 0.2);
            case POOL_PUMP -> new Modulation(10, 0.1, 0.4, 1.1, 0.005, 0.4);
            default -> new Modulation(10, 0.05, 0.7, 1.1, 0.005, 0.05);
        };
    }
}
