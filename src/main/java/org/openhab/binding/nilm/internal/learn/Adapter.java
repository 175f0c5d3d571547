/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.FilterBank;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Imprint;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.StageGraph;
import org.openhab.binding.nilm.internal.model.Switch;

/**
 * Lets models follow their appliances. It replays recent mains in hindsight, fits a fresh model to the runs that the old
 * one found, and moves the old one part of the way there.
 */
@NonNullByDefault
public final class Adapter {
    private static final int LEAST_RUNS = 3;
    /** The bounds on a model's drift, as logarithms: a measured model stays near its measurement for good. */
    private static final double MEASURED_LEASH = 0.15;

    private static final double GUESSED_LEASH = 0.8;
    private static final double SETTLED_DOUBT = 0.05;
    /** How many runs the old model is worth. */
    private static final double MEASURED_RUNS = 40;

    private static final double GUESSED_RUNS = 6;
    private static final double NARROWEST = 0.1;
    private static final double STUDY_RUNS = 3;

    /**
     * @param seenGrowth the size of the runs found, as a factor on the model
     * @param growth the factor by which the model grows now
     * @param pull the share of the way that it moves
     */
    private record Change(double seenGrowth, double growth, double pull) {}

    private Adapter() {}

    /** The library after a day's drift. It takes about as long as {@code run --hindsight} on the same readings. */
    public static Library adapt(Library library, Trace recentMains) {
        Survey survey = new Survey(recentMains);
        List<List<Example>> runs = replay(library, recentMains, survey);
        Library adapted = library;
        for (int i = 0; i < runs.size(); i++) {
            Appliance old = library.appliances().get(i);
            double worth = isGuessed(old) && old.imprint().doubt() > 2 * SETTLED_DOUBT ? GUESSED_RUNS : MEASURED_RUNS;
            adapted = adapted.with(follow(old, runs.get(i), recentMains.seconds(), worth));
        }
        return adapted;
    }

    /** Learns the house's background, and a newly taught fridge's rhythm, from the mains around a lesson. */
    static Library study(Library library, String id, Trace mains) {
        if (mains.seconds() < 4 * 3600) {
            return library;
        }
        Survey survey = new Survey(mains);
        List<List<Example>> runs = replay(library, mains, survey);
        Appliance pupil = library.appliances().stream()
                .filter(one -> one.id().equals(id))
                .findFirst()
                .orElseThrow();
        List<Example> own = runs.get(library.appliances().indexOf(pupil));
        Library studied = pupil.cycles() ? library.with(follow(pupil, own, mains.seconds(), STUDY_RUNS)) : library;
        // A few hours say less about the house than what the library already knows.
        boolean better = library.background().isEmpty() || mains.seconds() > 86_400 / 2.0;
        return better ? new Library(studied.appliances(), survey.background()) : studied;
    }

    private static List<List<Example>> replay(Library library, Trace mains, Survey survey) {
        float[][] watts = new float[library.appliances().size()][mains.size()];
        int[] row = {0};
        FilterBank bank = new FilterBank(library, Settings.DEFAULT, live -> {}, settled -> {
            for (int i = 0; i < watts.length; i++) {
                watts[i][row[0]] = (float) settled.watts()[i];
            }
            row[0]++;
        });
        for (int i = 0; i < mains.size(); i++) {
            bank.accept(mains.times()[i], mains.watts()[i], Double.NaN);
        }
        bank.flush();
        List<List<Example>> runs = new ArrayList<>();
        for (int i = 0; i < watts.length; i++) {
            float[] own = watts[i];
            Appliance appliance = library.appliances().get(i);
            Trace estimate = new Trace(
                    mains.times(),
                    IntStream.range(0, own.length).mapToDouble(at -> own[at]).toArray());
            runs.add(new PlugRuns(estimate, survey, appliance.rule(), paceOf(appliance)).examples());
        }
        return runs;
    }

