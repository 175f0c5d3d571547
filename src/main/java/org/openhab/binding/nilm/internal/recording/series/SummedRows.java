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
import java.io.UncheckedIOException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.binding.nilm.internal.meter.sum.StaggeredSum;

/** Adds up the columns of a sum, whether they share their rows or are stamped each on its own. */
@NonNullByDefault
final class SummedRows {
    private SummedRows() {}

    /** The number of columns that {@link #of} gives. */
    static int width(MainsSum sum) {
        return PowerLog.FIRST_TERM + sum.phases();
    }

    /**
     * @param terms a column for each of the sum's names, and then any voltage
     * @param seriesInRows whether it is known that a row's missing terms are no gaps
     * @return rows as a {@link PowerLog} takes them
     */
    static Rows of(MainsSum sum, Rows terms, boolean withVolts, boolean seriesInRows) throws IOException {
        int count = sum.names().size();
        boolean staggered = seriesInRows || areStaggered(terms, sum.powers());
        double[] values = new double[width(sum)];
        values[PowerLog.VOLTS] = Double.NaN;
        return Rows.of(values.length, sink -> {
            Rows.Cursor row = terms.cursor();
            StaggeredSum rounds = new StaggeredSum(sum, false, (time, total) -> {
                boolean noNews = !staggered && sum.powers() == 1 && !row.mentions(0);
                values[0] = Double.isNaN(total.watts()) && !noNews
                        ? Rows.UNAVAILABLE
                        : Math.rint(total.watts() * 1e6) / 1e6;
                values[PowerLog.REACTIVE] = total.reactive();
                System.arraycopy(total.phases(), 0, values, PowerLog.FIRST_TERM, sum.phases());
                try {
                    sink.accept(time, values);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            try {
                while (row.next()) {
                    if (withVolts && row.mentions(count)) {
                        values[PowerLog.VOLTS] = row.value(count);
                    }
                    for (int term = 0; term < count; term++) {
                        if (!staggered || row.mentions(term)) {
                            rounds.report(term, row.time(), row.value(term));
                        }
                    }
                }
                rounds.flush();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    /** Whether most rows lack a term, as when series with times of their own are joined into one table. */
    private static boolean areStaggered(Rows terms, int count) throws IOException {
        long partialOverWhole = 0;
        for (Rows.Cursor row = terms.cursor(); row.next(); ) {
            int mentioned = 0;
            for (int term = 0; term < count; term++) {
                mentioned += row.mentions(term) ? 1 : 0;
            }
            partialOverWhole += mentioned == count ? -1 : Math.min(1, mentioned);
        }
        return partialOverWhole > 0;
    }
}
