/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The default build compiles against declarations, where a wrong signature, constant or annotation would show only in
 * a user's openHAB. Classes that equal those compiled against the real jars, byte for byte, cannot have such a fault.
 */
class DeclarationsTest {
    @TempDir
    Path output;

    @Test
    void compilingAgainstTheDeclarationsGivesTheSameClasses() throws IOException {
        List<String> classPath = List.of(System.getProperty("java.class.path").split(File.pathSeparator));
        List<String> withoutOpenHab = classPath.stream()
                .filter(entry -> !entry.contains("org.openhab.core"))
                .toList();
        assertNotEquals(classPath, withoutOpenHab);

        Path real = compile("real", classPath, output);
        Path declared = compile("declared", withoutOpenHab, Path.of("src/openhab-api/java"));

        List<Path> classes = files(real).stream().map(real::relativize).toList();
        assertEquals(classes, files(declared).stream().map(declared::relativize).toList());
        assertTrue(classes.stream().anyMatch(file -> file.endsWith("NilmHandlerFactory.class")));
        List<Path> different = new ArrayList<>();
        for (Path file : classes) {
            if (Files.mismatch(real.resolve(file), declared.resolve(file)) >= 0) {
                different.add(file.getFileName());
            }
        }
        assertEquals(List.of(), different, "compare them with javap -v");
    }

    private Path compile(String name, List<String> classPath, Path sourcePath) throws IOException {
        Path folder = Files.createDirectory(output.resolve(name));
        List<String> arguments = new ArrayList<>(
                List.of("--release", "17", "-encoding", "UTF-8", "-proc:none", "-implicit:none", "-nowarn"));
        arguments.addAll(List.of(
                "-d",
                folder.toString(),
                "-sourcepath",
                sourcePath.toString(),
                "-cp",
                String.join(File.pathSeparator, classPath)));
        files(Path.of("src/main/java/org/openhab/binding/nilm/internal/handler"))
                .forEach(file -> arguments.add(file.toString()));
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
        return folder;
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
