/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.store;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.recording.out.AtomicFile;

/** What every stored file needs: to be replaced whole, and to be set aside when it is damaged. */
@NonNullByDefault
final class SafeFiles {

    private SafeFiles() {}

    /**
     * Replaces a file.
     *
     * @param previous where to keep the content that is replaced, if anywhere
     */
    static void replace(Path file, byte[] content, @Nullable Path previous) throws IOException {
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        AtomicFile.replace(file, sibling(file, ".new"), previous, out -> out.write(content));
    }

    /** Moves a file that cannot be used to a name that nothing writes to, which it returns. */
    static Path setAside(Path file) throws IOException {
        int number = 1;
        while (Files.exists(sibling(file, ".damaged-" + number))) {
            number++;
        }
        return Files.move(file, sibling(file, ".damaged-" + number));
    }

    static Path sibling(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    static String reason(Exception cause) {
        if (cause instanceof AccessDeniedException) {
            return tr("permission denied");
        }
        String reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        // What a parser says of its input means nothing to a user.
        return reason != null && cause instanceof IOException ? reason : tr("its content is damaged");
    }
}
