/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.store;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * One record saved as two lines of JSON: a header with the version and a checksum, then the content. The save before
 * the last is kept too, and stands in when the last is missing or damaged. A name that ends in {@code
 * .gz} has it packed. One thread at a time.
 *
 * @param <T> the record
 */
@NonNullByDefault
public final class StateFile<T> {

    private static final int VERSION = 3;
    private static final int LARGEST_BYTES = 16 << 20;
    private static final Gson GSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .registerTypeAdapter(Library.class, new LibraryAdapter())
            .create();

    private final Path file;
    private final Path previous;
    private final Type type;
    private final Problems problems;
    private final Set<Path> inTheWay = new HashSet<>();
    private String saved = "";
    private int size;

    public StateFile(Path file, Class<T> type, Problems problems) {
        this(file, TypeToken.get(type), problems);
    }

    public StateFile(Path file, TypeToken<T> type, Problems problems) {
        this.file = file;
        this.previous = SafeFiles.sibling(file, ".previous");
        this.type = type.getType();
        this.problems = problems;
    }

    /** The last good content, if any. A file that is damaged is set aside and reported. */
    public Optional<T> load() {
        return load(file).or(() -> load(previous));
    }

    /** Whether there is a file, good or not, that {@link #load} would try. */
    public boolean exists() {
        return Files.exists(file) || Files.exists(previous);
    }

    /** Whether a file that could be neither read nor set aside keeps this from saving. */
    public boolean isBlocked() {
        return !inTheWay.isEmpty();
    }

    private Optional<T> load(Path path) {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        try {
            return Optional.of(GSON.<T>fromJson(checkedContent(path), type));
        } catch (IOException | RuntimeException e) {
            // Gson wraps what a record's constructor throws in a plain RuntimeException.
            if (!problems.damaged(path, e)) {
                inTheWay.add(path);
            }
            return Optional.empty();
        }
    }

    private String checkedContent(Path path) throws IOException {
        byte[] bytes;
        try (InputStream stored = Files.newInputStream(path);
                InputStream in = isPacked() ? new GZIPInputStream(stored) : stored) {
            bytes = in.readNBytes(LARGEST_BYTES + 1);
        }
        if (bytes.length > LARGEST_BYTES) {
            throw new IOException(tr("it is too large"));
        }
        List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
        if (lines.size() != 2) {
            throw new IOException(tr("it is not two lines long"));
        }
        Header header = GSON.fromJson(lines.get(0), Header.class);
        if (header != null && header.version() > VERSION) {
            throw new IOException(tr("a later release wrote it, as version {0}", header.version()));
        }
        if (header == null || header.crc32() != checksum(lines.get(1))) {
            throw new IOException(tr("its checksum is wrong"));
        }
        return lines.get(1);
    }

    /** Saves the content unless it is what was saved last. Returns false, and reports why, if that fails. */
    public boolean save(T content) {
        // A card that was read-only may have recovered. What could not be read is still never overwritten.
        inTheWay.removeIf(path ->
                !Files.exists(path) || problems.damaged(path, new IOException(tr("it was unreadable at the start"))));
        if (!inTheWay.isEmpty()) {
            return false;
        }
        String json = GSON.toJson(content);
        if (json.equals(saved)) {
            return true;
        }
        String text = GSON.toJson(new Header(VERSION, checksum(json))) + "\n" + json + "\n";
        try {
            byte[] bytes = encode(text);
            SafeFiles.replace(file, bytes, previous);
            size = bytes.length;
            saved = json;
            problems.written(file);
            return true;
        } catch (IOException e) {
            problems.cannotWrite(file, e);
            return false;
        }
    }

    /** The bytes that the last save wrote. */
    public int size() {
        return size;
    }

    private byte[] encode(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = isPacked() ? new GZIPOutputStream(bytes) : bytes) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    private boolean isPacked() {
        return file.toString().endsWith(".gz");
    }

    private static long checksum(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return crc.getValue();
    }

    /** The first line. */
    private record Header(int version, long crc32) {}
}
