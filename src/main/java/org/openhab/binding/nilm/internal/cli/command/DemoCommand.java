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
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.demo.DemoHouse;
import org.openhab.binding.nilm.internal.cli.demo.SimulatedHouse;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.option.PageFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.cli.output.ScoreTable;
import org.openhab.binding.nilm.internal.cli.plot.DayPlot;
import org.openhab.binding.nilm.internal.cli.replay.LocalServer;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.learn.score.Score;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;
import org.openhab.binding.nilm.internal.recording.out.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The whole job on a simulated house. */
@Command(
        name = "demo",
        description = "Learns a simulated house, disaggregates other days of it, scores and plots them.")
@NonNullByDefault
public final class DemoCommand extends Subcommand {

    private static final double FIRST_DAY =
            Instant.parse("2025-03-03T00:00:00Z").getEpochSecond();
    private static final int TRAINING_DAYS = 7;
    private static final int TEST_DAYS = 4;
    private static final int MOST_SERVED_DAYS = 3660;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where the recordings, the library and the plot go (default: ${DEFAULT-VALUE}).")
    private Path folder = Path.of("nilm-demo");

    @Option(names = "--seed", paramLabel = "N", description = "Another number gives other days.")
    private long seed = 1;

    @Option(
            names = "--serve",
            description =
                    "Shows the binding's page, on this machine only, for a house that has a car and a heat pump too.")
    private boolean serve;

    @Mixin
    private PageFlags page = new PageFlags();

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "The days of history on the page (default: ${DEFAULT-VALUE}).")
    private int servedDays = 62;

    @Override
    protected void execute() throws IOException {
        if (serve) {
            servePage();
            return;
        }
        SimulatedHouse house = new SimulatedHouse(seed);
        SimulatedHouse.Days training = house.record(FIRST_DAY, TRAINING_DAYS);
        Library library = PlugTrainer.train(training.mains(), training.plugs(), Criterion.BIC)
                .library();
        SimulatedHouse.Days test = house.record(FIRST_DAY + TRAINING_DAYS * 86_400, TEST_DAYS);
        List<Estimate> estimates = disaggregate(library, test.mains());
        out().printf(
                        "A simulated house: learnt from %d days of plug readings, scored live on %d other days of its "
                                + "mains.%n%n",
                        TRAINING_DAYS, TEST_DAYS);
        new ScoreTable(score(library, test, estimates)).print(out());

        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new RecordingException(folder + ": the folder cannot be made; name another with --output");
        }
        write(folder.resolve("train.csv"), training);
        write(folder.resolve("test.csv"), test);
        Libraries.write(folder.resolve("models.json"), library);
        DayPlot plot = new DayPlot(Libraries.names(library), busiestDay(estimates));
        estimates.forEach(plot);
        plot.write(folder.resolve("plot.svg"), ZoneId.of("UTC"));
        out().printf(
                        "%nThe plot is %s. Beside it are train.csv, test.csv and models.json, to try the other commands "
                                + "on.%n",
                        folder.resolve("plot.svg"));
    }

    private void servePage() throws IOException {
        if (servedDays < 1 || servedDays > MOST_SERVED_DAYS) {
            throw misuse("--days must be between 1 and " + MOST_SERVED_DAYS);
        }
        page.useLanguage();
        try (LocalServer server = new LocalServer(page.port())) {
            note("simulating " + servedDays + " days, which can take a minute");
            DemoHouse.serve(server, out(), seed, servedDays);
        }
    }

    private static List<Estimate> disaggregate(Library library, Trace mains) {
        List<Estimate> estimates = new ArrayList<>();
        mains.playInto(new FilterBank(library, Settings.DEFAULT, estimates::add, null));
        return estimates;
    }

    /** The start of the day on which the appliances use most. */
    private static double busiestDay(List<Estimate> estimates) {
        Map<Double, Double> sums = new TreeMap<>();
        estimates.forEach(one -> sums.merge(one.time() - one.time() % 86_400, one.mains() - one.other(), Double::sum));
        return Collections.max(sums.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static Map<String, Score> score(Library library, SimulatedHouse.Days days, List<Estimate> estimates) {
        Map<String, Score> scores = new LinkedHashMap<>();
        days.plugs().forEach((name, plug) -> {
            int index = Libraries.names(library).indexOf(name);
            double[] found = estimates.stream()
                    .mapToDouble(one -> index < 0 ? 0 : one.watts()[index])
                    .toArray();
            scores.put(name, Score.of(plug.times(), plug.watts(), found, ScoreRule.forName(name)));
        });
        return scores;
    }

    static void write(Path file, SimulatedHouse.Days days) throws IOException {
        List<Trace> traces = Stream.concat(Stream.of(days.mains()), days.plugs().values().stream())
                .toList();
        OutputFile.write(file, out -> {
            CsvWriter csv = new CsvWriter(
                    out,
                    Stream.concat(Stream.of("time", "mains"), days.plugs().keySet().stream())
                            .toList());
            for (int i = 0; i < days.mains().times().length; i++) {
                csv.startRow(days.mains().times()[i]);
                for (Trace trace : traces) {
                    csv.cell(Math.round(trace.watts()[i] * CsvWriter.THOUSAND));
                }
                csv.endRow();
            }
            csv.flush();
        });
    }
}
