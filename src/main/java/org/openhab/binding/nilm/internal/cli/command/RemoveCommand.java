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
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes a model out of a library. */
@Command(name = "remove", description = "Removes a model.")
@NonNullByDefault
public final class RemoveCommand extends Subcommand {

    @Parameters(paramLabel = "NAME", description = "The model's name or id.")
    private String name = "";

    @Option(names = "--models", required = true, paramLabel = "FILE", description = "The library.")
    private Path models = UNSET;

    @Override
    protected void execute() throws IOException, LibraryException {
        Library library = LibraryFile.read(models);
        Libraries.write(models, library.without(Libraries.find(library, name).id()));
    }
}
