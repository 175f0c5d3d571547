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
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.text.Cells;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.DateText;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.Numbers;
import org.openhab.binding.nilm.internal.recording.text.Times;

/**
 * Where a table starts and what its columns are called, found from its first rows. Titles and export details above
 * the header are passed over.
 *
 * @param names the header's cells, or none if the table has no header
 * @param units the cells of a row of units, or none
 * @param timeCell the column of the time
 * @param clockCell the column of the time of day where the other has only the date, or -1
 * @param firstLine the line of the first row of readings
 * @param sample the first rows of readings
 */
@NonNullByDefault
public record Heading(
        List<String> names,
        List<String> units,
        int timeCell,
        int clockCell,
        long firstLine,
        List<List<String>> sample) {

    public static final int SAMPLE_ROWS = 200;

    private static final int LONGEST_NAME = 500;
    private static final int SAMPLE_CELLS = 50_000;
    private static final Pattern UNIX_TIME = Pattern.compile("(unix|epoch)_?(time_?stamp|time|seconds|ms)?");
    private static final Pattern TIME =
            Pattern.compile("_?(utc_|local_)?(time(_?stamp|_bucket)?|date([_/]?time(_string)?)?|ts|t|"
                    + "seconds(_since_start)?|zeit(stempel)?|datum|last_(changed|updated))(_(utc|local|s|ms))?");
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");
    private static final Pattern ZONE =
            Pattern.compile("(?i)(?<![a-z])((utc|gmt)([-+]\\d\\d?(:\\d\\d)?)?|[a-z]+(/[\\w-]+)+(?=[\\])]))(?![a-z])");
    private static final Pattern CAPITALS = Pattern.compile("[A-Z][A-Z\\d_]+");
    private static final Pattern CAPITALISED = Pattern.compile("[A-Z][a-z\\d]+(_[A-Z]?[a-z\\d]+)*");

    private record Row(long line, List<String> cells) {
        String cell(int index) {
            return cellOf(cells, index);
        }
    }

    static Heading find(InputFile source, char separator) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (Cells cells = new Cells(source, separator)) {
            for (int seen = 0;
                    rows.size() < SAMPLE_ROWS && seen < SAMPLE_CELLS && cells.next();
                    seen += cells.count()) {
                rows.add(new Row(cells.line(), cells.texts()));
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            List<String> cells = rows.get(i).cells();
            if (cells.size() > 1
                    && cells.stream().anyMatch(Heading::isTimeName)
                    && cells.stream().noneMatch(cell -> Times.isSurelyTime(cell) || isClock(cell))
                    && !(cells.size() == 2 && Numbers.isNumber(cells.get(1)))) {
                return below(source, checked(source, rows.get(i)), rows.subList(i + 1, rows.size()));
            }
        }
        return byContent(source, rows);
    }

    public static boolean isTimeName(String heading) {
        String key = bare(heading);
        return TIME.matcher(key).matches() || UNIX_TIME.matcher(key).matches();
    }

    /** The number of columns, without empty ones at the end of the header. */
    int width() {
        List<String> row = names.isEmpty() ? sample.get(0) : names;
        int width = row.size();
        while (!names.isEmpty() && row.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** A one-word name that is capitalised just like the time's heading owes that to the file's style, and loses it. */
    String name(int cell) {
        String name = cellOf(names, cell);
        String time = cellOf(names, timeCell);
        boolean styled = Stream.of(CAPITALS, CAPITALISED)
                .anyMatch(style ->
                        style.matcher(time).matches() && style.matcher(name).matches());
        return styled && !Column.isUnit(name) ? name.toLowerCase(Locale.ROOT) : name;
    }

    String unit(int cell) {
        return cellOf(units, cell);
    }

    /** The columns that hold no time, such as the end of an interval. */
    List<Integer> dataCells() {
        return IntStream.range(0, width())
                .filter(cell -> cell != timeCell && cell != clockCell && !isTimeName(name(cell)))
                .filter(cell -> sampleOf(cell).isEmpty()
                        || !sampleOf(cell).stream().allMatch(text -> DateText.isDate(text) || isClock(text)))
                .boxed()
                .toList();
    }

    /** The zone that the time's heading names, as {@code Time (Europe/Paris)} does. */
    Optional<ZoneId> zone() {
        Matcher zone = ZONE.matcher(cellOf(names, timeCell) + " " + (clockCell < 0 ? "" : cellOf(names, clockCell)));
        String id = zone.find() ? zone.group().toUpperCase(Locale.ROOT) : "";
        try {
            return id.isEmpty()
                    ? Optional.empty()
                    : Optional.of(ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                            .filter(id::equalsIgnoreCase)
                            .findFirst()
                            .orElse(id)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Whether a column gives the unit of each row. */
    boolean holdsUnits(int cell) {
        List<String> cells = sampleOf(cell);
        // A and V alone may as well name phases or meters
        return cells.stream().allMatch(Column::isUnit)
                && cells.stream().anyMatch(unit -> !Double.isNaN(Column.scaleOf(unit)));
    }

    /** The cells of a column in the first rows, without its gaps. */
    List<String> sampleOf(int cell) {
        return sample.stream()
                .map(row -> cellOf(row, cell))
                .filter(text -> !Numbers.isGap(text))
                .toList();
    }

    /** Whether a column holds words, such as a comment, and no readings. */
    boolean isText(int cell) {
        List<String> cells = sampleOf(cell);
        return !cells.isEmpty() && cells.stream().noneMatch(Numbers::isNumber);
    }

    private static Heading below(InputFile source, List<String> names, List<Row> below) throws RecordingException {
        boolean hasUnits = !below.isEmpty() && areUnits(below.get(0).cells());
        List<Row> rows = below.subList(hasUnits ? 1 : 0, below.size());
        if (rows.isEmpty()) {
            throw source.error("there are no readings below the header");
        }
        Row first = rows.get(0);
        List<Integer> named = IntStream.range(0, names.size())
                .filter(i -> isTimeName(names.get(i)))
                .boxed()
                .toList();
        // A date counts whatever its heading, which may be in another language than that of the time of day
        int time = IntStream.range(0, names.size())
                .filter(i -> named.contains(i)
                        || (isDateAlone(first.cell(i)) && named.stream().anyMatch(cell -> isClock(first.cell(cell)))))
                .boxed()
                .max(Comparator.comparingInt((Integer i) -> rank(names.get(i), first.cell(i)))
                        .thenComparing(i -> -i))
                .orElseThrow();
        return new Heading(
                names,
                hasUnits ? below.get(0).cells() : List.of(),
                time,
                clockFor(first, time, named),
                first.line(),
                rows.stream().map(Row::cells).toList());
    }

    /** The time of day that goes with a date alone: under a heading of time, or else beside the date. */
    private static int clockFor(Row row, int date, List<Integer> named) {
        return Stream.concat(named.stream(), Stream.of(date + 1, date - 1))
                .filter(cell -> isDateAlone(row.cell(date)) && cell >= 0 && isClock(row.cell(cell)))
                .findFirst()
                .orElse(-1);
    }

    private static boolean isDateAlone(String cell) {
        return DateText.isDate(cell) && !cell.contains(":");
    }

    private static boolean isClock(String cell) {
        return CLOCK.matcher(cell).matches();
    }

    private static boolean areUnits(List<String> cells) {
        return cells.stream().noneMatch(cell -> Numbers.isNumber(cell) || DateText.isDate(cell))
                && (cells.stream().anyMatch(Column::isUnit) || cells.stream().allMatch(Numbers::isGap));
    }

    /** Of several time columns, the one in Unix time leaves least to guess. */
    private static int rank(String name, String cell) {
        if (!Times.isSurelyTime(cell)) {
            return Numbers.isNumber(cell) || isClock(cell) ? 1 : 0;
        }
        return UNIX_TIME.matcher(bare(name)).matches() || Numbers.isNumber(cell) ? 4 : cell.contains(":") ? 3 : 2;
    }

    private static Heading byContent(InputFile source, List<Row> rows) throws RecordingException {
        for (int i = 0; i < rows.size(); i++) {
            List<String> cells = rows.get(i).cells();
            long numbers = cells.stream()
                    .filter(cell -> Numbers.isNumber(cell) || Numbers.isGap(cell))
                    .count();
            int time = IntStream.range(0, cells.size())
                    .filter(cell -> Times.isSurelyTime(cells.get(cell)))
                    .findFirst()
                    .orElse(-1);
            boolean dated = time >= 0
                    && cells.size() > 1
                    && (i + 1 == rows.size()
                            || Times.isSurelyTime(rows.get(i + 1).cell(time))
                            || (time == 0 && numbers == cells.size()));
            if (dated || (cells.size() > 1 && numbers == cells.size())) {
                List<Row> body = rows.subList(i, rows.size());
                if (!dated && !countsUp(body)) {
                    break;
                }
                boolean hasUnits =
                        i > 1 && areUnits(rows.get(i - 1).cells()) && isHeader(rows.get(i - 2), cells.size());
                int header = i - (hasUnits ? 2 : 1);
                return new Heading(
                        header >= 0 && isHeader(rows.get(header), cells.size())
                                ? checked(source, rows.get(header))
                                : List.of(),
                        hasUnits ? rows.get(i - 1).cells() : List.of(),
                        Math.max(0, time),
                        clockFor(rows.get(i), Math.max(0, time), List.of()),
                        rows.get(i).line(),
                        body.stream().map(Row::cells).toList());
            }
        }
        throw source.error(
                rows.isEmpty()
                        ? "the file is empty"
                        : "found no table with a column of times and a column of watts; head the times 'time'");
    }

    private static boolean isHeader(Row row, int width) {
        return row.cells().size() >= width
                && !row.cell(1).isEmpty()
                && row.cells().stream().noneMatch(cell -> Numbers.isNumber(cell) || DateText.isDate(cell));
    }

    private static List<String> checked(InputFile source, Row header) throws RecordingException {
        if (header.cells().stream().anyMatch(name -> name.length() > LONGEST_NAME)) {
            throw source.error(header.line(), "a heading is longer than the limit of " + LONGEST_NAME + " characters");
        }
        return header.cells();
    }

    /** Small numbers without a heading are seconds since the start only if they rise. */
    private static boolean countsUp(List<Row> rows) {
        double[] numbers = rows.stream()
                .map(row -> row.cell(0).replace(',', '.'))
                .filter(cell -> cell.matches("\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return numbers.length > 1
                && numbers[numbers.length - 1] > numbers[0]
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] >= numbers[i - 1]);
    }

    private static String bare(String heading) {
        int bracket = Math.max(heading.indexOf('('), heading.indexOf('['));
        return Column.key(bracket > 0 ? heading.substring(0, bracket) : heading);
    }

    private static String cellOf(List<String> row, int index) {
        return index < row.size() ? row.get(index) : "";
    }
}
