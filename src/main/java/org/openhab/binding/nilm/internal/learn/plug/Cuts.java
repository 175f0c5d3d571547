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
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.Levels;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;

/** Cuts an appliance's own power into runs, and runs into pieces of one level. */
@NonNullByDefault
final class Cuts {
    /** Bursts within so many seconds are one use with a pause, as when food is stirred. */
    private static final double LINGER = 120.5;
    /** Seconds for which a dishwasher may dry without power before its last drain. */
    private static final double LONGEST_DRYING = 5400;
    /** A reading within this share of both its neighbours is steady. */
    private static final double STEADY = 0.06;

    /** Seconds that make a piece; a programme's drum and pump change too often for less to count. */
    private static final double SHORTEST_PIECE = 9.5;

    private static final double SHORTEST_PROGRAMME_PIECE = 19.5;
    /** Seconds without power after the last heat that end a run; what follows only tumbles against creases. */
    private static final double COOLED_SECONDS = 44.5;

    /** Readings of a plug from one position up to another, at one level; level 0 is off. */
    record Piece(int from, int to, int level) {}

    private final Trace plug;
    private final RunRule rule;
    private final Kind.Pace pace;
    /** Watts from which a reading is above level 0. */
    private final double working;

    private final @Nullable Levels levels;

    Cuts(Trace plug, RunRule rule, Kind.Pace pace) {
        this.plug = plug;
        this.rule = rule;
        this.pace = pace;
        double[] on = DoubleStream.of(plug.watts())
                .filter(watts -> watts >= rule.onWatts())
                .toArray();
        double peak = on.length == 0 ? 0 : Stats.percentile(on, 98);
        working = switch (pace) {
            case CYCLES -> Double.NEGATIVE_INFINITY;
            case PROGRAMME -> Math.max(StageNames.HEATER_WATTS, 0.55 * peak);
            case BURSTS, MODULATES -> StageNames.working(rule.onWatts(), peak);
        };
        double[] telling = pace == Kind.Pace.BURSTS ? telling() : new double[0];
        levels = telling.length > 0 ? Levels.of(telling) : null;
    }

    List<Piece> runs() {
        double pause = pace == Kind.Pace.BURSTS ? Math.max(LINGER, rule.longestPause()) : rule.longestPause();
        List<Piece> runs = new ArrayList<>();
        int from = -1;
        int to = 0;
        for (int i = 0; i <= plug.size(); i++) {
            if (i < plug.size() && plug.watts()[i] < rule.onWatts()) {
                continue;
            }
            if (from >= 0
                    && (i == plug.size() || time(i) - time(to) > pause || time(i) - time(i - 1) > 3 * Trace.GAP)) {
                add(new Piece(from, to, 1), runs);
                from = -1;
            }
            from = from < 0 ? i : from;
            to = i + 1;
        }
        return runs;
    }

    /** A piece too short to be a stage, such as the sample that catches half a step, joins its neighbour. */
    List<Piece> pieces(Piece run) {
        double shortest = pace == Kind.Pace.BURSTS ? SHORTEST_PIECE : SHORTEST_PROGRAMME_PIECE;
        List<Piece> pieces = new ArrayList<>();
        int from = run.from();
        int pending = from;
        for (int i = from + 1; i <= run.to(); i++) {
            int level = levelAt(from);
            if (i < run.to() && levelAt(i) == level) {
                continue;
            }
            boolean stands = (time(i) - time(from) >= shortest || (pace == Kind.Pace.BURSTS && level == 0))
                    && !(i - from == 1 && isHalfStep(from));
            Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
            if (last != null && (!stands || last.level() == level)) {
                pieces.set(pieces.size() - 1, new Piece(last.from(), i, last.level()));
                pending = i;
            } else if (stands || i == run.to()) {
                pieces.add(new Piece(pending, i, level));
                pending = i;
            }
            from = i;
        }
        return pace == Kind.Pace.PROGRAMME ? withDrain(pieces) : pieces;
    }

    double time(int index) {
        return plug.times()[Math.min(index, plug.size() - 1)];
    }

