/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.output;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.score.Score;

/** Scores by appliance, with their mean, as a table or as JSON. */
@NonNullByDefault
public final class ScoreTable {

    private static final int NAME_WIDTH = 18;

    private final List<Map.Entry<String, Score>> rows;

    public ScoreTable(Map<String, Score> scores) {
        rows = new ArrayList<>(scores.entrySet());
        rows.add(Map.entry("mean", Score.mean(scores.values())));
    }

    public void print(PrintWriter out) {
        int width = Math.max(
                NAME_WIDTH,
                rows.stream().mapToInt(row -> row.getKey().length()).max().orElse(0));
        out.printf("%-" + width + "s%7s%7s%7s%7s%8s%8s%n", "", "f1", "match", "starts", "kwh", "mae", "energy");
        for (Map.Entry<String, Score> row : rows) {
            Score score = row.getValue();
            out.printf(
                    Locale.ROOT,
                    "%-" + width + "s%7.3f%7.3f%7.3f%7.3f%8.1f%8.2f%n",
                    row.getKey(),
                    score.f1(),
                    score.match(),
                    score.starts(),
                    score.kwh(),
                    score.mae(),
                    score.energy());
        }
    }

    public String json() {
        Gson gson = new GsonBuilder().disableHtmlEscaping().create();
        JsonObject all = new JsonObject();
        rows.forEach(row -> all.add(row.getKey(), gson.toJsonTree(row.getValue())));
        return gson.toJson(all);
    }
}
