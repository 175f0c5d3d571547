/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Span;

/**
 * A stretch of the mains in which a person says that an appliance ran.
 *
 * @param readings the mains of that time and around it
 * @param mains the same as the engine sees it
 * @param known its model from earlier lessons, if any
 * @param edges the steps in that stretch
 */
@NonNullByDefault
record MarkedRun(
        Trace readings,
        Survey mains,
        double from,
        double to,
        Kind kind,
        @Nullable Appliance known,
        List<Survey.Match> edges) {
    /** People mark a run about this many seconds too wide on each side. */
    static final double MARGIN = 60;
    /** Standard deviations from the usual size beyond which a load cannot be this appliance. */
    static final double UNLIKE = 3.5;

    /** The spread of the logarithm of the size: among small appliances of a kind, large ones, and one appliance's runs. */
    private static final double SMALL_SPREAD = 0.6;

    private static final double LARGE_SPREAD = 0.35;
    private static final double KNOWN_SPREAD = 0.25;

    static MarkedRun of(Trace readings, double from, double to, Kind kind, @Nullable Appliance known) {
        Survey mains = new Survey(readings);
        return new MarkedRun(readings, mains, from, to, kind, known, mains.edges(from - 10, to + 10));
    }

    /** How far a size is from what this kind, or this appliance so far, draws, in standard deviations. */
    double unlikeness(double watts) {
        if (kind == Kind.OTHER && known == null) {
            return 0;
        }
        KindPrior figures = KindPrior.of(kind);
        double least = known == null ? Math.min(figures.watts120(), figures.watts230()) : known.watts();
        double most = known == null ? Math.max(figures.watts120(), figures.watts230()) : known.watts();
        // A dryer may be of the heat-pump sort.
        least = known == null && kind == Kind.TUMBLE_DRYER ? least / 3 : least;
        double deviation = Math.log(watts / Math.max(least, Math.min(most, watts)));
        double spread = most < Survey.LARGE_WATTS ? SMALL_SPREAD : known == null ? LARGE_SPREAD : KNOWN_SPREAD;
        return deviation
                / (mayHaveLevels() || kind.pace() == Kind.Pace.MODULATES ? Math.max(spread, figures.doubt()) : spread);
    }

    /** Whether a person may turn such an appliance up and down. */
    boolean mayHaveLevels() {
        return switch (kind) {
            case OTHER, SPACE_HEATER, STOVE, FURNACE, POOL_PUMP -> true;
            default -> false;
        };
    }

    Span span(double start, double end, double watts, Survey.@Nullable Match match) {
        return new Span(
                end - start,
                watts,
                match == null ? 0 : match.size(),
                match == null ? 0 : match.quiet(),
                kind == Kind.DISHWASHER ? 0 : mains.flicker(start, end));
    }
}
