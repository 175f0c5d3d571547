/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.past;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.energy.Minute;
import org.openhab.binding.nilm.internal.home.energy.MinuteRow;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.home.energy.StoredMinutes;
import org.openhab.binding.nilm.internal.home.live.Monitor;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * Writes what new models find into the stored minutes. Only their own appliances are rewritten: a run that the log
 * already gives to another stays with it. Each minute's mains stays as it was, and what is replaced is kept beside it
 * for an undo.
 */
@NonNullByDefault
final class Resplit {
    /**
     * A stored row.
     *
     * @param stored as the engine wrote it
     * @param shown with the corrections
     * @param found as the new models have it
     */
    private record Row(double time, MinuteRow stored, MinuteRow shown, MinuteRow found, MinuteRow result) {}

    private final Revision revision;
    private final Set<String> guesses;
    private final Library library;
    private final List<String> ids;
    private final StoredMinutes minutes;
    private final int[] rewritten;
    private final int[] kept;
    private final Set<String> notes = new LinkedHashSet<>();

    /** @param guesses appliances that nobody has vouched for, which give way where a new model claims their runs */
    Resplit(Revision revision, Set<String> guesses, Library library, StoredMinutes minutes) {
        this.revision = revision;
        this.guesses = guesses;
        this.library = library;
        this.minutes = minutes;
        List<String> all = Monitor.ids(library);
        ids = all;
        IntPredicate again = i -> revision.ids().contains(all.get(i));
        rewritten = IntStream.range(0, all.size()).filter(again).toArray();
        kept = IntStream.range(0, all.size()).filter(again.negate()).toArray();
    }

    /** Brings back what the change of this number replaced. */
    static void restore(Series days, List<String> ids, int change, double from, double to) {
        for (String id : ids) {
            days.read(from, to, keptAs(id, change), (time, cells) -> {
                if (!Double.isNaN(cells[0])) {
                    days.amend(time, columns(id), cells);
                }
            });
        }
    }

    /** Takes a piece of the minutes that the new models have found, by their number. */
    void write(NavigableMap<Long, Minute> found) {
        List<Row> rows = new ArrayList<>();
        double from = Math.max(revision.from(), 60.0 * found.firstKey());
        double to = Math.min(revision.until(), 60.0 * (found.lastKey() + 1));
        minutes.series().read(from, to, MinuteRow.columns(ids), (time, cells) -> {
            Minute minute = found.get(Minute.numberAt(time));
            if (minute != null) {
                MinuteRow stored = new MinuteRow(cells.clone());
                MinuteRow shown = stored.copy();
                minutes.correct(time, ids, shown);
                rows.add(new Row(time, stored, shown, MinuteRow.of(minute), stored.copy()));
            }
        });
        rows.forEach(row -> Arrays.stream(rewritten).forEach(i -> take(row, i)));
        for (int appliance : rewritten) {
            for (int first = 0, end = 0; first < rows.size(); first = Math.max(end, first + 1)) {
                end = first;
                while (end < rows.size() && rows.get(end).found().stint(appliance) != 0) {
                    end++;
                }
                settleClaim(appliance, rows.subList(first, end));
            }
        }
        rows.forEach(this::fit);
        IntStream.range(0, ids.size()).forEach(appliance -> store(appliance, rows, from, to));
    }

    /** Where the new models and the others claimed the same runs, in words for the user. */
    Set<String> notes() {
        return notes;
    }

    /** Decides on one stretch in which an appliance was found to draw power. */
    private void settleClaim(int appliance, List<Row> stretch) {
        double energy = stretch.stream()
                .mapToDouble(row -> row.found().watts(appliance))
                .sum();
        for (int other = 0; other < ids.size() && energy > 0; other++) {
            int owner = other;
            double taken = stretch.stream()
                    .mapToDouble(row -> Math.max(
                            0,
                            Math.min(
                                    row.found().watts(appliance),
                                    row.shown().watts(owner) - row.found().watts(owner))))
                    .sum();
            if (taken > energy / 2) {
                contest(appliance, owner, stretch);
            }
        }
    }

    private void contest(int appliance, int owner, List<Row> stretch) {
        Revision.Stretch taught = revision.taught();

        boolean shown = taught != null
                && stretch.stream().anyMatch(row -> row.time() + 60 > taught.from() && row.time() < taught.to());
        String name = library.appliances().get(appliance).name();
        String ownerName = library.appliances().get(owner).name();
        if (shown || guesses.contains(ids.get(owner)) || revision.ids().contains(ids.get(owner))) {
            stretch.forEach(row -> take(row, owner));
            notes.add(tr("Some of what counted for {0} now counts for {1}.", ownerName, name));
        } else {
            stretch.forEach(row -> row.result().set(appliance, 0, 0));
            notes.add(tr(
                    "Some runs of {1} look like {0}, so the two may be mistaken for each other. Those runs stay with {1}.",
                    name, ownerName));
        }
    }

    private static void take(Row row, int appliance) {
        row.result().set(appliance, row.found().watts(appliance), row.found().stint(appliance));
    }

    /** The rewritten appliances get no more than the others leave of the mains. */
    private void fit(Row row) {
        MinuteRow result = row.result();
        // While a house exports, its mains is no bound on what was used.
        boolean exports = row.found().explained() > row.found().mains() + ids.size();
        double room = exports ? Math.max(result.mains(), row.found().explained()) : result.mains();
        for (int i : kept) {
            room -= Math.min(result.watts(i), row.shown().watts(i));
        }
        double wanted = Arrays.stream(rewritten).mapToDouble(result::watts).sum();
        if (wanted > Math.max(0, room)) {
            double share = Math.max(0, room) / wanted;
            Arrays.stream(rewritten).forEach(i -> result.set(i, Math.floor(share * result.watts(i)), result.stint(i)));
        }
    }

    private void store(int appliance, List<Row> rows, double from, double to) {
        String id = ids.get(appliance);
        Series days = minutes.series();
        List<String> backup = keptAs(id, revision.change());
        // Work that a restart broke off has kept some rows already.
        Set<Double> backedUp = new HashSet<>();
        days.read(from, to, backup, (time, cells) -> {
            if (!Double.isNaN(cells[0])) {
                backedUp.add(time);
            }
        });
        for (Row row : rows) {
            double[] old = {row.stored().watts(appliance), row.stored().stint(appliance)};
            double[] cells = {row.result().watts(appliance), row.result().stint(appliance)};
            if (!Arrays.equals(old, cells)) {
                if (revision.change() > 0 && !backedUp.contains(row.time())) {
                    days.amend(row.time(), backup, old);
                }
                days.amend(row.time(), columns(id), cells);
            }
        }
    }

    private static List<String> columns(String id) {
        return List.of(id, MinuteRow.stintColumn(id));
    }

    private static List<String> keptAs(String id, int change) {
        return columns(id).stream().map(column -> column + " before " + change).toList();
    }
}
