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
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DateOrder;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DecimalMark;
import org.openhab.binding.nilm.internal.recording.text.CellException;
import org.openhab.binding.nilm.internal.recording.text.Cells;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.DateText;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.Numbers;
import org.openhab.binding.nilm.internal.recording.text.StateWords;
import org.openhab.binding.nilm.internal.recording.text.TextLines;
import org.openhab.binding.nilm.internal.recording.text.Times;

/** A table of readings in text: finds its separator and its heading, and walks its rows. */
@NonNullByDefault
public final class Table {

    /** Takes the current row of the cells. */
    @FunctionalInterface
    interface RowVisitor {
        void visit(Cells cells, double time) throws CellException, IOException;
    }

    private static final String SEPARATORS = "\t;,|";
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand )?totals?|sum|average|mean|min|max):?");

    /** The first group marks a figure or a price, such as "5 kW" or "per kWh", which says nothing of the table. */
    private static final Pattern UNIT_IN_TITLE =
            Pattern.compile("(?i)(\\d ?|/ ?|\\b(?:per|pro|je) )?(?<![a-z])(kwh?|wh|w)(?![a-z.])");

    private final InputFile source;
    private final char separator;
    private final Heading heading;
    private final Numbers numbers;

    public Table(InputFile source, char separator) throws IOException {
        this.source = source;
        this.separator = separator;
        this.heading = Heading.find(source, separator);
        this.numbers = new Numbers(source.options().decimalMark(), separator == ',', this::findDecimalMark);
    }

    /** The separator that cuts the lines into the most times and numbers; a space where none does. */
    public static char separatorOf(List<String> lines) {
        char best = ' ';
        long most = 0;
        for (char candidate : SEPARATORS.toCharArray()) {
            long score = 0;
            for (String line : lines) {
                score += line.indexOf(candidate) < 0 ? 0 : 1 + 10 * valuesIn(line, candidate);
            }
            if (score > most) {
                best = candidate;
                most = score;
            }
        }
        return most < lines.size() && rowsIn(lines, ' ') > rowsIn(lines, best) ? ' ' : best;
    }

    /** How many of the lines look like rows of readings. */
    public static long rowsIn(List<String> lines, char separator) {
        return lines.stream().filter(line -> valuesIn(line, separator) > 1).count();
    }

    /** The one unit that the lines above the header name, as in "Consumption (kWh)"; otherwise empty. */
    String unitInTitle() throws IOException {
        Set<String> units = new HashSet<>();
        try (TextLines lines = new TextLines(source.text())) {
            while (lines.next() && lines.number() < heading.firstLine()) {
                String line = lines.isTooLong() ? "" : lines.text();
                if (!heading.names().isEmpty() && heading.names().stream().allMatch(line::contains)) {
                    break;
                }
                UNIT_IN_TITLE
                        .matcher(line)
                        .results()
                        .filter(unit -> unit.group(1) == null)
                        .forEach(unit -> units.add(unit.group(2).toLowerCase(Locale.ROOT)));
            }
        }
        return units.size() == 1 ? units.iterator().next().replace('w', 'W') : "";
    }

    Heading heading() {
        return heading;
    }

    double value(Cells cells, int cell, Column column) throws CellException, IOException {
        if (cell >= cells.count()) {
            return Double.NaN;
        }
        return column.kind() == Column.Kind.STATE
                ? StateWords.cellValue(cells.text(cell))
                : numbers.value(cells.chars(), cells.start(cell), cells.end(cell), column.factor());
    }

    void forEachRow(RowVisitor visitor) throws IOException {
        int timeCell = heading.timeCell();
        int width = heading.width();
        List<String> timeSample =
                heading.sampleOf(timeCell).stream().filter(Numbers::isNumber).toList();
        Times times = new Times(
                heading.zone().map(source.options()::orZone).orElse(source.options()),
                source::note,
                numbers,
                Times.areSerialDays(timeSample),
                this::findDateOrder);
        try (Cells cells = new Cells(source, separator)) {
            while (cells.next()) {
                if (cells.line() < heading.firstLine()) {
                    continue;
                }
                try {
                    if (cells.count() <= timeCell || cells.count() < width || cells.filled() > width) {
                        checkOddRow(cells, width);
                    }
                    visitor.visit(
                            cells,
                            heading.clockCell() < 0
                                    ? times.read(cells.chars(), cells.start(timeCell), cells.end(timeCell))
                                    : times.read(cells.text(timeCell) + " " + cells.text(heading.clockCell())));
                } catch (CellException e) {
                    if (!isNoReading(cells)) {
                        throw cells.error(e.getMessage());
                    }
                }
            }
        }
    }

    private void checkOddRow(Cells cells, int width) throws CellException {
        boolean onlyLacksAnEmptyEnd = heading.names().isEmpty()
                && cells.count() == width - 1
                && heading.sampleOf(width - 1).isEmpty()
                && cells.count() > heading.timeCell();
        boolean underEmptyHeadings =
                cells.filled() > width && cells.filled() <= heading.names().size();
        if (!onlyLacksAnEmptyEnd && !underEmptyHeadings) {
            throw new CellException(
                    String.join(String.valueOf(separator), cells.texts()),
                    "has " + cells.count() + (cells.count() == 1 ? " cell" : " cells") + " where the table has " + width
                            + " columns");
        }
    }

    /** A row of totals, or the header again where files were joined. */
    private boolean isNoReading(Cells cells) {
        String time = cells.text(heading.timeCell());
        if (Times.isSurelyTime(time)) {
            return false;
        }
        if (SUMMARY.matcher(time).matches() || SUMMARY.matcher(cells.text(0)).matches()) {
            source.note("line " + cells.line() + " sums up the table and is skipped");
            return true;
        }
        return cells.texts().equals(heading.names()) || cells.texts().equals(heading.units());
    }

    private Optional<DecimalMark> findDecimalMark() throws IOException {
        return search(cells -> cells.texts().stream()
                .flatMap(cell -> Numbers.evidence(cell).stream())
                .findFirst());
    }

    private Optional<DateOrder> findDateOrder() throws IOException {
        DateText date = new DateText();
        int cell = heading.timeCell();
        return search(cells -> cell < cells.count() && date.parse(cells.chars(), cells.start(cell), cells.end(cell))
                ? date.evidence()
                : Optional.empty());
    }

    private <T> Optional<T> search(Function<Cells, Optional<T>> evidence) throws IOException {
        try (Cells cells = new Cells(source, separator)) {
            while (cells.next()) {
                Optional<T> found = cells.line() < heading.firstLine() ? Optional.empty() : evidence.apply(cells);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private static long valuesIn(String line, char separator) {
        return Arrays.stream(line.replace("\"", "").split(Pattern.quote(String.valueOf(separator)), 20))
                .map(String::strip)
                .filter(cell -> Numbers.isNumber(cell) || DateText.isDate(cell))
                .count();
    }
}
