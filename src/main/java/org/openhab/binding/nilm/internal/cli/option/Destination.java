/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import picocli.CommandLine.Option;

/** Where new models go: into a library of their own, or among those of an existing one. */
@NonNullByDefault
public final class Destination {

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The library to write, in place of any that is there.")
    private @Nullable Path fresh;

    @Option(names = "--models", paramLabel = "FILE", required = true, description = "The library to add to.")
    private Path existing = Subcommand.UNSET;

    public Path file() {
        return Objects.requireNonNullElse(fresh, existing);
    }

    /** The models that new ones will stand beside. */
    public Library known() throws LibraryException {
        return fresh == null ? Libraries.readOrEmpty(existing) : Library.EMPTY;
    }

    public void store(Library models) throws IOException, LibraryException {
        Library library = models;
        if (fresh == null) {
            Library old = known();
            library = new Library(
                    old.appliances(), models.background().isEmpty() ? old.background() : models.background());
            for (Appliance appliance : models.appliances()) {
                library = Libraries.add(library, appliance);
            }
        }
        Libraries.write(file(), library);
    }
}
