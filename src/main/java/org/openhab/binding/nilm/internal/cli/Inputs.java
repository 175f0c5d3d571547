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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.recording.Column;
import org.openhab.binding.nilm.internal.recording.Mains;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.Recording;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.Rows;

/** Reads recordings into what the learners take. */
@NonNullByDefault
final class Inputs {

    /** The mains, which may be empty, and each plug by its appliance's name. */
    record Metered(Trace mains, Map<String, Trace> plugs) {}

    private final ReadFlags flags;
    private final ReadOptions options;

    Inputs(ReadFlags flags, Consumer<String> notes) {
        this.flags = flags;
        this.options = flags.options(notes);
    }

    Recording open(Path file) throws IOException {
        return Recording.open(file, options);
    }

    Recording openOwnOutput(Path file) throws IOException {
        return Recording.open(file, options.forOwnOutput());
    }

    double time(String option, String text) {
        return ReadFlags.time(option, text, options);
    }

    static Rows read(Recording recording, List<Column> columns) throws IOException {
        try (Progress progress = new Progress("Reading")) {
            return recording.read(columns, progress);
        }
    }

    /** The readings of a file's mains between two times. */
    Trace mains(Path file, double from, double to) throws IOException {
        try (Recording recording = open(file)) {
            Mains mains = Mains.of(recording, flags.mains());
            try (Rows rows = read(recording, mains.columns())) {
                return trace(
                        "the mains",
                        rows,
                        row -> row.time() >= from && row.time() <= to ? mains.watts(row) : Double.NaN);
            }
        }
    }

    /** The columns of all the files, each given as {@code FILE} or, to name its one column, {@code NAME=FILE}. */
    Metered metered(List<String> arguments) throws IOException {
        Optional<Trace> house = Optional.empty();
        Map<String, Trace> plugs = new LinkedHashMap<>();
        for (String argument : arguments) {
            try (Recording recording = openNamed(argument)) {
                Optional<Mains> mains = Mains.find(recording, flags.mains());
                if (mains.isPresent() && house.isPresent()) {
                    throw new RecordingException(argument + ": this is a second mains; name the one with --mains");
                }
                List<Column> wanted = new ArrayList<>(mains.map(Mains::columns).orElse(List.of()));
                int firstPlug = wanted.size();
                wanted.addAll(appliancesOf(recording).stream()
                        .filter(column -> !wanted.contains(column))
                        .toList());
                try (Rows rows = read(recording, wanted)) {
                    house = mains.isPresent() ? Optional.of(trace("the mains", rows, mains.get()::watts)) : house;
                    for (int i = firstPlug; i < wanted.size(); i++) {
                        int column = i;
                        addPlug(
                                plugs,
                                wanted.get(i).name(),
                                trace(wanted.get(i).name(), rows, row -> row.value(column)),
                                argument);
                    }
                }
            }
        }
        if (house.isEmpty() && !flags.mains().isEmpty()) {
            throw new RecordingException("--mains " + flags.mains() + " fits none of the columns " + plugs.keySet());
        }
        return new Metered(house.orElse(Trace.EMPTY), plugs);
    }

    /** The columns of power that are neither the mains nor what {@code run} adds to the appliances. */
    static List<Column> appliancesOf(Recording recording) {
        return recording.columns().stream()
                .filter(column -> column.kind() == Column.Kind.POWER)
                .filter(column ->
                        !Set.of("mains", "total", EstimateWriter.OTHER).contains(Column.key(column.name())))
                .filter(column -> !column.name().endsWith(EstimateWriter.PROBABILITY))
                .toList();
    }

    static Path fileOf(String argument) {
        Path whole = Path.of(argument);
        return Files.exists(whole) ? whole : Path.of(argument.substring(argument.lastIndexOf('=') + 1));
    }

    Recording openNamed(String argument) throws IOException {
        Path file = fileOf(argument);
        return file.equals(Path.of(argument))
                ? open(file)
                : Recording.open(file, argument.substring(0, argument.lastIndexOf('=')), options);
    }

    private static void addPlug(Map<String, Trace> plugs, String name, Trace trace, String file) throws IOException {
        if (plugs.keySet().stream().anyMatch(Names.tidy(name)::equalsIgnoreCase)) {
            throw new RecordingException(
                    file + ": another file also has a column '" + name + "'; give one of them as NAME=FILE");
        }
        plugs.put(Names.tidy(name), trace);
    }

    private Trace trace(String name, Rows rows, ToDoubleFunction<Rows.Cursor> watts) throws IOException {
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (Rows.Cursor row = rows.cursor(); row.next(); ) {
            double value = watts.applyAsDouble(row);
            if (!Double.isNaN(value)) {
                times.add(row.time());
                values.add(value);
            }
        }
        Trace trace = new Trace(times.build().toArray(), values.build().toArray());
        if (!ChangeLog.isChangeLog(trace)) {
            return trace;
        }
        options.notes().accept(name + " was stored only on change, so each value is held until the next");
        return ChangeLog.filled(trace);
    }
}
