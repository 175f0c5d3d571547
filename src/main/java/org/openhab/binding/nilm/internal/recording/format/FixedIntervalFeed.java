/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.Numbers;

/** An emoncms PHPFina feed: {@code <id>.meta} has the start and the interval, {@code <id>.dat} a float for each. */
@NonNullByDefault
public final class FixedIntervalFeed implements Layout {

    private static final Pattern FILE_NAME = Pattern.compile("(?i)(.+)\\.(dat|meta)");
    private static final int META_BYTES = 16;
    private static final int LONGEST_INTERVAL = 86_400;

    private final InputFile data;
    private final ByteOrder order;
    private final long interval;
    private final long start;

    public FixedIntervalFeed(InputFile data) throws IOException {
        this.data = data;
        Path metaFile = sibling(data.path(), "meta");
        ByteBuffer meta;
        try (InputStream bytes = Files.newInputStream(metaFile)) {
            meta = ByteBuffer.wrap(bytes.readNBytes(META_BYTES));
        }
        if (meta.limit() < META_BYTES) {
            throw new RecordingException(
                    metaFile + ": a feed's meta file has " + META_BYTES + " bytes, not " + meta.limit());
        }
        // The files have the byte order of the server that wrote them
        order = isInterval(meta.order(ByteOrder.LITTLE_ENDIAN).getInt(8))
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN;
        interval = meta.order(order).getInt(8);
        start = Integer.toUnsignedLong(meta.getInt(12));
        if (!isInterval(interval)) {
            throw new RecordingException(metaFile + ": the feed's interval is not between a second and a day");
        }
    }

    /** The file with the values, where the path is either half of a feed. */
    public static Optional<Path> dataFile(Path path) {
        Matcher name = FILE_NAME.matcher(String.valueOf(path.getFileName()));
        boolean isFeed =
                name.matches() && ("meta".equalsIgnoreCase(name.group(2)) || Files.exists(sibling(path, "meta")));
        return isFeed ? Optional.of(sibling(path, "dat")) : Optional.empty();
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column(0, "value", Column.Kind.POWER, Double.NaN));
    }

    @Override
    public void read(List<Column> wanted, Sink sink) throws IOException {
        double[] values = new double[wanted.size()];
        long count = 0;
        // Not through the source, which would take a first value that starts like gzip for gzip
        try (InputStream bytes = Files.newInputStream(data.path())) {
            for (byte[] block = bytes.readNBytes(1 << 16); block.length > 0; block = bytes.readNBytes(1 << 16)) {
                ByteBuffer floats = ByteBuffer.wrap(block).order(order);
                while (floats.remaining() >= Float.BYTES) {
                    float value = floats.getFloat();
                    if (Math.abs(value) > Numbers.LARGEST_VALUE) {
                        throw data.error("value " + (count + 1) + " is " + value + ", too large for a reading");
                    }
                    for (int i = 0; i < values.length; i++) {
                        values[i] =
                                Numbers.scaled(asWritten(value), wanted.get(i).factor());
                    }
                    sink.accept(start + count++ * interval, values);
                }
            }
        }
    }

    /** A float has seven digits; the rest of its binary fraction was never measured. */
    private static double asWritten(float value) {
        double scale = 1e6;
        while (scale > 1 && Math.abs(value) * scale >= 1e7) {
            scale /= 10;
        }
        return Math.rint(value * scale) / scale;
    }

    private static boolean isInterval(long seconds) {
        return seconds > 0 && seconds <= LONGEST_INTERVAL;
    }

    private static Path sibling(Path path, String extension) {
        String name = String.valueOf(path.getFileName());
        boolean capitals = Character.isUpperCase(name.charAt(name.length() - 1));
        return path.resolveSibling(name.substring(0, name.lastIndexOf('.') + 1)
                + (capitals ? extension.toUpperCase(Locale.ROOT) : extension));
    }
}
