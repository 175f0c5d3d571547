/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The loop of the paper's algorithm OEDFB, in the log domain: branch the most likely filter, update all with the
 * reading, prune the unlikely. Posteriors are kept relative to the best, whose log is 0.
 */
@NonNullByDefault
final class Segmentations {

    /** The best filter explains a reading that is within this many standard deviations of its prediction. */
    private static final double EXPLAINED = 2;
    /** The first reading has no predecessor, and the times of two may be equal. */
    private static final double SHORTEST_STEP = 1;

    private final Building building;
    private final PaperOptions options;
    private final List<Filter> filters = new ArrayList<>();
    /** The observed steady state. It must not depend on a filter's own past, or the theorems fail. */
    private double lastWatts;

    private double lastTime = Double.POSITIVE_INFINITY;
    private Filter best;

    Segmentations(Building building, PaperOptions options) {
        this.building = building;
        this.options = options;
        this.best = new Filter(building);
        filters.add(best);
    }

    void accept(double time, double watts) {
        if (building.size() > 0 && !(options.has(PaperOptions.Rule.QUIET) && isExplained(time, watts))) {
            double seconds = Math.max(SHORTEST_STEP, time - lastTime);
            filters.add(best.branch(time, lastWatts, building.logChangeOdds(time, seconds), options));
        }
        filters.forEach(filter -> filter.add(time, watts));
        best = Collections.max(filters, Comparator.comparingDouble(Filter::logPosterior));
        prune();
        lastWatts = watts;
        lastTime = time;
    }

    Filter best() {
        return best;
    }

    List<Filter> filters() {
        return filters;
    }

    private boolean isExplained(double time, double watts) {
        return Math.abs(watts - best.predict(time))
                <= EXPLAINED * building.noiseWith(best.lastSegment().inputs());
    }

    private void prune() {
        double logBest = best.logPosterior();
        double logThreshold = Math.log(options.threshold());
        filters.forEach(filter -> filter.normalise(logBest));
        filters.removeIf(filter -> filter.logPosterior() < logThreshold);
        if (filters.size() > options.capacity()) {
            filters.stream()
                    .filter(filter -> !filter.equals(best))
                    .min(Comparator.comparingDouble(Filter::logPosterior))
                    .ifPresent(filters::remove);
        }
    }
}