    private void add(Piece run, List<Piece> runs) {
        Piece last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (time(run.to()) - time(run.from()) >= Math.max(1, rule.shortestRun())) {
            if (pace == Kind.Pace.CYCLES || pace == Kind.Pace.PROGRAMME) {
                runs.add(run);
            } else {
                trimmed(run).ifPresent(runs::add);
            }
        } else if (last != null
                && rule.longestPause() > Trace.GAP
                && time(run.from()) - time(last.to()) < LONGEST_DRYING) {
            runs.set(runs.size() - 1, new Piece(last.from(), run.to(), 1));
        }
    }

    /** Up to where it has cooled down after its last work; empty if it did none. */
    private Optional<Piece> trimmed(Piece run) {
        int to = run.to();
        while (to > run.from() && levelAt(to - 1) == 0) {
            to--;
        }
        if (to == run.from()) {
            return Optional.empty();
        }
        for (int i = to; i < run.to() && time(i) - time(to) < COOLED_SECONDS; i++) {
            to = plug.watts()[i] >= rule.onWatts() ? i + 1 : to;
        }
        return Optional.of(new Piece(run.from(), to, 1));
    }

    /** Splits the last piece where it has no power for longer than a drum ever rests: a dishwasher dries, then drains. */
    private List<Piece> withDrain(List<Piece> pieces) {
        Piece last = pieces.get(pieces.size() - 1);
        int bestFrom = 0;
        int bestTo = 0;
        int from = last.from();
        for (int i = last.from(); i < last.to(); i++) {
            if (plug.watts()[i] >= rule.onWatts()) {
                if (time(i) - time(from) > Math.max(Trace.GAP, time(bestTo) - time(bestFrom))) {
                    bestFrom = from;
                    bestTo = i;
                }
                from = i + 1;
            }
        }
        if (bestTo > 0 && last.level() == 0) {
            pieces.remove(pieces.size() - 1);
            Stream.of(
                            new Piece(last.from(), bestFrom, 0),
                            new Piece(bestFrom, bestTo, 0),
                            new Piece(bestTo, last.to(), 0))
                    .filter(piece -> piece.to() > piece.from())
                    .forEach(pieces::add);
        }
        return pieces;
    }

    private int levelAt(int index) {
        double watts = plug.watts()[index];
        return watts < working ? 0 : levels == null ? 1 : levels.nearest(watts);
    }

    /** Readings at work, thinned where nothing changes, so that a short warm-up counts beside hours of steady work. */
    private double[] telling() {
        DoubleStream.Builder kept = DoubleStream.builder();
        double changed = Double.NEGATIVE_INFINITY;
        double taken = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < plug.size(); i++) {
            double watts = plug.watts()[i];
            if (i == 0 || Math.abs(watts - plug.watts()[i - 1]) > 0.5 * Math.max(watts, plug.watts()[i - 1])) {
                changed = time(i);
            }
            if (watts >= working && isSteady(i) && (time(i) - changed < LINGER || time(i) - taken > Trace.GAP)) {
                kept.add(watts);
                taken = time(i);
            }
        }
        return kept.build().toArray();
    }

    private boolean isSteady(int at) {
        double[] watts = plug.watts();
        return at > 0
                && at + 1 < watts.length
                && Math.max(Math.abs(watts[at] - watts[at - 1]), Math.abs(watts[at + 1] - watts[at]))
                        < STEADY * watts[at];
    }

    private boolean isHalfStep(int at) {
        double[] watts = plug.watts();
        return at > 0 && at + 1 < watts.length && (watts[at] - watts[at - 1]) * (watts[at + 1] - watts[at]) > 0;
    }

    /** What a piece drew, given what it showed. Unless a slow plug showed that twice, it is a mean of two levels. */
    double drawn(Piece piece, double shown) {
        int count = piece.to() - piece.from();
        long alike = Arrays.stream(plug.watts(), piece.from(), piece.to())
                .filter(watts -> Math.abs(watts - shown) <= STEADY * shown)
                .count();
        boolean blurred = alike < 2 && time(piece.to()) - time(piece.from()) > SHORTEST_PROGRAMME_PIECE * count;
        return blurred && levels != null && piece.level() > 0 ? levels.centre(piece.level()) : shown;
    }
}
