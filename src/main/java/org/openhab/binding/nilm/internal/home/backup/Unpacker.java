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

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** Unpacks a {@link Backup} into an empty folder. It believes no name and no size that the archive states. */
@NonNullByDefault
final class Unpacker {
    /** Of a file or folder. It cannot be {@code ..}, nor name a drive. */
    static final Pattern NAME = Pattern.compile("[\\w-]{1,120}(\\.[\\w-]{1,40}){0,4}");

    private static final Pattern PATH = Pattern.compile(Backup.FOLDER + "((" + NAME + "/){0,3}" + NAME + ")");
    private static final long MOST_BYTES = 256 << 20;
    private static final int MOST_ENTRIES = 20_000;

    /** What the archive says of itself. */
    record Contents(Backup.Manifest manifest, Library library) {}

    private final Path folder;
    private long bytes;
    private int files;

    private Unpacker(Path folder) {
        this.folder = folder;
    }

    static Contents unpack(InputStream archive, Path folder) throws IOException, DataException {
        try {
            return new Unpacker(folder).unpack(new ZipInputStream(archive));
        } catch (ZipException
                | EOFException
                | FileAlreadyExistsException
                | IllegalArgumentException
                | JsonParseException
                | LibraryException e) {
            throw damaged();
        }
    }

    private Contents unpack(ZipInputStream zip) throws IOException, DataException, LibraryException {
        Map<String, String> texts = new HashMap<>();
        int entries = 0;
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            Matcher path = PATH.matcher(entry.getName());
            if (++entries > MOST_ENTRIES) {
                throw tooLarge();
            } else if (path.matches()) {
                Path file = folder.resolve(path.group(1));
                Files.createDirectories(file.resolveSibling(""));
                try (FileChannel channel =
                        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    copy(zip, Channels.newOutputStream(channel), MOST_BYTES);
                    channel.force(false);
                }
                files++;
            } else if (entry.isDirectory()
                    || Set.of(Backup.MANIFEST, Backup.MODELS).contains(entry.getName())) {
                ByteArrayOutputStream text = new ByteArrayOutputStream();
                copy(zip, text, entry.isDirectory() ? 0 : LibraryFile.MAX_BYTES);
                texts.put(entry.isDirectory() ? "" : entry.getName(), text.toString(StandardCharsets.UTF_8));
            } else {
                throw foreign();
            }
        }
        Backup.Manifest manifest = new Gson().fromJson(texts.getOrDefault(Backup.MANIFEST, ""), Backup.Manifest.class);
        if (manifest != null && manifest.version() > Backup.VERSION) {
            throw new DataException(tr("A later release of the binding made this backup. Update the binding first."));
        } else if (files == 0) {
            throw foreign();
        } else if (manifest == null || manifest.files() != files || manifest.made() >> 40 != 0) {
            throw damaged();
        }
        return new Contents(manifest, LibraryFile.parse(texts.getOrDefault(Backup.MODELS, "")));
    }

    private void copy(InputStream in, OutputStream out, long most) throws IOException, DataException {
        long limit = Math.min(MOST_BYTES, bytes + most);
        byte[] buffer = new byte[1 << 14];
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            bytes += read;
            if (bytes > limit) {
                throw tooLarge();
            }
            out.write(buffer, 0, read);
        }
    }

    private static DataException foreign() {
        return new DataException(tr("This file is not a backup of the NILM binding."));
    }

    private static DataException tooLarge() {
        return new DataException(tr("This file unpacks to more than any backup does."));
    }

    static DataException damaged() {
        return new DataException(tr("The backup is damaged or incomplete."));
    }
}
