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
import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.StageFitter;
import org.openhab.binding.nilm.internal.learn.plug.Paces;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/**
 * Lets models follow their appliances: each moves part of the way toward the runs that it found in recent mains. A model
 * that learns from its own findings can talk itself onto another load, so only two things move: its size, on a leash,
 * and a fridge's rhythm.
 */
@NonNullByDefault
public final class Drift {
    /** Found runs that move a model at all, and beyond which more move it no further. */
    private static final int LEAST_RUNS = 3;

    private static final int MOST_RUNS = 20;
    /** The doubt, as a share, that a model keeps however many runs it has found. */
    private static final double SETTLED_DOUBT = 0.05;
    /** Found runs are the typical ones, so the spread of a rhythm's logarithm may narrow only so far. */
    private static final double NARROWEST = 0.1;
    /** Seconds of mains around a lesson that are worth studying, and that say more than the library knows already. */
    private static final double LEAST_STUDY = 1800;

    private static final double FULL_STUDY = 12 * 3600;

    /**
     * How firmly a model is held.
     *
     * @param runs how many found runs the old model is worth
     * @param leash the logarithm of the factor by which its size may ever change
     */
    private record Hold(double runs, double leash) {}

    /** A measured size changes only with wear and voltage; a starter's may be anywhere in its kind's range. */
    private static final Hold MEASURED = new Hold(40, 0.15);

    private static final Hold NEW_STARTER = new Hold(6, 0.8);
    private static final Hold SETTLED_STARTER = new Hold(40, 0.8);
    private static final Hold PUPIL = new Hold(4, 0.8);

    private Drift() {}

    /** The library after a day's drift. It takes about as long as {@code run --hindsight} on the same readings. */
    public static Library adapt(Library library, Trace recentMains) {
        FoundRuns found = new FoundRuns(library, recentMains);
        Library adapted = library;
        for (Appliance old : library.appliances()) {
            Hold starter = old.imprint().doubt() > 2 * SETTLED_DOUBT ? NEW_STARTER : SETTLED_STARTER;
            adapted = adapted.with(follow(old, found.of(old), old.origin() == Origin.STARTER ? starter : MEASURED));
        }
        return adapted;
    }

    /** Learns the house's background, and a newly taught fridge's rhythm, from the mains around a lesson. */
    public static Library study(Library library, String name, Trace mains) {
        if (mains.seconds() < LEAST_STUDY) {
            return library;
        }
        FoundRuns found = new FoundRuns(library, mains);
        Appliance pupil = library.find(name).orElseThrow();
        if (pupil.cycles()) {
            pupil = follow(pupil, found.of(pupil), PUPIL);
            // What it learns now is its starting point, not drift.
            Appearance seen = pupil.imprint();
            pupil = pupil.withBehaviour(
                    pupil.habits(), new Appearance(seen.doubt(), seen.shrink(), seen.inrush(), 0), pupil.stages());
        }
        // A few hours say less about the house than what the library already knows.
        boolean better = library.background().isEmpty() || mains.seconds() > FULL_STUDY;
        return new Library(library.with(pupil).appliances(), better ? found.background() : library.background());
    }

    private static Appliance follow(Appliance old, List<Example> runs, Hold hold) {
        if (runs.size() < LEAST_RUNS) {
            return old;
        }
        double pull = Math.min(runs.size(), MOST_RUNS) / (Math.min(runs.size(), MOST_RUNS) + hold.runs());
        Appearance imprint = old.imprint();
        StageFitter seen = old.cycles() ? new StageFitter(old.kind(), Kind.Pace.CYCLES, old.rule(), 0, runs) : null;
        // What a plug has shown of the meter's ways and the rhythm's evenness needs no second opinion.
        double guessPull = old.origin() == Origin.PLUG ? 0 : pull;
        double shrink = seen == null ? imprint.shrink() : towards(imprint.shrink(), seen.shrink(), guessPull);
        double wanted = imprint.drift() + pull * Math.log(seenSize(old, runs, shrink));
        double leash = old.origin() == Origin.STARTER
                ? Math.max(hold.leash(), 2.2 * KindPrior.of(old.kind()).doubt())
                : hold.leash();
        double drift = Stats.tidy(Math.max(-leash, Math.min(leash, wanted)));
        List<Stage> stages = new ArrayList<>();
        for (Stage stage : old.stages()) {
            Stage grown = grown(stage, Math.exp(drift - imprint.drift()), old.onWatts());
            stages.add(
                    seen == null || old.stages().size() > 2
                            ? grown
                            : retimed(grown, seen.stages().get(stages.size()), pull, guessPull));
        }
        double overshoots = runs.stream().filter(Example::overshoot).count();
        return old.withBehaviour(
                old.habits(),
                new Appearance(
                        towards(imprint.doubt(), Math.min(imprint.doubt(), SETTLED_DOUBT), 0.5 * pull),
                        shrink,
                        towards(imprint.inrush(), overshoots / runs.size(), guessPull),
                        drift),
                stages);
    }

    /** The median ratio of the steps that were seen to the model's main steps. */
    private static double seenSize(Appliance model, List<Example> runs, double shrink) {
        double[] steps = model.stages().stream()
                .flatMap(stage -> stage.next().stream())
                .mapToDouble(Switch::step)
                .toArray();
        double main = 0.15 * DoubleStream.of(steps).map(Math::abs).max().orElse(0);
        double[] ratios = runs.stream()
                // A followed power may end anywhere, so only its start tells its size.
                .flatMap(run ->
                        run.spans().stream().filter(span -> span.step() > 0 || Paces.of(model) != Kind.Pace.MODULATES))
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

    private static Stage grown(Stage old, double growth, double onWatts) {
        double watts = old.watts() < onWatts ? old.watts() : Math.max(onWatts, Stats.tidy(old.watts() * growth));
        List<Switch> next = old.next().stream()
                .map(way ->
                        new Switch(way.to(), way.share(), Stats.tidy(way.step() * growth), way.scatter(), way.unseen()))
                .toList();
        return old.withWatts(watts).withNext(next);
    }

    private static Stage retimed(Stage old, Stage seen, double pull, double spreadPull) {
        double seconds = Stats.tidy(old.seconds() * Math.pow(seen.seconds() / old.seconds(), pull));
        double spread = towards(old.spread(), Math.max(Math.min(NARROWEST, old.spread()), seen.spread()), spreadPull);
        return old.withLength(seconds, spread);
    }

    private static double towards(double old, double fresh, double pull) {
        return Stats.tidy(old + pull * (fresh - old));
    }
}
