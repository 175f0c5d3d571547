/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.advice;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/**
 * Measures the forecast on recordings with the columns time and mains, for docs/saving.md. A kWh costs 1, and days go by
 * UTC. A month counts if nine tenths of it were heard; its true bill is scaled up to the whole.
 */
public final class ForecastReport {
    private static final double LONGEST_GAP = 300;

    private ForecastReport() {}

    public static void main(String[] files) throws IOException {
        for (String file : files) {
            NavigableMap<LocalDate, Forecast.Day> days = read(Path.of(file));
            for (int dayOfMonth : new int[] {1, 8, 15, 22}) {
                report(Path.of(file), days, dayOfMonth);
            }
        }
    }

    private static void report(Path file, NavigableMap<LocalDate, Forecast.Day> days, int dayOfMonth) {
        List<double[]> results = new ArrayList<>();
        for (LocalDate first = days.firstKey().withDayOfMonth(1);
                first.isBefore(days.lastKey());
                first = first.plusMonths(1)) {
            LocalDate today = first.withDayOfMonth(dayOfMonth);
            List<Forecast.Day> whole = between(days, first, first.plusMonths(1));
            double known =
                    whole.stream().mapToDouble(Forecast.Day::known).average().orElseThrow();
            double truth = whole.stream().mapToDouble(Forecast.Day::amount).sum() / known;
            NavigableMap<LocalDate, Forecast.Day> past = days.headMap(today, false);
            Forecast.of(between(past, today.minusDays(28), today), between(past, first, first.plusMonths(1)), 0)
                    .filter(forecast -> known >= 0.9)
                    .ifPresent(forecast -> results.add(new double[] {
                        Math.abs(forecast.expected() / truth - 1),
                        (forecast.high() - forecast.low()) / 2 / truth,
                        forecast.low() <= truth && truth <= forecast.high() ? 1 : 0
                    }));
        }
        System.out.printf(
                Locale.ROOT,
                "%s, day %d: mean error %.1f%%, worst %.1f%%, range ±%.1f%%, which held %.0f of %d%n",
                file.getFileName(),
                dayOfMonth,
                100 * results.stream().mapToDouble(one -> one[0]).average().orElse(Double.NaN),
                100 * results.stream().mapToDouble(one -> one[0]).max().orElse(Double.NaN),
                100 * results.stream().mapToDouble(one -> one[1]).average().orElse(Double.NaN),
                results.stream().mapToDouble(one -> one[2]).sum(),
                results.size());
    }

    private static List<Forecast.Day> between(Map<LocalDate, Forecast.Day> days, LocalDate first, LocalDate end) {
        return first.datesUntil(end)
                .map(day -> days.getOrDefault(day, new Forecast.Day(0, 0)))
                .toList();
    }

    private static NavigableMap<LocalDate, Forecast.Day> read(Path file) throws IOException {
        NavigableMap<LocalDate, Forecast.Day> days = new TreeMap<>();
        try (BufferedReader in = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            int mains = List.of(in.readLine().split(",")).indexOf("mains");
            double before = Double.NaN;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] cells = line.split(",", -1);
                double time = Double.parseDouble(cells[0]);
                double seconds = time - before;
                before = time;
                if (seconds <= LONGEST_GAP && !cells[mains].isEmpty()) {
                    days.merge(
                            LocalDate.ofEpochDay((long) (time / 86_400)),
                            new Forecast.Day(Double.parseDouble(cells[mains]) * seconds / 3.6e6, seconds / 86_400),
                            (a, b) -> new Forecast.Day(a.amount() + b.amount(), a.known() + b.known()));
                }
            }
        }
        return days;
    }
}
