/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;
import org.openhab.binding.nilm.internal.recording.series.PowerLog;

/**
 * Writes a row for each row of the input: time, each appliance, {@code other} and, on request, probabilities. The
 * appliances are rounded to a tenth of a watt and {@code other} takes up the difference, so that what is written adds
 * up to the mains. A row without a mains reading has empty cells. A row that stood for a long time, because only
 * changes were stored, has the mean of that time, so that it gives the right energy.
 */
@NonNullByDefault
public final class EstimateWriter implements Consumer<Estimate> {
    public static final String OTHER = "other";
    public static final String PROBABILITY = ":probability";

    private static final int TENTH = CsvWriter.THOUSAND / 10;

    private final CsvWriter csv;
    private final PowerLog.Cursor input;
    private final int cells;
    private final long[] rounded;

    // The row that waits for any repeats of its reading, as sums over its estimates
    private final double[] watts;
    private final double[] probabilities;
    private double time;
    private double mains;
    private double other;
    private int estimates;

    /** @param input a cursor of its own over the readings that the engine is given */
    public EstimateWriter(OutputStream out, List<String> names, boolean probability, PowerLog.Cursor input)
            throws IOException {
        List<String> header = new ArrayList<>(List.of("time"));
        header.addAll(names);
        header.add(OTHER);
        if (probability) {
            names.forEach(name -> header.add(name + PROBABILITY));
        }
        this.csv = new CsvWriter(out, header);
        this.input = input;
        this.cells = header.size() - 1;
        this.rounded = new long[names.size()];
        this.watts = new double[names.size()];
        this.probabilities = new double[probability ? names.size() : 0];
    }

    @Override
    public void accept(Estimate estimate) {
        try {
            writeRowsBefore(estimate.time());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (estimates++ == 0) {
            time = estimate.time();
            mains = 0;
            other = 0;
        }
        mains += estimate.mains();
        other += estimate.other();
        for (int i = 0; i < watts.length; i++) {
            watts[i] += estimate.watts()[i];
        }
        for (int i = 0; i < probabilities.length; i++) {
            probabilities[i] += estimate.probability()[i];
        }
    }

    public void finish() throws IOException {
        writeRowsBefore(Double.POSITIVE_INFINITY);
        writeWaitingRow();
        csv.flush();
    }

    private void writeRowsBefore(double end) throws IOException {
        boolean before = true;
        while (before && input.next()) {
            before = input.time() < end;
            if (!input.isRepeat()) {
                writeWaitingRow();
                if (before) {
                    writeEmptyRow();
                }
            }
        }
    }

    private void writeWaitingRow() throws IOException {
        if (estimates == 0) {
            return;
        }
        csv.startRow(time);
        long rest = round(1.0 / estimates);
        for (long cell : rounded) {
            csv.cell(cell);
        }
        csv.cell(rest);
        for (int i = 0; i < probabilities.length; i++) {
            csv.cell(Math.round(probabilities[i] / estimates * CsvWriter.THOUSAND));
            probabilities[i] = 0;
        }
        csv.endRow();
        estimates = 0;
    }

    /** Moves {@link #watts} to {@link #rounded} and returns the rest, which rounding alone never makes negative. */
    private long round(double weight) {
        long rest = Math.round(mains * weight * CsvWriter.THOUSAND);
        for (int i = 0; i < rounded.length; i++) {
            rounded[i] = watts[i] == 0 ? 0 : Math.round(watts[i] * weight * 10) * TENTH;
            rest -= rounded[i];
            watts[i] = 0;
        }
        boolean onlyRounding = rest < 0 && Math.round(other * weight * CsvWriter.THOUSAND) >= 0;
        for (int i = 0; onlyRounding && rest < 0 && i < rounded.length; i++) {
            long taken = Math.min(rounded[i], -rest);
            rounded[i] -= taken;
            rest += taken;
        }
        return rest;
    }

    private void writeEmptyRow() throws IOException {
        csv.startRow(input.time());
        for (int i = 0; i < cells; i++) {
            csv.emptyCell();
        }
        csv.endRow();
    }
}
