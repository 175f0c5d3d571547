/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.out;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;

/** Writes a file whole or not at all: beside its place first, and then moved over whatever was there. */
@NonNullByDefault
public final class OutputFile {

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    public static void write(Path target, String text) throws RecordingException {
        write(target, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Compresses if the name ends in {@code .gz}. A pipe or a device is written in place. */
    public static void write(Path target, Content content) throws RecordingException {
        try {
            boolean gzip = target.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.WRITE)) {
                    fill(out, gzip, content);
                }
            } else {
                replace(Files.exists(target) ? target.toRealPath() : target, gzip, content);
            }
        } catch (IOException e) {
            throw RecordingException.about(target, e);
        }
    }

    private static void replace(Path target, boolean gzip, Content content) throws IOException {
        Path draft = target.resolveSibling(
                ".nilm-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        // For Ctrl-C, which skips the finally block
        draft.toFile().deleteOnExit();
        AtomicFile.replace(target, draft, null, out -> fill(out, gzip, content));
    }

    private static void fill(OutputStream out, boolean gzip, Content content) throws IOException {
        if (gzip) {
            GZIPOutputStream compressed = new GZIPOutputStream(out, 1 << 16);
            content.writeTo(compressed);
            compressed.finish();
        } else {
            content.writeTo(out);
        }
    }
}
