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

import java.io.IOException;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.output.Progress;
import org.openhab.binding.nilm.internal.cli.replay.LocalServer;
import org.openhab.binding.nilm.internal.cli.replay.ServedHouse;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Measured;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Plays a simulated house with a car and a heat pump to a served household, with a tariff that changes by the hour and a
 * smart plug in its office. Since nobody can switch anything on in it, it runs a hair dryer during each lesson.
 */
@NonNullByDefault
public final class DemoHouse {

    private static final double DAY = 86_400;
    private static final int TRAINING_DAYS = 14;
    private static final int DAYS_AT_A_TIME = 10;
    private static final Measured OFFICE = new Measured("office", "Home office", true);

    /** Left out of the library, so that there is something to teach and to suggest. */
    private static final List<String> LEFT_TO_TEACH = List.of("toaster", "microwave");

    private final SimulatedHouse house;
    private final SimulatedLargeLoads largeLoads;
    private final ServedHouse served;

    /** The house keeps its hours by UTC, and this puts its breakfast at breakfast time here. */
    private final double zoneOffset =
            ZonedDateTime.now(ZoneId.systemDefault()).getOffset().getTotalSeconds();

    private Trace mains;
    private int next;

    private DemoHouse(long seed, ServedHouse served, double start) {
        this.served = served;
        house = new SimulatedHouse(seed);
        largeLoads = new SimulatedLargeLoads(seed);
        mains = record(Math.floor(start) + zoneOffset);
    }

    /** Serves an established house and a fresh one, in real time once their past is played, until the server stops. */
    public static void serve(LocalServer server, PrintWriter out, long seed, int days) throws IOException {
        List<DemoHouse> houses = List.of(established(server, seed, days), fresh(server, seed));
        DoubleConsumer playUntil = time -> houses.forEach(house -> house.playUntil(time));
        try (Progress progress = new Progress("Simulating")) {
            for (int day = 1; day <= days; day++) {
                playUntil.accept(Clocks.SYSTEM.wall() - (days - day) * DAY);
                progress.accept((double) day / days);
            }
        }
        server.serve(out, () -> playUntil.accept(Clocks.SYSTEM.wall()));
    }

    /** One that has learnt from plugs, and has been metered for so many days until now. */
    private static DemoHouse established(LocalServer server, long seed, int days) throws IOException {
        double start = Clocks.SYSTEM.wall() - days * DAY;
        SimulatedHouse.Days training = new SimulatedLargeLoads(~seed)
                .addTo(new SimulatedHouse(~seed).record(DAY * Math.floor(start / DAY + days / 2.0), TRAINING_DAYS));
        Library library = PlugTrainer.train(training.mains(), training.plugs(), Criterion.BIC)
                .library();
        for (String name : LEFT_TO_TEACH) {
            library = library.without(Libraries.find(library, name).id());
        }
        return new DemoHouse(seed, server.add(new ServedHouse("Simulated house", library, terms(OFFICE), true)), start);
    }

    /** One whose meter was put in a few days ago, and that knows no appliance. */
    private static DemoHouse fresh(LocalServer server, long seed) throws IOException {
        ServedHouse served = new ServedHouse("New house", Library.EMPTY, terms(), true);
        return new DemoHouse(seed + 1, server.add(served), Clocks.SYSTEM.wall() - 4 * DAY);
    }

    private static Terms terms(Measured... measured) {
        return new Terms(ZoneId.systemDefault(), "EUR", Double.NaN, List.of(measured));
    }

    private void playUntil(double now) {
        while (mains.times()[next] - zoneOffset <= now) {
            double local = mains.times()[next];
            double hour = local % DAY / 3600;
            // The 1st of January 1970 was a Thursday.
            boolean working = (local / DAY + 3) % 7 < 5 && hour >= 8.75 && hour < 17.25;
            double office = working ? 165 : 6;
            served.household().map(Household::bill).ifPresent(bill -> {
                bill.acceptMeasured(OFFICE.source(), office);
                bill.acceptPrice(hour < 5 ? 0.14 : hour >= 16 && hour < 19 ? 0.39 : 0.28);
            });
            served.reading(new MainsReading(
                    local - zoneOffset, mains.watts()[next] + office + hairDryer(local - zoneOffset), Double.NaN));
            if (++next == mains.size()) {
                mains = record(local + SimulatedHouse.PERIOD);
                next = 0;
            }
        }
        served.waitUntil(now);
    }

    private double hairDryer(double time) {
        return served.household()
                .flatMap(household -> household.teaching().lesson())
                .filter(lesson -> time - lesson.since() > 5 && time - lesson.since() < 55)
                .map(lesson -> 1800.0)
                .orElse(0.0);
    }

    private Trace record(double start) {
        return largeLoads.addTo(house.record(start, DAYS_AT_A_TIME)).mains();
    }
}
