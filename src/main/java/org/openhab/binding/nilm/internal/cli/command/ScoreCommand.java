/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.cli.output.ScoreTable;
import org.openhab.binding.nilm.internal.learn.score.Score;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.learn.score.Scorer;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.series.Mains;
import org.openhab.binding.nilm.internal.recording.series.Recording;
import org.openhab.binding.nilm.internal.recording.series.Rows;
import org.openhab.binding.nilm.internal.recording.text.Column;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores an estimate against plug readings. Each true row meets the latest estimated row at or before its time. */
@Command(name = "score", description = "Scores an estimate against what plug meters measured.")
@NonNullByDefault
public final class ScoreCommand extends Subcommand {

    @Parameters(
            arity = "2..*",
            paramLabel = "[NAME=]TRUTH... ESTIMATE",
            hideParamSyntax = true,
            description = "The plug readings, in one file or several, and last the output of 'run'.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--json", description = "Prints JSON instead of a table.")
    private boolean json;

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException {
        Inputs inputs = new Inputs(flags, this::note);
        Map<String, Score> scores = new LinkedHashMap<>();
        try (Recording estimate = inputs.openOwnOutput(Path.of(files.get(files.size() - 1)))) {
            List<Column> estimated = Inputs.appliancesOf(estimate);
            List<String> keys =
                    estimated.stream().map(column -> Column.key(column.name())).toList();
            try (Rows estimates = Inputs.read(estimate, estimated)) {
                for (String file : files.subList(0, files.size() - 1)) {
                    try (Recording truth = inputs.openNamed(file)) {
                        scores.putAll(score(truth, keys, estimates));
                    }
                }
            }
        }
        if (scores.isEmpty()) {
            throw new RecordingException(files.get(0) + ": there is no appliance column to score against");
        }
        if (json) {
            out().println(new ScoreTable(scores).json());
        } else {
            new ScoreTable(scores).print(out());
        }
    }

    private Map<String, Score> score(Recording truth, List<String> estimatedKeys, Rows estimates) throws IOException {
        List<Column> mains =
                Mains.find(truth, flags.mains()).map(Mains::columns).orElse(List.of());
        List<Column> plugs = Inputs.appliancesOf(truth).stream()
                .filter(column -> !mains.contains(column))
                .toList();
        int[] places = plugs.stream()
                .mapToInt(plug -> estimatedKeys.indexOf(Column.key(plug.name())))
                .toArray();
        List<Scorer> scorers = plugs.stream()
                .map(plug -> new Scorer(ScoreRule.forName(plug.name())))
                .toList();
        double[] latest = new double[plugs.size()];
        Rows.Cursor estimate = estimates.cursor();
        boolean more = estimate.next();
        try (Rows rows = Inputs.read(truth, plugs)) {
            for (Rows.Cursor row = rows.cursor(); row.next(); ) {
                for (; more && estimate.time() <= row.time(); more = estimate.next()) {
                    Arrays.setAll(latest, i -> places[i] < 0 ? 0 : estimate.value(places[i]));
                }
                for (int i = 0; i < latest.length; i++) {
                    scorers.get(i).add(row.time(), row.value(i), latest[i]);
                }
            }
        }
        Map<String, Score> scores = new LinkedHashMap<>();
        for (int i = 0; i < places.length; i++) {
            scores.put(plugs.get(i).name(), scorers.get(i).score());
            if (places[i] < 0) {
                note("the estimate has no column '" + plugs.get(i).name() + "', which counts as 0 W");
            }
        }
        return scores;
    }
}
