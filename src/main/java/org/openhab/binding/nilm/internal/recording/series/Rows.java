/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.format.Layout;
import org.openhab.binding.nilm.internal.recording.text.Numbers;

/**
 * A recording's rows in order of time. Rows with the same time become one, in which a later value replaces an earlier
 * one. This is an external merge sort: up to 4 MB of rows stay in memory, and more go to a temporary file in sorted
 * runs, which a {@link Cursor} merges. A file that is in order makes a single run.
 */
@NonNullByDefault
public final class Rows implements Closeable {

    /** Stands for a value that a file says is lost, where NaN may only mean that the row has no news of it. */
    public static final double UNAVAILABLE = Numbers.UNAVAILABLE;

    private static final int CHUNK_VALUES = 1 << 19;
    private static final int BUFFER_BYTES = 1 << 15;

    private final int width;
    private final int chunkRows;
    /** The first row of each run in the file. */
    private final List<Long> runStarts = new ArrayList<>();

    private double[] chunk;
    private int inChunk;
    private boolean chunkInOrder = true;
    private @Nullable FileChannel file;
    private long inFile;
    private double lastInFile = Double.POSITIVE_INFINITY;

    public Rows(int values) {
        this(values, CHUNK_VALUES / (values + 1));
    }

    public Rows(int values, int chunkRows) {
        this.width = values + 1;
        this.chunkRows = chunkRows;
        this.chunk = new double[width];
    }

    /** Gathers and sorts the rows that a source gives. */
    static Rows of(int values, Filler filler) throws IOException {
        Rows rows = new Rows(values);
        try {
            filler.fill(rows::add);
            rows.finish();
            return rows;
        } catch (IOException e) {
            rows.close();
            throw e;
        }
    }

    /** The number of rows before those with the same time are merged. */
    public long count() {
        return inFile + inChunk;
    }

    /** Starts at the first row. Any number of cursors may be open. */
    public Cursor cursor() throws IOException {
        Cursor cursor = new Cursor();
        for (int i = 0; i < runStarts.size(); i++) {
            cursor.add(new Sorted(i, runStarts.get(i), i + 1 < runStarts.size() ? runStarts.get(i + 1) : inFile));
        }
        cursor.add(new Sorted(runStarts.size(), DoubleBuffer.wrap(chunk, 0, inChunk * width)));
        return cursor;
    }

    @Override
    public void close() throws IOException {
        FileChannel open = file;
        if (open != null) {
            open.close();
        }
    }

    void add(double time, double[] values) throws IOException {
        if (inChunk == chunkRows) {
            spill();
        }
        int at = inChunk++ * width;
        if (at == chunk.length) {
            chunk = Arrays.copyOf(chunk, Math.min(2 * chunk.length, chunkRows * width));
        }
        chunkInOrder &= at == 0 || time >= chunk[at - width];
        chunk[at] = time;
        System.arraycopy(values, 0, chunk, at + 1, values.length);
    }

    void finish() throws IOException {
        if (file == null) {
            sortChunk();
        } else {
            spill();
            chunk = new double[0];
        }
    }

    private void sortChunk() {
        if (!chunkInOrder) {
            double[] unsorted = chunk;
            Integer[] order = new Integer[inChunk];
            Arrays.setAll(order, row -> row * width);
            Arrays.sort(order, Comparator.comparingDouble(at -> unsorted[at]));
            chunk = new double[unsorted.length];
            for (int row = 0; row < inChunk; row++) {
                System.arraycopy(unsorted, order[row], chunk, row * width, width);
            }
            chunkInOrder = true;
        }
    }

