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

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A bounded store of timed rows with named columns, one file for each span of time. Only the chunks in use and those
 * not yet saved are in memory. When the clock goes back, new rows replace just the old ones that they pass over.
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
    private static final long LONGEST_STEP_MILLIS = 300_000;

    private final Path folder;
    private final long chunkMillis;
    private final int chunksKept;
    private final Problems problems;
    private final Map<Long, Chunk> inMemory = new LinkedHashMap<>();
    private final Set<Long> untouchable = ConcurrentHashMap.newKeySet();
    private long lastMillis = Long.MIN_VALUE / 2;

    public Series(Path folder, int chunkSeconds, int chunksKept, Problems problems) {
        this.folder = folder;
        this.chunkMillis = chunkSeconds * 1000L;
        this.chunksKept = chunksKept;
        this.problems = problems;
    }

    public synchronized void add(double time, List<String> columns, double[] values) {
        long millis = millis(time);
        boolean follows = lastMillis < millis && millis - lastMillis <= LONGEST_STEP_MILLIS;
        chunkAt(millis).add(follows ? lastMillis : millis, millis, columns, values);
        lastMillis = millis;
    }

    /** Sets columns of the row at this time, if there is one. */
    public synchronized void amend(double time, List<String> columns, double[] values) {
        chunkAt(millis(time)).amend(millis(time), columns, values);
    }

    /** Reads the rows from {@code from} up to but not including {@code to}. */
    public void read(double from, double to, List<String> columns, Reader reader) {
        if (!(from < to)) {
            return;
        }
        TreeSet<Long> keys = new TreeSet<>();
        synchronized (this) {
            keys.addAll(inMemory.keySet());
        }
        keys.addAll(keysOnDisk());
        for (long key : keys.subSet(key(millis(from)), true, key(millis(to)), true)) {
            copyInMemory(key).orElseGet(() -> load(key)).read(millis(from), millis(to), columns, reader);
        }
    }

    /** Writes what has changed and deletes the oldest files beyond the limit. A failure is reported. */
    public void save() {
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
        if (changed.isEmpty()) {
            return;
        }
        try {
            for (Map.Entry<Long, Chunk> entry : changed.entrySet()) {
                SafeFiles.replace(file(entry.getKey()), entry.getValue().encode(), null);
                markSaved(entry.getKey(), entry.getValue());
            }
            trim(current);
            problems.written(folder);
        } catch (IOException e) {
            problems.cannotWrite(folder, e);
        }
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
            inMemory.remove(inMemory.keySet().iterator().next());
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
            problems.report("list " + folder, "Cannot list " + folder + " (" + SafeFiles.reason(e) + ")");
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
