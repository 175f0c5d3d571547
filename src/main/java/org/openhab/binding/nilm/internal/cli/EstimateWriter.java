/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.recording.CsvWriter;
import org.openhab.binding.nilm.internal.recording.Rows;

/**
 * Writes a row for each row of the input: time, each appliance, {@code other} and, on request, probabilities. The
 * appliances are rounded to a tenth of a watt and {@code other} takes up the difference, so that what is written adds
 * up to the mains. A row without a mains reading has empty cells.
 */
@NonNullByDefault
final class EstimateWriter implements Consumer<Estimate> {

    static final String OTHER = "other";
    static final String PROBABILITY = ":probability";

    private static final int TENTH = CsvWriter.THOUSAND / 10;

    private final CsvWriter csv;
    private final Rows.Cursor input;
    private final boolean probabilities;
    private final int cells;
    private final long[] rounded;

    /** @param input a cursor of its own over the rows that the engine is given */
    EstimateWriter(OutputStream out, List<String> names, boolean probabilities, Rows.Cursor input) throws IOException {
        List<String> header = new ArrayList<>(List.of("time"));
        header.addAll(names);
        header.add(OTHER);
        if (probabilities) {
            names.forEach(name -> header.add(name + PROBABILITY));
        }
        this.csv = new CsvWriter(out, header);
        this.input = input;
        this.probabilities = probabilities;
        this.cells = header.size() - 1;
        this.rounded = new long[names.size()];
    }

    @Override
    public void accept(Estimate estimate) {
        try {
            writeGapsBefore(estimate.time());
            csv.startRow(estimate.time());
            long other = round(estimate);
            for (long watts : rounded) {
                csv.cell(watts);
            }
            csv.cell(other);
            for (int i = 0; probabilities && i < rounded.length; i++) {
                csv.cell(Math.round(estimate.probability()[i] * CsvWriter.THOUSAND));
            }
            csv.endRow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void finish() throws IOException {
        writeGapsBefore(Double.POSITIVE_INFINITY);
        csv.flush();
    }

    /** Fills {@link #rounded} and returns the rest, which rounding alone never makes negative. */
    private long round(Estimate estimate) {
        long other = Math.round(estimate.mains() * CsvWriter.THOUSAND);
        for (int i = 0; i < rounded.length; i++) {
            rounded[i] = Math.round(estimate.watts()[i] * 10) * TENTH;
            other -= rounded[i];
        }
        boolean onlyRounding = Math.round(estimate.other() * CsvWriter.THOUSAND) >= 0;
        for (int i = 0; onlyRounding && other < 0 && i < rounded.length; i++) {
            long taken = Math.min(rounded[i], -other);
            rounded[i] -= taken;
            other += taken;
        }
        return other;
    }

    private void writeGapsBefore(double time) throws IOException {
        while (input.next() && input.time() < time) {
            csv.startRow(input.time());
            for (int i = 0; i < cells; i++) {
                csv.emptyCell();
            }
            csv.endRow();
        }
    }
}
