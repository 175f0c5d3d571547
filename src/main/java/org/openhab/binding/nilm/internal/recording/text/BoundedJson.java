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

import java.io.IOException;
import java.io.Reader;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;

/** Passes JSON text through, and refuses nesting and tokens that would fill the heap inside the parser. */
@NonNullByDefault
public final class BoundedJson extends Reader {

    private static final int DEEPEST = 32;

    private final InputFile source;
    private final Reader text;
    private int depth;
    private int tokenLength;
    private boolean inString;
    private boolean escaped;

    public BoundedJson(InputFile source) throws IOException {
        this.source = source;
        this.text = source.text();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = text.read(buffer, offset, length);
        for (int i = 0; i < count; i++) {
            follow(buffer[offset + i]);
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private void follow(char next) throws RecordingException {
        if (inString) {
            inString = escaped || next != '"';
            escaped = !escaped && next == '\\';
        } else if (next == '"') {
            inString = true;
        } else if (next == '[' || next == '{') {
            depth++;
        } else if (next == ']' || next == '}') {
            depth--;
        } else if (next == ',' || next == '\n') {
            tokenLength = 0;
        }
        if (depth > DEEPEST) {
            throw source.error("the JSON is nested deeper than the limit of " + DEEPEST);
        } else if (++tokenLength > TextLines.LONGEST_LINE) {
            throw source.error("a JSON value is longer than the limit of " + TextLines.LONGEST_LINE + " characters");
        }
    }
}
