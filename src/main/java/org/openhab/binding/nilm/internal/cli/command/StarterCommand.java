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
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Destination;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes ready-made models. */
@Command(name = "starter", description = "Gives ready-made models of common appliances.")
@NonNullByDefault
public final class StarterCommand extends Subcommand {

    /** The kinds, for the help text. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Starters.kinds().iterator();
        }
    }

    @Parameters(
            arity = "1..*",
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = "Any of ${COMPLETION-CANDIDATES}. fridge_2 is a second fridge.")
    private List<String> names = new ArrayList<>();

    @CommandLine.ArgGroup(multiplicity = "1")
    private Destination destination = new Destination();

    @Option(
            names = "--volts",
            paramLabel = "230|120",
            description = "The home's supply voltage (default: 230, with programmes that fit either).")
    private double volts = Double.NaN;

    @Override
    protected void execute() throws IOException, LibraryException, LearningException {
        if (volts < 100 || volts > 250) {
            throw misuse("--volts must be between 100 and 250");
        }
        Library library = Library.EMPTY;
        List<LearningException> refusals = new ArrayList<>();
        for (String name : names) {
            try {
                library = Libraries.add(library, Starters.model(name, volts));
            } catch (LearningException e) {
                refusals.add(e);
            }
        }
        if (library.appliances().isEmpty()) {
            throw refusals.get(0);
        }
        destination.store(library);
        library.appliances().forEach(appliance -> out().println(Libraries.describe(appliance)));
        refusals.forEach(refusal -> note("skipped: " + refusal.getMessage()));
    }
}
