/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.port;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.MeterStatus.Kind;
import org.openhab.binding.nilm.internal.meter.line.LineDecoder;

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
    private Optional<MeterStatus> advice = Optional.empty();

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

    void addIgnoredLine(String line, Optional<MeterStatus> lineAdvice) {
        if (!line.isBlank()) {
            lastLine = line.substring(0, Math.min(line.length(), LONGEST_QUOTE)).replaceAll("[^ -~]", "?");
        }
        advice = lineAdvice.isPresent() ? lineAdvice : advice;
    }

    void clear() {
        bytes = 0;
        garbled = 0;
        lastLine = "";
        advice = Optional.empty();
    }

    boolean isSurelyGarbled() {
        return bytes >= BYTES_TO_BE_SURE && isGarbled();
    }

    MeterStatus diagnosis() {
        String port = settings.port();
        if (bytes == 0) {
            return MeterStatus.of(Kind.SILENT, port);
        } else if (isGarbled() && settings.isRemote()) {
            return MeterStatus.of(Kind.WRONG_REMOTE_BAUD_RATE, port);
        } else if (isGarbled()) {
            String others = USUAL_BAUD_RATES.stream()
                    .filter(rate -> rate != settings.baudRate())
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            return MeterStatus.of(Kind.WRONG_BAUD_RATE, port, Integer.toString(settings.baudRate()), others);
        }
        return advice.orElse(
                lastLine.isEmpty()
                        ? MeterStatus.of(Kind.NO_WHOLE_LINE, port)
                        : MeterStatus.of(Kind.UNRECOGNISED, port, lastLine));
    }

    private boolean isGarbled() {
        return garbled > GARBLED_SHARE * bytes;
    }
}
