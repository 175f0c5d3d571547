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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.text.Cells;
import org.openhab.binding.nilm.internal.recording.text.Column;

/**
 * Finds the columns that say which series a row belongs to. Some are known by their heading. Any other shows it by its
 * content: its labels share the same stretch of time, which a remark or a tariff never does.
 */
@NonNullByDefault
public final class SeriesLabels {
    private static final Pattern ALWAYS = Pattern.compile("_measurement|_field|(entity|statistic)_id");
    private static final Pattern IF_TEXT = Pattern.compile("name|series|metric|entity|item(_?name)?|sensor|topic");
    private static final Pattern MAYBE_NUMBERED =
            Pattern.compile("phase|channel|circuit|sensor|meter|device|feed|node|(.*_)?id");
    /** Seconds within which two rows are of the same moment. */
    private static final double SAME_MOMENT = 0.9;

    private SeriesLabels() {}

    /** The cells of the labels, that of a column of units included; none for a table with a column for each series. */
    public static List<Integer> of(Table table) throws IOException {
        Heading heading = table.heading();
        List<String> keys = heading.names().stream().map(Column::key).toList();
        List<Integer> labels = new ArrayList<>();
        List<Candidate> candidates = new ArrayList<>();
        for (int cell : heading.dataCells()) {
            String key = Column.key(heading.name(cell));
            boolean text = heading.isText(cell) && !LongTable.isValueName(key) && !Column.isMainsName(key);
            if (ALWAYS.matcher(key).matches()
                    || (text && IF_TEXT.matcher(key).matches())
                    || ("tags".equals(key) && keys.contains("name"))
                    || heading.holdsUnits(cell)) {
                labels.add(cell);
            } else if (text || MAYBE_NUMBERED.matcher(key).matches()) {
                candidates.add(new Candidate(cell));
            }
        }
        if (!candidates.isEmpty() && heading.dataCells().size() > 1) {
            table.forEachRow((row, time) -> candidates.forEach(candidate -> candidate.see(row, time)));
            candidates.stream().filter(Candidate::tellsSeriesApart).forEach(candidate -> labels.add(candidate.cell));
        }
        return labels.stream().sorted().toList();
    }

    private static final class Candidate {
        private final int cell;
        private final Set<String> labels = new HashSet<>();
        private String label = "";
        private double time = Double.NaN;
        private double earliest = Double.POSITIVE_INFINITY;
        private double latest = Double.NEGATIVE_INFINITY;
        private long rows;
        private long changes;
        private long overlaps;

        Candidate(int cell) {
            this.cell = cell;
        }

        void see(Cells row, double rowTime) {
            String next = row.text(cell);
            if (rows++ > 0 && !next.equals(label)) {
                changes++;
                // Series take turns within a moment, or follow each other and go over the same times again
                boolean overlap = rowTime > earliest - SAME_MOMENT && rowTime < latest + SAME_MOMENT;
                boolean startsOver = (rowTime < earliest && time > earliest) || (rowTime > latest && time < latest);
                overlaps += overlap || startsOver ? 1 : 0;
            }
            if (labels.size() <= Cells.MOST_COLUMNS) {
                labels.add(next);
            }
            label = next;
            time = rowTime;
            earliest = Math.min(earliest, rowTime);
            latest = Math.max(latest, rowTime);
        }

        boolean tellsSeriesApart() {
            return 3 * overlaps > changes
                    && labels.size() <= Math.min(Cells.MOST_COLUMNS, rows / 2)
                    && !labels.contains("");
        }
    }
}
