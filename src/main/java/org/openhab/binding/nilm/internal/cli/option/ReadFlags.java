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

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DateOrder;
import org.openhab.binding.nilm.internal.recording.ReadOptions.DecimalMark;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.series.Mains;
import org.openhab.binding.nilm.internal.recording.text.Times;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that settle what a recording leaves open. Commands take them as a group, under {@link #HEADING}. */
@NonNullByDefault
public final class ReadFlags {

    public static final String HEADING = "%nWhere a recording leaves it open:%n";

    /** The units that a column of power or energy may have. */
    enum Unit {
        W,
        KW,
        WH,
        KWH
    }

    @Option(
            names = {"--mains", "--input"},
            paramLabel = "COLUMN",
            description = "The column of the mains, or a sum such as P1+P2-P3.")
    private String mains = "";

    @Option(
            names = "--reactive",
            paramLabel = "COLUMN",
            description = "The column of the reactive power, or a sum (default: by the columns' names).")
    private String reactive = "";

    @Option(names = "--apparent", paramLabel = "COLUMN", description = "Instead, that of the apparent power.")
    private String apparent = "";

    @Option(
            names = "--power-factor",
            paramLabel = "COLUMN",
            description = "Instead, that of the power factor; for each phase, as pf1+pf2+pf3.")
    private String powerFactor = "";

    @Option(
            names = "--unit",
            paramLabel = "W|kW|Wh|kWh",
            description = "The unit of columns that name none (default: W).")
    private @Nullable Unit unit;

    @Option(
            names = "--silence",
            paramLabel = "steady|outage",
            description = "Whether a value stands until the next, as when only changes were stored.")
    private ReadOptions.@Nullable Silence silence;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of times without an offset, such as Europe/London (default: this machine's).")
    private String zone = "";

    @Option(names = "--day-first", description = "01/02/2024 is the first of February.")
    private boolean dayFirst;

    @Option(names = "--month-first", description = "01/02/2024 is the second of January.")
    private boolean monthFirst;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    private @Nullable DecimalMark decimalMark;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding, such as windows-1251.")
    private String encoding = "";

    @Option(names = "--start", paramLabel = "TIME", description = "When a file that counts from its start began.")
    private String start = "";

    @Option(
            names = "--period",
            paramLabel = "SECONDS",
            description = "The time between the lines of a capture without times (default: 10).")
    private double period = Double.NaN;

    @CommandLine.ArgGroup(validate = false, heading = "%nFor a capture of bare columns or radio frames:%n")
    private LineFlags lines = new LineFlags();

    public String mains() {
        return mains;
    }

    Mains withReactive(Mains found) throws RecordingException {
        return found.withReactive(reactive, apparent, powerFactor);
    }

    public ZoneId zone() {
        try {
            return zone.isEmpty() ? ZoneId.systemDefault() : ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("--zone: '" + zone + "' is not a zone such as Europe/London", e);
        }
    }

    ReadOptions options(Consumer<String> notes) {
        double startTime = start.isEmpty() ? Double.NaN : time("--start", start, options(Double.NaN, notes));
        return options(startTime, notes);
    }

    /** Reads the time that an option gives. */
    static double time(String option, String text, ReadOptions options) {
        try {
            return Times.parse(text, options);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
        }
    }

    private ReadOptions options(double startTime, Consumer<String> notes) {
        if (dayFirst && monthFirst) {
            throw new IllegalArgumentException("give --day-first or --month-first, not both");
        } else if (period < 0.001 || period > 3600) {
            throw new IllegalArgumentException("--period must be between 0.001 and 3600 seconds");
        }
        DateOrder order = dayFirst ? DateOrder.DAY_FIRST : monthFirst ? DateOrder.MONTH_FIRST : null;
        return new ReadOptions(
                zone.isEmpty() ? null : zone(),
                order,
                decimalMark,
                charset(),
                Objects.toString(unit, ""),
                silence,
                startTime,
                period,
                lines.format(),
                notes);
    }

    private @Nullable Charset charset() {
        try {
            return encoding.isEmpty() ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--encoding: '" + encoding + "' is not an encoding such as UTF-8", e);
        }
    }
}
