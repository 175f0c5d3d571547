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

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** A file that cannot be read or written. The message is for the user, and names the file, the place and the cause. */
@NonNullByDefault
public class RecordingException extends IOException {

    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 40;

    public RecordingException(String message) {
        super(message);
    }

    /** Says in plain words why the system refused a file. */
    public static RecordingException about(Path file, IOException cause) {
        if (cause instanceof RecordingException known) {
            return known;
        }
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof EOFException || cause instanceof ZipException) {
            reason = "the file is cut short or damaged";
        } else if (cause instanceof FileSystemException refusal && refusal.getReason() != null) {
            reason = refusal.getReason();
        } else {
            reason = Objects.toString(cause.getMessage(), cause.toString());
        }
        return new RecordingException(file + ": " + reason);
    }

    /** A piece of a file, shortened and made safe to show on a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
