/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Tuning;

/** Makes an appliance's model from observed runs, whether a plug measured them or the mains showed them. */
@NonNullByDefault
public final class ModelFitter {
    private static final double MEASURED_DOUBT = Tuning.of("ModelFitter.MEASURED_DOUBT");
    private static final double SMALL_DOUBT = Tuning.of("ModelFitter.SMALL_DOUBT");
    private static final double HOURS_PRIOR_RUNS = Tuning.of("ModelFitter.HOURS_PRIOR_RUNS");

    /** The factor on the odds of a start for a model of runs picked from the mains. Those are few or clear, and the others need the help. */
    public static final double PICKED_EAGERNESS = 2;
    /** Days with runs that make a habit; one day's hours are none. */
    private static final int HABIT_DAYS = 4;
    /** Hours by which a start is blurred. */
    private static final double HOURS_BLUR = 2;
    /** The share of starts that overshoot, before any is seen. */
    private static final double INRUSH_PRIOR = 0.15;

    private ModelFitter() {}

    /** @param seconds how long the appliance was watched for these runs */
    public static Appliance fit(
            String name,
            Kind kind,
            Origin origin,
            Kind.Pace pace,
            RunRule rule,
            double standby,
            List<Example> examples,
            double seconds) {
        StageFitter fitter = new StageFitter(kind, pace, rule, standby, UnseenRuns.addTo(examples, kind, pace));
        List<Stage> stages = fitter.stages();
        double peak = stages.stream().mapToDouble(Stage::watts).max().orElseThrow();
        double overshoots = examples.stream().filter(Example::overshoot).count();
        Appearance imprint = new Appearance(
                Stats.tidy(MEASURED_DOUBT + SMALL_DOUBT / (1 + peak / Survey.LARGE_WATTS)),
                fitter.shrink(),
                Stats.tidy((overshoots + 2 * INRUSH_PRIOR) / (examples.size() + 2)),
                0);
        double perDay = (examples.size() + 0.5) / (seconds / 86_400 + 0.25);
        Habits habits = new Habits(
                Stats.tidy(Math.max(0.01, Math.min(5000, perDay))),
                pace == Kind.Pace.CYCLES ? List.of() : hours(examples));
        return new Appliance(
                Names.idFor(name), name, kind, origin, examples.size(), rule, habits, imprint, stages, List.of(), null);
    }

    /** Starts by hour, blurred over neighbouring hours and flattened while there are few. */
    private static List<Double> hours(List<Example> examples) {
        if (examples.stream()
                        .mapToLong(example -> (long) (example.start() / 86_400))
                        .distinct()
                        .count()
                < HABIT_DAYS) {
            return List.of();
        }
        double[] weights = new double[24];
        for (Example example : examples) {
            for (int offset = -12; offset < 12; offset++) {
                double bell = Math.exp(-0.5 * Math.pow(offset / HOURS_BLUR, 2)) / (HOURS_BLUR * Math.sqrt(2 * Math.PI));
                weights[Habits.hourOf(example.start() + 3600.0 * offset)] += 24 * bell;
            }
        }
        return DoubleStream.of(weights)
                .map(weight -> Math.max(0.05, (weight + HOURS_PRIOR_RUNS) / (examples.size() + HOURS_PRIOR_RUNS)))
                .mapToObj(weight -> Math.round(100 * weight) / 100.0)
                .toList();
    }
}
