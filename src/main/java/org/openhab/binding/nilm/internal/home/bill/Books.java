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

import com.google.gson.reflect.TypeToken;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.store.Problems;

/**
 * Closes each day once hindsight has settled it: its totals and its page of the log of runs are drawn from the same
 * minutes, and kept for ten years. Open days are drawn up in the same way whenever they are asked for. Any stored day
 * that lacks either is closed too, which catches up after an upgrade, a stop or a damaged file. Thread-safe.
 */
@NonNullByDefault
final class Books {

    /** The minutes between two times. */
    interface MinuteSource {
        Minutes between(double from, double to);

        /** Whether there are any, which is much quicker to tell. */
        boolean any(double from, double to);
    }

    /** Hindsight lags by four hours at most. */
    private static final double SETTLING_SECONDS = 5 * 3600;

    private static final double NEARLY_A_DAY = 86_000;

    private final DailyFiles<Totals> totals;
    private final DailyFiles<DayOfRuns> runs;
    private final MinuteSource minutes;
    private @Nullable LocalDate closedUntil;
    private boolean shut;
    private int edition;

    Books(Path folder, MinuteSource minutes, Problems problems) {
        totals = new DailyFiles<>(
                folder.resolve("totals"), ".jsonl", new TypeToken<DailyFiles.Month<Totals>>() {}, problems);
        runs = new DailyFiles<>(
                folder.resolve("runs"), ".jsonl.gz", new TypeToken<DailyFiles.Month<DayOfRuns>>() {}, problems);
        this.minutes = minutes;
    }

    /** Closes the days that are due, and returns the first that is still open. */
    synchronized LocalDate catchUp(Terms terms, double now) {
        LocalDate open = terms.dayOf(now - SETTLING_SECONDS);
        LocalDate earlier = closedUntil;
        if (!open.equals(earlier)) {
            closedUntil = open;
            LocalDate oldest = oldestKept(terms, now);
            LocalDate first = earlier != null && earlier.isBefore(open) && earlier.isAfter(oldest) ? earlier : oldest;
            Map<LocalDate, Totals> totalled = totals.read(first, open);
            Set<LocalDate> logged = runs.read(first, open).keySet();
            for (LocalDate day : first.datesUntil(open).toList()) {
                // A clock that was ahead may have closed a day before its end.
                double known = totalled.getOrDefault(day, Totals.NONE).seconds();
                if (known == 0
                        || (known < NEARLY_A_DAY
                                && minutesOf(terms, day).totals().seconds() > known + 60)) {
                    close(terms, day);
                } else if (!logged.contains(day)) {
                    // An earlier release closed it. Its figures stay as they are.
                    Minutes all = minutesOf(terms, day);
                    runs.put(day, DayOfRuns.of(all));
                    Totals closed = totalled.getOrDefault(day, Totals.NONE);
                    Use alwaysOn = all.totals().alwaysOn().rounded();
                    if (closed.alwaysOn().equals(Use.NONE)
                            && alwaysOn.kilowattHours()
                                    <= closed.of(Account.REST).kilowattHours()) {
                        totals.put(day, closed.withAlwaysOn(alwaysOn));
                    }
                }
            }
            save();
        }
        return open;
    }

    /** Closes again the days whose minutes between two times have changed. */
    synchronized void recount(Terms terms, double now, double from, double to) {
        edition++;
        LocalDate open = catchUp(terms, now);
        daysOf(terms, from, to).filter(open::isAfter).forEach(day -> close(terms, day));
        save();
    }

    /** The minutes between two times have moved to other days, so these may now hold less than they did. */
    synchronized void vacate(Terms terms, double now, double from, double to) {
        daysOf(terms, from, to).forEach(day -> {
            totals.remove(day);
            runs.remove(day);
        });
        recount(terms, now, from, to);
    }

    /** The log from one day up to but not including another. */
    synchronized List<DayOfRuns> runs(Terms terms, double now, LocalDate first, LocalDate end) {
        LocalDate open = catchUp(terms, now);
        Map<LocalDate, DayOfRuns> closed = runs.read(first, end.isBefore(open) ? end : open);
        return first.datesUntil(end)
                .map(day -> day.isBefore(open) || terms.startOf(day) > now
                        ? closed.getOrDefault(day, new DayOfRuns(Map.of()))
                        : DayOfRuns.of(minutesOf(terms, day)))
                .toList();
    }

