/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.starter;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/** Stages given by their power alone; the steps between them follow from that. */
@NonNullByDefault
final class StagePlan {
    /** A pump or a drum below so many watts starts and stops by fits, without one clear step. */
    private static final double CLEAR_STEP = 250;

    private record Draft(
            String name,
            double watts,
            double minutes,
            double spread,
            double flicker,
            Map<String, Double> next,
            @Nullable Response response,
            double doubt) {}

    private final Map<String, Draft> drafts = new LinkedHashMap<>();

    /** A plan whose rest may end at any moment. */
    static StagePlan startingWith(String first) {
        return new StagePlan().stage(Stage.REST, 0, 0, 0, 0, Map.of(first, 1.0));
    }

    /** @param next the share of each stage that can follow */
    StagePlan stage(
            String name, double watts, double minutes, double spread, double flicker, Map<String, Double> next) {
        drafts.put(name, new Draft(name, watts, minutes, spread, flicker, new HashMap<>(next), null, 0));
        return this;
    }

    /** Gives a stage a response. */
    StagePlan modulating(String name, KindPrior.Modulation modulation, List<Response.Knot> course) {
        drafts.computeIfPresent(
                name,
                (key, flat) -> new Draft(
                        name,
                        flat.watts(),
                        flat.minutes(),
                        flat.spread(),
                        flat.flicker(),
                        flat.next(),
                        modulation.response(flat.watts(), course),
                        modulation.start()));
        return this;
    }

    /** Adds another plan's run, its stages renamed, as a second way out of the rest. */
    StagePlan or(StagePlan other, String suffix, double share) {
        for (Draft draft : other.drafts.values()) {
            Map<String, Double> next = new HashMap<>();
            boolean rest = Stage.REST.equals(draft.name());
            draft.next()
                    .forEach((to, weight) ->
                            next.put(Stage.REST.equals(to) ? to : to + suffix, rest ? share * weight : weight));
            if (rest) {
                Objects.requireNonNull(drafts.get(Stage.REST)).next().putAll(next);
            } else {
                String name = draft.name() + suffix;
                drafts.put(
                        name,
                        new Draft(
                                name,
                                draft.watts(),
                                draft.minutes(),
                                draft.spread(),
                                draft.flicker(),
                                next,
                                draft.response(),
                                draft.doubt()));
            }
        }
        return this;
    }

    List<Stage> stages() {
        return drafts.values().stream()
                .map(draft -> new Stage(
                        draft.name(),
                        draft.watts(),
                        Math.rint(60 * draft.minutes()),
                        draft.spread(),
                        draft.flicker(),
                        drafts.values().stream()
                                .filter(to -> draft.next().containsKey(to.name()))
                                .map(to -> between(draft, to))
                                .toList(),
                        draft.response()))
                .toList();
    }

    private Switch between(Draft from, Draft to) {
        Response entered = to.response();
        double step = (entered == null ? to.watts() : entered.at(0, to.watts())) - from.watts();
        boolean shows = drafts.size() == 2 || Math.abs(step) > CLEAR_STEP;
        double share = from.next().getOrDefault(to.name(), 1.0);
        // A drum that jumps about also runs down by fits.
        double unseen = from.flicker() > 0 && to.watts() == 0 ? 0.5 : 0;
        return new Switch(
                to.name(),
                share,
                shows ? step : 0,
                shows ? Math.rint(10 + Math.max(0.02, to.doubt()) * Math.abs(step)) : 0,
                unseen);
    }
}
