/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import static org.openhab.binding.nilm.internal.engine.maths.Maths.square;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.maths.Student;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Tuning;

/** What a minute says about the switches that made no edge, as a ratio to "something else did it". */
@NonNullByDefault
final class TickFit {
    private static final double SMALL_MISS = Tuning.of("TickFit.SMALL_MISS");
    private static final double LARGE_MISS = Tuning.of("TickFit.LARGE_MISS");
    private static final double MASKED = Tuning.of("TickFit.MASKED");
    private static final double CREEP = Tuning.of("TickFit.CREEP");
    private static final double SURGE = Tuning.of("TickFit.SURGE");

    private TickFit() {}

    /** For a switch that was due in the tick's time. */
    static double ofSwitch(Chain.Way way, Moment tick, double shown) {
        if (way.step() == 0 || tick.isBlind()) {
            return 1;
        }
        double step = way.step() * shown;
        double hidden = tick.swing() / (tick.swing() + Math.abs(step));
        double masked = MASKED * hidden * hidden * Math.min(1, (10 + tick.interval()) / tick.seconds());
        double missed = SMALL_MISS + (LARGE_MISS - SMALL_MISS) * Chain.largeness(step);
        return way.unseen() + (1 - way.unseen()) * (missed + masked + ofCreep(step, way.scatter(), tick));
    }

    /** For a change that was too small for an edge, or too slow, and would have moved the level all the same. */
    static double ofCreep(double watts, double scatter, Moment tick) {
        double noise = square(CREEP * tick.threshold());
        double crept = tick.crept();
        return Student.density(crept - watts, noise + square(scatter))
                / ((1 - SURGE) * Student.density(crept, noise) + SURGE / (Math.abs(crept) + tick.threshold()));
    }
}
