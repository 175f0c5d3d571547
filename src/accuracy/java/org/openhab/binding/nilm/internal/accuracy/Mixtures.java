/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.RunCutter;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;

/**
 * Makes more homes than were recorded. It lays real devices, and the plugs of other homes, over a real mains, at other
 * sizes and times, and reads the sum at another rate, as momentary readings or as means. Only the guests are scored.
 */
@NonNullByDefault
public final class Mixtures {
    private static final double DAY = 86_400;

    /** Seconds between readings. Most meters in homes are slow. */
    private static final int[] PERIODS = {
        60, 30, 10, 60, 60, 30, 60, 60, 30, 60, 5, 60, 30, 60, 10, 60, 30, 60, 60, 30, 60, 60, 30, 60, 1
    };

    private static final int GUESTS = 4;

    /** Days to learn from, and as many to score; a reading each second gets fewer. */
    private static final double DAYS = 7;

    private static final int MOST_READINGS = 150_000;

    /** A guest may be larger or smaller by up to this factor. */
    private static final double RESIZE = 1.35;

    /** Runs that a guest must have, both to learn from and to score. */
    private static final int LEAST_RUNS = 2;

    /** One appliance on a plug, with days to learn from and other days. */
    private record Guest(Kind kind, Set<String> homes, double period, Trace train, Trace test) {}

    private final List<Case> hosts;
    private final List<Guest> guests = new ArrayList<>();

    /** @param devices a folder of files that are named by kind, with the columns {@code time} and {@code watts} */
    public Mixtures(List<Case> homes, Path devices) {
        hosts = homes.stream()
                .filter(home -> home.test().mains().seconds() > 3 * DAY)
                .toList();
        for (Case home : hosts) {
            for (String name : home.train().plugs().keySet()) {
                guests.add(new Guest(
                        Kind.of(name),
                        home.homes(),
                        period(home),
                        home.train().plug(name),
                        home.test().plug(name)));
            }
        }
        try (Stream<Path> files = Files.list(devices)) {
            files.filter(file -> file.toString().endsWith(".csv.gz")).sorted().forEach(this::addDevice);
        } catch (IOException e) {
            throw new IllegalArgumentException(devices + " is no folder of devices", e);
        }
        guests.removeIf(
                guest -> guest.kind() == Kind.OTHER || !runsEnough(guest.kind().id(), guest.train(), guest.test()));
    }

    /** The same number always gives the same mixture. */
    public Case make(int number) {
        SplittableRandom random = new SplittableRandom(number);
        int period = PERIODS[number % PERIODS.length];
        boolean means = random.nextBoolean();
        double finest = Math.max(
                period, hosts.stream().mapToDouble(Mixtures::period).min().orElseThrow());
        List<Case> fitting =
                hosts.stream().filter(home -> period(home) <= 1.2 * finest).toList();
        Set<String> home = pick(fitting.stream().map(Case::homes).distinct().toList(), random);
        Case host =
                pick(fitting.stream().filter(one -> one.homes().equals(home)).toList(), random);
        List<Guest> free = new ArrayList<>(guests);
        free.removeIf(guest -> guest.homes().equals(home) || guest.period() > Math.max(2, 1.2 * period));

        Overlay train = new Overlay(host.train(), period, means, Math.min(DAYS * DAY, period * MOST_READINGS));
        Overlay test = new Overlay(host.test(), period, means, Math.min(DAYS * DAY, period * MOST_READINGS));
        Set<String> homes = new HashSet<>(home);
        for (int i = 0; i < GUESTS; i++) {
            Kind kind = pick(free.stream().map(Guest::kind).distinct().toList(), random);
            Guest guest = pick(free.stream().filter(one -> one.kind() == kind).toList(), random);
            free.removeIf(other -> other.kind() == kind);
            double size = Math.pow(RESIZE, random.nextDouble(-1, 1));
            double shift = random.nextDouble(-3, 3) * 3600;
            train.add(kind, guest.train(), size, shift);
            test.add(kind, guest.test(), size, shift);
            homes.addAll(guest.homes());
        }
        String name = number + "-" + home.iterator().next() + "-" + period + (means ? "s-means" : "s");
        Case mixed = new Case("mixtures", name, homes, train.metered(), test.metered());
        // A guest that the shift left without runs stays in the mains, as any unmodelled load.
        for (String guest : List.copyOf(mixed.train().plugs().keySet())) {
            if (!runsEnough(guest, mixed.train().plug(guest), mixed.test().plug(guest))) {
                mixed.train().plugs().remove(guest);
                mixed.test().plugs().remove(guest);
            }
        }
        return mixed;
    }

    private void addDevice(Path file) {
        Map<String, double[]> columns = Metered.columnsOf(file);
        Trace device = new Trace(columns.get("time"), columns.get("watts"));
        double half = DAY * Math.ceil(device.times()[device.size() - 1] / DAY / 2);
        guests.add(new Guest(
                Kind.of(file.getFileName().toString().replaceFirst("-.*", "")),
                Set.of("devices"),
                2,
                device.between(0, half),
                device.between(half, 2 * half)));
    }

    private static boolean runsEnough(String name, Trace... plugs) {
        RunRule rule = ScoreRule.forName(name).runs();
        return Stream.of(plugs)
                .allMatch(plug ->
                        RunCutter.runsOf(plug.times(), plug.watts(), rule).size() >= LEAST_RUNS);
    }

    private static double period(Case home) {
        return home.train().mains().seconds() / home.train().mains().size();
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
