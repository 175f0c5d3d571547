/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.store.MainsColumns;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.report.Reports;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * The last two weeks of the mains, to learn from. Beside each reading it keeps, for an appliance on a borrowed plug,
 * what the plug measured or the appliance reported, and what the engine estimated live. Thread-safe.
 */
@NonNullByDefault
public final class RecentMains {

    /** Seconds. This bounds the files of a fast meter, and one of 2 s with jitter keeps all of its own. */
    private static final double CLOSEST_READINGS = 1.9;

    private static final double REMEMBERED = (Teaching.DAYS_REMEMBERED + 1) * 86_400.0;

    /** Seconds of older readings that are added at a time, and within which a stored one makes them needless. */
    private static final double FILL_SECONDS = 6 * 3600;

    private static final double NEAR_SECONDS = 60;

    private final Series series;
    private final Map<String, Double> plugWatts = new HashMap<>();
    private final Map<String, Reports.State> states = new HashMap<>();
    private final Map<String, Reports> reportsById = new HashMap<>();
    private Map<String, String> sourceById = Map.of();
    private double lastTime = Double.NEGATIVE_INFINITY;
    private long count;

    /** @param lasting false for a replay, which saves seldom and would spend its time flushing a file for each hour */
    public RecentMains(Path folder, boolean lasting, Problems problems) {
        int hours = lasting ? 1 : 24;
        series = new Series(folder, hours * 3600, Teaching.DAYS_REMEMBERED * 24 / hours + 1, problems);
    }

    public synchronized void accept(MainsReading reading) {
        double time = reading.time();
        if (Math.abs(time - lastTime) < CLOSEST_READINGS) {
            return;
        }
        lastTime = time;
        count++;
        MainsColumns.add(series, reading);
        sourceById.forEach((id, source) -> {
            Reports.State state = states.get(source);
            if (state == null) {
                series.amend(time, List.of(plugColumn(id)), new double[] {plugWatts.getOrDefault(source, Double.NaN)});
            } else {
                keepReport(id, time, state);
            }
        });
    }

    /** Adds older readings where none are stored. */
    public void fill(Trace older) {
        for (int i = 0; i < older.size(); ) {
            double from = older.times()[i];
            Trace stored = mains(from - NEAR_SECONDS, from + FILL_SECONDS + NEAR_SECONDS);
            for (; i < older.size() && older.times()[i] < from + FILL_SECONDS; i++) {
                if (stored.indexAt(older.times()[i] - NEAR_SECONDS)
                        == stored.indexAt(older.times()[i] + NEAR_SECONDS)) {
                    MainsColumns.insert(series, older.reading(i));
                }
            }
            series.save();
        }
    }

    /** Takes what a borrowed source that has no power says of its appliance. It stands until the next. */
    public synchronized void acceptReport(String source, Reports.State state) {
        if (sourceById.containsValue(source)) {
            states.put(source, state);
        }
    }

    /** What an appliance has reported; empty if it has a plug, or nothing. */
    public synchronized Optional<Reports> reports(String id) {
        return Optional.ofNullable(reportsById.get(id)).map(Reports::copy);
    }

    public synchronized Reports.State reportedState(String id, double time) {
        Reports reports = reportsById.get(id);
        return reports == null ? Reports.State.UNKNOWN : reports.at(time, 0);
    }

    public synchronized void acceptPlug(String source, double watts) {
        if (sourceById.containsValue(source)) {
            plugWatts.put(source, Double.isFinite(watts) ? Math.max(0, watts) : Double.NaN);
            // A source that is undefined has no power either
            states.computeIfPresent(source, (same, state) -> Double.isNaN(watts) ? Reports.State.UNKNOWN : null);
        }
    }

    public synchronized void acceptEstimate(Library library, Estimate estimate) {
        for (int i = 0; i < estimate.watts().length; i++) {
            String id = library.appliances().get(i).id();
            if (sourceById.containsKey(id)) {
                series.amend(estimate.time(), List.of(estimateColumn(id)), new double[] {estimate.watts()[i]});
            }
        }
    }

    public synchronized Set<String> plugSources() {
        return Set.copyOf(sourceById.values());
    }

    /** Gives the readings between two times a time that is so many seconds later. */
    public void move(double from, double to, double seconds) {
        series.move(from, to, seconds);
    }

    public void clear(double from, double to) {
        series.clear(from, to);
    }

    public void save() {
        series.save();
    }

    synchronized void follow(Map<String, String> sources) {
        sourceById = Map.copyOf(sources);
        plugWatts.keySet().retainAll(sources.values());
        states.keySet().retainAll(sources.values());
        reportsById.keySet().retainAll(sources.keySet());
    }

    /** How many readings it has taken since it was opened. */
    public synchronized long count() {
        return count;
    }

    public Trace mains(double from, double to) {
        return MainsColumns.read(series, from, to);
    }

    public Trace plug(String id, double from, double to) {
        return read(from, to, List.of(plugColumn(id))).get(0);
    }

    /** The plug and the estimate, at the times that have both. */
    public List<Trace> plugAndEstimate(String id, double from, double to) {
        return read(from, to, List.of(plugColumn(id), estimateColumn(id)));
    }

    private void keepReport(String id, double time, Reports.State state) {
        Reports reports = reportsById.computeIfAbsent(id, fresh -> {
            Reports stored = new Reports();
            series.read(
                    time - REMEMBERED,
                    time,
                    List.of(reportColumn(id)),
                    (then, cells) -> stored.add(then, Reports.State.of(cells[0])));
            return stored;
        });
        reports.add(time, state);
        reports.forgetBefore(time - REMEMBERED);
        if (state != Reports.State.UNKNOWN) {
            series.amend(time, List.of(reportColumn(id)), new double[] {state == Reports.State.ON ? 1 : 0});
        }
    }

    private List<Trace> read(double from, double to, List<String> columns) {
        DoubleStream.Builder times = DoubleStream.builder();
        List<DoubleStream.Builder> watts =
                columns.stream().map(column -> DoubleStream.builder()).toList();
        series.read(from, to, columns, (time, values) -> {
            if (Arrays.stream(values).noneMatch(Double::isNaN)) {
                times.add(time);
                for (int i = 0; i < values.length; i++) {
                    watts.get(i).add(values[i]);
                }
            }
        });
        double[] shared = times.build().toArray();
        return watts.stream()
                .map(column -> new Trace(shared, column.build().toArray()))
                .toList();
    }

    private static String plugColumn(String id) {
        return "plug " + id;
    }

    private static String reportColumn(String id) {
        return "report " + id;
    }

    private static String estimateColumn(String id) {
        return "estimate " + id;
    }
}
