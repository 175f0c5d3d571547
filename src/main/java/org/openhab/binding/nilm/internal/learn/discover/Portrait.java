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
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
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
        Activation.Shape shape,
        Map<LoadTrait, Double> traits,
        double count,
        double days,
        double wattHours,
        double chance) {

    /** The chance of a coincidence up to which a load is beyond doubt, and up to which fewer than so many activations pass. */
    static final double SURE_CHANCE = 0.01;

    private static final double FAIR_CHANCE = 0.5;
    private static final int MANY = 12;
    /** No chance of a coincidence is believed to be less. */
    private static final double LEAST_CHANCE = 0.001;

    public Portrait {
        traits = Collections.unmodifiableMap(new TreeMap<>(traits));
    }

    /** For a model of which no portrait was kept. The next look that meets it says all. */
    public static Portrait of(Appliance model) {
        Map<LoadTrait, Double> traits = Map.of(
                LoadTrait.WATTS,
                Math.log(Likeness.of(model).watts()),
                LoadTrait.PULSE,
                Math.log(model.mainStage().seconds()));
        return new Portrait(model.cycles() ? Activation.Shape.CYCLE : Activation.Shape.STEADY, traits, 0, 0, 0, 1);
    }

    /** NaN if it is not known. */
    public double get(LoadTrait trait) {
        return traits.getOrDefault(trait, Double.NaN);
    }

    public double watts() {
        return Math.exp(get(LoadTrait.WATTS));
    }

    /** Whether it is no coincidence. A few activations can prove little, but many of a real steady load leave no doubt. */
    boolean standsOut() {
        return chance <= (count < MANY || shape == Activation.Shape.PULSING ? FAIR_CHANCE : SURE_CHANCE);
    }

    /** What a {@link Network} is shown of it, by name. */
    public Map<String, Double> inputs() {
        Map<String, Double> values = new LinkedHashMap<>();
        Stream.of(LoadTrait.values())
                .filter(trait -> !LoadTrait.STATED.contains(trait))
                .forEach(trait -> values.put(trait.name(), get(trait)));
        Stream.of(Activation.Shape.PULSING, Activation.Shape.VARYING, Activation.Shape.DRUM)
                .forEach(one -> values.put(one.name(), shape == one ? 1.0 : 0.0));
        values.put("COUNT", Math.log(count));
        values.put("DAYS", Math.log(days));
        values.put("CHANCE", Math.log(LEAST_CHANCE + chance));
        return values;
    }

    Likeness likeness() {
        return new Likeness(watts(), Math.exp(get(LoadTrait.PULSE)));
    }

    /** @param fresh the share of the later look's days that this portrait has not seen */
    Portrait with(Portrait later, double fresh) {
        double added = fresh * later.count;
        // While the looks overlap from their first day on, the later one holds all that the earlier did
        double kept = Math.max(0, count + added - later.count);
        double share = later.count / (later.count + kept);
        Map<LoadTrait, Double> pooled = new TreeMap<>(traits);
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
