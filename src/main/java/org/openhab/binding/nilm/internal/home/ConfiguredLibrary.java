/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** Assembles the appliances that a user configures: a library file, and simple ones typed in place. */
@NonNullByDefault
public final class ConfiguredLibrary {

    private static final Pattern POWER =
            Pattern.compile("(\\d{1,9})(?:([.,])(\\d{1,9}))?\\s*(k?w)?", Pattern.CASE_INSENSITIVE);

    private ConfiguredLibrary() {}

    /**
     * Reads both.
     *
     * @param typed entries such as {@code Kettle=2000} or {@code Shower: 8.5 kW}; blank ones are skipped
     * @throws LibraryException naming the line of the file or the entry, and the cause
     */
    public static Library assemble(@Nullable Path file, List<String> typed) throws LibraryException {
        Library library = file == null ? Library.EMPTY : LibraryFile.read(file);
        for (int i = 0; i < typed.size(); i++) {
            String entry = typed.get(i).strip();
            try {
                library = entry.isEmpty() ? library : with(library, entry);
            } catch (IllegalArgumentException e) {
                throw new LibraryException(tr("appliance {0} (\"{1}\"): {2}", i + 1, entry, e.getMessage()), e);
            }
        }
        return library;
    }

    private static Library with(Library library, String entry) {
        int separator = Math.max(entry.lastIndexOf('='), entry.lastIndexOf(':'));
        Matcher power = POWER.matcher(entry.substring(separator + 1).strip());
        if (separator < 0 || !power.matches()) {
            throw new IllegalArgumentException(tr("write a name and its watts, as in Kettle=2000"));
        }
        String name = entry.substring(0, separator).strip();
        if (Pattern.compile("[=:]\\s*\\d+\\s*(?i:k?w)?\\s*[,;]").matcher(name).find()) {
            throw new IllegalArgumentException(tr("give each appliance as an entry of its own"));
        }
        Appliance appliance = Appliance.simple(name, watts(power));
        library.find(name).or(() -> library.find(appliance.id())).ifPresent(other -> {
            throw new IllegalArgumentException(tr("there is already an appliance called \"{0}\"", other.name()));
        });
        return library.with(appliance);
    }

    private static double watts(Matcher power) {
        boolean kilo = "kw".equalsIgnoreCase(power.group(4));
        String decimals = Objects.requireNonNullElse(power.group(3), "0");
        if (!kilo && decimals.length() == 3) {
            throw new IllegalArgumentException(tr("write the watts without a thousands separator, or add kW"));
        }
        return Double.parseDouble(power.group(1) + "." + decimals) * (kilo ? 1000 : 1);
    }
}
