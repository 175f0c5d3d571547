/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Algorithm;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.model.Library;

/** A household that lives through a recording: it is ticked and maintained as in the binding, on the recording's time. */
@NonNullByDefault
public final class Replay implements AutoCloseable {
    /** Hears the household, and is told the time before anything happens at it. */
    public interface Audience extends HouseholdListener {
        void timeIs(double time);

        /** The household is open, and has had no reading yet. */
        default void opened(Household household) {}

        /** The household has closed, and its last snapshot has the final counters. */
        default void ended() {}
    }

    private static final double MAINTENANCE_SECONDS = 60;

    /** After so long a silence all is settled and saved, and nothing happens until the next reading. */
    private static final double QUIET_AFTER = 3600;

    private final ReplayClocks clocks = new ReplayClocks();
    private final Setup setup;
    private final Audience audience;
    private @Nullable Household household;
    /** The whole seconds at which estimates become due. A tick at any other would change nothing. */
    private final Deque<Double> due = new ArrayDeque<>();

    private double heardAt;
    private double maintainedAt;

    public Replay(Library library, Settings settings, Algorithm algorithm, Audience audience) throws IOException {
        this.audience = audience;
        Path folder = Files.createTempDirectory("nilm-replay");
        setup = new Setup(folder, library, settings, Reporting.PERIODIC, clocks)
                .withAlgorithm(algorithm)
                .temporary();
    }

    public void reading(MainsReading reading) {
        double time = reading.time();
        Household home = household;
        if (home == null) {
            set(time);
            home = Household.open(setup, audience);
            household = home;
            audience.opened(home);
            maintainedAt = time;
        }
        waitUntil(home, time);
        home.accept(reading.watts(), reading.volts(), reading.reactive(), reading.terms());
        heardAt = time;
        due.add(Math.ceil(time + setup.engine().lag()));
    }

    /** Lets time pass without a reading. */
    void waitUntil(double time) {
        Household home = household;
        if (home != null) {
            waitUntil(home, time);
        }
    }

    @Override
    public void close() throws IOException {
        Household home = household;
        if (home != null) {
            waitUntil(home, heardAt + setup.engine().lag() + 1);
            home.close();
            audience.ended();
        }
        try (Stream<Path> files = Files.walk(setup.folder())) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private void waitUntil(Household home, double time) {
        for (double now = nextTick(); now < time; now = nextTick()) {
            set(now);
            home.tick();
            maintainIfDue(home);
        }
        set(time);
        maintainIfDue(home);
    }

    private double nextTick() {
        double now = clocks.wall();
        while (!due.isEmpty() && due.element() <= now) {
            due.remove();
        }
        if (due.isEmpty() && now - heardAt > QUIET_AFTER) {
            return Double.POSITIVE_INFINITY;
        }
        double maintenance = Math.ceil(maintainedAt + MAINTENANCE_SECONDS);
        return due.isEmpty() ? maintenance : Math.min(maintenance, due.element());
    }

    private void maintainIfDue(Household home) {
        if (clocks.wall() - maintainedAt >= MAINTENANCE_SECONDS) {
            maintainedAt = clocks.wall();
            try {
                home.maintain();
            } catch (RuntimeException e) {
                audience.problem("Learning failed: " + e.getMessage());
            }
        }
    }

    private void set(double time) {
        audience.timeIs(time);
        clocks.set(time);
    }
}
