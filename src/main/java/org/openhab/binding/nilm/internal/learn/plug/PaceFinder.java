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

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Course;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;
import org.openhab.binding.nilm.internal.model.Span;

/** Tells from an appliance's own power how it spends its time, where its kind leaves that open. */
@NonNullByDefault
public final class PaceFinder {
    /** Seconds that a load must run for its power to be worth following. */
    private static final double LONG_SECONDS = 300;
    /** The share of the energy that must be drawn in such runs, and glide. */
    private static final double GLIDING_SHARE = 0.3;

    private PaceFinder() {}

    /** A dryer is a thermostat or a heat pump, and anything that is switched on by hand may turn out to modulate. */
    public static Kind.Pace of(Kind kind, Trace plug, RunRule rule) {
        if (kind.pace() != Kind.Pace.BURSTS) {
            return kind.pace();
        }
        double gliding = 0;
        double all = 0;
        for (Example run : unmatched(plug, rule, Kind.Pace.MODULATES)) {
            for (Span span : run.active()) {
                Course course = span.course();
                all += span.seconds() * span.watts();
                if (course != null
                        && span.seconds() > LONG_SECONDS
                        && span.watts() > Survey.LARGE_WATTS
                        && CourseFinder.glides(course)) {
                    gliding += span.seconds() * span.watts();
                }
            }
        }
        return gliding > GLIDING_SHARE * all ? Kind.Pace.MODULATES : Kind.Pace.BURSTS;
    }

    /** The paces that it may have, the likeliest first. An appliance whose name says nothing is known by its runs. */
    static List<Kind.Pace> likely(Kind kind, Trace plug, RunRule rule) {
        Kind.Pace first = of(kind, plug, rule);
        if (kind == Kind.OTHER && first == Kind.Pace.BURSTS) {
            first = hasRhythm(plug, rule)
                    ? Kind.Pace.CYCLES
                    : hasProgrammes(plug, ruleFor(kind, Kind.Pace.PROGRAMME, rule)) ? Kind.Pace.PROGRAMME : first;
        }
        boolean heats = Stats.percentile(plug.watts(), 99.9) > 2 * StageNames.HEATER_WATTS;
        if (kind.pace() == Kind.Pace.CYCLES || (kind.pace() == Kind.Pace.PROGRAMME && heats)) {
            return List.of(first);
        }
        return Stream.of(first, Kind.Pace.BURSTS, Kind.Pace.MODULATES)
                .distinct()
                .toList();
    }

    /** A programme of an unknown kind may pause for long. */
    static RunRule ruleFor(Kind kind, Kind.Pace pace, RunRule rule) {
        return kind == Kind.OTHER && pace == Kind.Pace.PROGRAMME ? new RunRule(rule.onWatts(), 600, 900) : rule;
    }

    /** Eight rests or more, all alike and of some hours at most, between plain runs. */
    private static boolean hasRhythm(Trace plug, RunRule rule) {
        List<Example> examples = unmatched(plug, rule, Kind.Pace.BURSTS);
        double[] rests = examples.stream()
                .mapToDouble(example -> example.rest().seconds())
                .filter(seconds -> seconds > 0)
                .toArray();
        return rests.length >= 8
                && Stats.percentile(rests, 90) < 2.5 * Stats.percentile(rests, 25)
                && Stats.percentile(rests, 98) < 4 * 3600
                && Stats.median(examples, example -> example.active().size()) <= 2;
    }

    /** Runs of 20 minutes or more, which heat for some minutes in a few turns and work on without heat. */
    private static boolean hasProgrammes(Trace plug, RunRule rule) {
        List<Example> examples = unmatched(plug, rule, Kind.Pace.PROGRAMME);
        double heated = Stats.median(examples, example -> secondsAbove(example, StageNames.HEATER_WATTS));
        double working = Stats.median(examples, example -> secondsAbove(example, 20));
        return Stats.median(examples, Example::seconds) > 1200
                && Stats.median(examples, example -> example.active().size()) < 12
                && heated > 240
                && working > 1.3 * heated;
    }

    private static List<Example> unmatched(Trace plug, RunRule rule, Kind.Pace pace) {
        return new PlugRuns(plug, new Survey(Trace.EMPTY), rule, pace).examples();
    }

    private static double secondsAbove(Example example, double watts) {
        return example.active().stream()
                .filter(span -> span.watts() >= watts)
                .mapToDouble(Span::seconds)
                .sum();
    }
}
