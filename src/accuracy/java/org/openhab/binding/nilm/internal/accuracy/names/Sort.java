/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy.names;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.LoadTrait;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * A sort of appliance, with the ranges that makers' data sheets and household surveys give for it. It can simulate one,
 * for the sorts of which few real recordings exist or none.
 *
 * @param volts the supply on which it is found; 0 for any
 * @param share of such homes that have one in use
 * @param hours around which it is started; empty for any hour
 * @param reactive var for each watt
 */
@NonNullByDefault
record Sort(
        Kind kind,
        String name,
        int volts,
        double share,
        Range watts,
        Range perDay,
        int[] hours,
        double reactive,
        Manner manner) {

    /** From one figure to another, evenly in the logarithm. */
    record Range(double least, double most) {
        double draw(SplittableRandom random) {
            return least * Math.pow(most / least, random.nextDouble());
        }
    }

    /** Chooses the ways of one appliance, and returns what draws one of its runs. */
    interface Manner {
        Consumer<Pen> of(double watts, SplittableRandom random);
    }

    private static final int[] ANY = {};
    private static final int[] WAKING = {8, 11, 14, 17, 20};
    private static final int[] MEALS = {8, 12, 18, 19};
    private static final int[] DINNER = {12, 17, 18};
    private static final int[] BATHS = {2, 7, 8, 14, 19, 21};
    private static final int[] CHARGING = {1, 13, 18, 21, 23};
    private static final int[] HOT = {0, 10, 13, 15, 16, 17, 18, 19, 21};
    private static final int[] COLD = {1, 4, 6, 7, 9, 13, 17, 20, 22};

    /** The first of a kind on 230 V is the one that real devices of that kind count for. */
    static final List<Sort> ALL = List.of(
            new Sort(Kind.KETTLE, "kettle", 230, 0.7, r(1800, 3150), r(1.5, 9), WAKING, 0, plain(r(1.5, 3), 0.35)),
            new Sort(Kind.KETTLE, "small", 120, 0.15, r(1100, 1500), r(1, 4), WAKING, 0, plain(r(3, 5), 0.3)),
            new Sort(Kind.MICROWAVE, "microwave", 0, 0.7, r(1100, 1750), r(0.8, 5), MEALS, 0.25, Sort::microwave),
            new Sort(
                    Kind.TOASTER,
                    "toaster",
                    0,
                    0.35,
                    r(700, 1150),
                    r(0.4, 1.5),
                    new int[] {7, 8},
                    0,
                    plain(r(2, 3.2), 0.2)),
            new Sort(
                    Kind.COFFEE_MACHINE,
                    "coffee",
                    0,
                    0.35,
                    r(800, 1450),
                    r(0.8, 3),
                    new int[] {7, 8, 15},
                    0,
                    thermostat(r(0.7, 7), r(0.2, 0.6), r(1, 4), r(3, 25), 0)),
            new Sort(
                    Kind.IRON,
                    "iron",
                    230,
                    0.15,
                    r(1500, 2400),
                    r(0.15, 0.5),
                    WAKING,
                    0,
                    thermostat(r(0.7, 1.5), r(0.2, 0.4), r(0.5, 1.5), r(15, 40), 0)),
            new Sort(
                    Kind.DISHWASHER,
                    "cold-fill",
                    230,
                    0.6,
                    r(1700, 2400),
                    r(0.3, 1.3),
                    new int[] {9, 14, 20, 22},
                    0.05,
                    Sort::dishwasher),
            new Sort(
                    Kind.DISHWASHER,
                    "hot-fill",
                    120,
                    0.5,
                    r(700, 1200),
                    r(0.25, 1),
                    new int[] {9, 14, 20, 22},
                    0.15,
                    Sort::dishwasher),
            new Sort(
                    Kind.WASHING_MACHINE, "heating", 230, 0.85, r(1700, 2300), r(0.3, 1.3), WAKING, 0.08, Sort::washer),
            new Sort(
                    Kind.TUMBLE_DRYER,
                    "heater",
                    230,
                    0.25,
                    r(1800, 2900),
                    r(0.25, 0.9),
                    WAKING,
                    0.08,
                    dryer(r(4, 50), r(1.5, 6), r(0.4, 2), r(45, 100), r(120, 260))),
            new Sort(
                    Kind.TUMBLE_DRYER,
                    "american",
                    120,
                    0.65,
                    r(4200, 6200),
                    r(0.25, 1.1),
                    WAKING,
                    0.06,
                    dryer(r(4, 40), r(0.7, 4), r(0.8, 4), r(30, 65), r(200, 480))),
            new Sort(
                    Kind.TUMBLE_DRYER,
                    "heat-pump",
                    230,
                    0.15,
                    r(500, 950),
                    r(0.25, 0.9),
                    WAKING,
                    0.35,
                    Sort::gentleDryer),
            new Sort(
                    Kind.OVEN,
                    "oven",
                    230,
                    0.6,
                    r(1900, 3300),
                    r(0.25, 1),
                    DINNER,
                    0.01,
                    thermostat(r(6, 13), r(0.7, 2), r(1.5, 4), r(30, 70), 35)),
            new Sort(Kind.OVEN, "american", 120, 0.55, r(2300, 4200), r(0.2, 0.9), DINNER, 0.01, Sort::rangeOven),
            new Sort(
                    Kind.STOVE,
                    "hob",
                    0,
                    0.5,
                    r(850, 2400),
                    r(0.5, 2),
                    MEALS,
                    0,
                    thermostat(r(1.5, 7), r(0.15, 0.7), r(0.25, 1), r(10, 35), 0)),
            new Sort(
                    Kind.SHOWER,
                    "shower",
                    230,
                    0.2,
                    r(7000, 10_800),
                    r(0.6, 3),
                    new int[] {7, 8, 21},
                    0,
                    plain(r(4, 11), 0.35)),
            new Sort(
                    Kind.WATER_HEATER, "immersion", 230, 0.15, r(2200, 3200), r(1, 6), BATHS, 0, plain(r(15, 80), 0.8)),
            new Sort(Kind.WATER_HEATER, "slow", 230, 0.12, r(1000, 2200), r(1, 5), BATHS, 0, plain(r(35, 160), 0.8)),
            new Sort(Kind.WATER_HEATER, "american", 120, 0.35, r(3500, 5500), r(3, 12), BATHS, 0, plain(r(7, 22), 0.7)),
            new Sort(Kind.CAR_CHARGER, "slow", 0, 0.08, r(2200, 3900), r(0.3, 1.2), CHARGING, 0.05, car(r(90, 300))),
            new Sort(Kind.CAR_CHARGER, "fast", 0, 0.12, r(5800, 11_500), r(0.25, 1.1), CHARGING, 0.05, car(r(60, 220))),
            new Sort(Kind.CAR_CHARGER, "socket", 120, 0.04, r(950, 1450), r(0.4, 1), CHARGING, 0.05, car(r(240, 600))),
            new Sort(
                    Kind.AIR_CONDITIONER,
                    "central",
                    120,
                    0.55,
                    r(1400, 4800),
                    r(5, 45),
                    HOT,
                    0.3,
                    compressor(r(7, 30))),
            new Sort(Kind.AIR_CONDITIONER, "room", 0, 0.08, r(500, 1400), r(4, 30), HOT, 0.3, compressor(r(6, 30))),
            new Sort(Kind.AIR_CONDITIONER, "inverter", 0, 0.07, r(600, 2000), r(1, 5), HOT, 0.2, Sort::inverter),
            new Sort(Kind.HEAT_PUMP, "on-off", 0, 0.12, r(1400, 4000), r(5, 30), COLD, 0.4, compressor(r(12, 50))),
            new Sort(Kind.HEAT_PUMP, "inverter", 0, 0.12, r(700, 2800), r(2, 10), COLD, 0.2, Sort::inverter),
            new Sort(
                    Kind.SPACE_HEATER,
                    "heater",
                    0,
                    0.06,
                    r(900, 2200),
                    r(0.5, 8),
                    new int[] {7, 18, 20},
                    0,
                    plain(r(8, 60), 0.7)),
            new Sort(
                    Kind.POOL_PUMP,
                    "timer",
                    0,
                    0.06,
                    r(600, 2200),
                    r(1, 1),
                    new int[] {10},
                    0.45,
                    plain(r(200, 540), 0.01)),
            new Sort(Kind.FURNACE, "blower", 120, 0.4, r(330, 850), r(8, 45), COLD, 0.5, Sort::furnace),
            new Sort(Kind.OTHER, "large", 0, 0.2, r(2500, 20_000), r(0.15, 3), ANY, 0.2, unknown(r(1, 120))),
            new Sort(Kind.OTHER, "clutter", 0, 0.2, r(500, 2500), r(3, 60), ANY, 0.2, Sort::clutter),
            new Sort(Kind.OTHER, "frequent", 0, 0, r(280, 2500), r(5, 30), ANY, 0.2, plain(r(1, 30), 1)),
            new Sort(Kind.OTHER, "any", 0, 1, r(280, 2500), r(0.3, 8), ANY, 0.2, unknown(r(1, 90))));

    /** It stands for all the sorts of no known kind. */
    static final Sort ANY_OTHER = ALL.get(ALL.size() - 1);

    /** The sort that a real device counts for. */
    static Sort of(Kind kind, double watts) {
        Kind family = kind == Kind.WASHER_DRYER ? Kind.WASHING_MACHINE : kind;
        return ALL.stream()
                .filter(sort -> sort.kind == family && kind != Kind.OTHER)
                .min(Comparator.comparingDouble(
                        sort -> Math.max(1, Math.max(sort.watts.least / watts, watts / sort.watts.most))))
                .orElse(ANY_OTHER);
    }

    /** A mean and a spread for each of {@link LoadTrait#STATED}, from how such appliances are built and used. */
    double[] stated() {
        boolean any = kind == Kind.OTHER;
        boolean mayHaveThreePhases = watts.most() > 2700 && kind != Kind.KETTLE;
        return Stream.of(
                        DoubleStream.of(reactive, any ? 0.2 : 0.03 + 0.35 * reactive),
                        any
                                ? DoubleStream.of(0.95, 0.15)
                                : mayHaveThreePhases ? DoubleStream.of(0.75, 0.3) : DoubleStream.of(1, 0.06),
                        switch (kind) {
                            case AIR_CONDITIONER -> DoubleStream.of(22, 4);
                            case HEAT_PUMP, SPACE_HEATER, FURNACE -> DoubleStream.of(6, 6);
                            case POOL_PUMP -> DoubleStream.of(19, 6);
                            default -> DoubleStream.of(13, 8);
                        })
                .flatMapToDouble(pair -> pair)
                .toArray();
    }

    /** So many days of one appliance of this sort, from midnight. */
    Trace simulate(int days, SplittableRandom random) {
        Consumer<Pen> run = manner.of(watts.draw(random), random);
        double[] starts = new double[(int) Math.max(1, Math.round(perDay.draw(random) * days))];
        boolean timed = perDay.least == perDay.most;
        double scatter = timed ? 0 : hours.length > 5 ? 2 : 1.2;
        Arrays.setAll(starts, i -> {
            double hour = hours.length == 0 ? random.nextDouble(6, 24) : hours[random.nextInt(hours.length)];
            int day = starts.length >= days || timed ? i % days : random.nextInt(days);
            return 86_400.0 * day + 3600 * ((hour + 24 + scatter * random.nextGaussian()) % 24);
        });
        Arrays.sort(starts);
        Pen pen = new Pen();
        for (double start : starts) {
            if (start > pen.time() - 1800) {
                pen.hold(0, Math.max(random.nextDouble(5, 15), (start - pen.time()) / 60));
                run.accept(pen);
            }
        }
        return pen.until(86_400.0 * days);
    }

    private static Manner plain(Range minutes, double spread) {
        return (watts, random) -> {
            double usual = minutes.draw(random);
            return pen -> pen.hold(watts * around(random, 0.015), usual * around(random, spread));
        };
    }

    private static Manner thermostat(Range first, Range pulse, Range pause, Range whole, double motor) {
        return (watts, random) -> {
            double[] usual = Stream.of(first, pulse, pause, whole)
                    .mapToDouble(range -> range.draw(random))
                    .toArray();
            return pen -> {
                double size = watts * around(random, 0.015);
                double end = pen.time() + 60 * usual[3] * around(random, 0.3);
                double setting = around(random, 0.25);
                pen.hold(size, usual[0] * around(random, 0.25));
                while (pen.time() < end) {
                    pen.hold(motor, usual[2] / setting * around(random, 0.15))
                            .hold(size, usual[1] * setting * around(random, 0.15));
                }
                pen.hold(motor, 5);
            };
        };
    }

    /** Pumps, saunas, kilns, tools and whatever else has no kind. */
    private static Manner unknown(Range minutes) {
        return (watts, random) -> (random.nextInt(4) > 0
                        ? plain(minutes, random.nextDouble())
                        : thermostat(r(1, 15), r(0.3, 3), r(0.5, 6), r(10, 120), 0))
                .of(watts, random);
    }

    /** No one appliance: each run has a size and a length of its own. */
    private static Consumer<Pen> clutter(double watts, SplittableRandom random) {
        double usual = r(1, 20).draw(random);
        return pen -> pen.hold(watts * around(random, 0.5), usual * around(random, 1));
    }

    /**
     * One with a sensor stops soon after its thermostat first opens, and one with two elements may leave one on. Either
     * tumbles on to cool down.
     */
    private static Manner dryer(Range first, Range pulse, Range pause, Range whole, Range motors) {
        return (watts, random) -> {
            double motor = motors.draw(random);
            double sag = random.nextDouble(0.96, 1);
            boolean senses = random.nextBoolean();
            double low = random.nextInt(5) == 0 ? watts * random.nextDouble(0.3, 0.6) : motor;
            double[] usual = Stream.of(senses ? r(14, 45) : first, pulse, pause, whole, r(3, 14))
                    .mapToDouble(range -> range.draw(random))
                    .toArray();
            return pen -> {
                double size = watts * around(random, 0.015);
                double timer = pen.time() + 60 * usual[3] * around(random, 0.3);
                pen.glide(size / sag, sag, usual[0] * around(random, 0.5));
                double end = senses ? pen.time() + 60 * random.nextDouble(-3, 18) : timer;
                while (pen.time() < end) {
                    pen.hold(low, usual[2] * around(random, 0.25)).hold(size, usual[1] * around(random, 0.4));
                }
                pen.hold(motor, usual[4]);
            };
        };
    }

    /** It may warm up with its broiler too, and then holds its heat with less. */
    private static Consumer<Pen> rangeOven(double watts, SplittableRandom random) {
        double holding = random.nextBoolean() ? 1 : random.nextDouble(0.65, 0.9);
        double[] usual = Stream.of(r(6, 15), r(0.4, 2.2), r(0.7, 6), r(25, 70))
                .mapToDouble(range -> range.draw(random))
                .toArray();
        return pen -> {
            double size = watts * around(random, 0.015);
            double end = pen.time() + 60 * usual[3] * around(random, 0.4);
            pen.hold(size, usual[0] * around(random, 0.25));
            while (pen.time() < end) {
                pen.hold(0, usual[2] * around(random, 0.25)).hold(holding * size, usual[1] * around(random, 0.25));
            }
        };
    }

    /** A small fan and the igniter come before the blower. */
    private static Consumer<Pen> furnace(double watts, SplittableRandom random) {
        double usual = r(5, 16).draw(random);
        return pen -> pen.hold(110, 1)
                .hold(watts * around(random, 0.02), usual * around(random, 0.35))
                .hold(watts - 90, 1.5);
    }

    private static Consumer<Pen> microwave(double watts, SplittableRandom random) {
        double usual = r(0.5, 2.5).draw(random);
        double sag = random.nextDouble(0.94, 1);
        return pen -> pen.glide(watts * around(random, 0.02), sag, usual * around(random, 0.7));
    }

    private static Consumer<Pen> dishwasher(double watts, SplittableRandom random) {
        double pump = watts < 1500 ? r(120, 280).draw(random) : r(30, 120).draw(random);
        double[] minutes = random.doubles(random.nextInt(3) == 0 ? 6 : 4).toArray();
        return pen -> {
            double size = watts * around(random, 0.015);
            pen.hold(pump, 8 * around(random, 0.5));
            for (int i = 0; i < minutes.length; i += 2) {
                pen.hold(size, (7 + 14 * minutes[i]) * around(random, 0.12));
                pen.hold(pump, i + 2 == minutes.length ? 3 : 7 * Math.pow(9, minutes[i + 1]) * around(random, 0.1));
            }
        };
    }

    /** Its drum may rest while it heats, and it may top the heat up. */
    private static Consumer<Pen> washer(double watts, SplittableRandom random) {
        double[] usual = Stream.of(r(70, 340), r(4, 20), r(25, 90), r(0.06, 0.6))
                .mapToDouble(range -> range.draw(random))
                .toArray();
        double topUps = random.nextBoolean() ? 0 : 0.04;
        double turning = random.nextBoolean() ? 1 : 0.3;
        return pen -> {
            double size = watts * around(random, 0.02) - turning * usual[0] / 2;
            double heating = pen.time() + 300 * around(random, 0.4);
            double heated = heating + 60 * usual[1] * around(random, 0.45);
            double end = heated + 60 * usual[2] * around(random, 0.35);
            while (pen.time() < end) {
                boolean hot = pen.time() > heating && pen.time() < heated;
                if (pen.time() > heated && pen.time() < heated + 900 && random.nextDouble() < topUps) {
                    pen.hold(size, around(random, 0.5));
                }
                pen.hold(
                                (hot ? size + turning * usual[0] : usual[0] * around(random, 0.3)),
                                random.nextDouble(0.15, 0.4))
                        .hold(hot ? size : 15, usual[3] * around(random, 0.4));
            }
            pen.glide(300, 1.4, 6);
        };
    }

    private static Consumer<Pen> gentleDryer(double watts, SplittableRandom random) {
        return pen -> pen.hold(120, 1)
                .glide(0.6 * watts, 1.6, 40 * around(random, 0.2))
                .glide(0.96 * watts, 1.1, 80 * around(random, 0.3));
    }

    private static Manner car(Range minutes) {
        return (watts, random) -> {
            double usual = minutes.draw(random);
            double ramp = r(0.1, 1).draw(random);
            double taper = random.nextBoolean() ? 0 : r(8, 45).draw(random);
            return pen -> {
                double size = watts * around(random, 0.01);
                pen.glide(size / 10, 10, ramp).hold(size, usual * around(random, 0.45));
                pen.glide(size, 0.2, random.nextInt(4) == 0 ? 0 : taper);
            };
        };
    }

    /** It draws more in harder weather, and its fan may run on. */
    private static Manner compressor(Range minutes) {
        return (watts, random) -> {
            double usual = minutes.draw(random);
            double fan = random.nextBoolean() ? 0 : watts * random.nextDouble(0.08, 0.2);
            double gain = random.nextDouble(0.98, 1.15);
            double weather = random.nextDouble(0.02, 0.1);
            double stretch = random.nextDouble(0.25, 0.8);
            return pen -> {
                double hard = random.nextGaussian();
                double size = watts * Math.exp(weather * hard);
                double length = Math.max(4, usual * Math.exp(stretch * hard) * around(random, 0.3));
                pen.glide(size / gain, gain, 4).hold(size, length - 4).hold(fan, 1.2);
            };
        };
    }

    private static Consumer<Pen> inverter(double watts, SplittableRandom random) {
        double usual = r(40, 150).draw(random);
        double ramp = r(1, 6).draw(random);
        return pen -> {
            double size = watts * around(random, 0.2);
            pen.glide(0.2 * size, 5, ramp);
            for (double left = usual * around(random, 0.5); left > 0; left -= 15) {
                double change = Math.pow(0.8 * watts / size, 0.3) * around(random, 0.18);
                pen.glide(size, change, 15);
                size *= change;
            }
        };
    }

    private static double around(SplittableRandom random, double spread) {
        return Math.exp(spread * random.nextGaussian());
    }

    private static Range r(double least, double most) {
        return new Range(least, most);
    }
}
