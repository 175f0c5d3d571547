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

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Drums;
import org.openhab.binding.nilm.internal.learn.runs.Jump;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Habits;

/** Measures the traits of the loads of one recording. */
@NonNullByDefault
public final class Portraitist {

    /** Hours in which a home is asleep, and from the first of them to the afternoon, which lasts as long. */
    private static final int NIGHT_HOURS = 6;

    private static final int UNTIL_AFTERNOON = 13;
    /** Fewer activations show no scatter, and no habit. */
    private static final int FEWEST = 4;
    /** Seconds on each side of a switch over which its reactive power and its phases are read. */
    private static final double AROUND = 150;

    /** Watts of a motor that runs on. More is another load. */
    private static final double LARGEST_TAIL = 400;

    /** The factors in size and in length within which another load's pulse is a rival. */
    private static final double RIVAL_WATTS = 1.25;

    private static final double RIVAL_SECONDS = 2.5;

    private final Sieve sieve;
    private final HomeFacts facts;
    private final double days;
    private final int bedtime;

    public Portraitist(Sieve sieve, HomeFacts facts) {
        this.sieve = sieve;
        this.facts = facts;
        this.days = sieve.mains().days();
        this.bedtime = bedtime(sieve.jumps());
    }

    public Portrait of(Load load) {
        List<Activation> all = load.activations();
        Map<LoadTrait, Double> traits = new EnumMap<>(LoadTrait.class);
        for (LoadTrait trait : LoadTrait.values()) {
            double value = measure(trait, load, all);
            if (Double.isFinite(value)) {
                traits.put(trait, Stats.tidy(value));
            }
        }
        return new Portrait(load.shape(), traits, all.size(), days, load.wattHours() / days, load.chance());
    }

    private double measure(LoadTrait trait, Load load, List<Activation> all) {

        Survey survey = sieve.survey();
        return switch (trait) {
            case WATTS -> Math.log(load.watts());
            case PULSE -> median(all, one -> Math.log(one.main().seconds()));
            case LENGTH -> median(all, one -> Math.log(one.seconds()));
            case PULSES -> mean(all, one -> Math.log(one.pulses().size()));
            case PER_DAY -> Math.log(all.size() / days);
            case SIZE_SCATTER -> scatter(all, one -> Math.log(one.watts()), 0.01);
            case PULSE_SCATTER -> scatter(all, one -> Math.log(one.main().seconds()), 0.15);
            case CHAIN ->
                chains(all).mapToDouble(length -> length * Math.log(length)).sum() / all.size();
            case FEW_IN_A_ROW ->
                chains(all).filter(length -> length >= 2 && length <= 4).sum() / (double) all.size();
            case PARTNERED -> mean(all, one -> hasPartner(one) ? 1 : 0);
            case RIVALS -> Math.log((1.0 + rivals(load)) / all.size());
            case CLOCK ->
                all.size() < FEWEST
                        ? Double.NaN
                        : Math.hypot(
                                mean(all, one -> Math.cos(2 * Math.PI * one.start() / 86_400)),
                                mean(all, one -> Math.sin(2 * Math.PI * one.start() / 86_400)));
            case NIGHT -> shareFrom(bedtime, all);
            case AFTERNOON -> shareFrom(bedtime + UNTIL_AFTERNOON, all);
            case FLICKER ->
                median(
                        all,
                        one -> one.main().seconds() < Pulse.LONG
                                ? Double.NaN
                                : survey.flicker(one.main().start(), one.main().end() - 60) - flickerBefore(one));
            case FLICKER_AFTER -> median(all, one -> new Drums(survey).flickerAfter(one.heated()) - flickerBefore(one));
            case SAG -> median(all, one -> one.main().sag());
            case FLAT -> median(all, one -> flatness(one.main()));
            case TREND -> median(all, one -> trend(one.main()));
            case DUTY -> mean(all, one -> one.secondsOn() / (one.heated() - one.start()));
            case IDLE ->
                median(all, one -> one.shape() == Activation.Shape.PULSING ? one.idleWatts() / 1000 : Double.NaN);
            case TAIL -> median(all, one -> Math.max(-LARGEST_TAIL, Math.min(LARGEST_TAIL, tail(one)))) / 1000;
            case INTERVAL -> Math.log(sieve.interval());
            case REACTIVE -> Math.abs(median(all, one -> change(sieve.mains().reactive(), one.main()) / one.watts()));
            case ONE_PHASE ->
                sieve.mains().terms().length != 3
                        ? Double.NaN
                        : median(
                                all,
                                one -> Stream.of(sieve.mains().terms())
                                        .mapToDouble(phase -> change(phase, one.main()) / one.watts())
                                        .max()
                                        .orElseThrow());
            case WARMTH -> median(all, one -> facts.warmthAt(one.start()));
        };
    }

