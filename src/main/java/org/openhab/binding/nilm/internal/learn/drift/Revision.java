/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.drift;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.fit.StageFitter;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * A model after it has seen runs of its own. The old model is the prior, worth so many runs, and each found run counts by
 * its probability. A model that learns from its own findings can talk itself onto another load, so its size is on a leash.
 */
@NonNullByDefault
final class Revision {
    private static final double GUESSED_RUNS = Tuning.of("Revision.GUESSED_RUNS");
    private static final double SETTLED_DOUBT = Tuning.of("Revision.SETTLED_DOUBT");
    private static final double NARROWEST = Tuning.of("Revision.NARROWEST");

    /** Found runs that move a model at all, and beyond which more move it no further. */
    private static final double LEAST_RUNS = 1.5;

    private static final double MOST_RUNS = 20;

    /** How many found runs a model is worth that a plug measured. */
    private static final double MEASURED_RUNS = 20;

    /** The logarithm of the factor by which a size may ever change: by wear and voltage, or anywhere in a kind's range. */
    private static final double MEASURED_LEASH = 0.15;

    private static final double GUESSED_LEASH = 0.8;

    /** Found runs are the typical ones, so the spread of a length's logarithm may narrow only so far. */
    private static final double NARROWEST_RHYTHM = 0.1;

    /** How much the rate of starts follows, beside the rest: runs are missed more often than made up. */
    private static final double RATE_WEIGHT = 0.5;

    /** A length is odd beyond so many spreads, and at most this share of a model's own stages are. */
    private static final double ODD_LENGTH = 2;

    private static final double MOST_ODD = 0.35;

    /** Its rate of starts rises to so many times what is usual for the kind, at the most. */
    private static final double MOST_USE = 3;

    private final Appliance old;
    private final List<Playback.Visit> visits;
    private final double priorRuns;

    private Revision(Appliance old, List<Playback.Visit> visits) {
        this.old = old;
        this.visits = visits;
        priorRuns = old.origin() == Origin.PLUG ? MEASURED_RUNS : Math.min(MEASURED_RUNS, GUESSED_RUNS + old.runs());
    }

    /** From what was found up to a time. */
    static Appliance of(Appliance old, FoundRuns found, double until) {
        List<Example> seen = found.seen(old, until);
        List<Run> runs = found.played().runs(old).stream()
                .filter(run -> run.end() <= until)
                .toList();
        double count = runs.stream().mapToDouble(Run::probability).sum();
        if (Math.min(count, seen.size()) < LEAST_RUNS) {
            return old;
        }
        // Found runs are the typical ones, so they say less of lengths and habits than a plug did. A rhythm follows the
        // weather.
        boolean sizeOnly = old.origin() == Origin.PLUG && !old.cycles();
        Revision revision = new Revision(
                old,
                found.played().visits(old).stream()
                        .filter(visit -> visit.end() <= until && !sizeOnly)
                        .toList());
        if (revision.findsAnotherLoad()) {
            return old;
        }
        Appearance look = revision.look(seen, revision.pull(Math.min(count, seen.size())));
        double growth = Math.exp(look.drift() - old.imprint().drift());
        List<Stage> stages = IntStream.range(0, old.stages().size())
                .mapToObj(stage -> revision.stage(stage, growth))
                .toList();
        double perDay = towards(
                old.startsPerDay(),
                Math.min(
                        count * 86_400 / found.watched(until),
                        Math.max(
                                old.startsPerDay(),
                                MOST_USE * KindPrior.of(old.kind()).perDay())),
                revision.pull(RATE_WEIGHT * count));
        return old.withBehaviour(
                old.cycles() || sizeOnly ? old.habits() : new Habits(perDay, old.hours()), look, stages);
    }

    /** Whether too many of its large stages were far from their usual length to have been its own. */
    private boolean findsAnotherLoad() {
        return visits.stream()
                        .filter(visit -> visit.stage() > 0
                                && old.stages().get(visit.stage()).watts() >= Survey.LARGE_WATTS)
                        .mapToInt(visit -> {
                            Stage stage = old.stages().get(visit.stage());
                            return Math.abs(Math.log((visit.end() - visit.start()) / stage.seconds()))
                                            > ODD_LENGTH * stage.spread()
                                    ? 1
                                    : 0;
                        })
                        .average()
                        .orElse(0)
                > MOST_ODD;
    }

    private double pull(double runs) {
        return Math.min(runs, MOST_RUNS) / (Math.min(runs, MOST_RUNS) + priorRuns);
    }

