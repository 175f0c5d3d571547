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
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Crowds;
import org.openhab.binding.nilm.internal.learn.runs.Gathering;
import org.openhab.binding.nilm.internal.learn.runs.Jump;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Kind;

/** The loads of one recording, separated first and then named. */
@NonNullByDefault
public final class Census {

    /** Watts from which loads are named. Smaller ones that keep no rhythm are lamps and electronics, all much alike. */
    public static final double LEAST_WATTS = 250;
    /** The chance of a coincidence up to which a load is believed, if a name fits it. */
    private static final double NAMED_CHANCE = 0.5;
    /** The same for a load that no name fits, or that has so many activations. */
    static final double SURE_CHANCE = 0.01;

    private static final int MANY = 12;
    /** Watt-hours a day under which a load is not worth a word. */
    private static final double LEAST_WATT_HOURS = 15;
    /** The probability from which a load is taken for a kind, when it is asked whether two loads are one. */
    private static final double LIKELY = 0.5;
    /** The factor by which the sizes of a load that modulates may differ. */
    private static final double MODULATION = 2;

    /** A load with so many times the activations of a like one is taken to have made those too. */
    private static final double OUTNUMBERS = 3;
    /** How much further than {@link Likeness} allows a large stray activation may be, as another load switched with it. */
    private static final double LOOSELY = 2.5;
    /** Of the rhythms that are no coincidence, the share that are a fridge's or a freezer's. Pumps make the others. */
    private static final double COLD_SHARE = 0.9;

    /** A load, with the probabilities of the kinds. */
    public record Entry(Load load, Portrait portrait, Guess guess) {}

    private Census() {}

    /** The loads that keep no rhythm, the costliest first. The parts of one appliance may still be apart. */
    public static List<Load> crowds(Sieve sieve) {
        double days = Math.max(1, sieve.mains().seconds() / 86_400);
        return Crowds.of(Gathering.of(sieve)).stream()
                .filter(load -> load.wattHours() / days >= LEAST_WATT_HOURS)
                .toList();
    }

    /** The small loads that switch themselves all day. */
    public static List<Load> rhythms(Sieve sieve) {
        List<Jump> small = sieve.jumps().stream()
                .filter(jump -> Math.abs(jump.size()) < RhythmFinder.LARGEST_STEP)
                .collect(Collectors.toCollection(ArrayList::new));
        return RhythmFinder.takeFrom(small, sieve.mains());
    }

    static List<Entry> of(Sieve sieve, HomeFacts facts) {
        Portraitist portraitist = new Portraitist(sieve, facts);
        List<Load> loads = new ArrayList<>(rhythms(sieve));
        Set<Double> beats = loads.stream()
                .flatMap(load -> load.activations().stream())
                .flatMap(one -> Stream.of(one.start(), one.end()))
                .collect(Collectors.toSet());
        for (Load load : crowds(sieve)) {
            long taken = load.activations().stream()
                    .filter(one -> beats.contains(one.start()) || beats.contains(one.end()))
                    .count();
            if (load.watts() >= RhythmFinder.LARGEST_STEP
                    || 4 * taken < load.activations().size()) {
                loads.add(load);
            }
        }
        return of(loads, portraitist::of, facts, Namer.FITTED);
    }

    /** Names the loads, joins those that then prove to be parts of one appliance, and names them again. */
    public static List<Entry> of(List<Load> loads, Function<Load, Portrait> portraitist, HomeFacts facts, Namer namer) {
        List<Entry> wholes = new ArrayList<>();
        for (Entry part : named(loads, portraitist, facts, namer)) {
            int at = IntStream.range(0, wholes.size())
                    .filter(i -> belongs(part, wholes.get(i)))
                    .findFirst()
                    .orElse(-1);
            if (at < 0) {
                wholes.add(part);
            } else {
                Entry whole = wholes.get(at);
                wholes.set(at, new Entry(whole.load().with(part.load()), whole.portrait(), whole.guess()));
            }
        }
        return named(wholes.stream().map(Entry::load).toList(), portraitist, facts, namer);
    }