    private boolean hasPartner(Activation one) {
        double watts = one.watts();
        return sieve.pulses().stream()
                .dropWhile(other -> other.end() < one.start() - Programmes.LONGEST_INTERVAL)
                .takeWhile(other -> other.start() < one.heated() + Programmes.LONGEST_INTERVAL)
                .anyMatch(other -> other.seconds() >= Pulse.LONG
                        && (other.end() <= one.start() || other.start() >= one.heated())
                        && Likeness.sizes(watts, other.watts()) <= 1);
    }

    private long rivals(Load load) {
        Set<Pulse> own = Set.copyOf(load.pulses());
        double watts = load.watts();
        double seconds = Stats.median(load.activations(), one -> one.main().seconds());
        return sieve.pulses().stream()
                .filter(other -> Math.abs(Math.log(other.watts() / watts)) < Math.log(RIVAL_WATTS)
                        && Math.abs(Math.log(other.seconds() / seconds)) < Math.log(RIVAL_SECONDS)
                        && !own.contains(other))
                .count();
    }

    private double tail(Activation one) {
        return sieve.remainder().level(one.heated() + 120, one.heated() + 240)
                - sieve.remainder().level(one.start() - 300, one.start() - 180);
    }

    private static double flatness(Pulse pulse) {
        return pulse.course().stream()
                .mapToDouble(watts -> Likeness.sizes(watts, pulse.watts()) <= 0.5 ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** The last fifth of a course against the first. */
    private static double trend(Pulse pulse) {
        List<Double> course = pulse.course();
        int fifth = course.size() / 5;
        double first = Stats.median(course.subList(0, fifth), Double::doubleValue);
        double last = Stats.median(course.subList(course.size() - fifth, course.size()), Double::doubleValue);
        return (last - first) / (last + first);
    }

    /** A slow meter in a busy home jumps anyway. A programme's lead-in is left out. */
    private double flickerBefore(Activation one) {
        return sieve.survey().flicker(one.start() - 2400, one.start() - 600);
    }

    /** By how much a side channel stood higher during a pulse than outside it, or NaN. */
    private double change(double[] channel, Pulse pulse) {
        double inside = Math.min(AROUND, pulse.seconds());
        return channel.length == 0
                ? Double.NaN
                : (level(channel, pulse.start(), inside)
                                - level(channel, pulse.start() - AROUND, AROUND)
                                + level(channel, pulse.end() - inside, inside)
                                - level(channel, pulse.end(), AROUND))
                        / 2;
    }

    private double level(double[] channel, double from, double seconds) {
        return Stats.median(Arrays.copyOfRange(
                channel, sieve.mains().indexAt(from), sieve.mains().indexAt(from + seconds)));
    }

    private static IntStream chains(List<Activation> all) {
        IntStream.Builder lengths = IntStream.builder();
        for (int first = 0, end = 1; first < all.size(); first = end++) {
            while (end < all.size()
                    && all.get(end).start() - all.get(end - 1).main().end() < Programmes.LONGEST_INTERVAL) {
                end++;
            }
            lengths.add(end - first);
        }
        return lengths.build();
    }

    private static double shareFrom(int hour, List<Activation> all) {
        return all.size() < FEWEST
                ? Double.NaN
                : all.stream().filter(one -> isWithin(hour, one.start())).count() / (double) all.size();
    }

    /** The hour in UTC from which least is switched. It needs no time zone, and suits those who work nights. */
    private static int bedtime(List<Jump> jumps) {
        return IntStream.range(0, 24)
                .boxed()
                .min(Comparator.comparingLong(hour -> jumps.stream()
                        .filter(jump -> isWithin(hour, jump.time()))
                        .count()))
                .orElseThrow();
    }

    private static boolean isWithin(int hour, double time) {
        return Math.floorMod(Habits.hourOf(time) - hour, 24) < NIGHT_HOURS;
    }

    private static double scatter(List<Activation> all, ToDoubleFunction<Activation> value, double least) {
        double middle = median(all, value);
        return all.size() < FEWEST
                ? Double.NaN
                : Math.log(least + median(all, one -> Math.abs(value.applyAsDouble(one) - middle)));
    }

    private static double mean(List<Activation> all, ToDoubleFunction<Activation> value) {
        return all.stream().mapToDouble(value).average().orElseThrow();
    }

    private static double median(List<Activation> all, ToDoubleFunction<Activation> value) {
        return Stats.median(
                all.stream().mapToDouble(value).filter(Double::isFinite).toArray());
    }
}
