/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Appliance;

/**
 * What is known of a load. It takes the same room however many looks it sums up.
 *
 * @param traits those that could be measured
 * @param count the activations that it rests on
 * @param days those in which it was seen
 * @param wattHours a day, on those days
 * @param chance that its activations are alike by coincidence
 */
@NonNullByDefault
public record Portrait(
        Activation.Shape shape, Map<Trait, Double> traits, double count, double days, double wattHours, double chance) {

    public Portrait {
        traits = Collections.unmodifiableMap(new TreeMap<>(traits));
    }

    /** For a model of which no portrait was kept. The next look that meets it says all. */
    public static Portrait of(Appliance model) {
        Map<Trait, Double> traits = Map.of(
                Trait.WATTS,
                Math.log(Likeness.of(model).watts()),
                Trait.PULSE,
                Math.log(model.mainStage().seconds()));
        return new Portrait(model.cycles() ? Activation.Shape.CYCLE : Activation.Shape.STEADY, traits, 0, 0, 0, 1);
    }

    /** NaN if it is not known. */
    public double get(Trait trait) {
        return traits.getOrDefault(trait, Double.NaN);
    }

    public double watts() {
        return Math.exp(get(Trait.WATTS));
    }

    Likeness likeness() {
        return new Likeness(watts(), Math.exp(get(Trait.PULSE)));
    }

    /** @param fresh the share of the later look's days that this portrait has not seen */
    Portrait with(Portrait later, double fresh) {
        double added = fresh * later.count;
        // While the looks overlap from their first day on, the later one holds all that the earlier did
        double kept = Math.max(0, count + added - later.count);
        double share = later.count / (later.count + kept);
        Map<Trait, Double> pooled = new TreeMap<>(traits);
        later.traits.forEach((trait, value) -> pooled.merge(trait, value, (old, now) -> old + share * (now - old)));
        double allDays = Math.max(later.days, days + fresh * later.days);
        return new Portrait(
                share > 0.5 ? later.shape : shape,
                pooled,
                kept + later.count,
                allDays,
                wattHours + (later.wattHours - wattHours) * later.days / allDays,
                Math.pow(chance, 1 - share) * Math.pow(later.chance, share));
    }
}
