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

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.drift.FoundRuns;
import org.openhab.binding.nilm.internal.learn.fit.ModelFitter;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;

/**
 * Finds fridges and freezers. Their steps are small, and on many meters of no fixed size, so they are known by their
 * rhythm: the engine plays many, and the one that explains the mains best is refitted to the runs that it finds.
 */
@NonNullByDefault
final class Compressors {
    /** Watts. Few compressors draw less, whatever a meter of apparent power shows of them. */
    private static final double LEAST_WATTS = 55;
    /** The seconds that are tried for a run and for a rest. The engine finds its way from the nearest. */
    private static final double[] LENGTHS = DoubleStream.iterate(
                    420, seconds -> seconds < 9000, seconds -> 1.45 * seconds)
            .toArray();
    /** A rest is between so many times its run. */
    private static final double LEAST_REST = 1 / 3.0;

    private static final double MOST_REST = 8;
    /** The spread of the logarithm of a guess's lengths, and the share by which its size is in doubt. */
    private static final double SPREAD = 0.15;

    private static final double DOUBT = 0.4;
    /** The spread of lengths that keep no rhythm. */
    private static final double LOOSE = 1;
    /** Rhythms are tried on so many seconds of mains, which bounds the cost. */
    private static final double TRIAL_SECONDS = 1.5 * 86_400;
    /** The best guesses, which are refitted so many times before one is chosen. */
    private static final int FINALISTS = 6;

    private static final int ROUNDS = 2;
    /** Few homes have more fridges and freezers. */
    private static final int MOST = 4;
    /** Any fewer runs keep some rhythm. */
    private static final int FEWEST_RUNS = 5;
    /** Nats that a rhythm must explain, beyond the same load without one: the best of many always fits somewhat. */
    private static final double LEAST_EVIDENCE = 10;

    private record Tried(Appliance model, double evidence) {}

    private Compressors() {}

    /** The strongest first. Each is sought beside those before it. */
    static List<Load> in(Trace mains) {
        Trace trial = mains.between(mains.times()[mains.size() - 1] - TRIAL_SECONDS, Double.MAX_VALUE);
        Library found = Library.EMPTY;
        // A mains that always jumps by more hides any compressor
        while (found.appliances().size() < MOST && Stats.median(trial.changes()) < LEAST_WATTS) {
            Optional<Appliance> best = best(found, trial);
            if (best.isEmpty()) {
                break;
            }
            found = found.with(best.get());
        }
        Playback played = Playback.of(found, found.appliances().isEmpty() ? Trace.EMPTY : mains);
        return found.appliances().stream()
                .map(model -> played.runs(model).stream()
                        .map(run -> Activation.of(
                                Activation.Shape.CYCLE, List.of(Pulse.steady(run.start(), run.end(), watts(model))), 0))
                        .toList())
                .filter(runs -> runs.size() >= FEWEST_RUNS)
                .map(runs -> new Load(runs, 0))
                .toList();
    }

    /** By its steps, since the power of the runs that it found is only its guess. */
    private static double watts(Appliance model) {
        return Math.max(
                LEAST_WATTS,
                Stats.median(
                        model.stages(), stage -> Math.abs(stage.next().get(0).step())));
    }

    /** Lamps explain steps too, but just as well without a rhythm. */
    private static boolean keepsRhythm(Library others, Tried one, Trace mains) {
        Appliance model = one.model();
        Appliance loose = timed(model, model.typicalRun(), model.stages().get(0).seconds(), LOOSE);
        return one.evidence() >= LEAST_EVIDENCE
                && one.evidence()
                        >= LEAST_EVIDENCE + tried(others, loose, mains).evidence();
    }

    private static Optional<Appliance> best(Library others, Trace mains) {
        Appliance starter = Starters.of(
                Kind.FRIDGE.id() + "-" + (char) ('a' + others.appliances().size()), Kind.FRIDGE, Double.NaN);
        Comparator<Tried> bestFirst = Comparator.comparingDouble(one -> -one.evidence());
        return DoubleStream.of(LENGTHS)
                .boxed()
                .flatMap(run -> withRests(starter.withImprint(starter.imprint().withDoubt(DOUBT)), run))
                .map(guess -> tried(others, guess, mains))
                .sorted(bestFirst)
                .limit(FINALISTS)
                .map(one -> tried(others, studied(others, one.model(), mains), mains))
                .sorted(bestFirst)
                .filter(one -> keepsRhythm(others, one, mains))
                .findFirst()
                .map(Tried::model);
    }

    private static Stream<Appliance> withRests(Appliance model, double run) {
        return DoubleStream.of(LENGTHS)
                .filter(rest -> rest > LEAST_REST * run && rest < MOST_REST * run)
                .mapToObj(rest -> timed(model, run, rest, SPREAD));
    }

    private static Appliance timed(Appliance model, double run, double rest, double spread) {
        List<Stage> stages = model.stages();
        return model.withBehaviour(
                new Habits(86_400 / (run + rest), List.of()),
                model.imprint(),
                List.of(stages.get(0).withLength(rest, spread), stages.get(1).withLength(run, spread)));
    }

    /** Refitted to the runs that it finds. */
    private static Appliance studied(Library others, Appliance guess, Trace mains) {
        Appliance model = guess;
        for (int round = 0; round < ROUNDS; round++) {
            List<Example> runs = new FoundRuns(others.with(model), mains).all(model);
            if (runs.size() >= FEWEST_RUNS) {
                Appliance fitted = ModelFitter.fit(
                        guess.name(),
                        guess.kind(),
                        guess.origin(),
                        Kind.Pace.CYCLES,
                        guess.rule(),
                        0,
                        runs,
                        mains.seconds());
                // Runs of other loads must not blur the rhythm that is sought
                model = fitted.withBehaviour(
                        fitted.habits(),
                        fitted.imprint().withDoubt(DOUBT / 2),
                        fitted.stages().stream()
                                .map(stage -> stage.withLength(stage.seconds(), Math.min(SPREAD, stage.spread())))
                                .toList());
            }
        }
        return model;
    }

    private static Tried tried(Library others, Appliance model, Trace mains) {
        return new Tried(
                model, Playback.live(others.with(model), mains).evidenceSince(model, Double.NEGATIVE_INFINITY));
    }
}
