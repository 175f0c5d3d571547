/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.teach.Editor;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.home.teach.TeachingHost;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Correction;
import org.openhab.binding.nilm.internal.home.teach.lesson.Lessons;
import org.openhab.binding.nilm.internal.home.watch.Minute;
import org.openhab.binding.nilm.internal.home.watch.Run;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.correct.Corrector;
import org.openhab.binding.nilm.internal.learn.lesson.LessonTrainer;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/** Takes a user's word that a run was not an appliance's, or was another's. Thread-safe. */
@NonNullByDefault
public final class Corrections {
    private static final int MOST_KEPT = 200;
    private static final double DAY = 86_400;

    /** A stored run's minutes, from a Unix time on. */
    private record StoredRun(double from, double[] watts) {
        static StoredRun of(Run run) {
            double from = 60.0 * Minute.numberAt(run.start());
            double[] watts = new double[(int) Math.ceil((run.start() + run.seconds() - from) / 60)];
            Arrays.fill(watts, run.kilowattHours() * Run.JOULES_PER_KILOWATT_HOUR / (60 * watts.length));
            return new StoredRun(from, watts);
        }

        double to() {
            return from + 60.0 * watts.length;
        }

        /** The seconds that it has between two times, give or take a minute. */
        double overlap(double start, double end) {
            return Math.min(to(), end + 60) - Math.max(from, start - 60);
        }
    }

    private final Editor editor;
    private final Catalogue catalogue;
    private final Lessons lessons;
    private final RecentMains recent;
    private final TeachingHost house;

    public Corrections(Editor editor, Catalogue catalogue, Lessons lessons, RecentMains recent, TeachingHost house) {
        this.editor = editor;
        this.catalogue = catalogue;
        this.lessons = lessons;
        this.recent = recent;
        this.house = house;
    }

    /** @param actualName what it was instead; null if the user does not say */
    public String correct(String nameOrId, double from, double to, @Nullable String actualName)
            throws TeachingException {
        return editor.edit(() -> {
            Appliance wrong = editor.known(nameOrId);
            StoredRun run = find(wrong, from, to);
            List<String> answer = new ArrayList<>();
            Appliance actual = actualName == null ? null : learn(wrong, Editor.checked(actualName), run, answer);
            Library library =
                    actual == null ? editor.library() : editor.library().with(actual);
            Trace mains = recent.mains(run.from() - Corrector.CONTEXT, run.to() + Corrector.CONTEXT);
            Optional<Appliance> wiser = Corrector.avoiding(library, wrong, mains, run.from(), run.to());

            Correction correction = book(wrong, actual, run);
            String description = "correcting a run of " + wrong.name();
            catalogue.remember(catalogue
                    .before(description, wrong.id())
                    .with(correction, actual == null ? null : catalogue.before(description, actual.id())));
            wiser.ifPresent(model -> catalogue.adapt(editor.library().with(model)));
            if (actual != null && !editor.library().appliances().contains(actual)) {
                editor.replace(actual);
            }
            answer.add(
                    0,
                    "The run that began " + Describe.duration(house.now() - run.from()) + " ago"
                            + (actual == null
                                    ? " no longer counts for " + wrong.name()
                                    : " now counts for " + actual.name())
                            + ". "
                            + (wiser.isPresent()
                                    ? wrong.name() + " should leave such runs alone from now on."
                                    : "It is so like the other runs of " + wrong.name()
                                            + " that this may happen again."));
            return String.join("\n", answer);
        });
    }

    /** Gives back the energy of a correction that was undone. */
    public void undone(Correction correction) {
        house.moveEnergy(correction.id(), correction.actualId(), -correction.kilowattHours());
    }

    private Correction book(Appliance wrong, @Nullable Appliance actual, StoredRun run) {
        // Hindsight may yet move some of the energy, and must not do so a second time.
        house.settle();
        double wattMinutes =
                DoubleStream.of(minutes(wrong, run.from(), run.to())).sum();
        Correction correction = new Correction(
                wrong.id(),
                actual == null ? null : actual.id(),
                run.from(),
                DoubleStream.of(run.watts()).map(Math::rint).boxed().toList(),
                60 * wattMinutes / Run.JOULES_PER_KILOWATT_HOUR);
        house.moveEnergy(correction.id(), correction.actualId(), correction.kilowattHours());
        List<Correction> kept = catalogue.notes().corrections;
        kept.add(correction);
        if (kept.size() > MOST_KEPT) {
            kept.remove(0);
        }
        return correction;
    }

