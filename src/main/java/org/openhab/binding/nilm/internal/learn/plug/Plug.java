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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.ModelFitter;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.learn.fit.WiringFitter;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Wiring;

/** One appliance's own power, and the models that it allows. */
@NonNullByDefault
final class Plug {
    /** Watts above its lowest that a plug must show to have run at all. */
    private static final double LEAST_SWING = 8;

    /** Watts at rest that a plug can tell from none. A display's 3 W is a third of a microwave's energy. */
    private static final double LEAST_STANDBY = 1;

    /** Watts that no appliance of a home draws. */
    private static final double ABSURD = 50_000;

    /** Nor does one draw more than the mains ever did, but for what solar panels hide: so many watts. */
    private static final double HIDDEN = 10_000;

    private final String name;
    private final Kind kind;
    private final Trace power;
    private final Trace mains;
    private final Survey survey;
    private final int corrupt;
    private final boolean stale;
    private final double standby;
    private final RunRule rule;
    private String visibility = "";

    Plug(String name, Kind kind, Trace readings, Trace mains, Survey survey) throws LearningException {
        Names.check(name);
        this.name = name;
        this.mains = mains;
        this.survey = survey;
        this.kind = kind;
        Trace given = plausible(readings, mains);
        corrupt = readings.size() - given.size();
        if (given.size() < 2) {
            throw new LearningException("it has no readings");
        }
        double lowest = Math.max(0, Stats.percentile(given.watts(), 2));
        double[] raised = DoubleStream.of(given.watts())
                .filter(watts -> watts > lowest + LEAST_SWING)
                .toArray();
        if (raised.length == 0) {
            throw new LearningException("it never ran: its power stayed near " + Math.round(lowest) + " W");
        }
        RunRule usual = kind.rule(Stats.percentile(raised, 97));
        // A heat pump idles at 40 W, though it has been off too.
        double idle = Math.max(
                lowest,
                Stats.median(DoubleStream.of(given.watts())
                        .filter(watts -> watts < Math.max(usual.onWatts(), lowest + LEAST_SWING))
                        .toArray()));
        double resting = DoubleStream.of(given.watts())
                .filter(watts -> watts <= idle + LEAST_SWING)
                .average()
                .orElse(0);
        standby = resting < LEAST_STANDBY ? 0 : Math.max(lowest, resting);
        double onWatts =
                usual.onWatts() > standby + 2 ? usual.onWatts() : standby + 0.3 * (Stats.median(raised) - standby);
        rule = new RunRule(Stats.tidy(onWatts), usual.shortestRun(), usual.longestPause());
        List<Example> runs = kind.pace() == Kind.Pace.PROGRAMME
                ? new PlugRuns(given, survey.unread(), rule, kind.pace()).examples()
                : List.of();
        power = StaleReadings.spoil(given, rule.onWatts(), runs)
                ? StaleReadings.mend(given, mains, Starters.model(name, kind, Double.NaN), runs)
                : given;
        stale = !Arrays.equals(power.watts(), given.watts());
    }

    /** Without the corrupt readings, and with stale ones mended. */
    Trace power() {
        return power;
    }

    /** What a user should know of the first of the {@link #models}. */
    String remarks() {
        return visibility
                + (corrupt == 0 ? "" : "; " + corrupt + " of its readings cannot be true and were left out")
                + (stale ? "; the plug reports too seldom, so its heats were taken from the mains" : "");
    }

    /** @param all whether to give every model that is worth a trial, or only the likeliest, which comes first */
    List<Appliance> models(Origin origin, boolean all) throws LearningException {
        Wiring wiring = WiringFitter.of(mains, power, rule.onWatts());

        List<Appliance> models = new ArrayList<>();
        for (Kind.Pace pace : PaceFinder.likely(kind, power, rule)) {
            RunRule own = PaceFinder.ruleFor(kind, pace, rule);
            List<Example> examples = new PlugRuns(power, survey, own, pace).examples();
            if (models.isEmpty()) {
                if (examples.isEmpty()) {
                    throw new LearningException("it never ran: it did not draw " + Math.round(own.onWatts()) + " W for "
                            + Math.round(own.shortestRun()) + " s");
                }
                visibility = Describe.visibility(examples);
            }

            if (!examples.isEmpty()) {
                models.add(ModelFitter.fit(name, kind, origin, pace, own, standby, examples, power.seconds()));
            }
            if (!all) {
                break;
            }
            // A run without a heat shows so little that its model may take any restless hour for one.
            List<Example> heated = examples.stream()
                    .filter(run -> run.active().stream().anyMatch(span -> span.watts() > 2 * StageNames.HEATER_WATTS))
                    .toList();
            if (pace == Kind.Pace.PROGRAMME && !heated.isEmpty() && heated.size() < examples.size()) {
                models.add(ModelFitter.fit(name, kind, origin, pace, own, standby, heated, power.seconds()));
            }
        }
        if (all && kind != Kind.OTHER) {
            models.add(Starters.model(name, kind, Double.NaN));
        }
        return models.stream()
                .map(model -> model.withImprint(model.imprint().withWiring(wiring)))
                .toList();
    }

    private static Trace plausible(Trace readings, Trace mains) {
        double limit =
                Math.min(ABSURD, HIDDEN + DoubleStream.of(mains.watts()).max().orElse(ABSURD));
        return readings.only(i -> Math.abs(readings.watts()[i]) <= limit);
    }
}
