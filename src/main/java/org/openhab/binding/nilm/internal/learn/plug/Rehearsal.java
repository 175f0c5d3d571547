/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.plug;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.score.Score;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.learn.score.Scorer;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Tries models on the mains that they were learnt from, where the plugs tell the truth. Each appliance keeps the one of its
 * candidates that does best, and is then made as eager to start as pays.
 */
@NonNullByDefault
final class Rehearsal {
    /** So many seconds at the end of the recording are enough to tell. */
    private static final double LONGEST = 28 * 86_400;

    /** What a candidate can gain by luck on a single run. */
    private static final double LUCK = 0.3;

    /** The merit from which nothing else is tried. */
    private static final double GOOD_ENOUGH = 0.9;

    /** What another candidate must gain: it is scored on the very runs that it was made from. */
    private static final double WORTH_ANOTHER = 0.02;

    /** The factor on the rate of starts that is tried each way, and what that must gain. */
    private static final double EAGERNESS = 2;

    private static final double WORTH_EAGERNESS = 0.01;

    /** With no model the error is all that the appliance drew; a model that leaves this share of it is no better. */
    private static final double USELESS = 0.95;

    /**
     * How a model did.
     *
     * @param harmful whether its watts were no nearer the truth than none at all
     */
    record Tried(Appliance model, Score score, boolean harmful) {
        double merit() {
            return (2 * score.f1() + score.match() + score.kwh()) / 4;
        }
    }

    private final Trace mains;
    private final List<Double> background;
    private final Map<String, Trace> plugs;
    private final Map<String, Tried> best = new LinkedHashMap<>();

    private Rehearsal(Trace mains, List<Double> background, Map<String, Trace> plugs) {
        double end = mains.times()[mains.size() - 1];
        this.mains = mains.between(end - LONGEST, Math.nextUp(end));
        this.background = background;
        this.plugs = plugs;
    }

    /**
     * @param candidates for each name, the likeliest first
     * @return the same names, each with its accuracy in the model unless it never ran while the mains was recorded
     */
    static Map<String, Tried> choose(
            Trace mains, List<Double> background, Map<String, Trace> plugs, Map<String, List<Appliance>> candidates) {
        Rehearsal rehearsal = new Rehearsal(mains, background, plugs);
        int rounds = candidates.values().stream().mapToInt(List::size).max().orElse(0);
        for (int round = 0; round < rounds; round++) {
            Map<String, Appliance> trying = new LinkedHashMap<>();
            for (Map.Entry<String, List<Appliance>> own : candidates.entrySet()) {
                Tried known = rehearsal.best.get(own.getKey());
                if (round < own.getValue().size() && (known == null || known.merit() < GOOD_ENOUGH)) {
                    trying.put(own.getKey(), own.getValue().get(round));
                }
            }
            rehearsal.play(trying, WORTH_ANOTHER);
        }
        Map<String, Tried> chosen = Map.copyOf(rehearsal.best);
        for (double factor : new double[] {EAGERNESS, 1 / EAGERNESS}) {
            Map<String, Appliance> trying = new LinkedHashMap<>();
            chosen.forEach((name, tried) -> {
                if (!tried.model().cycles() && tried.merit() < GOOD_ENOUGH) {
                    trying.put(name, eager(tried.model(), factor));
                }
            });
            rehearsal.play(trying, WORTH_EAGERNESS);
        }
        return rehearsal.best;
    }

    private static Appliance eager(Appliance model, double factor) {
        return model.withImprint(model.imprint().withEagerness(factor));
    }

    /** Plays some candidates beside the best of the other appliances. */
    private void play(Map<String, Appliance> trying, double worth) {
        if (trying.isEmpty()) {
            return;
        }
        Map<String, Appliance> cast = new LinkedHashMap<>();
        best.forEach((name, tried) -> cast.put(name, tried.model()));
        cast.putAll(trying);
        Playback played = Playback.live(new Library(List.copyOf(cast.values()), background), mains);
        trying.forEach((name, model) -> {
            Tried tried = score(model, Objects.requireNonNull(plugs.get(name)), played.live(model));
            best.merge(
                    name,
                    tried,
                    (old, fresh) -> fresh.merit()
                                    > old.merit()
                                            + worth
                                            + LUCK
                                                    / Math.max(
                                                            1,
                                                            Math.max(old.model().runs(), model.runs()))
                            ? fresh
                            : old);
        });
    }

    private Tried score(Appliance model, Trace plug, double[] estimate) {
        Scorer scorer = new Scorer(ScoreRule.of(model));
        double error = 0;
        double drawn = 0;
        for (int i = 0, at = 0; i < mains.size(); i++) {
            double time = mains.times()[i];
            while (at + 1 < plug.size() && plug.times()[at + 1] <= time) {
                at++;
            }
            if (time >= plug.times()[at] && time - plug.times()[at] <= Trace.GAP) {
                double truth = plug.watts()[at];
                scorer.add(time, truth, estimate[i]);
                error += Math.abs(truth - estimate[i]);
                drawn += truth >= model.onWatts() ? truth : 0;
                error -= truth >= model.onWatts() ? 0 : Math.min(truth, Math.abs(truth - estimate[i]));
            }
        }
        Score score = scorer.score();
        Appearance look =
                drawn == 0 ? model.imprint() : model.imprint().withAccuracy(Math.rint(100 * score.f1()) / 100);
        return new Tried(model.withImprint(look), score, drawn > 0 && error > USELESS * drawn);
    }
}
