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

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.format.Capture;
import org.openhab.binding.nilm.internal.recording.format.FixedIntervalFeed;
import org.openhab.binding.nilm.internal.recording.format.Heading;
import org.openhab.binding.nilm.internal.recording.format.Layout;
import org.openhab.binding.nilm.internal.recording.format.LongTable;
import org.openhab.binding.nilm.internal.recording.format.PersistenceJson;
import org.openhab.binding.nilm.internal.recording.format.SeriesLabels;
import org.openhab.binding.nilm.internal.recording.format.Table;
import org.openhab.binding.nilm.internal.recording.format.WideTable;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.TextLines;

/** A file of readings in any of the formats that people have, told apart by content. */
@NonNullByDefault
public final class Recording implements Closeable {

    private static final int SAMPLE_LINE_LENGTH = 5000;
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\{|\\[\\s*([\\[{\\]]|$)).*", Pattern.DOTALL);
    private static final Pattern NAMELESS =
            Pattern.compile("_?(value|mean|state|(active_?|real_?)?power|watts?|k?w|column_\\d+)");

    private final InputFile source;
    private final Layout layout;
    private final List<Column> columns;

    private Recording(InputFile source, Layout layout, String name) throws IOException {
        this.source = source;
        this.layout = layout;
        List<Column> found = layout.columns();
        boolean onePower = found.stream().filter(Recording::isAppliance).count() == 1;
        if (!onePower && !name.isEmpty()) {
            throw source.error("only a file with one column of power can be given a name");
        }
        String unit = source.options().unit().isEmpty()
                ? layout.unitInTitle()
                : source.options().unit();
        this.columns = found.stream()
                .map(column -> completed(column, onePower, name, unit))
                .toList();
        if (source.options().unit().isEmpty()
                && !unit.isEmpty()
                && found.stream().anyMatch(column -> !column.orUnit(unit).equals(column))) {
            source.note("its title says " + unit
                    + ", which is taken for the columns that name no unit; --unit sets another");
        }
        if (columns.isEmpty()) {
            throw source.error("there is no column of readings beside the times");
        }
        if (source.isEncodingGuessed()
                && columns.stream().anyMatch(column -> column.name().chars().anyMatch(letter -> letter > '~'))) {
            source.note("the text is not UTF-8 and is read as windows-1252; --encoding sets another encoding");
        }
    }

    public static Recording open(Path file, ReadOptions options) throws RecordingException {
        return open(file, "", options);
    }

    /** @param name for the file's one column of power; empty to keep the file's own names */
    public static Recording open(Path file, String name, ReadOptions options) throws RecordingException {
        Optional<Path> feed = FixedIntervalFeed.dataFile(file);
        try {
            InputFile source = new InputFile(feed.orElse(file), options);
            try {
                return new Recording(
                        source, feed.isPresent() ? new FixedIntervalFeed(source) : textLayout(source), name);
            } catch (IOException e) {
                source.close();
                throw e;
            }
        } catch (IOException e) {
            throw RecordingException.about(
                    e instanceof NoSuchFileException missing ? Path.of(missing.getFile()) : file, e);
        }
    }

    public Path path() {
        return source.path();
    }

    /** Every column but the time. A lone power column with a name such as {@code value} is named after the file. */
    public List<Column> columns() {
        return columns;
    }

    /**
     * Reads the whole file, in bounded memory, and puts its rows in order of time. Energy is turned into power.
     *
     * @param progress told the share of the file that has been read
     */
    public Rows read(List<Column> wanted, DoubleConsumer progress) throws IOException {
        for (Column column : wanted) {
            if (columns.stream()
                            .filter(other -> Column.key(other.name()).equals(Column.key(column.name())))
                            .filter(other -> other.kind() == column.kind())
                            .count()
                    > 1) {
                throw source.error("two columns are named " + RecordingException.quote(column.name()));
            }
        }
        source.reportProgressTo(progress);
        try {
            Rows rows = Rows.of(wanted.size(), sink -> layout.read(wanted, sink));
            if (rows.count() == 0) {
                throw source.error("there are no readings");
            } else if (wanted.stream().noneMatch(column -> column.kind() == Column.Kind.ENERGY)) {
                return rows;
            }
            try (rows) {
                return EnergyColumn.asPower(source, wanted, rows);
            }
        } catch (IOException e) {
            throw RecordingException.about(source.path(), e);
        }
    }

    /**
     * One of the columns that were read, such as a plug's.
     *
     * @param place among the wanted columns
     */
    public PowerLog log(String name, Rows rows, int place) throws IOException {
        return new PowerLog(source, name, rows, place, 1);
    }

    InputFile file() {
        return source;
    }

    boolean hasSeriesInRows() {
        return layout.hasSeriesInRows();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private Column completed(Column column, boolean onePower, String given, String unit) {
        boolean power = isAppliance(column);
        boolean nameless =
                power && onePower && NAMELESS.matcher(Column.key(column.name())).matches();

        String name = power && !given.isEmpty() ? given : nameless ? source.stem() : column.name();
        Column named = new Column(column.index(), name, column.kind(), column.scale());
        return unit.isEmpty() ? named : named.orUnit(unit);
    }

    private static boolean isAppliance(Column column) {
        return column.kind() == Column.Kind.POWER || column.kind() == Column.Kind.STATE;
    }

    private static Layout textLayout(InputFile source) throws IOException {
        List<String> sample = sample(source);
        if (sample.isEmpty()) {
            throw source.error("the file is empty");
        }
        String first = sample.get(0);
        char separator = Table.separatorOf(sample);
        boolean spacedTable =
                separator == ' ' && Arrays.stream(first.split(" ")).anyMatch(Heading::isTimeName);
        long readings = spacedTable ? 0 : Capture.readingsIn(sample, source.options());
        if (readings > 0 && (separator == ' ' || readings >= Table.rowsIn(sample, separator))) {
            return new Capture(source);
        } else if (JSON_START
                .matcher(sample.stream()
                        .filter(line -> !line.matches("\\s*(//|```).*"))
                        .findFirst()
                        .orElse(""))
                .matches()) {
            return new PersistenceJson(source);
        } else if (first.startsWith("PK\3\4")
                || first.chars().filter(letter -> letter < '\t').count() > 1) {
            throw source.error("this is not text. Save a spreadsheet as CSV, unpack an archive, and keep an emoncms "
                    + "feed's .meta file beside its .dat file");
        } else if (sample.stream().anyMatch(line -> line.matches(".*\\bOK \\d+ \\d+ .*"))) {
            throw source.error("none of its radio frames can be read; check --node, --names and --datacodes");
        }
        Table table = new Table(source, separator);
        List<Integer> labels = SeriesLabels.of(table);
        return labels.isEmpty() ? new WideTable(source, table) : new LongTable(table, labels);
    }

    private static List<String> sample(InputFile source) throws IOException {
        List<String> sample = new ArrayList<>();
        try (TextLines lines = new TextLines(source.text())) {
            while (sample.size() < Heading.SAMPLE_ROWS && lines.next()) {
                String line = new String(lines.chars(), 0, Math.min(lines.length(), SAMPLE_LINE_LENGTH));
                if (!line.isBlank()) {
                    sample.add(line);
                }
            }
        }
        return sample;
    }
}
