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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.fit.ModelFitter;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Span;
import org.openhab.binding.nilm.internal.model.Tuning;

/**
 * A model that is fitted anew to the runs that it found, together with those that it was taught. Among them are runs of
 * other loads, so only those count that are like the surest.
 */
@NonNullByDefault
final class Refit {
    private static final double LIKE_SIZE = Tuning.of("Refit.LIKE_SIZE");
    private static final double LIKE_LENGTH = Tuning.of("Refit.LIKE_LENGTH");
    private static final double LEAST_AGREEMENT = Tuning.of("Refit.LEAST_AGREEMENT");

    private Refit() {}

    /**
     * The old model if what was found is too little, or no one appliance's.
     *
     * @param chosen the runs before this time decide which load it is, so that later ones cannot put an untried one in its place
     */
    static Appliance of(Appliance old, FoundRuns found, double chosen, double until, int leastRuns) {
        List<Example> raw = found.seen(old, until);
        if (raw.size() < leastRuns) {
            return old;
        }
        // A starter's own shrink is a guess, which the sizes would only confirm.
        double shrink = old.cycles() ? fit(old, raw, 0).imprint().shrink() : 0;
        List<Example> seen = raw.stream()
                .map(run -> dried(measured(run, shrink, found.survey), old))
                .toList();
        List<Example> votes = seen.stream()
                .filter(run -> run.start() + run.seconds() <= chosen)
                .flatMap(run -> Collections.nCopies(found.votes(old, run), run).stream())
                .toList();
        double size = Stats.median(votes, Refit::size);
        double seconds = Stats.median(votes, Example::seconds);
        Predicate<Example> like = run -> Math.abs(Math.log(size(run) / size)) <= LIKE_SIZE
                && Math.abs(Math.log(run.seconds() / seconds))
                        <= LIKE_LENGTH * KindPrior.of(old.kind()).spread();
        List<Example> runs = new ArrayList<>(seen.stream().filter(like).toList());
        if (runs.size() < leastRuns || votes.stream().filter(like).count() < LEAST_AGREEMENT * votes.size()) {
            return old;
        }
        // A person's marks say more of a run than hindsight does.
        for (Example taught : old.examples()) {
            runs.removeIf(run -> Math.abs(taught.start() - run.start()) < Math.max(taught.seconds(), run.seconds()));
        }
        runs.addAll(old.examples());
        return fit(old, runs, found.watched(until));
    }

    private static Appliance fit(Appliance old, List<Example> runs, double seconds) {
        try {
            double standby = old.stages().get(0).watts();
            Appliance fitted = ModelFitter.fit(
                    old.name(), old.kind(), old.origin(), old.pace(), old.rule(), standby, runs, seconds);
            Appearance look = fitted.imprint();
            return old.withBehaviour(
                    fitted.habits(),
                    old.imprint().withSteps(look.doubt(), look.shrink(), look.inrush(), 0),
                    fitted.stages());
        } catch (IllegalArgumentException noModel) {
            // The runs may be too small for the rule that the model came with.
            return old;
        }
    }

    /** Hindsight's watts are the model's own, so the size and the flicker are taken from the mains. */
    private static Example measured(Example run, double shrink, Survey mains) {
        double main = Math.min(Survey.LARGE_WATTS, size(run) / 2);
        List<Double> ratios = new ArrayList<>();
        double before = 0;
        for (Span span : run.spans()) {
            if (span.step() != 0 && Math.abs(span.watts() - before) > main && span.course() == null) {
                ratios.add(span.step() / Appearance.shown(shrink, span.quiet()) / (span.watts() - before));
            }
            before = span.watts();
        }
        double growth = ratios.isEmpty() ? 1 : Stats.median(ratios, Double::doubleValue);
        List<Span> spans = new ArrayList<>();
        double time = run.start();
        for (Span span : run.spans()) {
            spans.add(new Span(
                    span.seconds(),
                    span.watts() * (span.watts() > main && span.course() == null ? growth : 1),
                    span.step(),
                    span.quiet(),
                    mains.flicker(time, time + span.seconds()),
                    span.course()));
            time += span.seconds();
        }
        return new Example(run.start(), run.overshoot(), spans);
    }

    /** Hindsight cannot place a last drain after a rest without power, so a run ends as the model was told that it does. */
    private static Example dried(Example run, Appliance old) {
        List<Span> spans = new ArrayList<>(run.spans());
        if (spans.size() > 2 && spans.get(spans.size() - 3).watts() >= old.onWatts()) {
            old.typicalStages().stream()
                    .dropWhile(stage -> !StageNames.DRYING.equals(stage.name()))
                    .forEach(stage -> spans.add(spans.size() - 1, new Span(stage.seconds(), stage.watts(), 0, 0, 0)));
        }
        return new Example(run.start(), run.overshoot(), spans);
    }

    /** The watts of the span that stands out most. */
    private static double size(Example run) {
        return Collections.max(
                        run.active(), Comparator.comparingDouble(span -> span.watts() * span.watts() * span.seconds()))
                .watts();
    }
}
