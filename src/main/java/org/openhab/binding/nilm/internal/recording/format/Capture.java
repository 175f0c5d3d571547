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
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.Quantity;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.line.LineDecoder;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;
import org.openhab.binding.nilm.internal.recording.text.CellException;
import org.openhab.binding.nilm.internal.recording.text.Cells;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.StampedLine;
import org.openhab.binding.nilm.internal.recording.text.TextLines;
import org.openhab.binding.nilm.internal.recording.text.Times;

/**
 * A capture of a meter's serial lines, each with or without a time before it. As on the port, lines that are no
 * readings are passed over. Lines without times are spaced evenly, with room for any that the meter's counter shows to
 * be lost.
 */
@NonNullByDefault
public final class Capture implements Layout {

    private record Line(String stamp, Map<String, Double> fields) {}

    @FunctionalInterface
    private interface Visitor {
        void visit(Line line) throws CellException, IOException;
    }

    private static final double USUAL_PERIOD = 10;
    private static final int MOST_LOST_LINES = 10_000;

    private final InputFile source;
    private final List<Column> columns = new ArrayList<>();
    private boolean stamped;
    private double lastCounter = Double.NaN;
    private long step = -1;

    public Capture(InputFile source) throws IOException {
        this.source = source;
        Set<String> fields = new LinkedHashSet<>();
        forEachReading(line -> {
            stamped |= !line.stamp().isEmpty();
            fields.addAll(line.fields().keySet());
            if (fields.size() > Cells.MOST_COLUMNS) {
                throw source.error("there are more than the limit of " + Cells.MOST_COLUMNS + " fields");
            }
        });
        fields.forEach(field -> columns.add(new Column(columns.size(), field, kindOf(field), 1)));
    }

    /** How many of the lines are a meter's readings. */
    public static long readingsIn(List<String> lines, ReadOptions options) {
        return lines.stream()
                .filter(line -> !decode(line.strip(), options).fields().isEmpty())
                .count();
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public void read(List<Column> wanted, Sink sink) throws IOException {
        Times times = Times.plain(source.options(), source::note);
        double[] values = new double[wanted.size()];
        step = -1;
        lastCounter = Double.NaN;
        if (!stamped
                && (Double.isNaN(source.options().period())
                        || Double.isNaN(source.options().start()))) {
            source.note("the lines have no times and are taken to be " + CsvWriter.text(period())
                    + " s apart; --period " + "and --start set their times");
        }
        forEachReading(line -> {
            if (stamped != line.stamp().isEmpty()) {
                Arrays.setAll(
                        values, i -> line.fields().getOrDefault(wanted.get(i).name(), Double.NaN));
                sink.accept(stamped ? times.read(line.stamp()) : nextTime(line), values);
            }
        });
    }

    private double nextTime(Line line) {
        double counter = line.fields().getOrDefault("msg", Double.NaN);
        double advance = counter - lastCounter;
        step += advance >= 1 && advance <= MOST_LOST_LINES ? (long) advance : 1;
        lastCounter = counter;
        double start = source.options().start();
        return (Double.isNaN(start) ? 0 : start) + Math.rint(step * period() * 1000) / 1000;
    }

    private double period() {
        return Double.isNaN(source.options().period())
                ? USUAL_PERIOD
                : source.options().period();
    }

    private void forEachReading(Visitor visitor) throws IOException {
        long skipped = 0;
        try (TextLines lines = new TextLines(source.text())) {
            while (lines.next()) {
                String text = lines.isTooLong() ? "" : lines.text().strip();
                Line line = decode(text, source.options());
                try {
                    if (!line.fields().isEmpty() && (lines.hasLineEnd() || !mayBeCut(text, line))) {
                        visitor.visit(line);
                    } else if (!text.isEmpty()) {
                        skipped++;
                    }
                } catch (CellException e) {
                    throw source.error(lines.number(), e.getMessage());
                }
            }
        }
        if (skipped > 0) {
            source.note(skipped + (skipped == 1 ? " line is no reading and is" : " lines are no readings and are")
                    + " skipped");
        }
    }

    /** A capture can end inside a number, which matters only if that number is a power or a voltage. */
    private static boolean mayBeCut(String text, Line line) {
        String last = line.fields().keySet().stream().reduce("", (earlier, later) -> later);
        return !text.endsWith("}") && kindOf(last) != Column.Kind.OTHER && kindOf(last) != Column.Kind.POWER_FACTOR;
    }

    private static Line decode(String text, ReadOptions options) {
        StampedLine line = StampedLine.of(text);
        return new Line(
                line.stamp(),
                new LineDecoder(options.lines())
                        .decode(line.text())
                        .map(Reading::fields)
                        .orElse(Map.of()));
    }

    private static Column.Kind kindOf(String field) {
        return switch (Quantity.of(field)) {
            case POWER -> Column.Kind.POWER;
            case VOLTAGE -> Column.Kind.VOLTAGE;
            case POWER_FACTOR -> Column.Kind.POWER_FACTOR;
            default -> Column.Kind.OTHER;
        };
    }
}
