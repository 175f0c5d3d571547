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
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.EngineFlags;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.cli.output.Progress;
import org.openhab.binding.nilm.internal.cli.replay.Replay;
import org.openhab.binding.nilm.internal.cli.replay.ReplayLog;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Algorithm;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.OutputFile;
import org.openhab.binding.nilm.internal.recording.series.PowerLog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays a recording through a household, as the binding would live through it. */
@Command(
        name = "replay",
        description = "Gives the events and energy counters that the binding would give for a recording.")
@NonNullByDefault
public final class ReplayCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODELS", description = "The library.")
    private Path models = UNSET;

    @Parameters(index = "1", paramLabel = "MAINS", description = "A recording of the mains.")
    private Path recording = UNSET;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "Where to write events.csv and counters.csv.")
    private Path output = UNSET;

    @CommandLine.Mixin
    private EngineFlags engineFlags = new EngineFlags();

    @Option(names = "--paper", description = "Uses the published algorithm, as a bridge with engine=paper does.")
    private boolean paper;

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException {
        Settings settings = engineFlags.settings();
        Path events = output.resolve("events.csv");
        Path counters = output.resolve("counters.csv");
        checkDistinct(events, List.of(models, recording));
        checkDistinct(counters, List.of(models, recording));
        if (Files.exists(output) && !Files.isDirectory(output)) {
            throw misuse(output + " is a file, and -o needs a folder");
        }
        Library library = LibraryFile.read(models);
        ReplayLog log = new ReplayLog(library, this::note);
        try (PowerLog mains = new Inputs(flags, this::note).openMains(recording);
                Replay replay = new Replay(library, settings, paper ? Algorithm.PAPER : Algorithm.HOUSE, log);
                Progress progress = new Progress("Playing")) {
            mains.play(reading -> {
                replay.reading(reading);
                progress.accept(mains.shareAt(reading.time()));
            });
        }
        try {
            Files.createDirectories(output);
        } catch (IOException e) {
            throw RecordingException.about(output, e);
        }
        OutputFile.write(events, log.events());
        OutputFile.write(counters, log.counters());
        out().println("Wrote " + log.eventCount() + " events to " + events + ", and the counters to " + counters);
    }
}
