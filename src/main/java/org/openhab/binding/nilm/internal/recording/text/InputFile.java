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

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.zip.GZIPInputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.recording.ReadOptions;
import org.openhab.binding.nilm.internal.recording.RecordingException;

/** A file that can be read from its start any number of times, whatever its compression and encoding. */
@NonNullByDefault
public final class InputFile implements Closeable {

    private static final int PROBE_BYTES = 1 << 16;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final Path name;
    private final Path file;
    private final ReadOptions options;
    private final Set<String> noted = new HashSet<>();
    private @Nullable Charset charset;
    private DoubleConsumer progress = share -> {};

    public InputFile(Path name, ReadOptions options) throws IOException {
        this.name = name;
        this.options = options;
        if (Files.isDirectory(name)) {
            throw error("this is a folder, not a file");
        }
        this.file = Files.isRegularFile(name) ? name : copyOfPipe(name);
    }

    public Path path() {
        return name;
    }

    public ReadOptions options() {
        return options;
    }

    /** The file's name without folder and extensions. */
    public String stem() {
        return String.valueOf(name.getFileName()).replaceFirst("(?i)(?<=.)(\\.[a-z]{3,5})?(\\.gz)?$", "");
    }

    public void reportProgressTo(DoubleConsumer listener) {
        progress = listener;
    }

    public RecordingException error(String problem) {
        return new RecordingException(name + ": " + problem);
    }

    public RecordingException error(long line, @Nullable String problem) {
        return new RecordingException(name + ", line " + line + ": " + problem);
    }

    public void note(String text) {
        if (noted.add(text)) {
            options.notes().accept(name + ": " + text);
        }
    }

    InputStream bytes() throws IOException {
        double size = Math.max(1, Files.size(file));
        InputStream raw = new BufferedInputStream(
                new FilterInputStream(Files.newInputStream(file)) {
                    private long position;

                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        int count = super.read(buffer, offset, length);
                        position += Math.max(0, count);
                        progress.accept(position / size);
                        return count;
                    }
                },
                PROBE_BYTES);
        try {
            raw.mark(2);
            boolean gzip = raw.read() == 0x1F && raw.read() == 0x8B;
            raw.reset();
            return gzip ? new GZIPInputStream(raw, PROBE_BYTES) : raw;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    public Reader text() throws IOException {
        Charset known = charset;
        if (known == null) {
            try (InputStream bytes = bytes()) {
                known = charsetOf(bytes.readNBytes(PROBE_BYTES));
            }
            charset = known;
        }
        return new InputStreamReader(bytes(), known);
    }

    /** Whether the text is in some code page, and was read as the western one for want of knowing which. */
    public boolean isEncodingGuessed() {
        return WESTERN.equals(charset) && options.encoding() == null;
    }

    @Override
    public void close() throws IOException {
        if (!file.equals(name)) {
            Files.deleteIfExists(file);
        }
    }

    private Charset charsetOf(byte[] head) {
        String mark = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
        Charset asked = options.encoding();
        if (mark.equals("\u00ff\u00fe\0\0") || mark.equals("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        } else if (mark.startsWith("\u00ff\u00fe") || mark.startsWith("\u00fe\u00ff")) {
            return StandardCharsets.UTF_16;
        } else if (mark.startsWith("\u00ef\u00bb\u00bf")) {
            return StandardCharsets.UTF_8;
        } else if (asked != null) {
            return asked;
        } else if (isMostlyZero(head, 1) != isMostlyZero(head, 0)) {
            return isMostlyZero(head, 1) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        CoderResult asUtf8 = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false);
        return asUtf8.isError() ? WESTERN : StandardCharsets.UTF_8;
    }

    private static boolean isMostlyZero(byte[] bytes, int first) {
        int zeros = 0;
        for (int i = first; i < bytes.length; i += 2) {
            zeros += bytes[i] == 0 ? 1 : 0;
        }
        return zeros > bytes.length / 4;
    }

    private static Path copyOfPipe(Path pipe) throws IOException {
        try (InputStream bytes = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("nilm-", ".tmp");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                bytes.transferTo(out);
            }
            return copy;
        }
    }
}
