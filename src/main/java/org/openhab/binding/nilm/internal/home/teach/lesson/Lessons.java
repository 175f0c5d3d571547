/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.lesson;

import static org.openhab.binding.nilm.internal.text.Texts.mark;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.teach.Editor;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.home.teach.TeachingHost;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.OpenLesson;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.lesson.LessonTrainer;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;

/** Learns from runs that a user marks in the mains, as they happen or afterwards. Thread-safe. */
@NonNullByDefault
public final class Lessons {

    /** Seconds before the start, whose readings show the level that the run rises from. */
    private static final double LEAD_IN = 10;

    /** Seconds of a lesson: a night's charging. */
    private static final double LONGEST = 12 * 3600;

    /** The seconds and the readings that the end of a lesson waits for, so that the switching off has shown. */
    private static final double LONGEST_WAIT = 30;

    private static final int READINGS_AFTER = 2;

    private final Editor editor;
    private final Catalogue catalogue;
    private final RecentMains recent;
    private final TeachingHost house;

    /** The wall clock less the uptime when the lesson began; NaN if that was before a restart. */
    private double clockOffset = Double.NaN;

    public Lessons(Editor editor, Catalogue catalogue, RecentMains recent, TeachingHost house) {
        this.editor = editor;
        this.catalogue = catalogue;
        this.recent = recent;
        this.house = house;
    }

    public String start(String name, String kind) throws TeachingException {
        return editor.edit(() -> {
            String wanted = Editor.checked(name);
            Editor.kind(kind);
            double now = house.now();
            OpenLesson open = inProgress().orElse(null);
            if (open != null) {
                String going = tr(
                        "The lesson for {0} began {1} ago",
                        open.name(), Describe.duration(Math.abs(now - open.since())));
                if (!open.name().equalsIgnoreCase(wanted)) {
                    throw new TeachingException(tr("{0}. Finish or cancel it first.", going));
                }
                catalogue.notes().lesson =
                        new OpenLesson(open.name(), kind.isBlank() ? open.kind() : kind, open.since(), now, false);
                return tr("{0}, and goes on. To begin afresh, cancel it first.", going);
            }
            if (recent.mains(now - 300, now + 60).size() == 0) {
                throw new TeachingException(
                        tr("The meter is not giving readings. Start again once the bridge is online."));
            }
            catalogue.notes().lesson = new OpenLesson(wanted, kind, now, now, false);
            clockOffset = now - house.uptime();
            return tr("Now run {0} once, and finish the lesson when it has stopped.", wanted);
        });
    }

    public String finish() throws TeachingException {
        open();
        awaitReadings();
        return editor.edit(() -> {
            OpenLesson open = open();
            LessonTrainer.Lesson lesson = trainToNow(open);
            String answer = keep(lesson);
            // A pause of a programme is easily taken for its end.
            boolean mayGoOn = lesson.appliance().kind().pace() == Kind.Pace.PROGRAMME;
            catalogue.notes().lesson =
                    mayGoOn ? new OpenLesson(open.name(), open.kind(), open.since(), open.restartedAt(), true) : null;
            return mayGoOn
                    ? answer + "\n" + tr("If it was only pausing, finish the lesson again when it has stopped.")
                    : answer;
        });
    }

    public String cancel() throws TeachingException {
        return editor.edit(() -> {
            OpenLesson open = inProgress().orElseThrow(Lessons::noLesson);
            catalogue.notes().lesson = null;
            return tr("Stopped teaching {0}. Nothing was changed.", open.name());
        });
    }

    public String teach(String name, String kind, double from, double to) throws TeachingException {
        return editor.edit(() -> keep(train(name, kind, from, to)));
    }

    public Optional<OpenLesson> mayGoOn() {
        return editor.view()
                .lesson()
                .filter(open -> open.learnt()
                        && isFresh(open)
                        && editor.library().find(open.name()).isPresent());
    }

    public Optional<OpenLesson> inProgress() {
        return editor.view().lesson().filter(open -> !open.learnt() && isFresh(open));
    }

    /** Changes nothing yet. Needs the editor held. */
    public LessonTrainer.Lesson train(String name, String kind, double from, double to) throws TeachingException {
        if (!(from < to && to - from <= LONGEST + LEAD_IN)) {
            throw new TeachingException(tr("The end must lie after the start, by 12 hours at most."));
        }
        if (recent.mains(from, to).size() == 0) {
            throw new TeachingException(tr(
                    "There are no readings from that time. The last {0} days are kept, as far as the meter was online.",
                    Teaching.DAYS_REMEMBERED));
        }
        Trace mains = recent.mains(from - LessonTrainer.CONTEXT, to + LessonTrainer.CONTEXT);
        try {
            editor.shown(from, to);
            return LessonTrainer.teach(editor.library(), Editor.checked(name), Editor.kind(kind), mains, from, to);
        } catch (LearningException e) {
            throw new TeachingException(e);
        }
    }

    /** What was learnt, and a line for each warning. */
    public static String answer(Appliance model, List<String> warnings) {
        return Stream.concat(
                        Stream.of(tr("Learnt {0}: {1}.", model.name(), Describe.model(model))),
                        warnings.stream().map(TeachingException::sentence))
                .collect(Collectors.joining("\n"));
    }

    private String keep(LessonTrainer.Lesson lesson) throws TeachingException {
        editor.put(mark("teaching {0}"), lesson.appliance());
        catalogue.learnBackground(lesson.library());
        return answer(lesson.appliance(), lesson.warnings());
    }

    private LessonTrainer.Lesson trainToNow(OpenLesson open) throws TeachingException {
        double now = house.now();
        if (Math.abs(now - house.uptime() - clockOffset) > LEAD_IN) {
            throw new TeachingException(
                    tr("The clock was set during the run. Please cancel the lesson and teach it again."));
        }
        String refusal = "";
        for (double from :
                DoubleStream.of(open.since(), open.restartedAt()).distinct().toArray()) {
            try {
                return train(open.name(), open.kind(), from - LEAD_IN, now);
            } catch (TeachingException e) {
                refusal = e.getMessage() + "\n";
            }
        }
        throw new TeachingException(refusal
                + (open.learnt()
                        ? tr("What was learnt of {0} stays.", open.name())
                        : tr(
                                "The lesson goes on: finish it again once {0} has run and stopped, or cancel it.",
                                open.name())));
    }

    /** Gives the meter time to show the switching off. */
    private void awaitReadings() throws TeachingException {
        long awaited = recent.count() + READINGS_AFTER;
        try {
            for (int waited = 0; waited < LONGEST_WAIT && recent.count() < awaited; waited++) {
                house.sleep(1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TeachingException(tr("Teaching was interrupted. The lesson goes on, so finish it again."));
        }
    }

    private OpenLesson open() throws TeachingException {
        return editor.view().lesson().filter(this::isFresh).orElseThrow(Lessons::noLesson);
    }

    private boolean isFresh(OpenLesson open) {
        return Math.abs(house.now() - open.since()) <= LONGEST;
    }

    private static TeachingException noLesson() {
        return new TeachingException(tr("Nothing is being taught. Start a lesson first; it stays open for 12 hours."));
    }
}
