/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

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
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.output.EstimateWriter;
import org.openhab.binding.nilm.internal.cli.output.Progress;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.lesson.ReportedPower;
import org.openhab.binding.nilm.internal.learn.report.Reports;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.series.Mains;
import org.openhab.binding.nilm.internal.recording.series.PowerLog;
import org.openhab.binding.nilm.internal.recording.series.Recording;
import org.openhab.binding.nilm.internal.recording.series.Rows;
import org.openhab.binding.nilm.internal.recording.text.Column;

/** Reads recordings into what the learners take. */
@NonNullByDefault
public final class Inputs {

    /** The mains, which may be empty, and the power of each appliance by its name: measured, or worked out from its reports. */
    public record Metered(Trace mains, Map<String, Trace> plugs) {}

    private static final Pattern PHASE = Pattern.compile("l[123]|phase_?[123abc]");

    private final ReadFlags flags;
    private final ReadOptions options;

    public Inputs(ReadFlags flags, Consumer<String> notes) {
        this.flags = flags;
        this.options = flags.options(notes);
    }

    Recording open(Path file) throws IOException {
        return Recording.open(file, options);
    }

    public Recording openOwnOutput(Path file) throws IOException {
        return Recording.open(file, options.forOwnOutput());
    }

    public double time(String option, String text) {
        return ReadFlags.time(option, text, options);
    }

    public static Rows read(Recording recording, List<Column> columns) throws IOException {
        try (Progress progress = new Progress("Reading")) {
            return recording.read(columns, progress);
        }
    }

    /** A file's mains, which the caller closes. */
    public PowerLog openMains(Path file) throws IOException {
        try (Recording recording = open(file)) {
            PowerLog mains = read(flags.withReactive(Mains.of(recording, flags.mains())));
            if (mains.isEmpty()) {
                mains.close();
                throw new RecordingException(file + ": the mains column has no readings");
            }
            return mains;
        }
    }

    /** The readings of a file's mains between two times. */
    public Trace mains(Path file, double from, double to) throws IOException {
        try (PowerLog mains = openMains(file)) {
            return trace(mains, from, to);
        }
    }

    /** The columns of all the files, each given as {@code FILE} or, to name its one column, {@code NAME=FILE}. */
    public Metered metered(List<String> arguments) throws IOException {
        Optional<Trace> house = Optional.empty();
        Map<String, Trace> plugs = new LinkedHashMap<>();
        Map<String, Reports> reports = new LinkedHashMap<>();
        for (String argument : arguments) {
            try (Recording recording = openNamed(argument)) {
                Optional<Mains> mains = Mains.find(recording, flags.mains());
                if (mains.isPresent() && house.isPresent()) {
                    throw new RecordingException(argument + ": this is a second mains; name the one with --mains");
                }
                if (mains.isPresent()) {
                    mains = Optional.of(flags.withReactive(mains.get()));
                    try (PowerLog log = read(mains.get())) {
                        house = Optional.of(trace(log, 0, Double.POSITIVE_INFINITY));
                    }
                }
                List<Column> wanted = new ArrayList<>(appliancesOf(recording));
                mains.map(Mains::columns).ifPresent(wanted::removeAll);
                readPlugs(recording, wanted, plugs);
                readReports(recording, reports);
            }
        }
        if (house.isEmpty() && !flags.mains().isEmpty()) {
            throw new RecordingException("--mains " + flags.mains() + " fits none of the columns " + plugs.keySet());
        }
        for (Map.Entry<String, Reports> reported : reports.entrySet()) {
            try {
                // A plug says more than on and off
                if (!plugs.containsKey(reported.getKey())) {
                    plugs.put(
                            reported.getKey(),
                            ReportedPower.of(
                                    house.orElse(Trace.EMPTY), reported.getValue(), Kind.of(reported.getKey())));
                }
            } catch (LearningException e) {
                options.notes().accept("skipped " + reported.getKey() + ": " + e.getMessage());
            }
        }
        return new Metered(house.orElse(Trace.EMPTY), plugs);
    }

    /** The columns of power that are neither the mains, its phases, nor what {@code run} adds to the appliances. */
    public static List<Column> appliancesOf(Recording recording) {
        return recording.columns().stream()
                .filter(column -> column.kind() == Column.Kind.POWER)
                .filter(column ->
                        !Set.of("mains", "total", EstimateWriter.OTHER).contains(Column.key(column.name())))
                .filter(column -> !PHASE.matcher(Column.key(column.name())).matches())
                .filter(column -> !column.name().endsWith(EstimateWriter.PROBABILITY))
                .toList();
    }

    public static Path fileOf(String argument) {
        Path whole = Path.of(argument);
        return Files.exists(whole) ? whole : Path.of(argument.substring(argument.lastIndexOf('=') + 1));
    }

    public Recording openNamed(String argument) throws IOException {
        Path file = fileOf(argument);
        return file.equals(Path.of(argument))
                ? open(file)
                : Recording.open(file, argument.substring(0, argument.lastIndexOf('=')), options);
    }

    private static PowerLog read(Mains mains) throws IOException {
        try (Progress progress = new Progress("Reading")) {
            return mains.read(progress);
        }
    }

    private static void readPlugs(Recording recording, List<Column> wanted, Map<String, Trace> plugs)
            throws IOException {
        if (wanted.isEmpty()) {
            return;
        }
        try (Rows rows = read(recording, wanted)) {
            for (int i = 0; i < wanted.size(); i++) {
                String name = wanted.get(i).name();
                if (plugs.keySet().stream().anyMatch(Names.tidy(name)::equalsIgnoreCase)) {
                    throw new RecordingException(recording.path() + ": another file also has a column '" + name
                            + "'; give one of them as NAME=FILE");
                }
                plugs.put(Names.tidy(name), trace(recording.log(name, rows, i), 0, Double.POSITIVE_INFINITY));
            }
        }
    }

    private static void readReports(Recording recording, Map<String, Reports> all) throws IOException {
        for (Column column : recording.columns()) {
            if (column.kind() == Column.Kind.STATE) {
                Reports reports = all.computeIfAbsent(Names.tidy(column.name()), name -> new Reports());
                try (Rows rows = read(recording, List.of(column))) {
                    for (Rows.Cursor row = rows.cursor(); row.next(); ) {
                        if (row.mentions(0)) {
                            reports.add(row.time(), Reports.State.of(row.value(0)));
                        }
                    }
                }
            }
        }
    }

    private static Trace trace(PowerLog log, double from, double to) throws IOException {
        Trace.Builder trace = new Trace.Builder();
        log.play(reading -> {
            if (reading.time() >= from && reading.time() <= to) {
                trace.add(reading);
            }
        });
        return trace.build();
    }
}