    /** Whether it is large, and no coincidence. A few activations can prove little, but many of a real load leave no doubt. */
    public static boolean mayBeNamed(Portrait one) {
        return one.shape() != Activation.Shape.CYCLE
                && one.watts() >= LEAST_WATTS
                && one.chance() <= (one.count() < MANY ? NAMED_CHANCE : SURE_CHANCE);
    }

    /** A guess for each portrait. */
    static List<Guess> guesses(List<Portrait> portraits, HomeFacts facts, Namer namer) {
        Predicate<Portrait> large = Census::mayBeNamed;
        Iterator<Map<Kind, Double>> named =
                namer.name(portraits.stream().filter(large).toList(), facts).iterator();
        List<Guess> guesses = new ArrayList<>();
        for (Portrait one : portraits) {
            Kind cold = facts.lacks().contains(Kind.FRIDGE) ? Kind.FREEZER : Kind.FRIDGE;
            boolean cools =
                    one.shape() == Activation.Shape.CYCLE && !facts.lacks().contains(cold);
            guesses.add(new Guess(
                    large.test(one) ? named.next() : cools ? Map.of(cold, COLD_SHARE * (1 - one.chance())) : Map.of()));
        }
        return guesses;
    }

    private static List<Entry> named(
            List<Load> loads, Function<Load, Portrait> portraitist, HomeFacts facts, Namer namer) {
        List<Portrait> portraits = loads.stream().map(portraitist).toList();
        List<Guess> guesses = guesses(portraits, facts, namer);
        return IntStream.range(0, loads.size())
                .mapToObj(i -> new Entry(loads.get(i), portraits.get(i), guesses.get(i)))
                .toList();
    }

    /** Whether a load is more of a costlier one: its shorter heats, or the runs that another load disturbed. */
    private static boolean belongs(Entry part, Entry whole) {
        Portrait small = part.portrait();
        Portrait large = whole.portrait();
        if (small.shape() == Activation.Shape.CYCLE || large.shape() == Activation.Shape.CYCLE) {
            return false;
        }
        Kind kind = whole.guess().kind(LIKELY);
        Kind own = part.guess().kind(LIKELY);
        double sizes = Likeness.sizes(small.watts(), large.watts());
        double lengths = Math.abs(small.get(Trait.PULSE) - large.get(Trait.PULSE));
        boolean pulsesAlike =
                (small.shape() == Activation.Shape.PULSING) == (large.shape() == Activation.Shape.PULSING);
        // A washer and a dishwasher often have the same heater, and only the drum tells them apart
        boolean machines = large.shape() == Activation.Shape.DRUM
                || (small.shape() == Activation.Shape.DRUM && kind == Kind.DISHWASHER);
        if (own != Kind.OTHER && Guess.family(own) == Guess.family(kind)) {
            boolean modulates = kind.pace() == Kind.Pace.MODULATES || large.shape() == Activation.Shape.VARYING;
            return sizes <= 1
                    || (modulates && Math.abs(Math.log(small.watts() / large.watts())) < Math.log(MODULATION));
        } else if (machines) {
            return false;
        } else if (sizes <= 1 && pulsesAlike && lengths < Math.log(2) && large.count() >= OUTNUMBERS * small.count()) {
            return small.shape() != large.shape()
                    || (own == Kind.OTHER && (2 * sizes <= 1 || kind.pace() == Kind.Pace.MODULATES));
        }
        boolean bothLong = Math.min(small.get(Trait.PULSE), large.get(Trait.PULSE)) > Math.log(Pulse.LONG);
        return own == Kind.OTHER
                && (large.watts() > Crowds.SOCKET_WATTS
                        ? sizes <= (small.count() < OUTNUMBERS ? LOOSELY : 1)
                        : 2 * sizes <= 1 && (large.shape() == Activation.Shape.PULSING || (pulsesAlike && bothLong)));
    }
}
