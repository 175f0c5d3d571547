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
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.cli.option.EngineFlags;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.option.PaperFlags;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.cli.output.EstimateWriter;
import org.openhab.binding.nilm.internal.cli.output.Progress;
import org.openhab.binding.nilm.internal.cli.plot.DayPlot;
import org.openhab.binding.nilm.internal.engine.Disaggregator;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.engine.paper.PaperBank;
import org.openhab.binding.nilm.internal.engine.paper.PaperOptions;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import org.openhab.binding.nilm.internal.recording.out.OutputFile;
import org.openhab.binding.nilm.internal.recording.series.PowerLog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Disaggregates a recording, streaming. */
@Command(name = "run", description = "Splits a recording of the mains into watts for each appliance.")
@NonNullByDefault
public final class RunCommand extends Subcommand {

    private static final double PAPER_HINDSIGHT_SECONDS = 3600;

    @Parameters(index = "0", paramLabel = "MODELS", description = "The library.")
    private Path models = UNSET;

    @Parameters(index = "1", paramLabel = "MAINS", description = "A recording of the mains.")
    private Path recording = UNSET;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The CSV file to write (default: standard output, or none with --plot).")
    private @Nullable Path output;

    @CommandLine.Mixin
    private EngineFlags engineFlags = new EngineFlags();

    @Option(names = "--hindsight", description = "Gives the revised history that the binding stores later.")
    private boolean hindsight;

    @Option(names = "--probability", description = "Adds the probability that each appliance is running.")
    private boolean probability;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draws a day to an .svg or .png file.")
    private @Nullable Path plotFile;

    @Option(names = "--day", paramLabel = "DATE", description = "The day to draw (default: the first 24 hours).")
    private String day = "";

    @CommandLine.ArgGroup(validate = false, heading = "%nThe published algorithm:%n")
    private PaperFlags paper = new PaperFlags();

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException {
        Settings settings = engineFlags.settings();
        checkOptions();
        Library library = LibraryFile.read(models);
        Inputs inputs = new Inputs(flags, this::note);
        DayPlot plot = new DayPlot(Libraries.names(library), day.isEmpty() ? Double.NaN : inputs.time("--day", day));
        try (PowerLog mains = inputs.openMains(recording)) {
            write(out -> {
                EstimateWriter writer = new EstimateWriter(out, Libraries.names(library), probability, mains.cursor());
                replay(mains, engine(library, settings, plotFile == null ? writer : writer.andThen(plot)));
                writer.finish();
                // Inside, so that a plot that fails leaves no output either
                if (plotFile != null) {
                    plot.write(plotFile, flags.zone());
                }
            });
        }
    }

    private void checkOptions() throws IOException {
        checkDistinct(output, List.of(models, recording));
        if (paper.options().isPresent() && engineFlags.settings().sensitivity() != Settings.DEFAULT.sensitivity()) {
            throw misuse("--sensitivity does not apply to --paper");
        }
        if (plotFile != null) {
            DayPlot.checkName(plotFile);
        } else if (!day.isEmpty()) {
            throw misuse("--day needs --plot");
        }
    }

    private Disaggregator engine(Library library, Settings settings, Consumer<Estimate> estimates) {
        Optional<PaperOptions> published = paper.options();
        if (published.isPresent()) {
            return new PaperBank(
                    library, published.get(), hindsight ? PAPER_HINDSIGHT_SECONDS : settings.lag(), estimates);
        }
        return hindsight
                ? new FilterBank(library, settings, live -> {}, estimates)
                : new FilterBank(library, settings, estimates, null);
    }

    private void write(OutputFile.Content content) throws IOException {
        OutputFile.Content unwrapped = out -> {
            try {
                content.writeTo(out);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        };
        if (output != null) {
            OutputFile.write(output, unwrapped);
        } else {
            unwrapped.writeTo(plotFile == null ? System.out : OutputStream.nullOutputStream());
            if (System.out.checkError()) {
                throw new IOException("standard output cannot be written");
            }
        }
    }

    private void replay(PowerLog mains, Disaggregator engine) throws IOException {
        // A bar would tear up rows that go to the same terminal
        boolean showsProgress = output != null || plotFile != null;
        try (Progress progress = new Progress("Running")) {
            mains.play(reading -> {
                engine.accept(reading);
                progress.accept(showsProgress ? mains.shareAt(reading.time()) : 0);
            });
        }
        engine.flush();
    }
}
