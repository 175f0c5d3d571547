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
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Jump;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;

/**
 * Finds fridges and freezers. Their steps are small, and on many meters of no fixed size, so they are known by their
 * rhythm: many are tried, the best are refitted to the steps that they pick, and the winner's steps are set aside.
 */
@NonNullByDefault
final class RhythmFinder {

    /** Watts. No household compressor makes a larger one. */
    static final double LARGEST_STEP = 350;

    /** The grid of guesses, just fine enough for a refit to find its way from the nearest. */
    private static final double[] TRIED_WATTS = {30, 50, 80, 130, 210};

    private static final double[] TRIED_MINUTES = DoubleStream.iterate(
                    6, minutes -> minutes < 160, minutes -> 1.27 * minutes)
            .toArray();
    private static final double[] TRIED_SHRINKS = {0, 0.9};
    /** Rhythms are first tried on so many seconds, and at most so many steps, which bounds the cost. */
    private static final double TRIAL_SECONDS = 2 * 86_400;

    private static final int TRIAL_STEPS = 1500;
    /** So many steps within so many seconds mean that a drum or a cloud hides any fridge. */
    private static final int CROWD = 14;

    private static final double CROWD_SECONDS = 600;

    /** The best guesses, which are refitted so many times. The evidence has mostly stopped rising by then. */
    private static final int FINALISTS = 32;

    private static final int REFITS = 4;

    /** Few homes have more fridges and freezers. */
    private static final int MOST_RHYTHMS = 4;

    /** Any fewer steps keep some rhythm. */
    private static final int FEWEST_CYCLES = 5;

    /** Nats. Shuffled steps of real houses often give the first and have never neared the second, so between the two a rhythm must beat each of a few shuffles. */
    private static final double LEAST_EVIDENCE = 8;

    private static final double CERTAIN_EVIDENCE = 30;
    private static final int SHUFFLES = 5;
    /** Seconds by which a shuffle moves a step at most: it spoils a rhythm, and keeps the busy and the quiet hours. */
    private static final double SHUFFLE_SECONDS = 1800;
    /** The share of the time in which a fridge's rhythm can be followed, at the least. */
    private static final double LEAST_COVER = 0.35;

    /** Watts. Few compressors draw less, whatever a meter of apparent power shows of them. */
    private static final double LEAST_WATTS = 55;

    private RhythmFinder() {}

    /** @param steps loses those that the loads made */
    static List<Load> takeFrom(List<Jump> steps, Trace mains) {
        steps.removeAll(IntStream.rangeClosed(CROWD, steps.size())
                .mapToObj(end -> steps.subList(end - CROWD, end))
                .filter(crowd -> crowd.get(CROWD - 1).time() - crowd.get(0).time() < CROWD_SECONDS)
                .flatMap(List::stream)
                .collect(Collectors.toSet()));
        List<Load> loads = new ArrayList<>();
        while (loads.size() < MOST_RHYTHMS && steps.size() >= 2 * FEWEST_CYCLES) {
            RhythmTracker.Track track = strongest(steps, mains);
            List<Activation> cycles = cycles(track);
            if (track.evidence() < LEAST_EVIDENCE
                    || cycles.size() < FEWEST_CYCLES
                    || track.cover() < LEAST_COVER
                    || mayBeChance(track, steps, mains)) {
                break;
            }
            loads.add(new Load(cycles, track.evidence() < CERTAIN_EVIDENCE ? 1.0 / (SHUFFLES + 1) : 0));
            steps.removeAll(track.beats().stream().map(RhythmTracker.Beat::step).collect(Collectors.toSet()));
        }
        return loads;
    }

    /** The best of so many rhythms always fits somewhat, and how well depends on the house. */
    private static boolean mayBeChance(RhythmTracker.Track track, List<Jump> steps, Trace mains) {
        Random random = new Random(0);
        return track.evidence() < CERTAIN_EVIDENCE
                && Stream.generate(() -> steps.stream()
                                .map(step -> new Jump(
                                        step.time() + random.nextDouble(-SHUFFLE_SECONDS, SHUFFLE_SECONDS),
                                        step.before(),
                                        step.size(),
                                        step.quiet()))
                                .sorted(Comparator.comparingDouble(Jump::time))
                                .toList())
                        .limit(SHUFFLES)
                        .anyMatch(shuffled -> strongest(shuffled, mains).evidence() >= track.evidence());
    }

    private static RhythmTracker.Track strongest(List<Jump> steps, Trace mains) {
        double from = steps.get(steps.size() - 1).time() - TRIAL_SECONDS;
        List<Jump> latest = steps.stream()
                .skip(Math.max(0, steps.size() - TRIAL_STEPS))
                .filter(step -> step.time() > from)
                .toList();
        RhythmTracker trial = new RhythmTracker(
                latest, mains.between(latest.get(0).time(), Double.MAX_VALUE).seconds());
        RhythmTracker whole = new RhythmTracker(steps, mains.seconds());
        Comparator<RhythmTracker.Track> best = Comparator.comparingDouble(track -> -track.evidence());
        return guesses().stream()
                .map(trial::explore)
                .sorted(best)
                .limit(FINALISTS)
                .map(track -> refined(track, trial))
                .sorted(best)
                .limit(FINALISTS / 8)
                .map(track -> refined(whole.follow(track.rhythm()), whole))
                .min(best)
                .orElseThrow();
    }

    private static List<Rhythm> guesses() {
        List<Rhythm> guesses = new ArrayList<>();
        for (double watts : TRIED_WATTS) {
            for (double on : TRIED_MINUTES) {
                for (double off : TRIED_MINUTES) {
                    if (on < 3 * off && off < 6 * on) {
                        DoubleStream.of(TRIED_SHRINKS)
                                .forEach(shrink -> guesses.add(Rhythm.guess(watts, 60 * on, 60 * off, shrink)));
                    }
                }
            }
        }
        return guesses;
    }

    private static RhythmTracker.Track refined(RhythmTracker.Track first, RhythmTracker tracker) {
        RhythmTracker.Track track = first;
        for (int round = 0; round < REFITS; round++) {
            track = tracker.follow(track.rhythm().refitted(track.beats()));
        }
        return track;
    }

    /** The runs of which a start or a stop was seen; an unseen one is put where the rhythm expects it. */
    private static List<Activation> cycles(RhythmTracker.Track track) {
        Rhythm rhythm = track.rhythm();
        double watts = Math.max(LEAST_WATTS, (rhythm.on().watts() + rhythm.off().watts()) / 2);
        List<Activation> runs = new ArrayList<>();
        for (int i = 1; i < track.beats().size(); i++) {
            Jump from = track.beats().get(i - 1).step();
            RhythmTracker.Beat to = track.beats().get(i);
            boolean on = from.size() > 0;
            double usual = to.phases() / 2 * rhythm.period()
                    + to.phases() % 2 * rhythm.phase(on).seconds();
            double time = from.time();
            for (int phase = 0; phase < to.phases(); phase++, on = !on) {
                double end = time + rhythm.phase(on).seconds() * (to.step().time() - from.time()) / usual;
                if (on) {
                    runs.add(Activation.of(Activation.Shape.CYCLE, List.of(Pulse.steady(time, end, watts)), 0));
                }
                time = end;
            }
        }
        return runs;
    }
}
