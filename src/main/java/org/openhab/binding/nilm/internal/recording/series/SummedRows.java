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
import org.openhab.binding.nilm.internal.meter.sum.SignedSum;
import org.openhab.binding.nilm.internal.meter.sum.StaggeredSum;

/** Adds up the columns of a sum, whether they share their rows or are stamped each on its own. */
@NonNullByDefault
final class SummedRows {
    private SummedRows() {}

    /**
     * @param terms a column for each term, and then any voltage
     * @param seriesInRows whether it is known that a row's missing terms are no gaps
     * @return rows of watts, and of volts if there are any
     */
    static Rows of(SignedSum sum, Rows terms, boolean withVolts, boolean seriesInRows) throws IOException {
        int count = sum.terms().size();
        boolean staggered = seriesInRows || areStaggered(terms, count);
        double[] values = withVolts ? new double[] {0, Double.NaN} : new double[1];
        return Rows.of(values.length, sink -> {
            StaggeredSum rounds = new StaggeredSum(sum, (time, watts) -> {
                values[0] = Double.isNaN(watts) ? Rows.UNAVAILABLE : Math.rint(watts * 1e6) / 1e6;
                try {
                    sink.accept(time, values);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            try {
                for (Rows.Cursor row = terms.cursor(); row.next(); ) {
                    if (withVolts && row.mentions(count)) {
                        values[1] = row.value(count);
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
