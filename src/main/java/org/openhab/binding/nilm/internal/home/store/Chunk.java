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

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The rows of a {@link Series} that share a file, and their stored form. NaN stands for no value. */
@NonNullByDefault
final class Chunk {

    private static final int MAGIC = 0x4E494C4D;
    private static final int VERSION = 1;
    private static final float[] EMPTY = new float[0];

    /** Unpacked. A day of 200 appliances takes a seventh of it, and what is cut off here fails to read. */
    static final int LARGEST_BYTES = 16 << 20;

    private final List<String> columns = new ArrayList<>();
    private final NavigableMap<Long, float[]> rows = new TreeMap<>();

    /** Rows come with the same columns again and again, so their places are looked up once. */
    private List<String> lastNames = List.of();

    private int[] lastPlaces = new int[0];
    private long revision;
    private long savedRevision;

    /** Adds a row, in place of one at the same time. */
    void add(long millis, List<String> names, double[] values) {
        rows.put(millis, EMPTY);
        amend(millis, names, values);
    }

    /** Takes out the rows from one time up to, but not at, another. */
    Chunk cut(long fromMillis, long toMillis) {
        Chunk taken = new Chunk();
        taken.columns.addAll(columns);
        taken.rows.putAll(rows.subMap(fromMillis, toMillis));
        if (!taken.isEmpty()) {
            rows.subMap(fromMillis, toMillis).clear();
            revision++;
        }
        return taken;
    }

    /** Adds each row so much later to the chunk that is given for its new time. */
    void addTo(LongFunction<Chunk> chunks, long laterMillis) {
        rows.forEach((millis, row) -> {
            double[] values =
                    IntStream.range(0, row.length).mapToDouble(i -> row[i]).toArray();
            chunks.apply(millis + laterMillis).add(millis + laterMillis, columns.subList(0, row.length), values);
        });
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    void amend(long millis, List<String> names, double[] values) {
        float[] old = rows.get(millis);
        if (old == null) {
            return;
        }
        if (!names.equals(lastNames)) {
            names.stream().filter(name -> !columns.contains(name)).toList().forEach(columns::add);
            lastNames = List.copyOf(names);
            lastPlaces = names.stream().mapToInt(columns::indexOf).toArray();
        }
        float[] row = Arrays.copyOf(old, columns.size());
        Arrays.fill(row, old.length, row.length, Float.NaN);
        for (int i = 0; i < values.length; i++) {
            row[lastPlaces[i]] = (float) values[i];
        }
        rows.put(millis, row);
        revision++;
    }

    void read(long fromMillis, long toMillis, List<String> names, Series.Reader reader) {
        int[] places = names.stream().mapToInt(columns::indexOf).toArray();
        double[] values = new double[places.length];
        rows.subMap(fromMillis, toMillis).forEach((millis, row) -> {
            for (int i = 0; i < places.length; i++) {
                values[i] = places[i] >= 0 && places[i] < row.length ? row[places[i]] : Double.NaN;
            }
            reader.row(millis / 1000.0, values);
        });
    }

    /** A copy that later changes do not reach; rows are shared, as none is changed in place. */
    Chunk copy() {
        Chunk copy = new Chunk();
        copy.columns.addAll(columns);
        copy.rows.putAll(rows);
        copy.revision = revision;
        return copy;
    }

    boolean isSaved() {
        return savedRevision == revision;
    }

    void savedAs(Chunk copy) {
        savedRevision = copy.revision;
    }

    byte[] encode() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
            out.writeInt(MAGIC);
            out.writeInt(VERSION);
            out.writeShort(columns.size());
            for (String column : columns) {
                out.writeUTF(column);
            }
            out.writeInt(rows.size());
            long previous = 0;
            for (Map.Entry<Long, float[]> entry : rows.entrySet()) {
                out.writeLong(entry.getKey() - previous);
                previous = entry.getKey();
                float[] row = entry.getValue();
                for (int i = 0; i < columns.size(); i++) {
                    out.writeFloat(i < row.length ? row[i] : Float.NaN);
                }
            }
        }
        return bytes.toByteArray();
    }

    static Chunk decode(byte[] bytes) throws IOException {
        // Unpacking it whole first has gzip verify its checksum before any count in it is believed.
        try (InputStream packed = new GZIPInputStream(new ByteArrayInputStream(bytes));
                DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed.readNBytes(LARGEST_BYTES)))) {
            if (in.readInt() != MAGIC || in.readInt() != VERSION) {
                throw new IOException(tr("it is not a series of version {0}", VERSION));
            }
            Chunk chunk = new Chunk();
            for (int left = in.readUnsignedShort(); left > 0; left--) {
                chunk.columns.add(in.readUTF());
            }
            long millis = 0;
            for (int left = in.readInt(); left > 0; left--) {
                millis += in.readLong();
                float[] row = new float[chunk.columns.size()];
                for (int i = 0; i < row.length; i++) {
                    row[i] = in.readFloat();
                }
                chunk.rows.put(millis, row);
            }
            return chunk;
        }
    }
}
