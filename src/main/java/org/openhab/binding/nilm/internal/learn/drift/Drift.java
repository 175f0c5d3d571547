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

import java.util.List;
import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/**
 * Lets models get to know their appliances. A guess is refitted to the runs that it finds in its first month; after that,
 * like a measured model, it only follows wear, since one that went on refitting itself would stray to another load in time.
 * Each change is made from the first days of a recording, and kept only if it explains the last days better.
 */
@NonNullByDefault
public final class Drift {
    private static final double WEEK = 7 * 86_400;

    /** Seconds of mains that {@link #adapt} is meant for. */
    public static final double SPAN = 2 * WEEK;

    /** So many times, a week apart, a new model may be refitted. */
    private static final int STUDIES = 4;

    /** A starter of this doubt has never been refitted, as out of its season, and stays a guess until it is. */
    private static final double GUESSED_DOUBT = Appearance.UNMEASURED.doubt();

    /** Found runs that make a change worth trying. One more must follow. */
    private static final int LEAST_RUNS = 2;

    /** The share of a recording that is learnt from; the rest judges. */
    private static final double LEARNT_SHARE = 0.6;

    /** Seconds before the judging days in which the changed models find their feet. */
    private static final double RUN_UP = 6 * 3600;

    /** The logarithm of how much likelier those days must become. */
    private static final double LEAST_GAIN = 0.1;

    /** Seconds of mains around a lesson that are worth studying, and that say more than the library knows already. */
    private static final double LEAST_STUDY = 1800;

    private static final double FULL_STUDY = 12 * 3600;

    private Drift() {}

    /** The seconds from one call of {@link #adapt} to the next. */
    public static double period(Library library) {
        return library.appliances().isEmpty() || library.appliances().stream().anyMatch(Drift::isNew) ? WEEK : 4 * WEEK;
    }

    /** Ends the refitting of a model, which would undo what a person's correction has done to it. */
    public static Appliance settled(Appliance model) {
        return isNew(model) ? model.withImprint(model.imprint().withStudies(STUDIES)) : model;
    }

    /** The library after some days in its house. It takes a little longer than {@code run --hindsight} on them. */
    public static Library adapt(Library library, Trace mains) {
        if (mains.seconds() < FULL_STUDY || library.appliances().isEmpty()) {
            return library;
        }
        double end = Math.nextUp(mains.times()[mains.size() - 1]);
        double judging = mains.times()[(int) (LEARNT_SHARE * mains.size())];
        FoundRuns found = new FoundRuns(library, mains);
        Library changed = library;
        for (Appliance old : library.appliances()) {
            changed = changed.with(revised(old, found, judging, judging));
        }
        Playback tried =
                changed.equals(library) ? found.played : Playback.live(changed, mains.between(judging - RUN_UP, end));
        Library adapted = library;
        boolean refitted = false;
        for (Appliance old : library.appliances()) {
            boolean better = !changed.appliances().contains(old)
                    && tried.evidenceSince(old, judging) > found.played.evidenceSince(old, judging) + LEAST_GAIN;
            boolean studied = isNew(old) || (better && isGuess(old));
            refitted |= better && studied;
            Appliance model = better ? found.wired(revised(old, found, judging, end)) : old;
            adapted = adapted.with(studied ? model.withImprint(model.imprint().withStudies(studies(old) + 1)) : model);
        }
        // The background has held what a guess missed of its appliance.
        return refitted ? new Library(adapted.appliances(), found.survey.background()) : adapted;
    }

    /** Learns the house's background, a new model's wiring and a fridge's rhythm from the mains around a lesson. */
    public static Library study(Library library, String name, Trace mains) {
        if (mains.seconds() < LEAST_STUDY) {
            return library;
        }
        // A few hours say less about the house than what the library already knows.
        boolean better = library.background().isEmpty() || mains.seconds() > FULL_STUDY;
        // The old background has counted the pupil's own steps, and would hide them again.
        FoundRuns found = new FoundRuns(better ? new Library(library.appliances()) : library, mains);
        Appliance pupil = library.find(name).orElseThrow();
        if (pupil.cycles()) {
            pupil = Refit.of(pupil, found, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, LEAST_RUNS);
        }
        return new Library(
                library.with(found.wired(pupil)).appliances(),
                better ? found.survey.background() : library.background());
    }

    private static Appliance revised(Appliance old, FoundRuns found, double judging, double until) {
        int leastRuns = until > judging ? LEAST_RUNS + 1 : LEAST_RUNS;
        if (isGuess(old)) {
            return Refit.of(old, found, judging, until, leastRuns);
        }
        List<Example> runs = found.seen(old, until);
        return runs.size() < leastRuns ? old : Wear.of(old, runs);
    }

    private static boolean isGuess(Appliance model) {
        return isNew(model)
                || (model.origin() == Origin.STARTER && model.imprint().doubt() >= GUESSED_DOUBT && !isMeasured(model));
    }

    private static boolean isNew(Appliance model) {
        return !isMeasured(model) && studies(model) < STUDIES;
    }

    /** A starter that has an accuracy won a trial against its plug's own model. */
    private static boolean isMeasured(Appliance model) {
        return model.origin() == Origin.PLUG
                || model.origin() == Origin.DISCOVERED
                || model.imprint().accuracy() != null;
    }

    private static int studies(Appliance model) {
        return Objects.requireNonNullElse(model.imprint().studies(), 0);
    }
}
