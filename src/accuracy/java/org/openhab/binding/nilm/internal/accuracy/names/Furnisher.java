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

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.accuracy.Case;
import org.openhab.binding.nilm.internal.accuracy.Metered;
import org.openhab.binding.nilm.internal.accuracy.Overlay;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Guess;
import org.openhab.binding.nilm.internal.model.Kind;

/** Makes homes to learn names in: real devices and simulated ones, laid over a real mains at 5 to 60 s. */
@NonNullByDefault
final class Furnisher {

    private static final int[] PERIODS = {60, 30, 10, 60, 15, 60, 5};
    private static final int[] DAYS = {1, 1, 2, 4, 7, 14, 14};

    /** The readings of a home at the most, which bounds the work for a fast meter. */
    private static final int MOST_READINGS = 45_000;

    /** The homes that are on 120 V. */
    private static final Set<String> LOW_SUPPLY = Set.of("ampds");
    /** A 230 V mains at this share of its size stands in for the small loads of a 120 V home. */
    private static final double LOW_SUPPLY_SIZE = 0.45;
    /** The chance of a sort being in a home is kept between these, so that each is seen often and homes are not crammed. */
    private static final double RAREST = 0.12;

    private static final double COMMONEST = 0.45;
    /** The spread of the logarithm of a guest's size, so that a real device stands for others of its make. */
    private static final double SIZE_SPREAD = 0.04;

    /**
     * A mains with its plugs, the sort of each, and the homes whose readings it holds.
     *
     * @param plugged the kinds that had a plug in the real recording
     */
    record Home(
            String name,
            Set<String> homes,
            boolean real,
            Metered metered,
            Map<String, Sort> sorts,
            Set<Kind> plugged) {}

    /** Each real recording, as the test days of a case, with its length in days. */
    private final Map<Case, Double> hosts = new LinkedHashMap<>();

    private final Map<Sort, List<Trace>> devices = new HashMap<>();

    Furnisher(List<Case> real, Path folder) throws IOException {
        real.stream()
                .flatMap(one -> Stream.of(one, one.exchanged()))
                .forEach(one -> hosts.put(one, one.test().mains().seconds() / 86_400));
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(one -> one.toString().endsWith(".csv.gz"))
                    .sorted()
                    .toList()) {
                Map<String, double[]> columns = Metered.columnsOf(file);
                Trace device = new Trace(columns.get("time"), columns.get("watts"));
                Kind kind = Kind.of(file.getFileName().toString().replaceFirst("-.*", ""));
                if (kind.pace() != Kind.Pace.CYCLES && peak(device.watts()) > 300) {
                    devices.computeIfAbsent(Sort.of(kind, peak(device.watts())), sort -> new ArrayList<>())
                            .add(unbroken(device));
                }
            }
        }
    }

    /** A recording as it is. */
    static Home asRecorded(String name, Set<String> homes, Metered metered) {
        Map<String, Sort> sorts = new LinkedHashMap<>();
        metered.plugs().forEach((plug, watts) -> {
            if (peak(watts) > 300 && Kind.of(plug).pace() != Kind.Pace.CYCLES) {
                sorts.put(plug, Sort.of(Kind.of(plug), peak(watts)));
            }
        });
        return new Home(name, homes, true, metered, sorts, kindsOf(metered));
    }

    /** So many days of a recording, from any of its readings. */
    static Metered someDays(Metered all, int days, SplittableRandom random) {
        int rows = all.mains().size();
        int wanted = (int) Math.min(rows, rows * 86_400.0 * days / all.mains().seconds());
        int first = random.nextInt(rows - wanted + 1);
        return all.rows(first, first + wanted);
    }

    /** The same number always gives the same home. */
    Home make(int number) {
        SplittableRandom random = new SplittableRandom(number);
        int period = PERIODS[number % PERIODS.length];
        int days = Math.min(DAYS[random.nextInt(DAYS.length)], MOST_READINGS * period / 86_400);
        int volts = random.nextInt(5) < 2 ? 120 : 230;
        List<Case> fitting = hosts.keySet().stream()
                .filter(one -> hosts.get(one) > 0.8 * days)
                .filter(one -> volts == 120 || !LOW_SUPPLY.containsAll(one.homes()))
                .toList();
        Case host = fitting.get(random.nextInt(fitting.size()));
        Metered recorded = someDays(host.test(), days, random);
        Trace mains = recorded.mains();
        double size = volts == 120 && !LOW_SUPPLY.containsAll(host.homes()) ? LOW_SUPPLY_SIZE : 1;
        Map<String, double[]> own = new LinkedHashMap<>();
        recorded.plugs().forEach((name, watts) -> own.put(name, scaled(watts, size)));
        Overlay overlay = new Overlay(
                new Metered(new Trace(mains.times(), scaled(mains.watts(), size)), own),
                period,
                random.nextBoolean(),
                86_400.0 * days);
        Map<String, Sort> sorts = new LinkedHashMap<>();
        List<Sort> possible = new ArrayList<>(Sort.ALL);
        Collections.shuffle(possible, new Random(number));
        for (Sort sort : possible) {
            boolean has =
                    random.nextDouble() < (sort.share() == 1 ? 1 : Math.max(RAREST, Math.min(COMMONEST, sort.share())));
            boolean free =
                    sorts.values().stream().noneMatch(other -> Guess.family(other.kind()) == Guess.family(sort.kind()));
            if (has && free && (sort.volts() == 0 || sort.volts() == volts)) {
                List<Trace> real = devices.getOrDefault(sort, List.of());
                // The more real devices there are, the less is simulated
                int pick = random.nextInt(real.size() + (sort.kind() == Kind.OTHER ? 12 : 4));
                overlay.add(
                        sort.kind(),
                        pick < real.size() ? real.get(pick) : sort.simulate(days, random),
                        Math.exp(SIZE_SPREAD * random.nextGaussian()),
                        0);
                sorts.put(sort.kind().id(), sort);
            }
        }
        Metered mixed = overlay.metered();
        Map<String, double[]> plugs = new LinkedHashMap<>(mixed.plugs());
        // The host's own appliances are no guests, but no strangers either
        if (size == 1) {
            asRecorded("", host.homes(), recorded).sorts().forEach(sorts::putIfAbsent);
        }
        own.forEach((name, watts) -> plugs.putIfAbsent(
                name,
                DoubleStream.of(mixed.mains().times())
                        .map(time -> watts[mains.standingAt(time)])
                        .toArray()));
        return new Home(
                number + "-" + volts + "V-" + period + "s-" + host.name(),
                host.homes(),
                false,
                new Metered(mixed.mains(), plugs),
                sorts,
                size == 1 ? kindsOf(recorded) : Set.of());
    }

    private static Set<Kind> kindsOf(Metered recorded) {
        return recorded.plugs().keySet().stream().map(Kind::of).collect(Collectors.toSet());
    }

    /** These rows stand until the next, however long that takes, so their silences are no gaps. */
    private static Trace unbroken(Trace rows) {
        Pen pen = new Pen().hold(0, rows.times()[0] / 60);
        for (int i = 0; i + 1 < rows.size(); i++) {
            pen.hold(rows.watts()[i], (rows.times()[i + 1] - rows.times()[i]) / 60);
        }
        return pen.until(86_400 * Math.ceil(pen.time() / 86_400));
    }

    private static double[] scaled(double[] watts, double size) {
        return DoubleStream.of(watts).map(one -> one * size).toArray();
    }

    private static double peak(double[] watts) {
        return Stats.percentile(DoubleStream.of(watts).filter(one -> one > 100).toArray(), 90);
    }
}
