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
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.model.Course;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Span;

/** Pools the courses of a stage's spans into its {@link Response}. */
@NonNullByDefault
final class ResponseFitter {
    /** Seconds of the first knot after the start. Each further one is twice as old, since a response slows down. */
    private static final double FIRST_KNOT = 240;
    /** The share of a span that counts toward the course: a taper comes at the end, not at an age. */
    private static final double BEFORE_TAPER = 0.7;
    /** A course within this share of its power is flat. */
    private static final double FLAT = 0.06;
    /** The shares by which the bounds lie beyond the lowest and the highest power that was seen. */
    private static final double MARGIN_BELOW = 0.2;

    private static final double MARGIN_ABOVE = 0.05;
    /** Hours of observation that the kind's usual rate of jumps is worth. */
    private static final double USUAL_HOURS = 3;

    /** A span that has a course. */
    private record Seen(double seconds, Course course) {
        double part() {
            return Math.max(1, seconds - course.ramp()) / course.watts().size();
        }

        /** NaN where it says nothing. */
        double at(double age) {
            int index = (int) (age / part());
            return index > 0 && index >= BEFORE_TAPER * course.watts().size()
                    ? Double.NaN
                    : course.watts().get(index);
        }
    }

    private final List<Seen> seen = new ArrayList<>();
    private final KindPrior.Modulation usual;
    private final double watts;

    ResponseFitter(Kind kind, List<Span> spans, double watts) {
        this.usual = KindPrior.modulation(kind);
        this.watts = watts;
        for (Span span : spans) {
            Course course = span.course();
            if (course != null) {
                seen.add(new Seen(span.seconds(), course));
            }
        }
    }

    /** Null if the spans were flat. */
    @Nullable
    Response response() {
        if (seen.isEmpty() || watts < 1) {
            return null;
        }
        double[] parts = seen.stream()
                .flatMap(one -> one.course().watts().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        // What the kind can do counts the less, the more runs have shown what this one does.
        double unknown = 2.0 / (seen.size() + 1);
        double least = Math.min((1 - MARGIN_BELOW) * Stats.percentile(parts, 1), usual.least() * watts);
        double most =
                Math.max((1 + MARGIN_ABOVE) * Stats.percentile(parts, 99), watts * (1 + unknown * (usual.most() - 1)));
        double hours = seen.stream().mapToDouble(Seen::seconds).sum() / 3600;
        double jumps = seen.stream().mapToInt(one -> one.course().jumps()).sum();
        return new Response(
                Math.rint(Stats.median(seen, one -> one.course().ramp())),
                course(),
                Math.max(1, Math.rint(least)),
                Math.ceil(most),
                Math.rint(Math.max(wander(), usual.wander() * watts)),
                Stats.tidy(Math.min(600, (jumps + USUAL_HOURS * usual.jumps()) / (hours + USUAL_HOURS))));
    }

    private List<Response.Knot> course() {
        List<Response.Knot> knots = new ArrayList<>();
        for (double age = 0; knots.size() < Response.MAX_KNOTS; age = Math.max(FIRST_KNOT, 2 * age)) {
            double now = age;
            double[] reached = seen.stream()
                    .mapToDouble(one -> one.at(now))
                    .filter(Double::isFinite)
                    .toArray();
            if (2 * reached.length < seen.size()) {
                break;
            }
            knots.add(new Response.Knot(age, Math.max(1, Math.rint(Stats.median(reached)))));
        }
        return knots.stream().allMatch(knot -> Math.abs(knot.watts() / watts - 1) < FLAT) ? List.of() : knots;
    }

    /** The root mean square of the change in a minute. */
    private double wander() {
        double squares = 0;
        double seconds = 0;
        for (Seen one : seen) {
            List<Double> parts = one.course().watts();
            for (int i = 1; i < parts.size(); i++) {
                squares += Math.pow((parts.get(i) - parts.get(i - 1)) * 60 / one.part(), 2) * one.part();
                seconds += one.part();
            }
        }
        return seconds == 0 ? 0 : Math.sqrt(squares / seconds);
    }
}
