/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.action;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.handler.bridge.Outcome;
import org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.backup.Backup;
import org.openhab.binding.nilm.internal.home.backup.BugReport;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.home.backup.Download;
import org.openhab.binding.nilm.internal.home.backup.SharedModels;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.core.OpenHAB;

/**
 * Backups, models, histories and bug reports for the actions and the console. Every user may run an action, so all files lie in
 * one folder, and only their names can be chosen.
 */
@NonNullByDefault
public final class DataFiles {
    @FunctionalInterface
    private interface Task {
        String run(Household household) throws IOException, DataException;
    }

    private final HouseholdBridge bridge;
    private final Path folder = folder();

    public DataFiles(HouseholdBridge bridge) {
        this.bridge = bridge;
    }

    public static Path folder() {
        return Path.of(OpenHAB.getUserDataFolder(), NilmBindingConstants.BINDING_ID, "files");
    }

    public Outcome importHistory(String source, String column) {
        return attempt(household -> household.history().start(source, column));
    }

    public Outcome importStatus() {
        return attempt(household -> household.history().describe());
    }

    public Outcome cancelImport() {
        return attempt(household -> household.history().cancel());
    }

    public Outcome backUp() {
        return attempt(household -> write(dated("backup"), out -> Backup.write(household, out)));
    }

    public Outcome restore(String file) {
        return attempt(household -> {
            try (InputStream in = open(file)) {
                return bridge.restore(in);
            }
        });
    }

    public Outcome exportModel(String name) {
        return attempt(household -> {
            byte[] model = SharedModels.export(household.library(), name).getBytes(StandardCharsets.UTF_8);
            return write(Names.idFor(name) + ".json", out -> out.write(model));
        });
    }

    public Outcome importModel(String file, String name) {
        return attempt(household -> {
            try (InputStream in = open(file)) {
                return SharedModels.adopt(household, in, name);
            }
        });
    }

    public Outcome bugReport() {
        return attempt(household -> write(dated("report"), out -> BugReport.write(household, bridge.facts(), out))
                + "\n" + String.join("\n", BugReport.contents().values()));
    }

    private String dated(String purpose) {
        return bridge.uid().replace(':', '.') + "-" + purpose + "-"
                + bridge.now().toLocalDate() + ".zip";
    }

    private String write(String name, Download content) throws IOException {
        Path file = Files.createDirectories(folder).resolve(name);
        content.saveAs(file);
        return tr("Wrote {0}.", file);
    }

    private InputStream open(String name) throws IOException, DataException {
        for (String present : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            if (present.equals(name.strip())
                    || folder.resolve(present).toString().equals(name.strip())) {
                return Files.newInputStream(folder.resolve(present));
            }
        }
        throw new DataException(tr("There is no file \"{0}\" in {1}. Put it there, and give its name.", name, folder));
    }

    private Outcome attempt(Task task) {
        try {
            Optional<Household> household = bridge.household();
            return household.isEmpty()
                    ? Outcome.notRunning(bridge.uid())
                    : new Outcome(true, task.run(household.get()));
        } catch (DataException e) {
            return Outcome.refused(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            return Outcome.refused(tr("The folder {0} could not be used ({1}).", folder, e.getMessage()));
        }
    }
}
