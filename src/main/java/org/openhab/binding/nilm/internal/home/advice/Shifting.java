/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.advice;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.text.Texts;

/**
 * What an appliance's real runs would have cost at better times. Each run that is moved takes its solar power with it,
 * so that no two count on the same.
 */
@NonNullByDefault
final class Shifting {
    private static final Set<Kind> CAN_WAIT = EnumSet.of(
            Kind.DISHWASHER,
            Kind.WASHING_MACHINE,
            Kind.WASHER_DRYER,
            Kind.TUMBLE_DRYER,
            Kind.CAR_CHARGER,
            Kind.WATER_HEATER,
            Kind.POOL_PUMP);

    /** About as far as a delay timer goes, and a night for a car. */
    private static final int HOURS = 12;

    private static final int STEP_MINUTES = 15;
    private static final int LEAST_RUNS = 3;

    /** @param watts of each minute from the start */
    private record Profile(int start, double[] watts) {}

    /** @param grid with the runs moved */
    private record Plan(double before, double after, double[] grid) {}

    private final Weeks weeks;
    private final Bill bill;
    private double[] grid;

    Shifting(Weeks weeks, Bill bill) {
        this.weeks = weeks;
        this.bill = bill;
        grid = weeks.grid;
    }

    static boolean suits(Kind kind) {
        return CAN_WAIT.contains(kind);
    }

    Optional<Tip> tip(Account account) {
        List<Profile> runs = profiles(account);
        if (runs.size() < LEAST_RUNS) {
            return Optional.empty();
        }
        Plan delayed = move(runs, false);
        Plan sunny = move(runs, true);
        boolean bySun = sunny.after() < delayed.after();
        Plan best = bySun ? sunny : delayed;
        grid = best.grid();
        long days = Math.round(weeks.pricedDays());
        String before = Texts.money(best.before(), bill.terms().currency());
        String after = Texts.money(best.after(), bill.terms().currency());
        return Optional.of(new Tip(
                bySun ? Tip.Topic.SPARE_SOLAR : Tip.Topic.CHEAP_HOURS,
                account,
                (best.before() - best.after()) * 365 / weeks.pricedDays(),
                bySun
                        ? tr(
                                "Its {0} runs in {4} days cost {1}. Moved by up to {2} hours, to when you had solar power to spare, they would have cost {3}. Both sums count the export earnings that a run uses up.",
                                runs.size(), before, HOURS, after, days)
                        : tr(
                                "Its {0} runs in {4} days cost {1}. Started up to {2} hours later, when power was cheapest, they would have cost {3}.",
                                runs.size(), before, HOURS, after, days)));
    }

    /** The runs for which every price is known. */
    private List<Profile> profiles(Account account) {
        double[] watts = weeks.watts(account);
        List<Profile> profiles = new ArrayList<>();
        for (PastRun run : bill.runs(account, Weeks.DAYS)) {
            int start = (int) Math.floor((run.start() - weeks.from) / 60);
            int end = (int) Math.ceil((run.start() + run.seconds() - weeks.from) / 60);
            if (start >= 0 && end <= watts.length) {
                double[] profile = Arrays.copyOfRange(watts, start, end);
                if (Double.isFinite(cost(profile, grid, start))) {
                    profiles.add(new Profile(start, profile));
                }
            }
        }
        return profiles;
    }

    /** @param bySun to move runs either way but only into export, and else to delay them by the prices alone */
    private Plan move(List<Profile> runs, boolean bySun) {
        double[] moved = grid.clone();
        double[] noSun = new double[grid.length];
        double[] judged = bySun ? moved : noSun;
        boolean[] busy = new boolean[grid.length];
        runs.forEach(run -> Arrays.fill(busy, run.start(), run.start() + run.watts().length, true));
        double before = 0;
        double after = 0;
        for (Profile run : runs) {
            place(run.watts(), run.start(), -1, moved, busy);
            int best = run.start();
            double least = cost(run.watts(), judged, best);
            int last = Math.min(grid.length - run.watts().length, run.start() + 60 * HOURS);
            for (int start = run.start() - (bySun ? 60 * HOURS : 0); start <= last; start += STEP_MINUTES) {
                if (start >= 0 && (!bySun || moved[start] < 0) && isFree(busy, start, run.watts().length)) {
                    double cost = cost(run.watts(), judged, start);
                    if (cost < least - 1e-6) {
                        best = start;
                        least = cost;
                    }
                }
            }
            before += cost(run.watts(), moved, run.start());
            after += cost(run.watts(), moved, best);
            place(run.watts(), best, 1, moved, busy);
        }
        return new Plan(before, after, moved);
    }

    /** An appliance makes one run at a time. */
    private static boolean isFree(boolean[] busy, int start, int minutes) {
        return IntStream.range(start, start + minutes).noneMatch(minute -> busy[minute]);
    }

    private static void place(double[] watts, int start, int sign, double[] grid, boolean[] busy) {
        for (int minute = 0; minute < watts.length; minute++) {
            grid[start + minute] += sign * watts[minute];
            busy[start + minute] = sign > 0;
        }
    }

    /** @param others the watts from the grid without this run */
    private double cost(double[] watts, double[] others, int start) {
        double cost = 0;
        for (int minute = 0; minute < watts.length; minute++) {
            double solar = Math.min(watts[minute], Math.max(0, -others[start + minute]));
            cost += (solar * weeks.exportPrice + (watts[minute] - solar) * weeks.price[start + minute]) / 60_000;
        }
        return cost;
    }
}
