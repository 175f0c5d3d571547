/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Statement;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.learn.Trace;

/** The steps of an import. None moves a counter or fires an event, and none replaces what is stored. One thread at a time. */
@NonNullByDefault
public final class Backfill {
    /** Adds minutes where none are stored, as the household's reviser does. */
    @FunctionalInterface
    public interface Filler {
        void fill(BiFunction<Double, Double, Trace> mains, double from, double to, boolean split);
    }

    private static final double DAY = 86_400;
    private static final double MOST_OF_A_DAY = 0.9 * DAY;
    private static final int DAYS_A_STEP = 4;

    /** Seconds on either side of a step from which hindsight learns what was running. */
    private static final double MARGIN = 3 * 3600;

    /** Seconds after which the live estimates have surely been stored, so that no minute is counted twice. */
    private static final double LIVE_DELAY = 420;

    /** The bill keeps no more. */
    private static final double LONGEST_REACH = 10 * 365 * DAY;

    private final Bill bill;
    private final RecentMains recent;
    private final Filler filler;
    private final Consumer<Trace> discovery;
    private final DoubleSupplier clock;

    /** @param discovery looks for appliances in some readings */
    public Backfill(Bill bill, RecentMains recent, Filler filler, Consumer<Trace> discovery, DoubleSupplier clock) {
        this.bill = bill;
        this.recent = recent;
        this.filler = filler;
        this.discovery = discovery;
        this.clock = clock;
    }

    /** Finds appliances in the archive's last two weeks, and keeps those readings to teach from. */
    Import begin(Import job, Archive archive) throws IOException {
        double now = clock.getAsDouble();
        double end = Math.min(archive.end(), now - LIVE_DELAY);
        double start = Math.max(archive.start(), now - LONGEST_REACH);
        if (start >= end) {
            return job.ended(Import.State.DONE, "");
        }
        double from = Math.max(start, end - Teaching.DAYS_REMEMBERED * DAY);
        Trace latest = Stretch.of(archive, from, end).fine();
        recent.fill(latest.between(now - Teaching.DAYS_REMEMBERED * DAY, now));
        // Discovery has seen what the bill has, so a second import finds nothing new
        if (latest.seconds()
                > known(bill.terms().dayOf(from), bill.terms().dayOf(end).plusDays(1)) + DAY / 2) {
            discovery.accept(latest);
        }

        return job.begun(start, end);
    }

    /** Fills the next days of the bill, going backwards. */
    Import step(Import job, Archive archive) throws IOException {
        Terms terms = bill.terms();
        LocalDate end = terms.dayOf(job.reached() - 1).plusDays(1);
        LocalDate first = end.minusDays(DAYS_A_STEP);
        double from = terms.startOf(first);
        List<Statement.Part> wanted =
                bill.days(first, end).stream().filter(this::isWanted).toList();
        if (wanted.isEmpty()) {
            return job.reaching(from, 0, 0);
        }
        Stretch stretch = Stretch.of(archive, from - MARGIN, Math.min(job.end(), job.reached() + MARGIN));
        double before = known(first, end);
        for (List<Statement.Part> days : wanted.size() == DAYS_A_STEP
                ? List.of(wanted)
                : wanted.stream().map(List::of).toList()) {
            if (stretch.fine().size() > 0) {
                filler.fill(
                        stretch.fine()::between,
                        days.get(0).from(),
                        Math.min(job.reached(), days.get(days.size() - 1).to()),
                        true);
            }
        }
        double split = known(first, end) - before;
        for (Statement.Part day : bill.days(first, end)) {
            boolean mostlySplit = !isByTheMinute(day) && day.totals().seconds() > MOST_OF_A_DAY;
            if (!mostlySplit
                    && stretch.hasCoarse(day.from(), day.to())
                    && wanted.stream().anyMatch(one -> one.from() == day.from())) {
                filler.fill(stretch.all()::between, day.from(), Math.min(job.reached(), day.to()), false);
            }
        }
        return job.reaching(from, split, known(first, end) - before - split);
    }

    /** A day whose minutes are gone can only be totalled anew, so it is left alone unless it is empty. */
    private boolean isWanted(Statement.Part day) {
        return day.totals().seconds() < (isByTheMinute(day) ? day.to() - day.from() - 60 : 1);
    }

    private boolean isByTheMinute(Statement.Part day) {
        return day.from() > clock.getAsDouble() - (Bill.DAYS_BY_THE_MINUTE - 1) * DAY;
    }

    private double known(LocalDate first, LocalDate end) {
        return bill.days(first, end).stream()
                .mapToDouble(day -> day.totals().seconds())
                .sum();
    }
}
