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
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Suggester;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.Names;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the patterns that recur in the unexplained rest, and makes a model of one. */
@Command(name = "suggest", description = "Finds patterns that recur in the mains. Naming one makes it a model.")
@NonNullByDefault
public final class SuggestCommand extends Subcommand {

    @Parameters(paramLabel = "MAINS", description = "A recording of the mains, best of a week or two.")
    private Path recording = UNSET;

    @Option(names = "--models", paramLabel = "FILE", description = "The library of what is known already.")
    private @Nullable Path models;

    @Option(
            names = "--name",
            arity = "2",
            paramLabel = "ID NAME",
            hideParamSyntax = true,
            description = "Adds the suggestion with this id to the library, under this name.")
    private List<String> naming = new ArrayList<>();

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException, LearningException {
        Path file = models;
        if (naming.size() > 2 || (file == null && !naming.isEmpty())) {
            throw misuse("--name is given once, and needs --models");
        }
        Library library = file == null ? Library.EMPTY : Libraries.readOrEmpty(file);
        Trace mains = new Inputs(flags, this::note).mains(recording, 0, Double.POSITIVE_INFINITY);
        List<Suggestion> suggestions = Suggester.suggest(library, mains);
        if (file != null && !naming.isEmpty()) {
            Suggestion chosen = Suggestion.find(suggestions, naming.get(0))
                    .orElseThrow(() -> misuse("there is no suggestion '" + naming.get(0)
                            + "'; run this command without --name to list them"));
            Appliance appliance = Suggester.adopt(library, chosen, Names.tidy(naming.get(1)), mains);
            Libraries.write(file, library.with(appliance));
            out().println(Libraries.describe(appliance));
        } else if (suggestions.isEmpty()) {
            out().println("Nothing recurs often enough yet. Try a longer recording.");
        } else {
            suggestions.forEach(suggestion -> out().printf("%-14s %s%n", suggestion.id(), suggestion.description()));
            out().println("To make one a model, add: --name ID NAME" + (file == null ? " --models models.json" : ""));
        }
    }
}
