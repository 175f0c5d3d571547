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
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.drift.Drift;
import org.openhab.binding.nilm.internal.learn.fit.ModelFitter;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.Span;

/** Learns an appliance from a run that a person points out in the mains. */
@NonNullByDefault
public final class LessonTrainer {
    /** So many seconds of mains on each side of a run show its rhythm, and what else goes on in the house. */
    public static final double CONTEXT = 36 * 3600;

    /** Seconds between the marks. */
    private static final double SHORTEST_WINDOW = 10;

    private static final double LONGEST_WINDOW = 86_400;
    /** How far, by {@link Likeness}, the peaks that the mains shows of one appliance differ. */
    private static final double AGREEMENT = 1.8;
    /** A run of up to so many readings may have none that lies wholly within it. */
    private static final double FEW_READINGS = 2.5;
    /** What one taught run of a compressor leaves in doubt of its size, as a share. */
    private static final double COLD_DOUBT = 0.1;
    /** Times that a fridge's model is refitted to the runs that it finds; its rhythm has settled by then. */
    private static final int SELF_STUDY_ROUNDS = 3;
    /** The factor by which its runs may then differ in length from the marked ones. */
    private static final double STRAYED = 1.3;

    /**
     * What a lesson gave.
     *
     * @param library the old library with the new model, and with what the mains told of the house
     */
    public record Lesson(Appliance appliance, List<String> warnings, Library library) {}

    private LessonTrainer() {}

    /**
     * Makes a model, or refines the one of that name if it was taught too.
     *
     * @param mains must cover the run; the more of the days around it, the better a fridge's rhythm is learnt
     */
    public static Lesson teach(Library library, String name, Trace mains, double from, double to)
            throws LearningException {
        return teach(library, name, null, mains, from, to);
    }

    /** @param kind null for the kind that the appliance has, or else that its name holds */
    public static Lesson teach(Library library, String name, @Nullable Kind kind, Trace mains, double from, double to)
            throws LearningException {
        checkWindow(mains, from, to);
        try {
            Names.check(name);
            Trace context = mains.between(from - CONTEXT, to + CONTEXT);
            Appliance appliance = learn(library, name, kind, context, from, to);
            Library taught = library.with(appliance);
            for (int round = 0; round < (appliance.cycles() ? SELF_STUDY_ROUNDS : 1); round++) {
                taught = Drift.study(taught, appliance.name(), context);
                Appliance studied = taught.find(appliance.name()).orElseThrow();
                appliance = hasStrayed(studied) ? appliance : studied;
                taught = taught.with(appliance);
            }
            List<String> warnings = new ArrayList<>(Likeness.warnings(appliance, taught));
            Example run = appliance.examples().get(appliance.examples().size() - 1);
            warnings.addAll(LessonCheck.warnings(appliance, run, taught, context));
            if (library.find(name).filter(old -> old.origin() == Origin.PLUG).isPresent()) {
                warnings.add(tr("this replaces a model that was learnt from a plug, which was probably better"));
            }
            return new Lesson(appliance, warnings, taught);
        } catch (IllegalArgumentException e) {
            throw new LearningException(String.valueOf(e.getMessage()));
        }
    }

    /** A fridge that studies its own findings may take up another's runs, which the marked ones give away. */
    private static boolean hasStrayed(Appliance model) {
        return model.cycles()
                && Math.abs(Math.log(model.typicalRun() / Stats.median(model.examples(), Example::seconds)))
                        > Math.log(STRAYED);
    }

    private static void checkWindow(Trace mains, double from, double to) throws LearningException {
        if (!(to - from >= SHORTEST_WINDOW && to - from <= LONGEST_WINDOW)) {
            throw new LearningException(tr("the end must come between 10 seconds and 24 hours after the start"));
        }
        Trace marked = mains.between(from, Math.nextUp(to));
        if (marked.size() < 3 || marked.seconds() < 0.5 * (to - from) - 120) {
            throw new LearningException(
                    tr(
                            "there are too few readings of the mains in that time; check the times, and that the meter was online"));
        }
    }

    private static Appliance learn(
            Library library, String name, @Nullable Kind given, Trace mains, double from, double to)
            throws LearningException {
        Appliance old = library.find(name).orElse(null);
        Kind kind = Kind.decide(given, old, name);
        List<Example> examples = new ArrayList<>(old == null || old.kind() != kind ? List.of() : old.examples());
        double known = old == null || examples.isEmpty()
                ? Double.NaN
                : Likeness.of(old).watts();
        Marks marks = new Marks(Sieve.of(mains), from, to, kind, known);

        Example run = MarkedRun.example(RunPicker.pick(marks), marks);
        // The same run marked again replaces itself.
        examples.removeIf(earlier -> Math.abs(earlier.start() - run.start()) < Math.max(1, run.seconds() / 2));
        examples.add(run);
        if (examples.size() > Appliance.MAX_EXAMPLES) {
            examples.remove(0);
        }
        List<Example> measured = measured(examples, marks.sieve().interval());
        double peak = Stats.median(measured, LessonTrainer::peakOf);
        Kind.Pace pace = paceOf(kind, examples);
        List<Example> used = pace == Kind.Pace.MODULATES ? examples : agreeing(measured, peak);
        Appliance fitted = ModelFitter.fit(name, kind, Origin.TAUGHT, pace, kind.rule(peak), 0, used, 0);

        return new Appliance(
                old == null ? library.freeId(name) : old.id(),
                old == null ? name : old.name(),
                kind,
                Origin.TAUGHT,
                examples.size(),
                fitted.rule(),
                new Habits(KindPrior.of(kind).perDay(), List.of()),
                fitted.cycles()
                        ? fitted.imprint()
                                .withDoubt(Stats.tidy(fitted.imprint().doubt() + COLD_DOUBT / examples.size()))
                        : fitted.imprint().withEagerness(ModelFitter.PICKED_EAGERNESS),
                fitted.stages(),
                examples,
                null);
    }

    private static Kind.Pace paceOf(Kind kind, List<Example> examples) {
        long followed = examples.stream()
                .filter(run -> run.active().stream().anyMatch(span -> span.course() != null))
                .count();
        return 2 * followed >= examples.size() ? Kind.Pace.MODULATES : kind.pace();
    }

    /** A run of a reading or two may show only a part of its power, and is left out if a longer one shows more. */
    private static List<Example> measured(List<Example> examples, double interval) {
        double usual = Stats.median(
                examples.stream()
                        .filter(run -> run.seconds() > FEW_READINGS * interval)
                        .toList(),
                LessonTrainer::peakOf);
        return examples.stream()
                .filter(run -> run.seconds() > FEW_READINGS * interval
                        || !(peakOf(run) < usual && Likeness.sizes(peakOf(run), usual) > AGREEMENT))
                .toList();
    }

    /** Among three runs or more, one of quite another size was most likely another load's. */
    private static List<Example> agreeing(List<Example> examples, double peak) {
        List<Example> agreeing = examples.stream()
                .filter(example -> Likeness.sizes(peakOf(example), peak) <= AGREEMENT)
                .toList();
        return agreeing.size() >= 2 ? agreeing : examples;
    }

    private static double peakOf(Example example) {
        return example.spans().stream().mapToDouble(Span::watts).max().orElseThrow();
    }
}
