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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.energy.Minute;
import org.openhab.binding.nilm.internal.home.teach.Editor;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.home.teach.TeachingHost;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.lesson.Lessons;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.correct.Corrector;
import org.openhab.binding.nilm.internal.learn.drift.Drift;
import org.openhab.binding.nilm.internal.learn.lesson.LessonTrainer;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/** Takes a user's word on a run of the log: that it was not an appliance's, was another's, or was right. Thread-safe. */
@NonNullByDefault
public final class Corrections {
    private static final double DAY = 86_400;

    /** Seconds by which a time may miss a run and still mean it. */
    private static final double LEEWAY = 60;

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
            Correction run = find(wrong, from, to);
            List<String> answer = new ArrayList<>();
            Appliance actual = actualName == null ? null : learn(wrong, Editor.checked(actualName), run, answer);
            Library library =
                    actual == null ? editor.library() : editor.library().with(actual);
            Trace mains = recent.mains(run.from() - Corrector.CONTEXT, run.to() + Corrector.CONTEXT);
            Optional<Appliance> wiser = Corrector.avoiding(library, wrong, mains, run.from(), run.to());

            keep(tr("correcting a run of {0}", wrong.name()), run.givenTo(actual == null ? null : actual.id()));
            wiser.ifPresent(model -> catalogue.adapt(editor.library().with(Drift.settled(model))));
            if (actual != null && !editor.library().appliances().contains(actual)) {
                editor.replace(actual);
            }
            String moved = actual == null
                    ? tr("That run no longer counts for {0}.", wrong.name())
                    : tr("That run now counts for {0}.", actual.name());
            String outlook = wiser.isPresent()
                    ? tr("{0} should leave such runs alone from now on.", wrong.name())
                    : tr("It is so like the other runs of {0} that this may happen again.", wrong.name());
            answer.add(0, moved + " " + outlook);
            return String.join("\n", answer);
        });
    }

    public String confirm(String nameOrId, double from, double to) throws TeachingException {
        return editor.edit(() -> {
            Appliance model = editor.known(nameOrId);
            Correction run = find(model, from, to);
            if (house.runs(model.id()).stream()
                    .anyMatch(one -> one.vouched() && one.overlaps(run.start(), run.end()))) {
                throw new TeachingException(tr("You have already said that this run was {0}.", model.name()));
            }
            keep(tr("confirming a run of {0}", model.name()), run.givenTo(model.id()));
            return tr("That run stays with {0}, whatever is learnt later.", model.name());
        });
    }

    /** Gives an appliance what no other explains between two times, above the level around it. Its model stays. */
    public String give(String nameOrId, double from, double to) throws TeachingException {
        return editor.edit(() -> {
            Appliance model = editor.known(nameOrId);
            if (!(from < to && to - from <= DAY / 2) || from < house.now() - Teaching.DAYS_REMEMBERED * DAY) {
                throw new TeachingException(
                        tr("Mark up to 12 hours within the last {0} days.", Teaching.DAYS_REMEMBERED));
            }
            double first = 60.0 * Minute.numberAt(from);
            double[] rest = house.minutes(Account.REST, first, to);
            double[] own = house.minutes(model.id(), first, to);
            double level = Arrays.stream(house.minutes(Account.REST, first - 60, to + 60))
                    .filter(Double::isFinite)
                    .min()
                    .orElse(0);
            int[] raised = IntStream.range(0, rest.length)
                    .filter(i -> rest[i] - level >= model.rule().onWatts())
                    .toArray();
            if (raised.length == 0) {
                throw new TeachingException(tr("Nothing unexplained ran in that time."));
            }
            List<Double> watts = IntStream.rangeClosed(raised[0], raised[raised.length - 1])
                    .mapToObj(i -> Double.isNaN(rest[i]) ? 0 : Math.rint(own[i] + rest[i] - level))
                    .toList();
            double start = first + 60.0 * raised[0];
            keep(
                    tr("giving a run to {0}", model.name()),
                    Correction.of(model.id(), watts, start, start + 60.0 * watts.size())
                            .givenTo(model.id()));
            return tr("That run now counts for {0}. What its smart plug taught stays as it is.", model.name());
        });
    }

    private void keep(String description, Correction correction) {
        String actualId = correction.actualId();
        catalogue.remember(catalogue
                .before(description, correction.id())
                .with(
                        correction,
                        actualId == null || correction.confirms() ? null : catalogue.before(description, actualId)));
        catalogue.notes().corrections.add(correction);
    }

    /** The model of the appliance that it really was, taught with this run where that can only help. */
    private Appliance learn(Appliance wrong, String name, Correction run, List<String> answer)
            throws TeachingException {
        Appliance known = editor.library().find(name).orElse(null);
        if (wrong.equals(known)) {
            throw new TeachingException(tr("That run already counts for {0}.", wrong.name()));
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
            answer.add(tr("{0} could not learn from it.", known.name()) + " " + e.getMessage());
            return known;
        }
    }

    /** Disowns the run that lies most between the times; without times, the one that was announced last. */
    private Correction find(Appliance model, double from, double to) throws TeachingException {
        double first = house.now() - Teaching.DAYS_REMEMBERED * DAY;
        List<Run> logged = house.runs(model.id()).stream()
                .filter(run -> run.end() > first)
                .map(run -> new Run(run.start(), run.end(), 1000 * run.use().kilowattHours(), run.probability()))
                .toList();
        Optional<Run> announced = house.announcedRun(model.id())
                .map(run -> new Run(run.start(), run.start() + run.seconds(), 1000 * run.kilowattHours(), 1))
                .filter(run -> run.end() > first);
        boolean latest = Double.isNaN(from) || Double.isNaN(to);
        Optional<Run> last = announced.or(() -> logged.stream().reduce((one, next) -> next));
        double start = latest ? last.map(Run::start).orElse(first) : from;
        double end = latest ? last.map(Run::end).orElse(first) : to;
        ToDoubleFunction<Run> overlap = run -> Math.min(run.end(), end) - Math.max(run.start(), start);
        Optional<Run> found = logged.stream()
                .filter(run -> overlap.applyAsDouble(run) > -LEEWAY)
                .max(Comparator.comparingDouble(overlap));
        // What is asked twice must not take the neighbour of a run that is gone.
        if (isDisowned(model, start, end)
                && found.filter(run -> overlap.applyAsDouble(run) >= 0).isEmpty()) {
            throw new TeachingException(tr("That run no longer counts for {0}.", model.name()));
        }
        if (found.isPresent()) {
            return disown(model, found.get(), announced);
        }
        // Hindsight may have taken it back already, but the model is no wiser for that.
        return announced
                .filter(run -> overlap.applyAsDouble(run) > -LEEWAY && !isDisowned(model, run.start(), run.end()))
                .map(run -> disown(model, new Run(run.start(), run.start(), 0, 0), announced))
                .orElseThrow(() -> new TeachingException(tr(
                        "{0} has no run at that time. Runs of the last {1} days can be corrected.",
                        model.name(), Teaching.DAYS_REMEMBERED)));
    }

    private boolean isDisowned(Appliance model, double from, double to) {
        return catalogue.notes().corrections.stream()
                .anyMatch(one -> one.id().equals(model.id()) && !one.confirms() && one.overlaps(from, to));
    }

    /** @param announced stands in for minutes that the log does not have, as it lags by a minute or two */
    private Correction disown(Appliance model, Run logged, Optional<Run> announced) {
        Run live = announced
                .filter(run -> run.overlaps(logged.start(), logged.end() + 1)
                        && (logged.seconds() == 0 || house.now() - logged.end() < 3 * LEEWAY))
                .orElse(logged);
        double end = Math.max(logged.end(), live.end());
        double from = 60.0 * Minute.numberAt(logged.start());
        double[] stored = house.minutes(model.id(), from, end);
        List<Double> watts = new ArrayList<>();
        for (int i = 0; i < stored.length; i++) {
            double minute = from + 60.0 * i;
            double seconds = Math.min(minute + 60, live.end()) - Math.max(minute, live.start());
            boolean isLogged = logged.seconds() > 0 && minute < logged.end();
            double power = isLogged ? stored[i] : 60 * live.wattHours() * Math.max(0, seconds) / live.seconds();
            watts.add(power > 0 ? Math.rint(power) : 0);
        }
        return Correction.of(model.id(), watts, logged.start(), end);
    }
}
