/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The lines of a text, one at a time in a buffer that is used again. A line ends in LF, CR LF or CR. */
@NonNullByDefault
public final class TextLines implements Closeable {

    static final int LONGEST_LINE = 65_536;

    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Reader reader;
    private final char[] input = new char[1 << 14];
    private final char[] line = new char[LONGEST_LINE];
    private int position;
    private int available;
    private int length;
    private long number;
    private boolean afterCarriageReturn;
    private boolean tooLong;
    private boolean ended;

    public TextLines(Reader reader) {
        this.reader = reader;
    }

    /** Moves to the next line. One that is too long comes in pieces, each of which {@link #isTooLong()}. */
    public boolean next() throws IOException {
        length = 0;
        tooLong = tooLong && !ended;
        return fill();
    }

    /** Adds the next line to this one, for a quoted cell that spans lines. */
    boolean extend() throws IOException {
        if (length == line.length) {
            return false;
        }
        line[length++] = ' ';
        return fill() && !tooLong;
    }

    public char[] chars() {
        return line;
    }

    public int length() {
        return length;
    }

    public String text() {
        return new String(line, 0, length);
    }

    public long number() {
        return number;
    }

    public boolean isTooLong() {
        return tooLong;
    }

    public boolean hasLineEnd() {
        return ended;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        int before = length;
        number += tooLong ? 0 : 1;
        ended = false;
        while (position < available || refill()) {
            char next = input[position++];
            boolean secondHalf = afterCarriageReturn && next == '\n';
            afterCarriageReturn = next == '\r';
            if (next == '\n' || next == '\r') {
                ended = !secondHalf;
                if (ended) {
                    return true;
                }
            } else if (length == line.length) {
                tooLong = true;
                return true;
            } else if (next != BYTE_ORDER_MARK) {
                line[length++] = next;
            }
        }
        return length > before;
    }

    private boolean refill() throws IOException {
        position = 0;
        available = Math.max(0, reader.read(input));
        return available > 0;
    }
}
