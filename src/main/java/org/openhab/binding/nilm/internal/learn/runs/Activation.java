/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * One time that an appliance was put to work, as the mains shows it: the pulses of its main load, and what it drew
 * around them.
 *
 * @param start Unix seconds, before the first pulse where a programme leads in
 * @param idleWatts what it drew while its main load was off
 */
@NonNullByDefault
public record Activation(Shape shape, List<Pulse> pulses, double start, double end, double idleWatts) {

    /** No pump runs for so many seconds after the last heat: dishes dry without power, between two drains of these lengths. */
    private static final double DRYING = 900;

    private static final double FIRST_DRAIN = 180;
    private static final double LAST_DRAIN = 90;

    /** How an appliance goes about its work. */
    public enum Shape {
        /** On, and off again. */
        STEADY,
        /** On and off many times, as under a thermostat. */
        PULSING,
        /** With a power that moves. */
        VARYING,
        /** A heat, and the jumping power of a drum. */
        DRUM,
        /** One turn of a load that switches itself all day. */
        CYCLE
    }

    /** From its first pulse to its last. */
    public static Activation of(Shape shape, List<Pulse> pulses, double idleWatts) {
        return new Activation(
                shape,
                List.copyOf(pulses),
                pulses.get(0).start(),
                pulses.get(pulses.size() - 1).end(),
                idleWatts);
    }

    public static Activation of(Pulse pulse) {
        return of(pulse.varies() ? Shape.VARYING : Shape.STEADY, List.of(pulse), 0);
    }

    public static Activation steady(double start, double end, double watts) {
        return of(Pulse.steady(start, end, watts));
    }

    /** The pulse that stands out most, and so is the best measured. */
    public Pulse main() {
        return Collections.max(
                pulses, Comparator.comparingDouble(pulse -> pulse.watts() * pulse.watts() * pulse.seconds()));
    }

    public double watts() {
        return main().watts();
    }

    public double seconds() {
        return end - start;
    }

    /** When its last pulse ended. */
    public double heated() {
        return pulses.get(pulses.size() - 1).end();
    }

    public double secondsOn() {
        return pulses.stream().mapToDouble(Pulse::seconds).sum();
    }

    public double wattHours() {
        return (pulses.stream()
                                .mapToDouble(pulse -> pulse.watts() * pulse.seconds())
                                .sum()
                        + idleWatts * seconds())
                / 3600;
    }

    double wattsAt(double time) {
        for (Pulse pulse : pulses) {
            if (time >= pulse.start() && time < pulse.end()) {
                return pulse.wattsAt(time) + (shape == Shape.PULSING ? idleWatts : idleWatts / 2);
            }
        }
        boolean dries = shape == Shape.STEADY && end - heated() > DRYING;
        return dries && time >= heated() + FIRST_DRAIN && time < end - LAST_DRAIN ? 0 : idleWatts;
    }
}
