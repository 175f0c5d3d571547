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

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Lets models get to know their appliances. Each moves toward the runs that it found in the first days of a recording,
 * and keeps the change only if that explains the last days better.
 */
@NonNullByDefault
public final class Drift {
    /** Seconds of mains that {@link #adapt} is meant for, and seconds between two calls. */
    public static final double SPAN = 7 * 86_400;

    public static final double PERIOD = SPAN;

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

    /** The library after some days in its house. It takes a little longer than {@code run --hindsight} on them. */
    public static Library adapt(Library library, Trace mains) {
        if (mains.size() == 0 || library.appliances().isEmpty()) {
            return library;
        }
        double end = Math.nextUp(mains.times()[mains.size() - 1]);
        double judging = mains.times()[(int) (LEARNT_SHARE * mains.size())];
        FoundRuns found = new FoundRuns(library, mains);
        Library changed = library;
        for (Appliance old : library.appliances()) {
            changed = changed.with(Revision.of(old, found, judging));
        }
        if (changed.equals(library)) {
            return library;
        }
        Playback tried = Playback.live(changed, mains.between(judging - RUN_UP, end));
        Library adapted = library;
        for (Appliance old : library.appliances()) {
            if (!changed.appliances().contains(old)
                    && tried.evidenceSince(old, judging) > found.played().evidenceSince(old, judging) + LEAST_GAIN) {
                adapted = adapted.with(wired(Revision.of(old, found, end), found));
            }
        }
        return adapted;
    }

    /** Learns the house's background, a new model's wiring and a fridge's rhythm from the mains around a lesson. */
    public static Library study(Library library, String name, Trace mains) {
        if (mains.seconds() < LEAST_STUDY) {
            return library;
        }
        FoundRuns found = new FoundRuns(library, mains);
        Appliance pupil = library.find(name).orElseThrow();
        if (pupil.cycles()) {
            pupil = Revision.of(pupil, found, Double.POSITIVE_INFINITY);
            // What it learns now is its starting point, not drift.
            Appearance seen = pupil.imprint();
            pupil = pupil.withImprint(seen.withSteps(seen.doubt(), seen.shrink(), seen.inrush(), 0));
        }
        // A few hours say less about the house than what the library already knows.
        boolean better = library.background().isEmpty() || mains.seconds() > FULL_STUDY;
        return new Library(
                library.with(wired(pupil, found)).appliances(), better ? found.background() : library.background());
    }

    private static Appliance wired(Appliance model, FoundRuns found) {
        return model.imprint().wiring() == null
                ? model.withImprint(model.imprint().withWiring(found.wiring(model)))
                : model;
    }
}
