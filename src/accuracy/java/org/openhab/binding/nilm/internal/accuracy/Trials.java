/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.score.Score;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** Learns from each case's training days, and scores its test days. */
@NonNullByDefault
public final class Trials {
    private Trials() {}

    /**
     * @param source the name of a {@link Source}
     * @param dump a folder for each library and its estimates beside the truth, to plot them
     */
    public static List<Result> run(List<Case> cases, String source, @Nullable Path dump) {
        return cases.stream()
                .map(one -> score(one, Source.valueOf(source).learn(one.train()), dump))
                .toList();
    }

    static Result score(Case tried, Library library, @Nullable Path dump) {
        Playback played = Playback.of(library, tried.test().mains());
        double[] times = tried.test().mains().times();
        Map<String, double[]> scores = new LinkedHashMap<>();
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("time", times);
        columns.put("mains", tried.test().mains().watts());
        tried.test().plugs().forEach((name, truth) -> {
            double[] live = library.find(name).map(played::live).orElse(new double[times.length]);
            double[] settled = library.find(name).map(played::settled).orElse(live);
            scores.put(
                    name,
                    Stream.of(live, settled)
                            .map(estimate -> Score.of(times, truth, estimate, ScoreRule.forName(name)))
                            .flatMapToDouble(one -> DoubleStream.of(one.f1(), one.match(), one.starts(), one.kwh()))
                            .toArray());
            columns.put(name, truth);
            columns.put(name + ".live", live);
            columns.put(name + ".hindsight", settled);
        });
        if (dump != null) {
            write(dump.resolve(tried.group()).resolve(tried.name()), library, columns);
        }
        return new Result(tried, scores);
    }

    private static void write(Path folder, Library library, Map<String, double[]> columns) {
        StringBuilder table = new StringBuilder(String.join(",", columns.keySet()));
        for (int row = 0; row < columns.get("time").length; row++) {
            char separator = '\n';
            for (double[] column : columns.values()) {
                table.append(separator).append(Math.round(column[row]));
                separator = ',';
            }
        }
        try {
            Files.createDirectories(folder);
            Files.writeString(folder.resolve("models.json"), LibraryFile.format(library));
            Files.writeString(folder.resolve("estimates.csv"), table.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
