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

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Resources;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/** Lays sorts of run from {@code starters.tsv} side by side, as ways out of one rest. The steps follow from the powers. */
@NonNullByDefault
final class StagePlan {
    private static final List<List<String>> ROWS = Resources.rows("starters.tsv");
    /** A pump or a drum below so many watts starts and stops by fits, without one clear step. */
    private static final double CLEAR_STEP = 250;
    /** The spread of the logarithm of a compressor's rest. */
    private static final double REST_SPREAD = 0.15;

    /** @param next the share of each stage that can follow */
    private record Draft(
            String name,
            double watts,
            double minutes,
            double spread,
            double flicker,
            Map<String, Double> next,
            @Nullable Response response) {}

    private final Kind kind;
    private final KindPrior usual;
    private final List<Draft> drafts = new ArrayList<>();

    /** @param usual the figures for stages that have none of their own */
    StagePlan(Kind kind, KindPrior usual) {
        this.kind = kind;
        this.usual = usual;
        double rest = kind.pace() == Kind.Pace.CYCLES ? 1440 / usual.perDay() - usual.minutes() : 0;
        drafts.add(new Draft(Stage.REST, 0, rest, rest > 0 ? REST_SPREAD : 0, 0, new HashMap<>(), null));
    }

    /**
     * @param suffix tells its stages from those of the other sorts
     * @param slower the factor on the kind's usual length
     */
    void add(KindPrior.Sort sort, String suffix, double slower) {
        List<List<String>> rows =
                ROWS.stream().filter(row -> row.get(0).equals(sort.name())).toList();
        drafts.get(0).next().put(rows.get(0).get(1) + suffix, sort.share());
        for (List<String> row : rows) {
            double watts = row.get(2).startsWith("x")
                    ? sort.watts() * Double.parseDouble(row.get(2).substring(1))
                    : Double.parseDouble(row.get(2));
            Map<String, Double> next = new HashMap<>();
            pairs(row.get(6)).forEach((to, share) -> next.put(Stage.REST.equals(to) ? to : to + suffix, share));
            List<Response.Knot> course = pairs(row.get(7)).entrySet().stream()
                    .map(knot ->
                            new Response.Knot(Double.parseDouble(knot.getKey()), Math.rint(knot.getValue() * watts)))
                    .toList();
            drafts.add(new Draft(
                    row.get(1) + suffix,
                    watts,
                    number(row.get(3), slower * usual.minutes()),
                    number(row.get(4), usual.spread()),
                    Double.parseDouble(row.get(5)),
                    next,
                    course.isEmpty()
                            ? null
                            : KindPrior.modulation(kind).response(watts, course.size() > 1 ? course : List.of())));
        }
    }

    List<Stage> stages() {
        return drafts.stream()
                .map(draft -> new Stage(
                        draft.name(),
                        draft.watts(),
                        Math.rint(60 * draft.minutes()),
                        draft.spread(),
                        draft.flicker(),
                        drafts.stream()
                                .filter(to -> draft.next().containsKey(to.name()))
                                .map(to -> between(draft, to))
                                .toList(),
                        draft.response()))
                .toList();
    }

    private Switch between(Draft from, Draft to) {
        Response entered = to.response();
        double step = (entered == null ? to.watts() : entered.at(0, to.watts())) - from.watts();
        double doubt = entered == null ? 0 : KindPrior.modulation(kind).start();
        boolean shows = drafts.size() == 2 || Math.abs(step) > CLEAR_STEP;
        // A drum that jumps about also runs down by fits.
        double unseen = from.flicker() > 0 && to.watts() == 0 ? 0.5 : 0;
        return new Switch(
                to.name(),
                from.next().getOrDefault(to.name(), 1.0),
                shows ? step : 0,
                shows ? Math.rint(10 + Math.max(0.02, doubt) * Math.abs(step)) : 0,
                unseen);
    }

    private static double number(String cell, double otherwise) {
        return "-".equals(cell) ? otherwise : Double.parseDouble(cell);
    }

    /** From a cell such as {@code pause:0.9,finish:0.1}, in order. */
    private static Map<String, Double> pairs(String cell) {
        Map<String, Double> pairs = new LinkedHashMap<>();
        Stream.of(cell.split(","))
                .map(pair -> pair.split(":"))
                .filter(sides -> sides.length == 2)
                .forEach(sides -> pairs.put(sides[0], Double.valueOf(sides[1])));
        return pairs;
    }
}