    private static Appliance follow(Appliance old, List<Example> found, double seconds, double oldRuns) {
        // Runs that the prior alone put there would only confirm it.
        List<Example> runs = found.stream()
                .filter(run ->
                        run.spans().stream().filter(span -> span.step() != 0).count() >= 2)
                .toList();
        if (runs.size() < LEAST_RUNS) {
            return old;
        }
        Appliance fresh;
        try {
            fresh = ModelFitter.fit(old.name(), old.origin(), paceOf(old), old.rule(), 0, runs, seconds);
        } catch (IllegalArgumentException e) {
            // The runs were too odd to make a model, so they are no reason to change one.
            return old;
        }
        double pull = Math.min(runs.size(), 20) / (Math.min(runs.size(), 20) + oldRuns);
        Imprint imprint = old.imprint();
        double leash = isGuessed(old) || oldRuns == STUDY_RUNS ? GUESSED_LEASH : MEASURED_LEASH;
        double seenGrowth = magnitude(fresh) / magnitude(old);
        double wanted = imprint.drift() + pull * Math.log(seenGrowth);
        double drift = Math.max(-leash, Math.min(leash, wanted));
        Change change = new Change(seenGrowth, Math.exp(drift - imprint.drift()), pull);
        return old.withBehaviour(
                new Habits(towards(old.startsPerDay(), fresh.startsPerDay(), 0.3 * pull), old.hours()),
                new Imprint(
                        towards(imprint.doubt(), Math.min(imprint.doubt(), SETTLED_DOUBT), 0.5 * pull),
                        towards(imprint.shrink(), fresh.imprint().shrink(), pull),
                        towards(imprint.inrush(), fresh.imprint().inrush(), pull),
                        Stats.tidy(drift)),
                old.stages().stream()
                        .map(stage -> follow(stage, fresh, change, old.rule()))
                        .toList());
    }

    private static Stage follow(Stage old, Appliance fresh, Change change, RunRule rule) {
        double pull = change.pull();
        int index = StageGraph.indexOf(fresh.stages(), old.name());
        Stage seen = index < 0 ? old : fresh.stages().get(index);
        boolean draws = old.watts() >= rule.onWatts();
        return new Stage(
                old.name(),
                draws ? Math.max(rule.onWatts(), Stats.tidy(old.watts() * change.growth())) : old.watts(),
                old.seconds() == 0 || seen.seconds() == 0
                        ? old.seconds()
                        : Stats.tidy(old.seconds() * Math.pow(seen.seconds() / old.seconds(), pull)),
                // Found runs are the typical ones, so only a rhythm may be trusted to narrow, and only so far.
                fresh.cycles() && old.spread() > NARROWEST
                        ? towards(old.spread(), Math.max(NARROWEST, seen.spread()), pull)
                        : old.spread(),
                old.flicker(),
                old.next().stream().map(next -> follow(next, seen, change)).toList());
    }

    /** A step grows with the model, and its proportion to the other steps moves toward what was seen. */
    private static Switch follow(Switch old, Stage seen, Change change) {
        double grown = old.step() * change.growth();
        Switch fresh = seen.next().stream()
                .filter(next -> next.to().equals(old.to()) && next.step() * grown > 0 && next.share() >= LEAST_RUNS)
                .findFirst()
                .orElse(old);
        double shape =
                fresh.equals(old) ? 1 : Math.max(0.9, Math.min(1.1, fresh.step() / old.step() / change.seenGrowth()));
        return new Switch(
                old.to(), old.share(), towards(grown, shape * grown, change.pull()), old.scatter(), old.unseen());
    }

    /** The mean of the largest rise and the largest fall. */
    private static double magnitude(Appliance appliance) {
        DoubleSummaryStatistics steps = appliance.stages().stream()
                .flatMap(stage -> stage.next().stream())
                .mapToDouble(Switch::step)
                .summaryStatistics();
        return Math.max(1, (steps.getMax() - steps.getMin()) / 2);
    }

    private static Kind.Pace paceOf(Appliance appliance) {
        boolean heats = StageGraph.indexOf(appliance.stages(), StageNames.heat(1)) >= 0;
        return appliance.cycles() ? Kind.Pace.CYCLES : heats ? Kind.Pace.PROGRAMME : Kind.Pace.BURSTS;
    }

    private static boolean isGuessed(Appliance appliance) {
        return appliance.origin() == Origin.STARTER;
    }

    private static double towards(double old, double fresh, double pull) {
        return Stats.tidy(old + pull * (fresh - old));
    }
}
