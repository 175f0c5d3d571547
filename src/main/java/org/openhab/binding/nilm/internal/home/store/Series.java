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

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A bounded store of timed rows with named columns, one file for each span of time. Only the chunks in use and those
 * not yet saved are in memory.
 * Thread-safe; {@link #read} and {@link #save} do not hold up the thread that adds rows.
 */
@NonNullByDefault
public final class Series {

    /** Receives rows in order of time. The array is reused, and has NaN for a column without a value. */
    @FunctionalInterface
    public interface Reader {
        void row(double time, double[] values);
    }

    private static final Pattern FILE_NAME = Pattern.compile("(-?\\d{1,12})\\.gz");
    private static final int MOST_UNSAVED = 26;

    /** To look for so many files by name is quicker than to list the folder. */
    private static final int FEW_FILES = 30;

    private final Path folder;
    private final long chunkMillis;
    private final int chunksKept;
    private final Problems problems;
    private final Map<Long, Chunk> inMemory = new LinkedHashMap<>();
    private final Set<Long> untouchable = ConcurrentHashMap.newKeySet();
    private final Object saving = new Object();
    private long lastMillis = Long.MIN_VALUE / 2;

    public Series(Path folder, int chunkSeconds, int chunksKept, Problems problems) {
        this.folder = folder;
        this.chunkMillis = chunkSeconds * 1000L;
        this.chunksKept = chunksKept;
        this.problems = problems;
    }

    /** Adds the row of the present. The files that are kept are counted back from it. */
    public synchronized void add(double time, List<String> columns, double[] values) {
        insert(time, columns, values);
        lastMillis = millis(time);
    }

    /** Adds a row of any time, in place of one at the same time. */
    public synchronized void insert(double time, List<String> columns, double[] values) {
        chunkAt(millis(time)).add(millis(time), columns, values);
    }

    /** Gives the rows from one time up to another a time that is so many seconds later, and saves them. */
    public void move(double from, double to, double seconds) {
        synchronized (saving) {
            synchronized (this) {
                lastMillis += lastMillis >= millis(from) && lastMillis < millis(to) ? millis(seconds) : 0;
            }
            NavigableSet<Long> keys = keys(from, to);
            // Starting at the far end, no row is met twice.
            for (long key : seconds > 0 ? keys.descendingSet() : keys) {
                synchronized (this) {
                    chunkAt(key * chunkMillis).cut(millis(from), millis(to)).addTo(this::chunkAt, millis(seconds));
                }
                save();
            }
        }
    }

    /** Drops the rows from one time up to another. */
    public void clear(double from, double to) {
        for (long key : keys(from, to)) {
            synchronized (this) {
                chunkAt(key * chunkMillis).cut(millis(from), millis(to));
            }
            save();
        }
    }

    /** Sets columns of the row at this time, if there is one. */
    public synchronized void amend(double time, List<String> columns, double[] values) {
        chunkAt(millis(time)).amend(millis(time), columns, values);
    }

    /** Reads the rows from {@code from} up to but not including {@code to}. */
    public void read(double from, double to, List<String> columns, Reader reader) {
        for (long key : keys(from, to)) {
            copyInMemory(key).orElseGet(() -> load(key)).read(millis(from), millis(to), columns, reader);
        }
    }

    /** Writes what has changed and deletes the oldest files beyond the limit. A failure is reported. */
    public void save() {
        synchronized (saving) {
            List.copyOf(untouchable).forEach(this::retry);
            Map<Long, Chunk> changed = new LinkedHashMap<>();
            long current;
            synchronized (this) {
                current = key(lastMillis);
                inMemory.entrySet().removeIf(entry -> entry.getValue().isSaved() && entry.getKey() != current);
                inMemory.forEach((key, chunk) -> {
                    if (!chunk.isSaved() && !untouchable.contains(key)) {
                        changed.put(key, chunk.copy());
                    }
                });
            }
            if (!changed.isEmpty()) {
                write(changed, current);
            }
        }
    }

    private void write(Map<Long, Chunk> changed, long current) {
        try {
            // Rows that have moved are written to their new file before the old one goes.
            for (Map.Entry<Long, Chunk> entry : changed.entrySet()) {
                if (!entry.getValue().isEmpty()) {
                    SafeFiles.replace(file(entry.getKey()), entry.getValue().encode(), null);
                }
            }
            for (Map.Entry<Long, Chunk> entry : changed.entrySet()) {
                if (entry.getValue().isEmpty()) {
                    Files.deleteIfExists(file(entry.getKey()));
                }
                markSaved(entry.getKey(), entry.getValue());
            }
            trim(current);
            problems.written(folder);
        } catch (IOException e) {
            problems.cannotWrite(folder, e);
        }
    }

    /** A file that could be neither read nor set aside may have become either. What it holds joins the newer rows. */
    private synchronized void retry(long key) {
        untouchable.remove(key);
        Chunk stored = load(key);
        Chunk newer = inMemory.get(key);
        if (newer != null && !stored.isEmpty()) {
            newer.addTo(millis -> stored, 0);
            inMemory.put(key, stored);
        }
    }

    private NavigableSet<Long> keys(double from, double to) {
        NavigableSet<Long> keys = new TreeSet<>();
        if (!(from < to)) {
            return keys;
        }
        long first = key(millis(from));
        long last = key(millis(to) - 1);
        synchronized (this) {
            keys.addAll(inMemory.keySet());
        }
        if (first >= last - FEW_FILES) {
            LongStream.rangeClosed(first, last)
                    .filter(key -> Files.exists(file(key)))
                    .forEach(keys::add);
        } else {
            keys.addAll(keysOnDisk());
        }
        return keys.subSet(first, true, Math.max(first, last), true);
    }

    /** Goes by the number of files and not by their age, so that a wrong clock cannot empty the store. */
    private void trim(long current) throws IOException {
        List<Long> keys = keysOnDisk();
        List<Long> outside = keys.stream()
                .filter(key -> key > current || key <= current - chunksKept)
                .sorted()
                .limit(Math.max(0, keys.size() - chunksKept))
                .toList();
        for (long key : outside) {
            Files.deleteIfExists(file(key));
        }
    }

    private synchronized void markSaved(long key, Chunk copy) {
        Chunk chunk = inMemory.get(key);
        if (chunk != null) {
            chunk.savedAs(copy);
        }
    }

    private synchronized Optional<Chunk> copyInMemory(long key) {
        return Optional.ofNullable(inMemory.get(key)).map(Chunk::copy);
    }

    private Chunk chunkAt(long millis) {
        Chunk chunk = inMemory.computeIfAbsent(key(millis), this::load);
        if (inMemory.size() > MOST_UNSAVED) {
            inMemory.values().removeIf(other -> other.isSaved() && other != chunk);
        }
        if (inMemory.size() > MOST_UNSAVED) {
            inMemory.keySet().stream()
                    .filter(key -> key != key(millis))
                    .findFirst()
                    .ifPresent(inMemory::remove);
            problems.report(
                    "dropped " + folder,
                    tr("Some history in {0} is lost, as it could not be saved for too long.", folder));
        }
        return chunk;
    }

    private Chunk load(long key) {
        Path file = file(key);
        try {
            return Files.exists(file) ? Chunk.decode(Files.readAllBytes(file)) : new Chunk();
        } catch (NoSuchFileException e) {
            return new Chunk();
        } catch (IOException e) {
            if (!problems.damaged(file, e)) {
                untouchable.add(key);
            }
            return new Chunk();
        }
    }

    private List<Long> keysOnDisk() {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> FILE_NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .map(name -> Long.valueOf(name.group(1)))
                    .toList();
        } catch (IOException e) {
            problems.report("list " + folder, tr("Cannot list {0} ({1})", folder, SafeFiles.reason(e)));
            return List.of();
        }
    }

    /** False for a file that is named like one of a series, and cannot be read as one. */
    public static boolean isSound(Path file) {
        try {
            if (FILE_NAME.matcher(String.valueOf(file.getFileName())).matches()) {
                Chunk.decode(Files.size(file) > Chunk.LARGEST_BYTES ? new byte[0] : Files.readAllBytes(file));
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private Path file(long key) {
        return folder.resolve(key + ".gz");
    }

    private long key(long millis) {
        return Math.floorDiv(millis, chunkMillis);
    }

    private static long millis(double time) {
        return Math.round(time * 1000);
    }
}
