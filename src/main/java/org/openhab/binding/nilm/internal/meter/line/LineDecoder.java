/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.Reading;

/**
 * Turns a line of any OpenEnergyMonitor device into a reading. Each line is recognised by its own shape, so the
 * format may change at any time. The lines have no checksum, so one with any malformed part is dropped whole.
 */
@NonNullByDefault
public final class LineDecoder {

    private final LineFormat format;

    public LineDecoder(LineFormat format) {
        this.format = format;
    }

    /** The reading of a line without its line end; empty for start-up text, damage and other senders. */
    public Optional<Reading> decode(String line) {
        if (line.length() > LineSplitter.LONGEST_LINE || !line.chars().allMatch(LineDecoder::isPrintable)) {
            return Optional.empty();
        }
        return byShape(line).filter(reading -> !reading.fields().isEmpty());
    }

    /** Which setting would make sense of a line that gave no reading, where that can be told. */
    public Optional<MeterStatus> advice(String line) {
        return RadioFrames.sender(line).stream()
                .mapToObj(node -> MeterStatus.of(
                        node == format.node() ? MeterStatus.Kind.WRONG_FRAME_LENGTH : MeterStatus.Kind.OTHER_NODE,
                        Integer.toString(node)))
                .findFirst();
    }

    public static boolean isPrintable(int character) {
        return character >= ' ' && character <= '~';
    }

    private Optional<Reading> byShape(String line) {
        String start = line.stripLeading();
        if (start.startsWith("{")) {
            return KeyedLines.json(line);
        } else if (start.startsWith("OK ")) {
            return RadioFrames.decode(line, format);
        } else if (line.indexOf(':') >= 0) {
            return KeyedLines.plain(line);
        }
        return ColumnLines.decode(line, format);
    }
}