    /** The model of the appliance that it really was, taught with this run where that can only help. */
    private Appliance learn(Appliance wrong, String name, StoredRun run, List<String> answer) throws TeachingException {
        Appliance known = editor.library().find(name).orElse(null);
        if (wrong.equals(known)) {
            throw new TeachingException("That run already counts for " + wrong.name() + ".");
        }
        // A plug knows better, and one pulse of an oven is no run of it.
        if (known != null && (known.origin() == Origin.PLUG || run.to() - run.from() < known.typicalRun() / 2)) {
            return known;
        }
        try {
            LessonTrainer.Lesson lesson =
                    lessons.train(known == null ? name : known.name(), "", run.from() - 30, run.to() + 30);
            editor.requireRoom(lesson.appliance());
            answer.add(Lessons.answer(lesson.appliance(), lesson.warnings()));
            return lesson.appliance();
        } catch (TeachingException e) {
            if (known == null) {
                throw e;
            }
            answer.add(known.name() + " could not learn from it. " + e.getMessage());
            return known;
        }
    }

    /** The run that has most of its minutes between the times; without times, the one that was announced last. */
    private StoredRun find(Appliance model, double from, double to) throws TeachingException {
        double now = house.now();
        double first = 60.0 * Minute.numberAt(now - Teaching.DAYS_REMEMBERED * DAY);
        List<StoredRun> stored = runs(model, first, minutes(model, first, now));
        Optional<StoredRun> announced =
                house.announcedRun(model.id()).map(StoredRun::of).filter(run -> run.from() >= first);
        boolean latest = Double.isNaN(from) || Double.isNaN(to);
        Optional<StoredRun> last = announced.or(() -> stored.stream().reduce((one, next) -> next));
        double start = latest ? last.map(StoredRun::from).orElse(now) : from;
        double end = latest ? last.map(StoredRun::to).orElse(now) : to;
        return stored.stream()
                .filter(run -> run.overlap(start, end) > 0)
                .max(Comparator.comparingDouble(run -> run.overlap(start, end)))
                // Hindsight may have taken it back already, but the model is no wiser for that.
                .or(() -> announced.filter(run -> run.overlap(start, end) > 0 && !isCorrected(model, run)))
                .orElseThrow(() ->
                        new TeachingException(model.name() + " has no " + (latest ? "latest run" : "run at that time")
                                + " that is still to be corrected. Runs of the last " + Teaching.DAYS_REMEMBERED
                                + " days can be."));
    }

    private boolean isCorrected(Appliance model, StoredRun run) {
        return catalogue.notes().corrections.stream()
                .anyMatch(one -> one.id().equals(model.id()) && run.overlap(one.from(), one.to()) > 0);
    }

    private static List<StoredRun> runs(Appliance model, double first, double[] watts) {
        // A minute that a run only touches has a low mean, but one above the standby.
        double least = Math.max(1, 1.5 * model.stages().get(0).watts());
        List<StoredRun> runs = new ArrayList<>();
        int start = -1;
        int end = 0;
        for (int i = 0; i <= watts.length; i++) {
            if (start >= 0 && (i == watts.length || 60.0 * (i - end) > model.longestPause())) {
                runs.add(new StoredRun(first + 60.0 * start, Arrays.copyOfRange(watts, start, end)));
                start = -1;
            }
            if (i < watts.length && watts[i] >= least) {
                start = start < 0 ? i : start;
                end = i + 1;
            }
        }
        return runs;
    }

    /** With the earlier corrections, which the stored days may not show yet. */
    private double[] minutes(Appliance model, double from, double to) {
        double[] watts = house.minutes(model.id(), from, to);
        List<String> ids = List.of(model.id());
        for (int i = 0; i < watts.length; i++) {
            double[] minute = {watts[i]};
            for (Correction earlier : catalogue.notes().corrections) {
                earlier.apply(from + 60.0 * i, ids, minute);
            }
            watts[i] = minute[0];
        }
        return watts;
    }
}
