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

import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Course;

/** Measures how an appliance's own power moves within a piece, with the engine's own notion of a ramp and a step. */
@NonNullByDefault
final class CourseFinder {
    /** Seconds that a part of a course has at the least, so that noise averages out. */
    private static final double SHORTEST_PART = 120;
    /** A soft start begins within so many seconds of where the power passes for work. */
    private static final double RAMP_SLACK = 240;
    /** Seconds at each end of a piece in which a step is its own start or end. */
    private static final double END_SECONDS = 65;
    /** The share of the power from which a step within a piece is a jump. */
    private static final double JUMP_SHARE = 0.12;
    /** A course that spans this share of its peak is not flat. */
    private static final double VARIES = 0.15;

    private CourseFinder() {}

    static Course of(Trace plug, double start, double end) {
        Survey own = new Survey(plug.between(start - 2 * RAMP_SLACK, end + END_SECONDS));
        double mean = mean(plug, start, end);
        Optional<Edge> ramp = own.ramps(start - RAMP_SLACK, start + END_SECONDS).stream()
                .map(Survey.Match::edge)
                .filter(edge -> edge.step() > 0.3 * mean
                        && edge.time() + edge.ramp() > start
                        && edge.time() + edge.ramp() < end)
                .findFirst();
        double from = ramp.map(edge -> edge.time() + edge.ramp()).orElse(start);
        int count = (int) Math.max(1, Math.min(Course.MAX_PARTS, (end - from) / SHORTEST_PART));
        double part = (end - from) / count;
        long jumps = own.edges(from + END_SECONDS, end - END_SECONDS).stream()
                .filter(step -> Math.abs(step.size()) > JUMP_SHARE * mean)
                .count();
        return new Course(
                Math.rint(ramp.map(Edge::ramp).orElse(0.0)),
                (int) jumps,
                IntStream.range(0, count)
                        .mapToObj(i -> Math.rint(median(plug, from + i * part, from + (i + 1) * part)))
                        .toList());
    }

    /** Whether it starts softly, or changes much without a step. */
    static boolean glides(Course course) {
        return course.ramp() > 0
                || (course.jumps() == 0
                        && Collections.min(course.watts()) < (1 - VARIES) * Collections.max(course.watts()));
    }

    /** The mean over time, each reading standing until the next. */
    static double mean(Trace plug, double from, double to) {
        double energy = 0;
        double seconds = 0;
        for (int i = plug.indexAt(from); i < plug.size() && plug.times()[i] < to; i++) {
            double held = Math.min(
                    Trace.GAP, (i + 1 < plug.size() ? Math.min(to, plug.times()[i + 1]) : to) - plug.times()[i]);
            energy += held * plug.watts()[i];
            seconds += held;
        }
        return seconds > 0 ? Math.max(0, energy / seconds) : 0;
    }

    /** The last reading stands where a plug reports too rarely to have one in the stretch. */
    private static double median(Trace plug, double from, double to) {
        double[] watts = plug.between(from, to).watts();
        return Math.max(0, watts.length > 0 ? Stats.median(watts) : plug.watts()[plug.standingAt(from)]);
    }
}
