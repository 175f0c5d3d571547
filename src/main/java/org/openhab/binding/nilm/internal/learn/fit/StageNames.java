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

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Tuning;

/** Names the stage of each span, which decides which spans of different runs are pooled. */
@NonNullByDefault
public final class StageNames {
    private static final double BRIEF_GAP = Tuning.of("StageNames.BRIEF_GAP");
    private static final double BRIEF_HEAT = Tuning.of("StageNames.BRIEF_HEAT");

    /** A heater draws at least so many watts. */
    public static final double HEATER_WATTS = 500;

    public static final String ON = "on";
    /** A thermostat's short heats, which are one stage however many there are. */
    public static final String PULSE = "pulse";

    public static final String PAUSE = "pause";

    /** A pause of the heater in which a drum or a fan runs on. */
    public static final String MOTOR = "motor";

    public static final String LEAD_IN = "lead-in";

    public static final String FINISH = "finish";
    /** A programme's rest without power before its last drain, and that drain. */
    public static final String DRYING = "drying";

    public static final String DRAIN = "drain";

    /** Later heats share the last stage, which then loops. */
    private static final int MOST_HEATS = 3;
    /** Beside a heater, less than this share of it is a fan or a drum, up to so many watts. */
    private static final double MOTOR_SHARE = 0.25;

    private static final double MOTOR_WATTS = 350;
    /** So many heats in a run show a thermostat. */
    private static final int THERMOSTAT_HEATS = 3;
    /** Among those, a heat of more than this many times the usual length is no pulse, but a warming up. */
    private static final double PULSE_RANGE = 2.5;

    private final Kind.Pace pace;
    private final double onWatts;
    private final double working;
    private final Levels levels;
    /** That of most peaks, at which a thermostat pulses. */
    private final int mainLevel;

    StageNames(Kind.Pace pace, double onWatts, List<Example> examples) {
        this.pace = pace;
        this.onWatts = onWatts;
        double[] powers = examples.stream()
                .flatMap(example -> example.active().stream())
                .filter(span -> span.watts() >= onWatts)
                .flatMapToDouble(span ->
                        DoubleStream.generate(span::watts).limit(1 + (long) Math.min(10, span.seconds() / 20)))
                .toArray();
        double peak = DoubleStream.of(powers).max().orElse(0);
        working = pace == Kind.Pace.PROGRAMME ? Math.max(HEATER_WATTS, 0.5 * peak) : working(onWatts, peak);
        double[] high =
                DoubleStream.of(powers).filter(watts -> watts >= working).toArray();
        levels = Levels.of(high);
        mainLevel = levels.nearest(Stats.median(examples.stream()
                .flatMapToDouble(StageNames::peaks)
                .filter(watts -> watts >= working)
                .toArray()));
    }

    /** The watts from which an appliance of this peak is at work, and not just turning a fan or a drum. */
    public static double working(double onWatts, double peak) {
        return peak < HEATER_WATTS ? onWatts : Math.max(onWatts, Math.min(MOTOR_WATTS, MOTOR_SHARE * peak));
    }

    public static String heat(int number) {
        return Stage.HEAT + Math.min(number, MOST_HEATS);
    }

    public static String between(int heatsDone) {
        return "after-" + heat(heatsDone);
    }

    /** One name for each span of the example, its rest included. */
    List<String> of(Example example) {
        List<Span> spans = example.active();
        int last = spans.size() - 1;
        while (last >= 0 && spans.get(last).watts() < working) {
            last--;
        }
        List<String> names = new ArrayList<>();
        double[] lengths = spans.stream()
                .filter(span -> span.watts() >= working)
                .mapToDouble(Span::seconds)
                .toArray();
        double longestPulse = lengths.length < THERMOSTAT_HEATS ? 0 : PULSE_RANGE * Stats.median(lengths);
        int heats = 0;
        for (int i = 0; i < spans.size(); i++) {
            Span span = spans.get(i);
            if (pace == Kind.Pace.CYCLES) {
                names.add(ON);
            } else if (span.watts() >= working && pace == Kind.Pace.PROGRAMME) {
                heats += isWithinHeat(spans, i - 1, last) ? 0 : 1;
                boolean pulses = isWithinHeat(spans, i - 1, last) || isWithinHeat(spans, i + 1, last);
                names.add(heat(heats) + (pulses && span.seconds() < BRIEF_HEAT ? "-" + PULSE : ""));
            } else if (span.watts() >= working) {
                heats++;
                names.add(atWork(span, longestPulse));
            } else if (pace == Kind.Pace.PROGRAMME && isWithinHeat(spans, i, last)) {
                names.add("within-" + heat(heats));
            } else if (i > last) {
                boolean drains =
                        spans.size() - last > 2 && spans.get(spans.size() - 2).watts() < onWatts;
                names.add(drains && i == spans.size() - 1 ? DRAIN : drains && i == spans.size() - 2 ? DRYING : FINISH);
            } else {
                names.add(
                        heats == 0
                                ? LEAD_IN
                                : pace == Kind.Pace.PROGRAMME
                                        ? between(heats)
                                        : span.watts() < onWatts ? PAUSE : MOTOR);
            }
        }
        names.add(Stage.REST);
        return names;
    }

    /** Whether a span only interrupts a heat, as a washer does that takes in more water. */
    private boolean isWithinHeat(List<Span> spans, int at, int lastHeat) {
        return at > 0
                && at < lastHeat
                && spans.get(at).watts() < working
                && spans.get(at).seconds() < BRIEF_GAP;
    }

    private String atWork(Span span, double longestPulse) {
        if (pace != Kind.Pace.BURSTS) {
            return ON;
        }
        int level = levels.nearest(span.watts());
        return span.seconds() < longestPulse && level == mainLevel
                ? PULSE
                : levels.count() == 1 ? ON : "level-" + level;
    }

    private static DoubleStream peaks(Example run) {
        List<Span> spans = run.spans();
        return IntStream.range(0, spans.size() - 1)
                .filter(i -> spans.get(i).watts()
                        >= Math.max(
                                i == 0 ? 0 : spans.get(i - 1).watts(),
                                spans.get(i + 1).watts()))
                .mapToDouble(i -> spans.get(i).watts());
    }
}