    private void spill() throws IOException {
        sortChunk();
        if (chunk[0] < lastInFile) {
            runStarts.add(inFile);
        }
        ByteBuffer bytes = newBuffer();
        try {
            FileChannel open = file();
            for (int at = 0; at < inChunk * width; ) {
                int count = Math.min(inChunk * width - at, bytes.capacity() / Double.BYTES);
                bytes.clear().asDoubleBuffer().put(chunk, at, count);
                bytes.limit(count * Double.BYTES);
                while (bytes.hasRemaining()) {
                    open.write(bytes);
                }
                at += count;
            }
        } catch (IOException e) {
            throw RecordingException.about(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
        lastInFile = chunk[(inChunk - 1) * width];
        inFile += inChunk;
        inChunk = 0;
    }

    private FileChannel file() throws IOException {
        FileChannel open = file;
        if (open == null) {
            open = FileChannel.open(
                    Files.createTempFile("nilm-", ".rows"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            file = open;
        }
        return open;
    }

    private ByteBuffer newBuffer() {
        int rowBytes = width * Double.BYTES;
        return ByteBuffer.allocate(BUFFER_BYTES / rowBytes * rowBytes).order(ByteOrder.nativeOrder());
    }

    /** Gives rows in any order. */
    @FunctionalInterface
    interface Filler {
        void fill(Layout.Sink sink) throws IOException;
    }

    /** Walks the rows. */
    public final class Cursor {
        private final PriorityQueue<Sorted> runs = new PriorityQueue<>(
                (a, b) -> a.time == b.time ? Integer.compare(a.number, b.number) : Double.compare(a.time, b.time));
        private final double[] values = new double[width - 1];
        private double time = Double.NaN;
        private long overwritten;
        private final double[] before = new double[width - 1];
        /** The run with the next row. It stays out of the queue, which a file in order thus never touches. */
        private @Nullable Sorted first;

        public boolean next() throws IOException {
            Sorted run = first == null ? runs.poll() : first;
            if (run == null) {
                return false;
            }
            time = run.time;
            for (int i = 0; i < values.length; i++) {
                before[i] = values[i];
                values[i] = run.rows.get();
            }
            for (run = after(run); run != null && run.time == time; run = after(run)) {
                for (int i = 0; i < values.length; i++) {
                    double value = run.rows.get();
                    if (Double.isFinite(value) || Double.isNaN(values[i])) {
                        // openHAB draws a step by giving the old value again at the time of the new one
                        overwritten +=
                                Double.isFinite(values[i]) && values[i] != value && values[i] != before[i] ? 1 : 0;
                        values[i] = value;
                    }
                }
            }
            first = run;
            return true;
        }

        public double time() {
            return time;
        }

        /** A value by its place among the wanted columns; NaN where the row has none. */
        public double value(int column) {
            return isUnavailable(column) ? Double.NaN : values[column];
        }

        boolean isUnavailable(int column) {
            return values[column] == UNAVAILABLE;
        }

        /** Whether the row has a value for a column, or says that it is lost. */
        public boolean mentions(int column) {
            return !Double.isNaN(values[column]);
        }

        /** How many values have so far given way to a different one with the same time. */
        long overwritten() {
            return overwritten;
        }

        private @Nullable Sorted after(Sorted run) throws IOException {
            boolean more = run.advance();
            if (more && runs.isEmpty()) {
                return run;
            } else if (more) {
                runs.add(run);
            }
            return runs.poll();
        }

        private void add(Sorted run) throws IOException {
            if (run.advance()) {
                runs.add(run);
            }
        }
    }

    /** Sorted rows, positioned between a row's time and its values. */
    private final class Sorted {
        private final int number;
        private DoubleBuffer rows;
        private ByteBuffer bytes = ByteBuffer.allocate(0);
        private long position;
        private long end;
        private double time;

        Sorted(int number, DoubleBuffer rows) {
            this.number = number;
            this.rows = rows;
        }

        Sorted(int number, long firstRow, long endRow) {
            this(number, DoubleBuffer.allocate(0));
            bytes = newBuffer();
            position = firstRow * width * Double.BYTES;
            end = endRow * width * Double.BYTES;
        }

        boolean advance() throws IOException {
            if (!rows.hasRemaining()) {
                if (position == end) {
                    return false;
                }
                bytes.clear().limit((int) Math.min(bytes.capacity(), end - position));
                while (bytes.hasRemaining()) {
                    int count = file().read(bytes, position);
                    if (count < 0) {
                        throw new EOFException();
                    }
                    position += count;
                }
                rows = bytes.flip().asDoubleBuffer();
            }
            time = rows.get();
            return true;
        }
    }
}
