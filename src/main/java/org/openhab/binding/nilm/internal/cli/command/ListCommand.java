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

import java.nio.file.Path;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Shows what a library holds, which also checks one that was edited by hand. */
@Command(name = "list", description = "Checks a library and lists its models.")
@NonNullByDefault
public final class ListCommand extends Subcommand {

    @Parameters(paramLabel = "MODELS", description = "The library.")
    private Path models = UNSET;

    @Override
    protected void execute() throws LibraryException {
        for (Appliance appliance : LibraryFile.read(models).appliances()) {
            out().println(Libraries.describe(appliance) + " (id " + appliance.id() + ")");
        }
    }
}