    private Appearance look(List<Example> runs, double pull) {
        Appearance look = old.imprint();
        // What a plug has shown of the meter's ways needs no second opinion.
        double guessPull = old.origin() == Origin.PLUG ? 0 : pull;
        double shrink = old.cycles()
                ? towards(
                        look.shrink(),
                        new StageFitter(old.kind(), Kind.Pace.CYCLES, old.rule(), 0, runs).shrink(),
                        guessPull)
                : look.shrink();
        double leash = old.origin() == Origin.STARTER || (old.cycles() && old.origin() != Origin.PLUG)
                ? Math.max(GUESSED_LEASH, 2.2 * KindPrior.of(old.kind()).doubt())
                : MEASURED_LEASH;
        double wanted = look.drift() + pull * Math.log(seenSize(runs, shrink));
        return look.withSteps(
                towards(look.doubt(), Math.min(look.doubt(), SETTLED_DOUBT), 0.5 * pull),
                shrink,
                towards(
                        look.inrush(),
                        (double) runs.stream().filter(Example::overshoot).count() / runs.size(),
                        guessPull),
                Stats.tidy(Math.max(-leash, Math.min(leash, wanted))));
    }

    /** The median ratio of the steps that were seen to the model's main steps. */
    private double seenSize(List<Example> runs, double shrink) {
        double[] steps = old.stages().stream()
                .flatMap(stage -> stage.next().stream())
                .mapToDouble(Switch::step)
                .toArray();
        double main = 0.15 * DoubleStream.of(steps).map(Math::abs).max().orElse(0);
        boolean moves = old.pace() == Kind.Pace.MODULATES;
        double[] ratios = runs.stream()
                // A followed power may end anywhere, so only its start tells its size.
                .flatMap(run -> run.spans().stream().filter(span -> span.step() > 0 || !moves))
                .map(span -> span.step() / Appearance.shown(shrink, span.quiet()))
                .filter(size -> Math.abs(size) > main)
                .flatMap(size -> DoubleStream.of(steps)
                        .filter(step -> step * size > 0)
                        .mapToObj(step -> size / step)
                        .min(Comparator.comparingDouble(ratio -> Math.abs(Math.log(ratio))))
                        .stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        return ratios.length == 0 ? 1 : Stats.median(ratios);
    }

    private Stage stage(int index, double growth) {
        Stage stage = old.stages().get(index);
        Map<String, Double> left = new HashMap<>();
        List<Double> lengths = new ArrayList<>();
        double count = 0;
        // The first visit began before the recording did.
        for (int i = 1; i + 1 < visits.size(); i++) {
            Playback.Visit visit = visits.get(i);
            if (visit.stage() == index) {
                double weight = index == 0 ? visits.get(i + 1).probability() : visit.probability();
                left.merge(old.stages().get(visits.get(i + 1).stage()).name(), weight, Double::sum);
                lengths.add(Math.log(Math.max(1, visit.end() - visit.start())));
                count += weight;
            }
        }
        double watts = stage.watts() < old.onWatts()
                ? stage.watts()
                : Math.max(old.onWatts(), Stats.tidy(stage.watts() * growth));
        Stage grown = stage.withWatts(watts).withNext(ways(stage, growth, left, count));
        return stage.seconds() == 0 || lengths.isEmpty() ? grown : retimed(grown, lengths, pull(count));
    }

    private List<Switch> ways(Stage stage, double growth, Map<String, Double> left, double count) {
        double total = stage.next().stream().mapToDouble(Switch::share).sum();
        return stage.next().stream()
                .map(way -> new Switch(
                        way.to(),
                        count == 0
                                ? way.share()
                                : Math.max(
                                        0.01 * total,
                                        towards(
                                                way.share(),
                                                total * left.getOrDefault(way.to(), 0.0) / count,
                                                pull(count))),
                        Stats.tidy(way.step() * growth),
                        way.scatter(),
                        way.unseen()))
                .toList();
    }

    private Stage retimed(Stage stage, List<Double> lengths, double pull) {
        double centre = Stats.median(lengths, Double::doubleValue);
        // The bank follows the slow change of a rhythm, so only the change from cycle to cycle is left.
        double[] deviations = IntStream.range(old.cycles() ? 1 : 0, lengths.size())
                .mapToDouble(i ->
                        old.cycles() ? (lengths.get(i) - lengths.get(i - 1)) / Math.sqrt(2) : lengths.get(i) - centre)
                .toArray();
        double narrowest = Math.min(stage.spread(), old.cycles() ? NARROWEST_RHYTHM : NARROWEST);
        double spread = Math.min(3, Math.max(narrowest, Stats.spread(deviations, stage.spread(), 1)));
        return stage.withLength(
                Stats.tidy(stage.seconds() * Math.pow(Math.exp(centre) / stage.seconds(), pull)),
                towards(stage.spread(), spread, pull));
    }

    private static double towards(double old, double fresh, double pull) {
        return Stats.tidy(old + pull * (fresh - old));
    }
}
