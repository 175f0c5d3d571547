/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Survey;

/** Tells from the jumping of the mains when a washer's drum turned. */
@NonNullByDefault
public final class Drums {

    /** The share of readings that jump while a drum turns, at the least. A quiet house shows a tenth of it. */
    public static final double FLICKER = 0.2;
    /** The share of a drum's own flicker below which the jumps that follow it are the rest of the house's. */
    private static final double FADED = 0.55;
    /** Seconds over which jumps are counted: ten readings of a slow meter. A drum may rest for two of these. */
    private static final double WINDOW = 300;
    /** Seconds after the heat in which a drum may turn too gently to show. */
    private static final double LONGEST_SOAK = 1800;
    /** Seconds that a drum turns after the heat, from a quick wash to an economy programme. */
    private static final double SHORTEST = 900;

    private static final double LONGEST = 9000;

    private final Survey survey;

    public Drums(Survey survey) {
        this.survey = survey;
    }

    /** When the drum that follows a heat stops, if one does. A mains that always jumps has none. */
    public OptionalDouble after(Activation heat) {
        double end = reach(heat.end(), WINDOW, leastFlicker(heat));
        double own = survey.flicker(heat.end(), end);
        return end - heat.end() >= SHORTEST
                        && own >= FLICKER
                        && survey.flicker(heat.start() - 3 * LONGEST, heat.end() + 3 * LONGEST) < FADED * own
                ? OptionalDouble.of(end)
                : OptionalDouble.empty();
    }

    /** A washer heats early, so a drum that has long been turning belongs to another heat. */
    boolean turnedLongBefore(Activation heat) {
        return heat.start() - reach(heat.start(), -WINDOW, leastFlicker(heat)) > SHORTEST;
    }

    /** The share of readings that jump in the quarter of an hour after a time. */
    public double flickerAfter(double time) {
        return survey.flicker(time, time + SHORTEST);
    }

    private double leastFlicker(Activation heat) {
        return Math.max(FLICKER, FADED * flickerAfter(heat.end()));
    }

    /** How far from a time, forward or back, the mains goes on jumping, with short pauses. */
    private double reach(double time, double window, double least) {
        double reached = time;
        for (double at = time;
                Math.abs(at - reached) <= (reached == time && window > 0 ? LONGEST_SOAK : 2 * WINDOW)
                        && Math.abs(at - time) < LONGEST;
                at += window) {
            double from = Math.min(at, at + window);
            reached = survey.flicker(from, from + WINDOW) >= least ? at + window : reached;
        }
        return reached;
    }
}
