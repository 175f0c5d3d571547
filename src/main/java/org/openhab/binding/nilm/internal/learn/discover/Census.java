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

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Crowds;
import org.openhab.binding.nilm.internal.learn.runs.Gathering;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Kind;

/** The loads of one recording, separated first and then named. */
@NonNullByDefault
public final class Census {

    /** Watts from which loads are named. Smaller ones that keep no rhythm are lamps and electronics, all much alike. */
    public static final double LEAST_WATTS = 250;
    /** Watt-hours a day under which a load is not worth a word. */
    private static final double LEAST_WATT_HOURS = 15;
    /** Watt-hours a day of a kettle or one wash. */
    private static final double LIGHT_WATT_HOURS = 1500;
    /** The chance of a coincidence up to which another load is named where no fridge shows. */
    private static final double UNLIVED_CHANCE = 0.2;
    /** The pulses much like its own, for each of its runs, among which a brief load is still named there. */
    private static final double MOST_RIVALS = 2;
    /** Of the rhythms that are no coincidence, the share that are a fridge's or a freezer's. Pumps make the others. */
    private static final double COLD_SHARE = 0.9;
    /** Seconds within which a small pulse starts with a compressor's run if it is that run. */
    private static final double BEAT_SECONDS = 61;

    /** A load, with the probabilities of the kinds. */
    public record Entry(Load load, Portrait portrait, Guess guess) {}

    private Census() {}

    /** The loads that keep no rhythm, the costliest first. The parts of one appliance may still be apart. */
    public static List<Load> crowds(Sieve sieve) {
        double days = sieve.mains().days();
        return Crowds.of(Gathering.of(sieve)).stream()
                .filter(load -> load.wattHours() / days >= LEAST_WATT_HOURS)
                .toList();
    }

    static List<Entry> of(Sieve sieve, HomeFacts facts) {
        return of(sieve, new Portraitist(sieve, facts)::of, facts, NamesFile.SHIPPED);
    }

    /** The rhythms, and the crowds that are not made of their runs. */
    private static List<Load> parts(Sieve sieve) {
        List<Load> loads = new ArrayList<>(Compressors.in(sieve.mains()));
        NavigableSet<Double> beats = loads.stream()
                .flatMap(load -> load.activations().stream())
                .map(Activation::start)
                .collect(Collectors.toCollection(TreeSet::new));
        Predicate<Activation> onBeat = one -> !beats.subSet(one.start() - BEAT_SECONDS, one.start() + BEAT_SECONDS)
                .isEmpty();
        crowds(sieve).stream()
                .filter(load -> load.watts() >= Survey.LARGE_WATTS
                        || 3 * load.activations().stream().filter(onBeat).count()
                                < load.activations().size())
                .forEach(loads::add);
        return loads;
    }

    /** Joins the loads that are parts of one appliance, and names them. */
    public static List<Entry> of(Sieve sieve, Function<Load, Portrait> portraitist, HomeFacts facts, NamesFile fitted) {
        List<Load> loads = fitted.joiner()
                .join(parts(sieve).stream()
                        .map(load -> new Joiner.Part(load, portraitist.apply(load)))
                        .toList());
        List<Portrait> portraits = loads.stream().map(portraitist).toList();
        List<Guess> guesses = guesses(portraits, facts, fitted.namer());
        return IntStream.range(0, loads.size())
                .mapToObj(i -> new Entry(loads.get(i), portraits.get(i), guesses.get(i)))
                .toList();
    }

    /** A guess for each portrait. */
    static List<Guess> guesses(List<Portrait> portraits, HomeFacts facts, Namer namer) {
        Predicate<Portrait> large = one -> one.shape() != Activation.Shape.CYCLE && one.watts() >= LEAST_WATTS;
        boolean lived = portraits.stream().anyMatch(one -> one.shape() == Activation.Shape.CYCLE);
        Predicate<Portrait> named = large.and(one -> mayBeNamed(one, lived));
        Iterator<Map<Kind, Double>> names =
                namer.name(portraits.stream().filter(named).toList(), facts).iterator();
        List<Guess> guesses = new ArrayList<>();
        for (Portrait one : portraits) {
            Kind cold = facts.lacks().contains(Kind.FRIDGE) ? Kind.FREEZER : Kind.FRIDGE;
            boolean cools =
                    one.shape() == Activation.Shape.CYCLE && !facts.lacks().contains(cold);
            guesses.add(new Guess(
                    named.test(one) ? names.next() : cools ? Map.of(cold, COLD_SHARE * (1 - one.chance())) : Map.of()));
        }
        return guesses;
    }

    /**
     * The network has seen only homes, and would name noise too. A light load seldom proves itself in a day, and need not.
     *
     * @param lived whether a fridge shows, which noise has not
     */
    private static boolean mayBeNamed(Portrait one, boolean lived) {
        boolean light = one.wattHours() < LIGHT_WATT_HOURS;
        if (lived) {
            return light || one.standsOut();
        }
        boolean brief = one.get(LoadTrait.PULSE) < Math.log(Pulse.LONG) && one.watts() < Crowds.SOCKET_WATTS;
        return (light && brief && one.get(LoadTrait.RIVALS) < Math.log(MOST_RIVALS))
                || (one.standsOut() && one.chance() <= UNLIVED_CHANCE);
    }
}
