/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.StateWords;

/** The usual table: a row for each time and a column for each series. */
@NonNullByDefault
public final class WideTable implements Layout {

    private final Table table;
    private final List<Column> columns = new ArrayList<>();
    private final List<Integer> cells = new ArrayList<>();

    public WideTable(InputFile source, Table table) throws RecordingException {
        this.table = table;
        Heading heading = table.heading();
        List<Integer> texts = new ArrayList<>();
        for (int cell : heading.dataCells()) {
            String name = heading.name(cell);
            boolean unused = name.isEmpty()
                    && (!heading.names().isEmpty() || heading.sampleOf(cell).isEmpty())
                    && (cell != 1 || !heading.names().isEmpty());
            if (unused) {
                continue;
            }
            Column column = Column.fromHeading(
                    columns.size(), name.isEmpty() ? "column " + (cell + 1) : name, heading.unit(cell));
            // The mains stays, so that words in it are reported with their line
            if (heading.isText(cell) && !Column.isMainsName(column.name())) {
                if (heading.sampleOf(cell).stream().anyMatch(StateWords::isState)) {
                    columns.add(column.asState());
                    cells.add(cell);
                } else {
                    texts.add(cell);
                }
            } else {
                columns.add(column);
                cells.add(cell);
            }
        }
        if (columns.isEmpty() && !texts.isEmpty()) {
            throw source.error(
                    heading.firstLine(),
                    RecordingException.quote(heading.sampleOf(texts.get(0)).get(0)) + " is not a number");
        }
        texts.forEach(cell -> source.note("column " + (cell + 1) + " holds text and is skipped"));
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public String unitInTitle() throws IOException {
        return table.unitInTitle();
    }

    @Override
    public void read(List<Column> wanted, Sink sink) throws IOException {
        int[] wantedCells =
                wanted.stream().mapToInt(column -> cells.get(column.index())).toArray();
        Column[] read = wanted.toArray(Column[]::new);
        double[] values = new double[wanted.size()];
        table.forEachRow((row, time) -> {
            for (int i = 0; i < values.length; i++) {
                values[i] = table.value(row, wantedCells[i], read[i]);
            }
            sink.accept(time, values);
        });
    }
}