    synchronized Statement statement(Terms terms, double now, Period period, List<Account> accounts) {
        List<Statement.Part> parts = days(terms, now, period.first(), period.end());
        if (period.span() == Period.Span.DAY && isKept(terms, now, period.first())) {
            List<Statement.Part> hours = hours(terms, period.first());
            // Minutes can be lost with a damaged file, while the day's totals are whole.
            parts = sum(hours).covers(sum(parts)) ? hours : parts;
        }
        Function<Statement.Part, Statement.Part> restate = part ->
                new Statement.Part(part.from(), part.to(), part.totals().restated(accounts, terms.fixedPrice()));
        double from = terms.startOf(period.first());
        Statement.Part whole = new Statement.Part(from, Math.min(now, terms.startOf(period.end())), sum(parts));
        return new Statement(
                period,
                accounts,
                parts.stream().map(restate).toList(),
                restate.apply(whole),
                restate.apply(before(terms, now, period)));
    }

    synchronized List<Statement.Part> days(Terms terms, double now, LocalDate first, LocalDate end) {
        LocalDate open = catchUp(terms, now);
        Map<LocalDate, Totals> closed = totals.read(first, end);
        return first.datesUntil(end)
                .map(day -> new Statement.Part(
                        terms.startOf(day),
                        terms.startOf(day.plusDays(1)),
                        day.isBefore(open) || terms.startOf(day) > now
                                ? closed.getOrDefault(day, Totals.NONE)
                                : minutesOf(terms, day).totals()))
                .toList();
    }

    /** The first day of which anything is known. */
    synchronized LocalDate firstDay(Terms terms, double now) {
        LocalDate open = catchUp(terms, now);
        return totals.firstDay().filter(open::isAfter).orElse(open);
    }

    /** Changes whenever closed days may have. */
    synchronized int edition() {
        return edition;
    }

    synchronized void save() {
        if (!shut) {
            totals.save();
            runs.save();
        }
    }

    /** Writes no more, as another household may take over the files. */
    synchronized void shut() {
        save();
        shut = true;
    }

    private Statement.Part before(Terms terms, double now, Period period) {
        LocalDate first = period.before().first();
        LocalDate today = terms.dayOf(now);
        if (!period.contains(today)) {
            Totals whole = sum(days(terms, now, first, period.first()));
            return new Statement.Part(terms.startOf(first), terms.startOf(period.first()), whole);
        }
        LocalDate last = period.counterpart(today);
        double start = terms.startOf(last);
        double length = terms.startOf(last.plusDays(1)) - start;
        double elapsed = Math.min(length, now - terms.startOf(today));
        Totals begun = isKept(terms, now, last)
                ? minutesOf(terms, last).totals(0, (int) (elapsed / 60))
                : sum(days(terms, now, last, last.plusDays(1))).times(elapsed / length);
        return new Statement.Part(
                terms.startOf(first),
                start + elapsed,
                sum(days(terms, now, first, last)).plus(begun));
    }

    private List<Statement.Part> hours(Terms terms, LocalDate day) {
        Minutes all = minutesOf(terms, day);
        List<Statement.Part> hours = new ArrayList<>();
        for (int first = 0; first < all.size(); first += 60) {
            int end = Math.min(all.size(), first + 60);
            hours.add(new Statement.Part(all.from() + 60.0 * first, all.from() + 60.0 * end, all.totals(first, end)));
        }
        return hours;
    }

    private void close(Terms terms, LocalDate day) {
        if (!minutes.any(terms.startOf(day), terms.startOf(day.plusDays(1)))) {
            return;
        }
        Minutes all = minutesOf(terms, day);
        Totals counted = all.totals();
        if (counted.seconds() > 0
                && counted.covers(totals.read(day, day.plusDays(1)).getOrDefault(day, Totals.NONE))) {
            totals.put(day, counted.rounded());
            runs.put(day, DayOfRuns.of(all));
        }
    }

    private static Stream<LocalDate> daysOf(Terms terms, double from, double to) {
        return terms.dayOf(from).datesUntil(terms.dayOf(Math.max(from, to)).plusDays(1));
    }

    private Minutes minutesOf(Terms terms, LocalDate day) {
        return minutes.between(terms.startOf(day), terms.startOf(day.plusDays(1)));
    }

    private static Totals sum(List<Statement.Part> parts) {
        return parts.stream().map(Statement.Part::totals).reduce(Totals.NONE, Totals::plus);
    }

    /** Whether all minutes of a day are still stored. Their files go by UTC, so the oldest day may lack hours. */
    private static boolean isKept(Terms terms, double now, LocalDate day) {
        return day.isAfter(oldestKept(terms, now));
    }

    private static LocalDate oldestKept(Terms terms, double now) {
        return terms.dayOf(now).minusDays(Bill.DAYS_BY_THE_MINUTE);
    }
}
