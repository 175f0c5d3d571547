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

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.out.AtomicFile;

/** A file that a household hands out. */
@FunctionalInterface
@NonNullByDefault
public interface Download {
    void writeTo(OutputStream out) throws IOException;

    /** An older file of that name stays until the new one is whole. */
    default void saveAs(Path file) throws IOException {
        synchronized (Download.class) {
            AtomicFile.replace(file, file.resolveSibling(file.getFileName() + ".new"), null, this::writeTo);
        }
    }
}
