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

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;

/**
 * A stored minute, or the part of it between two interruptions: the watts of some appliances, those of the mains, the
 * seconds that it covers, and the appliances' packed {@link Stint}s. NaN is no value.
 */
@NonNullByDefault
public final class MinuteRow {
    private final double[] cells;
    private final int count;

    /** Reads and changes these very cells, which are in the order of {@link #columns}. */
    public MinuteRow(double[] cells) {
        this.cells = cells;
        count = cells.length / 2 - 1;
    }

    /** In whole watts, which pack to a fraction of the size. */
    public static MinuteRow of(Minute minute) {
        int count = minute.stints().length;
        MinuteRow row = new MinuteRow(new double[2 * count + 2]);
        double mains = minute.watts()[count];
        for (int i = 0; i < count; i++) {
            row.set(i, Math.rint(minute.watts()[i]), minute.stints()[i]);
            mains += minute.watts()[i];
        }
        row.cells[count] = Math.rint(mains);
        row.cells[count + 1] = minute.seconds();
        return row;
    }

    public static List<String> columns(List<String> ids) {
        return Stream.of(
                        ids.stream(),
                        Stream.of("(mains)", "(seconds)"),
                        ids.stream().map(MinuteRow::stintColumn))
                .flatMap(part -> part)
                .toList();
    }

    public static String stintColumn(String id) {
        return "run " + id;
    }

    public double[] cells() {
        return cells;
    }

    /** 0 where there is no value. */
    public double watts(int appliance) {
        return Double.isNaN(cells[appliance]) ? 0 : cells[appliance];
    }

    public double stint(int appliance) {
        return cells[count + 2 + appliance];
    }

    public double mains() {
        return cells[count];
    }

    public double seconds() {
        return cells[count + 1];
    }

    /** The watts of all appliances. */
    public double explained() {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += watts(i);
        }
        return sum;
    }

    public void set(int appliance, double watts, double stint) {
        cells[appliance] = watts;
        cells[count + 2 + appliance] = stint;
    }

    public Estimate estimate(double time) {
        double[] watts = IntStream.range(0, count).mapToDouble(this::watts).toArray();
        return new Estimate(time, mains(), watts, new double[count], mains() - explained());
    }

    public MinuteRow copy() {
        return new MinuteRow(cells.clone());
    }

    /** Takes power from the appliances, the largest first, until they draw no more than this. */
    void fit(double room) {
        for (double excess = explained() - Math.max(0, room); excess > 1; excess = explained() - Math.max(0, room)) {
            int largest = 0;
            for (int i = 1; i < count; i++) {
                largest = watts(i) > watts(largest) ? i : largest;
            }
            // What is left of an appliance that loses most of its power is no run.
            boolean mostly = excess > watts(largest) / 2;
            set(largest, mostly ? 0 : watts(largest) - excess, mostly ? 0 : stint(largest));
        }
    }
}
