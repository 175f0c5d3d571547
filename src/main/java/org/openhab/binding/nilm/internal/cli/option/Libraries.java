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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.recording.out.OutputFile;

/** The library files that commands read and change. */
@NonNullByDefault
public final class Libraries {

    private Libraries() {}

    public static Library readOrEmpty(Path file) throws LibraryException {
        return Files.notExists(file) ? Library.EMPTY : LibraryFile.read(file);
    }

    public static void write(Path file, Library library) throws IOException {
        OutputFile.write(file, LibraryFile.format(library));
    }

    public static Appliance find(Library library, String nameOrId) {
        return library.find(Names.tidy(nameOrId))
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no appliance '" + nameOrId + "'; the library has " + names(library)));
    }

    /** Adds a model. It takes the place, and the id, of one with the same name. */
    public static Library add(Library library, Appliance appliance) {
        return library.with(appliance.withId(library.appliances().stream()
                .filter(old -> old.name().equalsIgnoreCase(appliance.name()))
                .findFirst()
                .map(Appliance::id)
                .orElseGet(() -> library.freeId(appliance.name()))));
    }

    public static List<String> names(Library library) {
        return library.appliances().stream().map(Appliance::name).toList();
    }

    public static String describe(Appliance appliance) {
        return appliance.name() + ": " + Describe.model(appliance);
    }
}
