/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.ZoneOffset;
import java.util.List;

/** Takes uploads, and has no persistence service. */
public record FileShelf(Path folder) implements Archive.Shelf {
    @Override
    public List<String> services() {
        return List.of();
    }

    @Override
    public Archive open(Archive.Origin origin) throws IOException {
        return new FileArchive(folder.resolve(origin.name()), origin.column(), ZoneOffset.UTC);
    }

    @Override
    public String store(InputStream file) throws IOException {
        Files.copy(file, folder.resolve("upload"), StandardCopyOption.REPLACE_EXISTING);
        return "upload";
    }
}
