/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.out;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/** Replaces a file so that a kill, a power cut or a full disk leaves either the old content or the new, whole. */
@NonNullByDefault
public final class AtomicFile {
    private AtomicFile() {}

    /**
     * @param draft an unused name in the same folder, under which the content is written first
     * @param previous where to keep the content that is replaced, if anywhere
     */
    public static void replace(Path file, Path draft, @Nullable Path previous, OutputFile.Content content)
            throws IOException {
        boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
        try {
            try (FileChannel channel = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                if (posix && Files.exists(file)) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
                }
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            if (previous != null && Files.exists(file)) {
                Files.move(file, previous, StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        // Until its folder is flushed, a power cut can undo a rename. Windows cannot open a folder.
        Path folder = draft.toAbsolutePath().resolveSibling("");
        if (posix && Files.isReadable(folder)) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }
}
