/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;

/**
 * What a file may not tell about itself.
 *
 * @param zone of times without an offset; null for the machine's
 * @param dateOrder of dates such as 01/02/2024; null to tell it from the file
 * @param decimalMark null to tell it from the file
 * @param encoding of a file without a byte-order mark; null to tell it from the file
 * @param unit of a column that names none, such as kW; empty if the user has not said
 * @param silence null to tell it from the file
 * @param start Unix seconds of time 0 in a file that counts from its start, or NaN
 * @param period seconds between the lines of a capture that has no times, or NaN
 * @param lines how to read the lines of a capture
 * @param notes told what was assumed or skipped
 */
@NonNullByDefault
public record ReadOptions(
        @Nullable ZoneId zone,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable Charset encoding,
        String unit,
        @Nullable Silence silence,
        double start,
        double period,
        LineFormat lines,
        Consumer<String> notes) {

    /** The same options for a file that this program wrote, whose numbers leave nothing open. */
    public ReadOptions forOwnOutput() {
        return new ReadOptions(zone, dateOrder, null, null, "W", silence, start, period, lines, notes);
    }

    /** The same options for a file that names its zone, unless the user has named one. */
    public ReadOptions orZone(ZoneId own) {
        return new ReadOptions(
                zone == null ? own : zone,
                dateOrder,
                decimalMark,
                encoding,
                unit,
                silence,
                start,
                period,
                lines,
                notes);
    }

    /** Which of the first two numbers of a date is the day. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** What separates a number's whole part from its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** What a long time between two readings means. */
    public enum Silence {
        /** The value stood, as when only changes are stored. */
        STEADY,
        OUTAGE
    }
}
