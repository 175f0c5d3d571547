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
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.Period;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.text.Texts;

/**
 * Puts a {@link Backup} in the place of a household's folder, in two steps. {@link #prepare} unpacks and tries it beside
 * that folder while the household runs, and {@link #complete} swaps the two while it is closed. A kill at any moment
 * leaves either the old household or the new.
 */
@NonNullByDefault
public final class Restore {
    private final Path folder;

    public Restore(Path folder) {
        this.folder = folder;
    }

    /**
     * Returns the answer for the user.
     *
     * @param setup with which the household will be opened
     */
    public synchronized String prepare(InputStream backup, Setup setup, ZoneId zone) throws DataException {
        Path unpacked = beside("unpacked");
        Path trial = beside("trial");
        try {
            try {
                delete(unpacked, trial, beside("ready"));
                Unpacker.Contents contents = Unpacker.unpack(backup, Files.createDirectories(unpacked));
                copyChecked(unpacked, trial);
                String answer = answer(contents, tryOut(trial, setup, zone), zone);
                Files.move(unpacked, beside("ready"), StandardCopyOption.ATOMIC_MOVE);
                return answer;
            } finally {
                delete(unpacked, trial);
            }
        } catch (IOException e) {
            throw new DataException(tr("The backup could not be unpacked ({0}). Nothing was changed.", e.getMessage()));
        } catch (DataException e) {
            throw new DataException(e.getMessage() + " " + tr("Nothing was changed."));
        }
    }

    /** Does nothing unless a backup is prepared. Call it before each opening of the household. */
    public synchronized void complete() throws IOException {
        if (Files.isDirectory(beside("ready"))) {
            if (Files.exists(folder)) {
                delete(beside("replaced"));
                Files.move(folder, beside("replaced"), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(beside("ready"), folder, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Opening a household may change its files, so a copy is tried. */
    private static Library tryOut(Path trial, Setup setup, ZoneId zone) throws DataException {
        try (Household household = Household.open(setup.in(trial), new HouseholdListener() {})) {
            Bill bill = household.bill();
            bill.configure(Terms.plain(zone));
            LocalDate today = bill.terms().dayOf(household.now());
            for (LocalDate day = today;
                    !day.isBefore(bill.firstDay()) && today.getYear() - day.getYear() < 12;
                    day = day.minusYears(1)) {
                Period year = new Period(Period.Span.YEAR, day);
                bill.statement(year);
                bill.runs(year.first(), year.end());
            }
            try (Stream<Path> files = Files.walk(trial)) {
                if (files.anyMatch(file -> String.valueOf(file.getFileName()).contains(".damaged-"))) {
                    throw Unpacker.damaged();
                }
            }
            return household.library();
        } catch (IOException | RuntimeException e) {
            throw Unpacker.damaged();
        }
    }

    private String answer(Unpacker.Contents contents, Library restored, ZoneId zone) {
        String answer = tr(
                "Restored the backup of {0}. The files that it replaced are kept in {1}.",
                Texts.day(LocalDate.ofInstant(
                        Instant.ofEpochSecond(contents.manifest().made()), zone)),
                beside("replaced"));
        String lacking = contents.library().appliances().stream()
                .filter(model -> restored.byId(model.id()).isEmpty())
                .map(Appliance::name)
                .collect(Collectors.joining(", "));
        return lacking.isEmpty()
                ? answer
                : answer + "\n"
                        + tr(
                                "These came from the old bridge's settings, which a backup does not hold: {0}. Set them up again, or import the backup's models.json.",
                                lacking);
    }

    private static void copyChecked(Path from, Path to) throws IOException, DataException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                if (!Series.isSound(file)) {
                    throw Unpacker.damaged();
                }
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }

    /** A plus sign is in no UID, so no other bridge has such a folder. */
    private Path beside(String purpose) {
        return folder.resolveSibling(folder.getFileName() + "+" + purpose);
    }

    private static void delete(Path... folders) throws IOException {
        for (Path gone : folders) {
            if (Files.exists(gone)) {
                try (Stream<Path> files = Files.walk(gone)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        }
    }
}
