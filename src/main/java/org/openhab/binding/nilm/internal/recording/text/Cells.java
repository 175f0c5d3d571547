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
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.recording.RecordingException;

/** The rows of a table, split in place into trimmed cells. Empty rows, comments and code fences are passed over. */
@NonNullByDefault
public final class Cells implements Closeable {

    public static final int MOST_COLUMNS = 1000;

    private final InputFile source;
    private final TextLines lines;
    private final char separator;
    private final int[] starts = new int[MOST_COLUMNS];
    private final int[] ends = new int[MOST_COLUMNS];
    private final char[] chars;
    private int count;
    private int filled;
    private long line;

    public Cells(InputFile source, char separator) throws IOException {
        this.source = source;
        this.lines = new TextLines(source.text());
        this.separator = separator;
        this.chars = lines.chars();
    }

    public boolean next() throws IOException {
        while (lines.next()) {
            line = lines.number();
            if (lines.isTooLong()) {
                throw error("the line is longer than the limit of " + TextLines.LONGEST_LINE + " characters");
            }
            if (lines.length() > 0 && !isComment()) {
                split();
                if (filled > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    public int count() {
        return count;
    }

    /** The number of cells up to the last one that is not empty. */
    public int filled() {
        return filled;
    }

    public long line() {
        return line;
    }

    public char[] chars() {
        return chars;
    }

    public int start(int cell) {
        return starts[cell];
    }

    public int end(int cell) {
        return ends[cell];
    }

    /** A cell's text; empty beyond the end of the row. */
    public String text(int cell) {
        return cell < count ? new String(chars, starts[cell], ends[cell] - starts[cell]) : "";
    }

    public List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }

    public RecordingException error(@Nullable String problem) {
        return source.error(line, problem);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    /** A row may also start with a column headed {@code #}, or with a spreadsheet's error such as {@code #REF!}. */
    private boolean isComment() {
        return (chars[0] == '#' || chars[0] == '`')
                && lines.text().matches("(?s)```.*|#(?![,;\\t]|[A-Z/0]+[!?]|N/A).*");
    }

    private void split() throws IOException {
        count = 0;
        filled = 0;
        int at = 0;
        do {
            if (count == MOST_COLUMNS) {
                throw error("the row has more than the limit of " + MOST_COLUMNS + " columns");
            }
            while (at < lines.length() && (chars[at] == ' ' || (chars[at] != separator && isBlank(chars[at])))) {
                at++;
            }
            at = at < lines.length() && chars[at] == '"' ? quotedCell(at) : plainCell(at, at, at);
        } while (at++ < lines.length());
    }

    /** Takes the quotes out by moving the text left, over them. */
    private int quotedCell(int quote) throws IOException {
        int end = quote;
        int at = quote + 1;
        while (true) {
            if (at == lines.length() && !lines.extend()) {
                throw error("a quotation mark is never closed");
            }
            char next = chars[at++];
            if (next == '"') {
                if (at == lines.length() || chars[at] != '"') {
                    return plainCell(quote, end, at);
                }
                at++;
            }
            chars[end++] = next;
        }
    }

    private int plainCell(int first, int written, int from) {
        int start = first;
        int end = written;
        int at = from;
        int length = lines.length();
        while (at < length && chars[at] != separator) {
            chars[end++] = chars[at++];
        }
        while (end > start && isBlank(chars[end - 1])) {
            end--;
        }
        while (start < end && isBlank(chars[start])) {
            start++;
        }
        starts[count] = start;
        ends[count++] = end;
        filled = end > start ? count : filled;
        return at;
    }

    private static boolean isBlank(char character) {
        return character == ' ' || character == '\t' || character == '\u00a0';
    }
}
