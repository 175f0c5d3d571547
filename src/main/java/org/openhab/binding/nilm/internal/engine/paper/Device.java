/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.paper;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Dynamics;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Stage;

/** An appliance as the paper sees it: a step response, a noise level, bounds on its input, and a rate of use. */
@NonNullByDefault
final class Device {

    /** What is assumed of an appliance that no plug has measured. */
    private static final double ASSUMED_NOISE_SHARE = 0.02;

    private static final double ASSUMED_MARGIN = 0.15;

    private final Dynamics dynamics;
    private final Habits habits;
    private final double[] stepResponse;

    Device(Dynamics dynamics, Habits habits) {
        this.dynamics = dynamics;
        this.habits = habits;
        this.stepResponse =
                dynamics.taps().stream().mapToDouble(Double::doubleValue).toArray();
        Arrays.parallelPrefix(stepResponse, Double::sum);
    }

    static Device of(Appliance appliance) {
        Dynamics dynamics = appliance.dynamics();
        return new Device(dynamics != null ? dynamics : withoutTransient(appliance), appliance.habits());
    }

    /** Watts some seconds after the input rose by 1. Seconds, not samples, so that the meter's rate may differ. */
    double response(double seconds) {
        return stepResponse[(int) Math.min(stepResponse.length - 1, Math.rint(seconds / dynamics.interval()))];
    }

    /** Steady watts for an input of 1. */
    double gain() {
        return stepResponse[stepResponse.length - 1];
    }

    double noise() {
        return dynamics.noise();
    }

    double minInput() {
        return dynamics.minInput();
    }

    double maxInput() {
        return dynamics.maxInput();
    }

    boolean isMultiLevel() {
        return maxInput() > 2 * minInput();
    }

    /** Starts per second at this time of day. */
    double startRate(double time) {
        return habits.rateAt(time);
    }

    private static Dynamics withoutTransient(Appliance appliance) {
        double usual = Math.max(1, appliance.watts());
        double[] inputs = appliance.stages().stream()
                .mapToDouble(Stage::watts)
                .filter(watts -> watts >= appliance.onWatts())
                .map(watts -> watts / usual)
                .sorted()
                .toArray();
        double least = inputs.length == 0 ? 1 : inputs[0];
        double most = inputs.length == 0 ? 1 : inputs[inputs.length - 1];
        return new Dynamics(
                List.of(usual),
                1,
                ASSUMED_NOISE_SHARE * usual,
                least * (1 - ASSUMED_MARGIN),
                most * (1 + ASSUMED_MARGIN));
    }
}
