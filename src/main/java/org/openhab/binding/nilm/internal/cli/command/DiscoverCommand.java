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
import java.util.List;
import java.util.Locale;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Destination;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.cli.output.Progress;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.Find;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.Looks;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.recording.series.PowerLog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds appliances in the mains alone. */
@NonNullByDefault
@Command(name = "discover", description = "Finds and names the appliances in a recording of the mains alone.")
public final class DiscoverCommand extends Subcommand {
    @Parameters(paramLabel = "MAINS", description = "A recording of the mains, of a week or of many months.")
    private Path recording = UNSET;

    @CommandLine.ArgGroup(multiplicity = "1")
    private Destination destination = new Destination();

    @Option(names = "--unsure", description = "Also keeps the finds that are too small or too rare to be used.")
    private boolean unsure;

    @Option(
            names = "--have",
            paramLabel = "KINDS",
            description = "Kinds that the home has, such as heat_pump,dishwasher.")
    private List<String> have = new ArrayList<>();

    @Option(names = "--lacks", paramLabel = "KINDS", description = "Kinds that the home has not.")
    private List<String> lacks = new ArrayList<>();

    @Option(names = "--volts", paramLabel = "V", description = "The supply, 230 or 120 (default: told from the loads).")
    private double volts = Double.NaN;

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException {
        checkDistinct(destination.file(), List.of(recording));
        Library known = destination.known();
        Discoverer.Knowledge found = discover(known);
        Library models = Library.EMPTY;
        for (Find find : found.finds()) {
            if (find.used() || unsure) {
                // Nothing has used its provisional names, so it can have the first that is free
                Library named = models;
                String name =
                        Discoverer.nameFor(find.model().kind(), wanted -> known.holds(wanted) || named.holds(wanted));
                models = models.with(find.model().withName(name).withId(Names.idFor(name)));
                out().println(name + ": " + find.certainty() + ". " + find.evidence() + ".");
            }
        }
        // The background counts the steps of known appliances as strangers', so it suits only a library without any
        destination.store(
                new Library(models.appliances(), known.appliances().isEmpty() ? found.background() : List.of()));
        if (models.appliances().isEmpty()) {
            out().println("No appliance was found. One must have run a few times; try a longer recording.");
        }
        found.finds().stream()
                .filter(find -> !find.used() && !unsure)
                .forEach(find ->
                        out().println("Left out without --unsure: " + find.certainty() + ". " + find.evidence() + "."));
        out().printf(Locale.ROOT, "This rests on %.1f days of readings.%n", found.days());
    }

    private Discoverer.Knowledge discover(Library known) throws IOException {
        Looks looks = new Looks(
                known, new HomeFacts(HomeFacts.kinds(have), HomeFacts.kinds(lacks), volts, flags.zone(), Trace.EMPTY));
        try (PowerLog mains = new Inputs(flags, this::note).openMains(recording);
                Progress progress = new Progress("Looking")) {
            mains.play(reading -> {
                looks.accept(reading);
                progress.accept(mains.shareAt(reading.time()));
            });
            return looks.finish();
        }
    }
}
