/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.port;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Finds another process that reads a device. Only Linux tells, and only of the same user's processes, or to root. */
@NonNullByDefault
final class OtherReaders {
    private static final Path PROCESSES = Path.of("/proc");
    private static final Pattern SCRIPT = Pattern.compile("[\\w.-]+\\.(py|js|jar|pl|sh)");

    private OtherReaders() {}

    /** Such as "emonhub.py (process 412)". */
    static Optional<String> of(Path device) {
        String own = Long.toString(ProcessHandle.current().pid());
        return entries(PROCESSES, "[0-9]*").stream()
                .filter(process -> !process.endsWith(own) && reads(process, device))
                .map(process -> nameOf(process) + " (process " + process.getFileName() + ")")
                .findFirst();
    }

    private static boolean reads(Path process, Path device) {
        boolean reads = false;
        for (Path descriptor : entries(process.resolve("fd"), "*")) {
            try {
                Path target = Files.readSymbolicLink(descriptor);
                if (target.endsWith("ptmx") && device.startsWith("/dev/pts")) {
                    // Whoever provides a pseudo-terminal, as socat does, keeps it open without reading it
                    return false;
                }
                reads |= target.equals(device)
                        && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                                .contains(PosixFilePermission.OWNER_READ);
            } catch (IOException closedMeanwhile) {
                continue;
            }
        }
        return reads;
    }

    /** The program's name, or its script's. Its other arguments may be private. */
    private static String nameOf(Path process) {
        try {
            List<String> words = Arrays.stream(Files.readString(process.resolve("cmdline"), StandardCharsets.ISO_8859_1)
                            .split("\0", -1))
                    .map(word -> word.substring(word.lastIndexOf('/') + 1))
                    .toList();
            return words.stream()
                    .filter(SCRIPT.asMatchPredicate())
                    .findFirst()
                    .orElse(words.get(0).replaceAll("[^\\w.-].*", ""));
        } catch (IOException e) {
            return "?";
        }
    }

    private static List<Path> entries(Path folder, String glob) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, glob)) {
            stream.forEach(entries::add);
            return entries;
        } catch (IOException | DirectoryIteratorException e) {
            return List.of();
        }
    }
}
