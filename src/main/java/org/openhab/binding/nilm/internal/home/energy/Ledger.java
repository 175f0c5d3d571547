/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.watch.AlwaysOn;
import org.openhab.binding.nilm.internal.home.watch.Minute;
import org.openhab.binding.nilm.internal.home.watch.MinuteAverager;
import org.openhab.binding.nilm.internal.home.watch.Run;

/**
 * Accounts for energy. Live minutes count at once, and each is corrected when hindsight gives the same minute again.
 * Not thread-safe.
 */
@NonNullByDefault
public final class Ledger {

    public static final String MAINS = "(mains)";
    public static final String SECONDS = "(seconds)";

    /** Unexplained power above this is a large load, which hindsight may yet give to an appliance. */
    private static final double UNDISPUTED_WATTS = 500;

    private final Series days;
    private final Counters counters;
    private final AlwaysOn alwaysOn;
    private final Deque<Minute> unsettled = new ArrayDeque<>();
    private final MinuteAverager live = new MinuteAverager(this::countLive);
    private final MinuteAverager settled = new MinuteAverager(this::countSettled);
    private List<String> columns = columns(List.of());

    public Ledger(Series days, Counters counters, AlwaysOn alwaysOn) {
        this.days = days;
        this.counters = counters;
        this.alwaysOn = alwaysOn;
    }

    /** The columns of the store of past days: the appliances, the mains, and the seconds that the row covers. */
    public static List<String> columns(List<String> ids) {
        return Stream.concat(ids.stream(), Stream.of(MAINS, SECONDS)).toList();
    }

    /** An appliance's stored mean power in each minute from the one that holds {@code from}; 0 where there is none. */
    public static double[] minutes(Series days, String id, double from, double to) {
        long first = Minute.numberAt(from);
        double[] watts = new double[(int) Math.ceil(to / 60 - first)];
        days.read(60.0 * first, to, List.of(id, SECONDS), (time, row) -> {
            int minute = (int) Math.min(watts.length - 1, Minute.numberAt(time) - first);
            watts[minute] += Double.isNaN(row[0]) ? 0 : row[0] * row[1] / 60;
        });
        return watts;
    }

    /** Names the appliances of the estimates to come. Call it only after {@link #interrupt}. */
    public void use(List<String> ids) {
        columns = columns(ids);
    }

    public void live(Estimate estimate) {
        live.accept(estimate);
    }

    public void settled(Estimate estimate) {
        settled.accept(estimate);
    }

    /** Moves the counters on. What the rest may have to give back waits until it is settled. */
    public Map<String, Counters.Counter> advance() {
        double joules = unsettled.stream()
                .mapToDouble(minute -> Math.max(0, minute.restConsumed() - UNDISPUTED_WATTS) * minute.seconds())
                .sum();
        return counters.advance(joules / Run.JOULES_PER_KILOWATT_HOUR);
    }

    /** Moves energy from one counter to another. */
    public void move(String fromId, String toId, double kilowattHours) {
        counters.add(fromId, -kilowattHours);
        counters.add(toId, kilowattHours);
    }

    public void interrupt() {
        live.interrupt();
        settled.interrupt();
        unsettled.clear();
    }

    private void countLive(Minute minute) {
        unsettled.add(minute);
        count(minute, 1);
        alwaysOn.add(minute);
        days.add(minute.start(), columns, row(minute));
    }

    private void countSettled(Minute minute) {
        while (!unsettled.isEmpty() && unsettled.element().number() <= minute.number()) {
            Minute superseded = unsettled.remove();
            if (superseded.number() == minute.number()) {
                count(superseded, -1);
                count(minute, 1);
                days.amend(superseded.start(), columns, row(minute));
            }
        }
    }

    private void count(Minute minute, int sign) {
        int rest = minute.watts().length - 1;
        for (int i = 0; i <= rest; i++) {
            counters.add(i == rest ? Counters.REST : columns.get(i), sign * minute.kilowattHours(i));
        }
    }

    private static double[] row(Minute minute) {
        int mains = minute.watts().length - 1;
        double[] row = Arrays.copyOf(minute.watts(), mains + 2);
        row[mains] = Arrays.stream(minute.watts()).sum();
        // Whole watts pack to a fraction of the size.
        Arrays.setAll(row, i -> Math.rint(row[i]));
        row[mains + 1] = minute.seconds();
        return row;
    }
}
