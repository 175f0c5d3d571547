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
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Accounts for energy. Live minutes count at once, and each is corrected when hindsight gives the same minute again.
 * Not thread-safe.
 */
@NonNullByDefault
public final class Ledger {
    /** Unexplained power above this is a large load, which hindsight may yet give to an appliance. */
    private static final double UNDISPUTED_WATTS = 500;

    private static final double JOULES_PER_KILOWATT_HOUR = 3.6e6;

    private final StoredMinutes minutes;
    private final Counters counters;
    private final AlwaysOn alwaysOn;
    private final Deque<Minute> unsettled = new ArrayDeque<>();
    private MinuteAverager live = new MinuteAverager(Library.EMPTY, this::countLive);
    private MinuteAverager settled = new MinuteAverager(Library.EMPTY, this::countSettled);
    private List<String> ids = List.of();
    private List<String> columns = MinuteRow.columns(ids);

    public Ledger(StoredMinutes minutes, Counters counters, AlwaysOn alwaysOn) {
        this.minutes = minutes;
        this.counters = counters;
        this.alwaysOn = alwaysOn;
    }

    /** Names the appliances of the estimates to come. Other appliances than before need an {@link #interrupt} first. */
    public void use(Library library) {
        List<String> changed = library.appliances().stream().map(Appliance::id).toList();
        if (changed.equals(ids)) {
            live.follow(library);
            settled.follow(library);
        } else {
            ids = changed;
            columns = MinuteRow.columns(ids);
            live = new MinuteAverager(library, this::countLive);
            settled = new MinuteAverager(library, this::countSettled);
        }
    }

    /** Puts other corrections in force, moves the counters by the difference, and returns those that came or went. */
    public List<Correction> use(List<Correction> corrections) {
        List<Correction> before = minutes.corrections();
        int common = 0;
        while (common < Math.min(before.size(), corrections.size())
                && before.get(common).equals(corrections.get(common))) {
            common++;
        }
        List<Correction> gone = before.subList(common, before.size());
        List<Correction> changed =
                Stream.concat(gone.stream(), corrections.stream().skip(common)).toList();
        if (!changed.isEmpty()) {
            countStored(changed, -1);
            minutes.use(corrections);
            countStored(changed, 1);
            gone.stream().filter(Correction::isWrittenIn).forEach(old -> {
                counters.add(old.id(), old.kilowattHours());
                counters.add(Objects.requireNonNullElse(old.actualId(), Counters.REST), -old.kilowattHours());
            });
        }
        return changed;
    }

    public void live(Estimate estimate) {
        live.accept(estimate);
    }

    public void settled(Estimate estimate) {
        settled.accept(estimate);
    }

    /** An estimate as the corrections have it. */
    public Estimate corrected(Estimate estimate) {
        if (!minutes.isCorrected(estimate.time())) {
            return estimate;
        }
        double[] watts = Arrays.copyOf(estimate.watts(), ids.size() + 1);
        watts[ids.size()] = estimate.other();
        MinuteRow row = MinuteRow.of(new Minute(estimate.time(), 0, watts, 0, new double[ids.size()]));
        minutes.correct(estimate.time(), ids, row);
        return row.estimate(estimate.time());
    }

    /** Moves the counters on. What the rest may have to give back waits until it is settled. */
    public Map<String, Counters.Counter> advance() {
        double joules = 0;
        for (Minute minute : unsettled) {
            joules += Math.max(0, minute.restConsumed() - UNDISPUTED_WATTS) * minute.seconds();
        }
        return counters.advance(joules / JOULES_PER_KILOWATT_HOUR);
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
        minutes.series().add(minute.start(), columns, MinuteRow.of(minute).cells());
    }

    private void countSettled(Minute minute) {
        while (!unsettled.isEmpty() && unsettled.element().number() <= minute.number()) {
            Minute superseded = unsettled.remove();
            if (superseded.number() == minute.number()) {
                count(superseded, -1);
                count(minute, 1);
                minutes.series()
                        .amend(superseded.start(), columns, MinuteRow.of(minute).cells());
            }
        }
    }

    private void count(Minute minute, int sign) {
        for (int i = 0; i <= ids.size(); i++) {
            counters.add(i == ids.size() ? Counters.REST : ids.get(i), sign * minute.kilowattHours(i));
        }
        if (minutes.isCorrected(minute.start())) {
            MinuteRow row = MinuteRow.of(minute);
            takeFromRest(ids, row, -sign);
            minutes.correct(minute.start(), ids, row);
            takeFromRest(ids, row, sign);
        }
    }

    /** Counts the stored minutes of these corrections, also for an appliance that comes or goes with one. */
    private void countStored(List<Correction> changed, int sign) {
        List<String> all = Stream.concat(
                        ids.stream(), changed.stream().flatMap(one -> Stream.ofNullable(one.actualId())))
                .distinct()
                .toList();
        double from = changed.stream().mapToDouble(Correction::from).min().orElseThrow();
        double to = changed.stream().mapToDouble(Correction::to).max().orElseThrow();
        minutes.series().read(from, to, MinuteRow.columns(all), (time, cells) -> {
            MinuteRow row = new MinuteRow(cells);
            IntStream.range(ids.size(), all.size()).forEach(gone -> row.set(gone, 0, 0));
            minutes.correct(time, all, row);
            takeFromRest(all, row, sign);
        });
    }

    private void takeFromRest(List<String> appliances, MinuteRow row, int sign) {
        for (int i = 0; i < appliances.size(); i++) {
            double kilowattHours = sign * row.watts(i) * row.seconds() / JOULES_PER_KILOWATT_HOUR;
            counters.add(appliances.get(i), kilowattHours);
            counters.add(Counters.REST, -kilowattHours);
        }
    }
}
