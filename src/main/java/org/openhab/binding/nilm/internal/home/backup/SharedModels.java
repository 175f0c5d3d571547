/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.backup;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import org.openhab.binding.nilm.internal.model.Origin;

/** Models that pass from one home to another, as a library file. */
@NonNullByDefault
public final class SharedModels {
    private SharedModels() {}

    public static String export(Library library, String nameOrId) throws DataException {
        Appliance model = library.find(nameOrId.strip())
                .orElseThrow(() -> new DataException(tr("There is no appliance called \"{0}\".", nameOrId)));
        return LibraryFile.format(new Library(List.of(withoutItsHome(model))));
    }

    /**
     * Adds the file's models, but for those whose names are taken. Returns the answer for the user.
     *
     * @param name for the file's one model; blank to keep its own
     */
    public static String adopt(Household household, InputStream file, String name) throws DataException {
        List<Appliance> models = read(file).appliances();
        if (models.isEmpty() || (models.size() > 1 && !name.isBlank())) {
            throw new DataException(tr("The file has {0} models, and one was expected.", models.size()));
        }
        List<String> answers = new ArrayList<>();
        boolean added = false;
        for (Appliance model : models) {
            try {
                answers.add(household.teaching().adopt(withoutItsHome(model), name.isBlank() ? model.name() : name));
                added = true;
            } catch (TeachingException e) {
                answers.add(String.valueOf(e.getMessage()));
            }
        }
        if (!added) {
            throw new DataException(String.join("\n", answers));
        }
        return String.join("\n", answers);
    }

    private static Library read(InputStream file) throws DataException {
        try {
            return LibraryFile.read(file);
        } catch (IOException | LibraryException e) {
            throw new DataException(tr("The file holds no model that can be read ({0}).", e.getMessage()));
        }
    }

    /**
     * Keeps how the appliance runs. Drops when it was used, which tells when people are at home, and how it showed on
     * that home's meter. In another home it is as unproven as a ready-made model, and adapts as one does.
     */
    static Appliance withoutItsHome(Appliance model) {
        Appearance seen = model.imprint();
        return new Appliance(
                model.id(),
                model.name(),
                model.kind(),
                Origin.STARTER,
                0,
                model.rule(),
                new Habits(model.startsPerDay(), List.of()),
                new Appearance(Math.max(seen.doubt(), Appearance.UNMEASURED.doubt()), 0, seen.inrush(), 0),
                model.stages(),
                List.of(),
                model.dynamics());
    }
}
