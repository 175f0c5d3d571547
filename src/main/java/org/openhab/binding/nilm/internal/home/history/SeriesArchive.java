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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.binding.nilm.internal.meter.sum.StaggeredSum;

/** The mains put together from values that are stored each on its own, as the Items of a meter are. */
@NonNullByDefault
public final class SeriesArchive implements Archive {
    /** A stored value; NaN if it was undefined. */
    public record Point(double time, double value) {}

    /** The stored values. They are known by their place among the sum's names, and the voltage comes last. */
    public interface Store {
        /** In any order, and perhaps with some outside the two times. */
        List<Point> between(int value, double from, double to) throws IOException;

        /** The value that stood at a time, or NaN. */
        double at(int value, double time) throws IOException;
    }

    /** A year, and the days that a first month may lack. */
    private static final double REACH = 397 * 86_400.0;

    /** Seconds that are asked for at a time. rrd4j answers a whole query as coarsely as its start demands. */
    private static final double WINDOW = 6 * 3600;

    private static final double REPEAT_SECONDS = 10;

    /** Means over this many seconds, or a multiple, come on the beat of the clock. They are no value that stood. */
    private static final double SHORTEST_MEAN = 300;

    private record Report(int value, Point point) {}

    private final MainsSum sum;
    private final Reporting reporting;
    private final Store store;
    private final double now;

    public SeriesArchive(MainsSum sum, Reporting reporting, Store store, double now) {
        this.sum = sum;
        this.reporting = reporting;
        this.store = store;
        this.now = now;
    }

    @Override
    public double start() {
        return now - REACH;
    }

    @Override
    public double end() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void read(double from, double to, Consumer<MainsReading> sink) throws IOException {
        int voltage = sum.names().size();
        Holder holder = new Holder(sink);
        StaggeredSum rounds = new StaggeredSum(sum, false, holder);
        // What stood before counts for a value that is silent, and is no reading itself
        for (int value = 0; value < voltage; value++) {
            rounds.recall(value, orNothing(value, store.at(value, from)));
        }
        for (double start = from; start < to; start += WINDOW) {
            for (Report report : reports(start, Math.min(to, start + WINDOW))) {
                if (report.value() == voltage) {
                    holder.volts = report.point().value();
                } else {
                    rounds.report(
                            report.value(),
                            report.point().time(),
                            orNothing(report.value(), report.point().value()));
                }
            }
        }
        rounds.flush();
    }

    private List<Report> reports(double from, double to) throws IOException {
        List<Report> reports = new ArrayList<>();
        for (int value = sum.names().size(); value >= 0; value--) {
            for (Point point : store.between(value, from, to)) {
                if (point.time() >= from && point.time() < to) {
                    reports.add(new Report(value, point));
                }
            }
        }
        reports.sort(Comparator.comparingDouble(report -> report.point().time()));
        return reports;
    }

    /** An inverter that is off generates nothing. */
    private double orNothing(int value, double watts) {
        return Double.isNaN(watts) && value >= sum.grid().size() && value < sum.powers() ? 0 : watts;
    }

    /** Repeats a total for as long as it stood, since a service may store only changes. */
    private final class Holder implements StaggeredSum.Sink {
        private final Consumer<MainsReading> sink;
        private MainsReading last = new MainsReading(Double.NaN, Double.NaN, Double.NaN);
        private double volts = Double.NaN;

        Holder(Consumer<MainsReading> sink) {
            this.sink = sink;
        }

        @Override
        public void accept(double time, MainsSum.Total total) {
            double silence = time - last.time();
            boolean means = time % SHORTEST_MEAN == 0 && silence % SHORTEST_MEAN == 0;
            if (!Double.isNaN(last.watts())
                    && silence <= reporting.timeout()
                    && !means
                    && (reporting.holds() || silence > Stretch.LONGEST_INTERVAL)) {
                // rrd4j's minutes are means too, and are left as they are
                for (double at = REPEAT_SECONDS;
                        at < silence && (time % 60 != 0 || silence != 60);
                        at += REPEAT_SECONDS) {
                    sink.accept(last.at(last.time() + at));
                }
            }
            last = new MainsReading(time, total.watts(), volts, total.reactive(), total.phases());
            if (!Double.isNaN(last.watts())) {
                sink.accept(last);
            }
        }
    }
}
