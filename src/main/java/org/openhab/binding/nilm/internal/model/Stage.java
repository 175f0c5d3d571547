/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A stretch in which an appliance does one thing. The first stage of an appliance is its rest.
 *
 * @param name unique within the appliance
 * @param watts what the appliance draws
 * @param seconds the median length; 0 for a rest that may end at any moment
 * @param spread the standard deviation of the logarithm of the length
 * @param flicker the share of its minutes in which the mains jumps about, as under a washer's drum
 * @param next the stages that can follow
 * @param response null if the power is flat
 */
@NonNullByDefault
public record Stage(
        String name,
        double watts,
        double seconds,
        double spread,
        double flicker,
        List<Switch> next,
        @Nullable Response response) {
    public static final String REST = "off";

    /** What the names of a programme's heats begin with. */
    public static final String HEAT = "heat-";
    /** The flicker from which a stage has a drum. */
    public static final double DRUM_FLICKER = 0.25;

    public Stage {
        Require.that(!name.isBlank(), "a stage needs a \"name\"");
        Require.between("watts", watts, 0, Require.MAX_WATTS);
        Require.between("seconds", seconds, 0, Require.MAX_SECONDS);
        Require.between("spread", spread, seconds > 0 ? 0.01 : 0, 5);
        Require.between("flicker", flicker, 0, 1);
        Require.that(!next.isEmpty(), "stage \"" + name + "\" needs a \"next\" stage");
        Require.atMost("next", next, Appliance.MAX_STAGES);
        next = List.copyOf(next);
    }

    /** A stage of flat power. */
    public Stage(String name, double watts, double seconds, double spread, double flicker, List<Switch> next) {
        this(name, watts, seconds, spread, flicker, next, null);
    }

    /** Whether it makes the mains jump about as a turning drum does. */
    public boolean hasDrum() {
        return flicker > DRUM_FLICKER;
    }

    /** What it usually draws at an age, the soft start aside. */
    public double wattsAt(double age) {
        return response == null ? watts : response.at(age, watts);
    }

    /** What it usually draws at an age, from nothing. */
    public double stepResponse(double age) {
        return response == null || age >= response.ramp() ? wattsAt(age) : wattsAt(age) * age / response.ramp();
    }

    public Stage withNext(List<Switch> newNext) {
        return new Stage(name, watts, seconds, spread, flicker, newNext, response);
    }

    /** The same stage at another power; its response grows with it, and its switches stay. */
    public Stage withWatts(double newWatts) {
        return new Stage(
                name,
                newWatts,
                seconds,
                spread,
                flicker,
                next,
                response == null || watts == 0 ? response : response.scaled(newWatts / watts));
    }

    public Stage withLength(double newSeconds, double newSpread) {
        return new Stage(name, watts, newSeconds, newSpread, flicker, next, response);
    }
}
