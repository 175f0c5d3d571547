/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.model.LibraryException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all commands share: results go to standard output, remarks to standard error, and failures are thrown. */
@NonNullByDefault
public abstract class Subcommand implements Callable<Integer> {

    /** Stands in for a required argument until picocli has set it. */
    protected static final Path UNSET = Path.of("");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    protected abstract void execute() throws IOException, LibraryException, LearningException;

    @Override
    public final Integer call() throws IOException, LibraryException, LearningException {
        execute();
        return CommandLine.ExitCode.OK;
    }

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    public final void note(String text) {
        spec.commandLine().getErr().println("nilm: " + text);
    }

    protected final ParameterException misuse(String problem) {
        return new ParameterException(spec.commandLine(), problem);
    }

    /** Refuses to write a result over one of its own sources. */
    protected final void checkDistinct(@Nullable Path output, List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (output != null
                    && Files.isRegularFile(output)
                    && Files.exists(input)
                    && Files.isSameFile(output, input)) {
                throw misuse(output + " is also an input, and would be overwritten");
            }
        }
    }
}
