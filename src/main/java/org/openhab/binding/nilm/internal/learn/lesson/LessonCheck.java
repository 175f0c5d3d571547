/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.drift.FoundRuns;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.learn.runs.Drums;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Span;

/** Replays the mains around a lesson with the new model, and says in a household's words what is wrong with it. */
@NonNullByDefault
final class LessonCheck {
    /** The share of the taught run that the model must find again. */
    private static final double FOUND_SHARE = 0.3;
    /** Seconds of mains that show whether a model fires all day. */
    private static final double TELLING_SECONDS = 3 * 3600;
    /** Starts a day that are too many: at least so many, and so many times what is usual for the kind. */
    private static final double MOST_PER_DAY = 24;

    private static final double MOST_TIMES_USUAL = 6;
    /** The share of the time beyond which an appliance runs all day; those that may really do so get the second. */
    private static final double MOST_ON = 0.4;

    private static final double MOST_ON_UNATTENDED = 0.92;
    /** Standard deviations of the logarithm by which a brief appliance's run may pass the usual length. */
    private static final double MOST_LONGER = 3;
    /** Seconds after a programme's last step that are doubtful, if only the mark says that it went on for so long. */
    private static final double LONGEST_UNSEEN = 3600;

    private LessonCheck() {}

    static List<String> warnings(Appliance model, Example run, Library library, Trace mains) {
        List<String> warnings = new ArrayList<>();
        List<Example> found = new FoundRuns(library, mains).all(model);
        if (found.stream().mapToDouble(one -> overlap(one, run)).sum() < FOUND_SHARE * run.seconds()) {
            warnings.add(
                    tr(
                            "the new model does not find this very run in the mains, so expect it to miss others; teach another run while the house is quiet"));
        }
        double perDay = found.size() * 86_400 / mains.seconds();
        double on = found.stream().mapToDouble(Example::seconds).sum() / mains.seconds();
        boolean unattended = model.cycles() || model.kind().pace() == Kind.Pace.MODULATES || model.kind() == Kind.OTHER;
        if (mains.seconds() >= TELLING_SECONDS
                && (on > (unattended ? MOST_ON_UNATTENDED : MOST_ON)
                        || perDay
                                > Math.max(
                                        MOST_PER_DAY,
                                        MOST_TIMES_USUAL
                                                * KindPrior.of(model.kind()).perDay()))) {
            warnings.add(tr(
                    "it now seems to run {0} times a day, {1}% of the time; if it does not, something else was learnt in its place",
                    Math.round(perDay), Math.round(100 * on)));
        }
        if (Describe.isRestAssumed(model)) {
            warnings.add(tr(
                    "its rest between runs has not been seen, so a usual one is assumed until it has run for a day"));
        }
        lengthDoubt(model, run).ifPresent(warnings::add);
        return warnings;
    }

    private static Optional<String> lengthDoubt(Appliance model, Example run) {
        KindPrior usual = KindPrior.of(model.kind());
        if (model.kind().pace() == Kind.Pace.PROGRAMME) {
            double unseenSeconds = 0;
            for (Span span : run.active()) {
                boolean shows = span.watts() >= StageNames.HEATER_WATTS || span.flicker() >= Drums.FLICKER;
                unseenSeconds = shows ? 0 : unseenSeconds + span.seconds();
            }
            boolean unseen = run.rest().step() == 0 && unseenSeconds > LONGEST_UNSEEN;
            return unseen
                    ? Optional.of(tr(
                            "the mains does not show its last {0}, so its length is only as right as the end that you gave",
                            Describe.duration(unseenSeconds)))
                    : Optional.empty();
        }
        double longest = run.active().stream()
                .filter(span -> span.watts() > 0)
                .mapToDouble(Span::seconds)
                .max()
                .orElse(0);
        return model.kind() != Kind.OTHER
                        && !model.cycles()
                        && Math.log(longest / 60 / usual.minutes()) > MOST_LONGER * usual.spread()
                ? Optional.of(tr(
                        "a run of {0} is long for this kind of appliance; it may be another load's",
                        Describe.duration(longest)))
                : Optional.empty();
    }

    private static double overlap(Example one, Example other) {
        return Math.max(
                0,
                Math.min(one.start() + one.seconds(), other.start() + other.seconds())
                        - Math.max(one.start(), other.start()));
    }
}
