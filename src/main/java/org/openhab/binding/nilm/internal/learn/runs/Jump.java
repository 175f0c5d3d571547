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

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * A change of the mains, whole, as one load made it.
 *
 * @param before the level that it left
 */
@NonNullByDefault
public record Jump(double time, double before, double size) {

    /** Seconds, or readings if those are longer, within which edges in one direction are parts of one jump. */
    private static final double JOIN_SECONDS = 25;

    private static final double JOIN_READINGS = 2.1;
    /** Watts. A smaller change beside a large one is another load's. */
    private static final double LEAST_PART = 100;

    /** The jumps of a recording. A slow meter or a soft start spreads a large one over several edges. */
    static List<Jump> allOf(Survey survey, Trace mains) {
        double reach = Math.max(JOIN_SECONDS, JOIN_READINGS * mains.interval());

        List<Jump> jumps = new ArrayList<>();
        double lastTime = Double.NEGATIVE_INFINITY;
        for (Survey.Match match : survey.edges(Double.NEGATIVE_INFINITY, Double.MAX_VALUE)) {
            Edge edge = match.edge();
            Jump jump = new Jump(edge.time(), edge.before(), match.size());
            if (edge.time() - lastTime <= reach && jumps.get(jumps.size() - 1).goesOnWith(jump)) {
                Jump first = jumps.remove(jumps.size() - 1);
                jump = new Jump(first.time, first.before, edge.after() - first.before);
            }
            jumps.add(jump);
            lastTime = edge.time();
        }

        return jumps;
    }

    public double after() {
        return before + size;
    }

    private boolean goesOnWith(Jump next) {
        return size * next.size > 0 && Math.min(Math.abs(size), Math.abs(next.size)) >= LEAST_PART;
    }
}
