/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.Numbers;

/** Turns a column of watt-hours into watts, whether it holds the energy of each interval or a counter. */
@NonNullByDefault
final class EnergyColumn {
    /** Seconds. The mean over any longer has no steps left in it. */
    private static final double LONGEST_INTERVAL = 150;
    /** Watts that one count may amount to. A counter is read less often until its rounding stays below this. */
    private static final double COARSEST_STEP = 60;

    private static final double HOUR = 3600;
    private static final double JITTER = 0.2;

    private final boolean counter;
    /** Seconds: for a counter the least between two readings, otherwise the length of every interval, or NaN. */
    private final double interval;

    private double lastTime = Double.NaN;
    private double lastCount;
    private double lastSeconds = Double.NaN;
    private final List<Summaries.Stretch> summaries;

    private EnergyColumn(InputFile file, Column column, Profile profile) throws RecordingException {
        String name = RecordingException.quote(column.name());
        counter = profile.isCounter();
        summaries = profile.summaries();
        if (Double.isNaN(column.scale())) {
            throw file.error(name + " is " + (counter ? "an energy counter" : "an energy")
                    + " without a unit; give --unit Wh or --unit kWh");
        }
        double usual = profile.interval(0.5);
        interval = counter ? profile.resolution() * HOUR / COARSEST_STEP : profile.isRegular() ? usual : Double.NaN;
        if (usual > LONGEST_INTERVAL && profile.isRegular()) {
            throw file.error(name + " gives the energy only every " + Math.round(usual / 60)
                    + " minutes, which is too far apart to split; export the power, or the energy of each minute");
        } else if (counter && interval > LONGEST_INTERVAL) {
            throw file.error(name + " is an energy counter in steps of " + Math.round(profile.resolution())
                    + " Wh, which is too coarse to tell appliances apart; export the meter's power instead");
        }
        file.note(name + (counter ? " is an energy counter" : " is the energy of each interval")
                + ", and is turned into power");
    }

    /** The same rows with watts in place of watt-hours. */
    static Rows asPower(InputFile file, List<Column> columns, Rows rows) throws IOException {
        Map<Integer, EnergyColumn> energies = new HashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).kind() == Column.Kind.ENERGY) {
                energies.put(i, new EnergyColumn(file, columns.get(i), Profile.of(rows, i)));
            }
        }
        double[] values = new double[columns.size()];
        return Rows.of(values.length, sink -> {
            for (Rows.Cursor row = rows.cursor(); row.next(); ) {
                boolean passedOver = false;
                boolean converted = false;
                for (int i = 0; i < values.length; i++) {
                    EnergyColumn energy = energies.get(i);
                    values[i] = row.isUnavailable(i) ? Rows.UNAVAILABLE : row.value(i);
                    if (energy != null && Double.isFinite(values[i])) {
                        values[i] = Math.rint(energy.watts(row.time(), values[i]) * 1000) / 1000;
                        if (Math.abs(values[i]) > Numbers.LARGEST_VALUE) {
                            throw file.error("the energy at time " + CsvWriter.text(row.time())
                                    + " is too large for its interval");
                        }
                        passedOver |= Double.isNaN(values[i]);
                        converted |= !Double.isNaN(values[i]);
                    }
                }
                if (converted || !passedOver) {
                    sink.accept(row.time(), values);
                }
            }
        });
    }

    /** NaN for a reading that gives no power of its own. */
    private double watts(double time, double wattHours) {
        double seconds = time - lastTime;
        if (!counter) {
            lastTime = time;
            return wattHours * HOUR / lengthOf(time, seconds);
        } else if (seconds < interval) {
            return Double.NaN;
        }
        double used = wattHours - lastCount;
        lastTime = time;
        lastCount = wattHours;
        return used < 0 ? Double.NaN : used * HOUR / seconds;
    }

    /** Of the interval whose energy a row gives. One odd interval is a gap or jitter, and two alike are another rate. */
    private double lengthOf(double time, double seconds) {
        boolean otherRate =
                Math.abs(seconds - lastSeconds) < JITTER * seconds && Math.abs(seconds - interval) > JITTER * interval;
        lastSeconds = seconds;
        return summaries.stream()
                .filter(stretch -> stretch.holds(time))
                .mapToDouble(Summaries.Stretch::interval)
                .findFirst()
                .orElse(interval > 0 && !otherRate ? interval : seconds);
    }
}
