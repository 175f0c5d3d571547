/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Notices from a meter's readings that it is set up in a way that spoils the estimates in silence. Not thread-safe. */
@NonNullByDefault
public final class SetupCheck {
    /** What the user should change. */
    public enum Fault {
        /** Kilowatts without their unit, as from DSMR's binding through a plain Number. */
        KILOWATTS,
        /** It falls silent while the power is steady, as a Shelly does, but is taken for periodic. */
        CHANGES_ONLY,
        /** A reading a minute, as DSMR's binding gives unless it is told otherwise. */
        SLOW
    }

    /** No house stays below this many watts, and none goes above this many kilowatts. */
    private static final double FEW_WATTS = 30;

    private static final double SLOW_SECONDS = 45;
    private static final int FEWEST_READINGS = 5;

    /** One silence is more likely a fault of the network. */
    private static final int FEWEST_SILENCES = 2;

    private final double timeout;
    private final boolean periodic;
    private double lastTime = Double.NaN;
    private double lastWatts = Double.NaN;
    private double interval;
    private double peak;
    private long fractions;
    private long slowInARow;
    private long silencesSinceRepeat;

    /** @param timeout the seconds of silence that are taken for an outage */
    public SetupCheck(boolean periodic, double timeout) {
        this.periodic = periodic;
        this.timeout = timeout;
    }

    /** @param plain whether the watts came as a number without a unit */
    public void add(double time, double watts, boolean plain) {
        double seconds = time - lastTime;
        boolean onTheBeat = Math.abs(seconds - interval) < 0.2 * interval;
        slowInARow = periodic && seconds >= SLOW_SECONDS && onTheBeat ? slowInARow + 1 : 0;
        silencesSinceRepeat = watts == lastWatts ? 0 : silencesSinceRepeat + (periodic && seconds > timeout ? 1 : 0);
        fractions += plain && Math.abs(watts * 10 - Math.rint(watts * 10)) > 1e-3 ? 1 : 0;
        peak = Math.max(peak, Math.abs(watts));
        interval = seconds;
        lastTime = time;
        lastWatts = watts;
    }

    /** The gravest one. */
    public Optional<Fault> fault() {
        if (peak < FEW_WATTS && fractions >= FEWEST_READINGS) {
            return Optional.of(Fault.KILOWATTS);
        } else if (slowInARow >= FEWEST_READINGS) {
            return Optional.of(Fault.SLOW);
        }
        return silencesSinceRepeat >= FEWEST_SILENCES ? Optional.of(Fault.CHANGES_ONLY) : Optional.empty();
    }

    /** Seconds between the last two readings. */
    public double interval() {
        return interval;
    }
}
