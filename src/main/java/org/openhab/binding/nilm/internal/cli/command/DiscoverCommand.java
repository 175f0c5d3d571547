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
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Destination;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.Find;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds appliances in the mains alone. */
@NonNullByDefault
@Command(name = "discover", description = "Finds and names the appliances in a recording of the mains alone.")
public final class DiscoverCommand extends Subcommand {
    @Parameters(paramLabel = "MAINS", description = "A recording of the mains, best of a week or two.")
    private Path recording = UNSET;

    @CommandLine.ArgGroup(multiplicity = "1")
    private Destination destination = new Destination();

    @Option(names = "--unsure", description = "Also keeps the finds whose names are only a guess.")
    private boolean unsure;

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException {
        checkDistinct(destination.file(), List.of(recording));
        Library known = destination.known();
        Trace mains = new Inputs(flags, this::note).mains(recording, 0, Double.POSITIVE_INFINITY);
        Discoverer.Result result = Discoverer.discover(known, mains);
        Map<Boolean, List<Find>> kept =
                result.finds().stream().collect(Collectors.partitioningBy(find -> find.sure() || unsure));
        List<Find> models = kept.getOrDefault(true, List.of());
        // The background counts the steps of known appliances as strangers', so it suits only a library without any
        destination.store(new Library(
                models.stream().map(Find::model).toList(),
                known.appliances().isEmpty() ? result.background() : List.of()));
        models.forEach(
                find -> out().println(find.model().name() + ": " + find.certainty() + ". " + find.evidence() + "."));
        if (models.isEmpty()) {
            out().println("No appliance was found. One must have run a few times; try a longer recording.");
        }
        kept.getOrDefault(false, List.of())
                .forEach(find ->
                        out().println("Left out without --unsure: " + find.certainty() + ". " + find.evidence() + "."));
    }
}
