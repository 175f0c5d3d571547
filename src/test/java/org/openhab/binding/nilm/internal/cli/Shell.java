/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;

/** Runs commands as a user would, in a folder. An argument that starts with {@code ./} is a file in it. */
record Shell(Path folder) {

    record Result(int status, String out, String err) {}

    Result run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments)
                        .map(argument -> argument.replaceFirst(
                                "(^|=)\\./", "$1" + Matcher.quoteReplacement(folder + File.separator)))
                        .toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    /** Runs a line that must succeed, and gives its output. */
    String ok(String line) {
        Result result = run(line.split(" "));
        assertEquals(0, result.status(), result.err());
        return result.out();
    }

    List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    void write(String file, List<String> lines) throws IOException {
        Files.write(folder.resolve(file), lines);
    }
}
