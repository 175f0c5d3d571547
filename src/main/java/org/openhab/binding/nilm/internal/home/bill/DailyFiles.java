/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.bill;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.StateFile;

/**
 * An entry for each day of ten years, in a file for each month. One thread at a time.
 *
 * @param <T> the entry
 */
@NonNullByDefault
final class DailyFiles<T> {

    /** Ten whole years, and the one that is running. */
    static final int MONTHS_KEPT = 11 * 12;

    private static final Pattern FILE_NAME =
            Pattern.compile("(\\d{4}-(?:0[1-9]|1[0-2]))\\.jsonl(?:\\.gz)?(?:\\.previous)?");

    /** The stored form: the entries by the day of the month. */
    record Month<T>(Map<Integer, T> days) {}

    private final Path folder;
    private final String extension;
    private final TypeToken<Month<T>> type;
    private final Problems problems;
    private final Map<YearMonth, Month<T>> unsaved = new TreeMap<>();

    /** Files that could be neither read nor set aside remember that they must not be written. */
    private final Map<YearMonth, StateFile<Month<T>>> unread = new HashMap<>();

    DailyFiles(Path folder, String extension, TypeToken<Month<T>> type, Problems problems) {
        this.extension = extension;
        this.type = type;
        this.folder = folder;
        this.problems = problems;
    }

    /** The days that are stored, from one up to but not including another. */
    Map<LocalDate, T> read(LocalDate first, LocalDate end) {
        Map<LocalDate, T> found = new HashMap<>();
        for (LocalDate start = first.withDayOfMonth(1); start.isBefore(end); start = start.plusMonths(1)) {
            YearMonth month = YearMonth.from(start);
            load(month).days().forEach((day, entry) -> found.put(month.atDay(day), entry));
        }
        found.keySet().removeIf(day -> day.isBefore(first) || !day.isBefore(end));
        return found;
    }

    /** Takes effect at once, and lasts from the next {@link #save}. */
    void put(LocalDate day, T entry) {
        YearMonth month = YearMonth.from(day);
        Map<Integer, T> days = new TreeMap<>(load(month).days());
        days.put(day.getDayOfMonth(), entry);
        unsaved.put(month, new Month<>(days));
    }

    void remove(LocalDate day) {
        YearMonth month = YearMonth.from(day);
        Map<Integer, T> days = new TreeMap<>(load(month).days());
        if (days.remove(day.getDayOfMonth()) != null) {
            unsaved.put(month, new Month<>(days));
        }
    }

    /** A failure is reported, and tried again the next time. */
    void save() {
        if (unsaved.entrySet().removeIf(entry -> save(entry.getKey(), entry.getValue()))) {
            trim();
        }
    }

    Optional<LocalDate> firstDay() {
        return months().stream()
                .flatMap(month -> load(month).days().keySet().stream().sorted().map(month::atDay))
                .findFirst();
    }

    /** Twice, so that the file that stands in after damage is a copy, and cannot contradict anything. */
    private boolean save(YearMonth month, Month<T> content) {
        boolean saved = file(month).save(content);
        return saved && file(month).save(content);
    }

    private Month<T> load(YearMonth month) {
        Month<T> pending = unsaved.get(month);
        if (pending != null) {
            return pending;
        }
        StateFile<Month<T>> file = file(month);
        Optional<Month<T>> stored = file.load();
        if (file.isBlocked()) {
            unread.put(month, file);
        }
        return stored.orElseGet(() -> new Month<>(Map.of()));
    }

    /** Goes by the number of files and not by their age, so that a wrong clock cannot empty the store. */
    private void trim() {
        List<YearMonth> months = months();
        try {
            for (YearMonth month : months.subList(0, Math.max(0, months.size() - MONTHS_KEPT))) {
                Files.deleteIfExists(path(month, ""));
                Files.deleteIfExists(path(month, ".previous"));
            }
        } catch (IOException e) {
            problems.report("trim " + folder, tr("Cannot delete old files in {0} ({1}).", folder, e.getMessage()));
        }
    }

    private List<YearMonth> months() {
        Set<YearMonth> months = new TreeSet<>(unsaved.keySet());
        for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            Matcher matcher = FILE_NAME.matcher(name);
            if (matcher.matches()) {
                months.add(YearMonth.parse(matcher.group(1)));
            }
        }
        return List.copyOf(months);
    }

    private StateFile<Month<T>> file(YearMonth month) {
        return unread.getOrDefault(month, new StateFile<>(path(month, ""), type, problems));
    }

    private Path path(YearMonth month, String suffix) {
        return folder.resolve(month + extension + suffix);
    }
}
