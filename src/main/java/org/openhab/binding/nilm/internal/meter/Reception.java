/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.MeterStatus.Kind;

/** What has arrived since the last reading, kept to tell the user why there has been none. */
@NonNullByDefault
final class Reception {

    private static final List<Integer> USUAL_BAUD_RATES = List.of(115200, 38400, 9600, 57600);
    /** Text read at the wrong rate is mostly not printable; line noise spoils a byte here and there. */
    private static final double GARBLED_SHARE = 0.2;

    private static final int BYTES_TO_BE_SURE = 100;
    private static final int LONGEST_QUOTE = 60;

    private final MeterSettings settings;
    private long bytes;
    private long garbled;
    private String lastLine = "";
    private String advice = "";

    Reception(MeterSettings settings) {
        this.settings = settings;
    }

    void addBytes(byte[] buffer, int count) {
        bytes += count;
        for (int i = 0; i < count; i++) {
            if (!LineDecoder.isPrintable(buffer[i]) && !Character.isWhitespace(buffer[i])) {
                garbled++;
            }
        }
    }

    void addIgnoredLine(String line, Optional<String> lineAdvice) {
        if (!line.isBlank()) {
            lastLine = line.substring(0, Math.min(line.length(), LONGEST_QUOTE)).replaceAll("[^ -~]", "?");
        }
        advice = lineAdvice.orElse(advice);
    }

    void clear() {
        bytes = 0;
        garbled = 0;
        lastLine = "";
        advice = "";
    }

    boolean isSurelyGarbled() {
        return bytes >= BYTES_TO_BE_SURE && isGarbled();
    }

    MeterStatus diagnosis() {
        String port = "Port " + settings.port();
        if (bytes == 0) {
            return new MeterStatus(
                    Kind.SILENT,
                    port + " is open but silent. Check that the meter has power, that its "
                            + "serial output is on, and that this is its port.");
        }
        if (isGarbled()) {
            String others = USUAL_BAUD_RATES.stream()
                    .filter(rate -> rate != settings.baudRate())
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            return new MeterStatus(
                    Kind.WRONG_BAUD_RATE,
                    port + " sends bytes that are not text, so the baud rate " + settings.baudRate()
                            + " is probably wrong. Try " + others + ".");
        }
        String seen = lastLine.isEmpty() ? "No line is complete." : "The last line began '" + lastLine + "'.";
        return new MeterStatus(
                Kind.UNRECOGNISED,
                port + " sends text but no readings. "
                        + (advice.isEmpty()
                                ? seen + " Check that this is the meter's port and that no other program reads it."
                                : advice));
    }

    private boolean isGarbled() {
        return garbled > GARBLED_SHARE * bytes;
    }
}
