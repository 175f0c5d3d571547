/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.live;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.MeterPulse;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.learn.Stats;

/**
 * Turns what a meter reports into readings on a steady time line: it stamps them, repeats a value that still stands,
 * and notices silence. Not thread-safe.
 */
@NonNullByDefault
final class Feed {

    /** Where the readings go. */
    interface Sink {
        void reading(MainsReading reading);

        void outage();
    }

    /** A value that still stands is fed again this often, about as an emonTx would report it. */
    private static final double REPEAT_SECONDS = 5;

    /** Far beyond any house. Smaller glitches are the engine's to find. */
    private static final double MOST_WATTS = 1e6;

    private static final int INTERVALS_KEPT = 15;

    private final Reporting source;
    private final Clocks clocks;
    private final Sink sink;
    private final Deque<Double> intervals = new ArrayDeque<>();

    private boolean alive;
    private MainsReading latest = new MainsReading(0, Double.NaN, Double.NaN);
    private double heardAt;
    private double fedAt = Double.NEGATIVE_INFINITY;

    Feed(Reporting source, Clocks clocks, Sink sink) {
        this.source = source;
        this.clocks = clocks;
        this.sink = sink;
        this.heardAt = clocks.monotonic();
    }

    void clockSet(double seconds) {
        fedAt += seconds;
    }

    /** Takes a reading made now, whatever time it bears. */
    void accept(MainsReading reading, double now) {
        if (Double.isNaN(reading.watts())) {
            stop();
            return;
        } else if (Math.abs(reading.watts()) > MOST_WATTS) {
            return;
        }
        checkSilence(now);
        if (alive) {
            intervals.add(clocks.monotonic() - heardAt);
            if (intervals.size() > INTERVALS_KEPT) {
                intervals.remove();
            }
        }
        alive = true;
        heardAt = clocks.monotonic();
        latest = reading;
        feed(now);
    }

    void tick(double now) {
        checkSilence(now);
        if (alive && source.holds() && now - fedAt >= REPEAT_SECONDS) {
            feed(now);
        }
    }

    void stop() {
        if (alive) {
            alive = false;
            sink.outage();
        }
    }

    MeterPulse pulse() {
        return new MeterPulse(
                alive,
                alive ? latest.watts() : Double.NaN,
                intervals.isEmpty() ? Double.NaN : Stats.median(intervals, Double::doubleValue),
                clocks.monotonic() - heardAt);
    }

    /** The supply voltage that the meter last gave, or NaN. */
    double volts() {
        return latest.volts();
    }

    private void checkSilence(double now) {
        // A value cannot be said to have stood while this process itself was not running.
        if (clocks.monotonic() - heardAt > source.timeout() || now - fedAt > Reporting.PERIODIC.timeout()) {
            stop();
        }
    }

    private void feed(double now) {
        fedAt = Math.max(now, fedAt + 0.01);
        sink.reading(latest.at(fedAt));
    }
}
