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

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Cuts a stream of bytes into lines at CR, LF or CR LF, in constant memory. Each byte becomes one character, so bytes
 * that are not text reach the decoder as they are. A line that is too long is passed on as an empty one.
 */
@NonNullByDefault
public final class LineSplitter {

    /** Eight times the largest line buffer of any firmware. */
    public static final int LONGEST_LINE = 4096;

    private final Consumer<String> lines;
    private final byte[] line = new byte[LONGEST_LINE];
    private int length;
    private boolean damaged;
    private boolean afterCarriageReturn;

    /** @param midStream whether the first byte may be in mid-line, as on a port that has just been opened */
    public LineSplitter(boolean midStream, Consumer<String> lines) {
        this.damaged = midStream;
        this.lines = lines;
    }

    public void accept(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            byte next = bytes[i];
            if (next == '\r' || next == '\n') {
                if (next == '\r' || !afterCarriageReturn) {
                    endLine();
                }
            } else if (length < line.length) {
                line[length++] = next;
            } else {
                damaged = true;
            }
            afterCarriageReturn = next == '\r';
        }
    }

    /** Passes on a last line that has no line end. That suits typed text; from a port, such a line was cut. */
    public void finish() {
        if (length > 0) {
            endLine();
        }
    }

    private void endLine() {
        String text = damaged ? "" : new String(line, 0, length, StandardCharsets.ISO_8859_1);
        length = 0;
        damaged = false;
        lines.accept(text);
    }
}
