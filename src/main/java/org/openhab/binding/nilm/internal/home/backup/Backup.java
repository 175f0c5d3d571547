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

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.keep.StateKeeper;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/**
 * A household as one zip file: its folder, whatever that holds, then its models and last a manifest. No path or UID
 * is in it, so it fits any bridge.
 */
@NonNullByDefault
public final class Backup {
    static final int VERSION = 1;
    static final String FOLDER = "household/";
    static final String MODELS = "models.json";
    static final String MANIFEST = "backup.json";

    private static final String PREVIOUS = ".previous";
    private static final Pattern LEFTOVER = Pattern.compile(".*\\.(new|damaged-\\d+)|" + StateKeeper.OPEN_MARK);

    /**
     * The stored form.
     *
     * @param made Unix seconds
     * @param files how many lie in {@link #FOLDER}
     */
    record Manifest(int version, long made, int files) {}

    private Backup() {}

    /** The household goes on meanwhile. Each of its files is replaced whole, so each is read whole. */
    public static void write(Household household, OutputStream out) throws IOException {
        Path folder = household.save();
        ZipOutputStream zip = new ZipOutputStream(out);
        int files = addFolder(zip, folder, FOLDER);
        add(zip, MODELS, LibraryFile.format(household.library()));
        add(zip, MANIFEST, new Gson().toJson(new Manifest(VERSION, (long) household.now(), files)));
        zip.finish();
    }

    static void add(ZipOutputStream zip, String name, String text) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static int addFolder(ZipOutputStream zip, Path folder, String prefix) throws IOException {
        Set<String> names;
        try (Stream<Path> listed = Files.list(folder)) {
            names = listed.map(file -> String.valueOf(file.getFileName()).replace(PREVIOUS, ""))
                    .filter(name -> Unpacker.NAME.matcher(name).matches()
                            && !LEFTOVER.matcher(name).matches())
                    .collect(Collectors.toCollection(TreeSet::new));
        }
        int files = 0;
        for (String name : names) {
            Path file = folder.resolve(name);
            if (Files.isDirectory(file)) {
                files += addFolder(zip, file, prefix + name + "/");
            } else if (addFile(zip, file, prefix + name)
                    || addFile(zip, folder.resolve(name + PREVIOUS), prefix + name)) {
                files++;
            }
        }
        return files;
    }

    /** A file may be trimmed away, or be in the middle of its replacement. */
    private static boolean addFile(ZipOutputStream zip, Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            zip.putNextEntry(new ZipEntry(name));
            in.transferTo(zip);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }
}
