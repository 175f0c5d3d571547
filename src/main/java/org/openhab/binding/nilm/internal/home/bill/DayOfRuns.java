/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.engine.RunCutter;
import org.openhab.binding.nilm.internal.home.energy.Stint;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.RunRule;

/**
 * One day's page of the log of runs. It is cut from the same minutes as the day's totals, so the two agree. A run that
 * crosses midnight has a piece in either day. The fields are its stored form.
 *
 * @param pieces by account id, oldest first
 */
@NonNullByDefault
record DayOfRuns(Map<String, List<PastRun>> pieces) {
    /** Less than this above its lowest is no use of an appliance, in watts. */
    private static final double SMALLEST_RISE = 5;

    static DayOfRuns of(Minutes minutes) {
        Map<String, List<PastRun>> pieces = new TreeMap<>();
        for (int column = 0; column < minutes.rest(); column++) {
            List<PastRun> cut = cut(minutes, column);
            if (!cut.isEmpty()) {
                pieces.put(minutes.accounts().get(column).id(), cut);
            }
        }
        return new DayOfRuns(pieces);
    }

    /** The whole runs of an account on days that follow each other, oldest first. */
    static List<PastRun> runs(Account account, Collection<DayOfRuns> days) {
        RunRule rule = account.rule();
        List<PastRun> runs = new ArrayList<>();
        for (DayOfRuns day : days) {
            List<PastRun> own = account.storedIds()
                    .flatMap(id -> day.pieces.getOrDefault(id, List.of()).stream())
                    .toList();
            int last = runs.size() - 1;
            boolean goesOn = last >= 0
                    && !own.isEmpty()
                    && own.get(0).start() - runs.get(last).end() <= rule.longestPause();
            if (goesOn) {
                runs.set(last, runs.get(last).plus(own.get(0)));
            }
            runs.addAll(own.subList(goesOn ? 1 : 0, own.size()));
        }
        return runs.stream().filter(run -> counts(run, rule)).toList();
    }

    private static boolean counts(PastRun run, RunRule rule) {
        return run.vouched() || run.seconds() >= rule.shortestRun();
    }

    private static List<PastRun> cut(Minutes minutes, int column) {
        RunRule rule = minutes.accounts().get(column).rule();
        Stint[] stints = stints(minutes, column);
        List<Run> cut = new ArrayList<>();
        // A piece at midnight may be part of a longer run, so none is too short yet.
        RunCutter cutter = new RunCutter(new RunRule(rule.onWatts(), 0, rule.longestPause()), cut::add);
        double probability = 0;
        for (int minute = 0; minute < stints.length; minute++) {
            Stint stint = stints[minute];
            double time = minutes.from() + 60.0 * minute;
            if (!stint.isEmpty()) {
                probability = stint.percent() / 100.0;

                cutter.accept(time + stint.from(), rule.onWatts(), probability);
            }
            cutter.accept(time + stint.until(), 0, probability);
        }
        cutter.flush();
        double midnight = minutes.from() + 60.0 * stints.length;
        return cut.stream()
                .map(run -> piece(minutes, column, stints, run))
                .filter(run -> counts(run, rule)
                        || run.start() - minutes.from() <= rule.longestPause()
                        || midnight - run.end() <= rule.longestPause())
                .toList();
    }

    private static PastRun piece(Minutes minutes, int column, Stint[] stints, Run run) {
        int first = (int) ((run.start() - minutes.from()) / 60);
        int end = (int) Math.ceil((run.end() - minutes.from()) / 60);
        boolean vouched = Arrays.stream(stints, first, end).anyMatch(Stint::vouched);
        double probability = vouched ? 1 : Math.rint(100 * run.probability()) / 100;
        return new PastRun(
                run.start(), run.seconds(), minutes.use(column, first, end).rounded(), probability, vouched);
    }

    /** Minutes that were measured, or stored by an earlier release, have only their mean to go by. */
    private static Stint[] stints(Minutes minutes, int column) {
        Account account = minutes.accounts().get(column);
        RunRule rule = account.rule();
        Appliance model = account.model();
        double[] watts = minutes.watts(column);
        // The shortest run may lie across two minutes.
        double on = account.standby(
                        Arrays.stream(watts).filter(Double::isFinite).min().orElse(0))
                + Math.max(SMALLEST_RISE, rule.onWatts() * Math.min(60, rule.shortestRun()) / 120);
        Stint[] stints = new Stint[watts.length];
        Arrays.setAll(stints, minute -> {
            Stint known = minutes.stint(column, minute);
            if (known != null) {
                return watts[minute] > 0 ? known : Stint.NONE;
            }
            return watts[minute] >= on ? guess(watts, minute, on, model == null ? 0 : model.watts()) : Stint.NONE;
        });
        return stints;
    }

    /** The first and last minute of a run were used as far as their means fall short of the level beside them. */
    private static Stint guess(double[] watts, int minute, double on, double usualWatts) {
        DoubleUnaryOperator lasting = level -> 60 * Math.min(1, watts[minute] / level);
        IntPredicate runs = other -> other >= 0 && other < watts.length && watts[other] >= on;
        boolean before = runs.test(minute - 1);
        boolean after = runs.test(minute + 1);
        if (before == after) {
            double seconds = before ? 60 : lasting.applyAsDouble(usualWatts);
            return Stint.of(0, 30 - seconds / 2, 30 + seconds / 2, 1, false);
        }
        int inwards = after ? 1 : -1;
        double beside = watts[minute + inwards];
        double seconds = lasting.applyAsDouble(runs.test(minute + 2 * inwards) ? beside : Math.max(beside, usualWatts));
        return after ? Stint.of(0, 60 - seconds, 60, 1, false) : Stint.of(0, 0, seconds, 1, false);
    }
}
