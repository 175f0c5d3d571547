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

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Finds each account's last two runs, and remembers them, as the page asks every few seconds. Thread-safe. */
@NonNullByDefault
final class LatestRuns {
    /** Runs by account id, which hold for as long as their key stays the same. */
    private record Kept(List<Object> key, Map<String, List<PastRun>> byId) {}

    private Kept beforeYesterday = new Kept(List.of(), Map.of());
    private Kept all = beforeYesterday;

    /** @param edition changes whenever closed days may have */
    synchronized Map<String, List<PastRun>> at(Bill bill, double now, int edition) {
        LocalDate yesterday = bill.terms().dayOf(now).minusDays(1);
        List<Object> dayKey =
                List.of(yesterday, bill.accounts().stream().map(Account::id).toList(), edition, bill.terms());
        if (!beforeYesterday.key().equals(dayKey)) {
            beforeYesterday = new Kept(dayKey, before(bill, yesterday));
        }
        List<Object> minuteKey = List.of(dayKey, Math.floor(now / 60));
        if (!all.key().equals(minuteKey)) {
            all = new Kept(minuteKey, lastTwo(beforeYesterday.byId(), bill.runs(yesterday, yesterday.plusDays(2))));
        }
        return all.byId();
    }

    /** Goes back month by month, for a year at most, until each account has a run. */
    private static Map<String, List<PastRun>> before(Bill bill, LocalDate day) {
        Map<String, List<PastRun>> found = Map.of();
        LocalDate first = bill.firstDay();
        for (LocalDate end = day; end.isAfter(day.minusYears(1)) && end.isAfter(first); end = end.minusMonths(1)) {
            found = lastTwo(bill.runs(end.minusMonths(1), end), found);
            if (found.values().stream().noneMatch(List::isEmpty)) {
                break;
            }
        }
        return found;
    }

    private static Map<String, List<PastRun>> lastTwo(
            Map<String, List<PastRun>> earlier, Map<String, List<PastRun>> later) {
        Map<String, List<PastRun>> both = new HashMap<>(earlier);
        later.forEach((id, runs) -> both.merge(
                id,
                runs,
                (one, other) -> Stream.concat(one.stream(), other.stream()).toList()));
        both.replaceAll((id, runs) -> List.copyOf(runs.subList(Math.max(0, runs.size() - 2), runs.size())));
        return both;
    }
}
