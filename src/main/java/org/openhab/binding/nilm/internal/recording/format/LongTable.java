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
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.text.CellException;
import org.openhab.binding.nilm.internal.recording.text.Cells;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.Numbers;
import org.openhab.binding.nilm.internal.recording.text.StateWords;

/**
 * A table whose rows say which series they belong to, as InfluxDB, Home Assistant and Grafana export them. Each series
 * becomes a column, named by whatever tells it from the others.
 */
@NonNullByDefault
public final class LongTable implements Layout {

    private static final Pattern VALUE = Pattern.compile("_?value|state");
    private static final Set<String> BOOKKEEPING = Set.of("", "result", "table", "_start", "_stop");
    private static final int LONGEST_LABEL = 200;

    private final Table table;
    private final List<Integer> labelCells = new ArrayList<>();
    private final List<Integer> valueCells = new ArrayList<>();
    /** The number of each series by its labels as first spelled, and by each other spelling of them. */
    private final Map<List<String>, Integer> series = new LinkedHashMap<>();

    private final Map<List<String>, Integer> spellings = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();

    /** @param labels the cells that tell the series apart */
    public LongTable(Table table, List<Integer> labels) throws IOException {
        this.table = table;
        Heading heading = table.heading();
        int onlyValue = heading.names().stream().map(Column::key).toList().indexOf("_value");
        for (int cell : heading.dataCells()) {
            String name = Column.key(heading.name(cell));
            if (BOOKKEEPING.contains(name) && !heading.names().isEmpty()) {
                continue;
            }
            if (onlyValue >= 0 ? cell != onlyValue : labels.contains(cell)) {
                labelCells.add(cell);
            } else if (isValueName(name) || !heading.isText(cell)) {
                valueCells.add(cell);
            }
        }
        findSeries();
    }

    private void findSeries() throws IOException {
        Heading heading = table.heading();
        int unitAt = IntStream.range(0, labelCells.size())
                .filter(i -> heading.holdsUnits(labelCells.get(i)))
                .findFirst()
                .orElse(-1);
        Map<List<String>, Integer> keys = new HashMap<>();
        Set<Integer> states = new HashSet<>();
        Set<Integer> numbers = new HashSet<>();
        table.forEachRow((row, time) -> {
            List<String> labels = labelsOf(row);
            if (!spellings.containsKey(labels)) {
                int number =
                        keys.computeIfAbsent(labels.stream().map(LongTable::key).toList(), key -> keys.size());
                spellings.put(labels, number);
                if (number == series.size()) {
                    series.put(labels, number);
                }
            }
            for (int i = 0; i < valueCells.size(); i++) {
                int column = spellings.getOrDefault(labels, 0) * valueCells.size() + i;
                if (!numbers.contains(column)) {
                    String value = row.text(valueCells.get(i));
                    if (Numbers.isNumber(value)) {
                        numbers.add(column);
                    } else if (StateWords.isState(value)) {
                        states.add(column);
                    }
                }
            }
            if (spellings.size() * Math.max(1, valueCells.size()) > Cells.MOST_COLUMNS) {
                throw row.error("there are more than the limit of " + Cells.MOST_COLUMNS + " series");
            }
        });
        for (List<String> labels : series.keySet()) {
            for (int cell : valueCells) {
                columns.add(Column.fromHeading(
                        columns.size(),
                        nameOf(labels, cell, unitAt),
                        unitAt < 0 ? heading.unit(cell) : labels.get(unitAt)));
            }
        }
        states.removeAll(numbers);
        states.forEach(column -> columns.set(column, columns.get(column).asState()));
    }

    /** Whether a heading is that of the readings, even if the first series has words for them. */
    static boolean isValueName(String key) {
        return VALUE.matcher(key).matches();
    }

    @Override
    public boolean hasSeriesInRows() {
        return true;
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
        double[] values = new double[wanted.size()];
        table.forEachRow((row, time) -> {
            int rowSeries = spellings.getOrDefault(labelsOf(row), -1);
            boolean any = false;
            for (int i = 0; i < values.length; i++) {
                Column column = wanted.get(i);
                boolean inRow = column.index() / valueCells.size() == rowSeries;
                values[i] = inRow
                        ? table.value(row, valueCells.get(column.index() % valueCells.size()), column)
                        : Double.NaN;
                any |= inRow;
            }
            if (any) {
                sink.accept(time, values);
            }
        });
    }

    private static String key(String label) {
        return Column.key(Normalizer.normalize(label, Normalizer.Form.NFKC).replaceAll("\\p{Cc}", " "));
    }

    private List<String> labelsOf(Cells row) throws CellException {
        List<String> labels = new ArrayList<>(labelCells.size());
        int length = 0;
        for (int cell : labelCells) {
            labels.add(Normalizer.normalize(row.text(cell), Normalizer.Form.NFC));
            length += row.end(cell) - row.start(cell);
        }
        if (length > LONGEST_LABEL * 10) {
            throw new CellException(String.join(" ", labels), "is too long for the name of a series");
        }
        return labels;
    }

    /** The labels that differ between series; for a lone series, its measurement. */
    private String nameOf(List<String> labels, int valueCell, int unitAt) {
        Heading heading = table.heading();
        Set<String> parts = new LinkedHashSet<>();
        for (int i = 0; i < labels.size(); i++) {
            int label = i;
            boolean differs =
                    series.keySet().stream().anyMatch(other -> !other.get(label).equals(labels.get(label)));
            boolean names = series.size() == 1
                    && valueCells.size() == 1
                    && Column.key(heading.name(labelCells.get(i)))
                            .matches("name|_measurement|entity(_id)?|series|metric|item|sensor");
            if ((differs || names) && i != unitAt) {
                parts.add(labels.get(i).replaceFirst("^\\w+=(?=[^,=]*$)", ""));
            }
        }
        parts.remove("");
        Column value = Column.fromHeading(0, heading.name(valueCell), "");
        if (valueCells.size() > 1 || parts.isEmpty()) {
            parts.add(heading.name(valueCell).isEmpty() ? "column " + (valueCell + 1) : heading.name(valueCell));
        } else if (!Double.isNaN(value.scale())) {
            // The unit in the heading of the values holds for every series
            parts.add("(" + value.unit() + ")");
        }
        String name = String.join(" ", parts);
        return name.substring(0, Math.min(name.length(), LONGEST_LABEL));
    }
}
