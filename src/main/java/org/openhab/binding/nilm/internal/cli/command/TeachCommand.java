/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.Libraries;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.lesson.LessonTrainer;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.Names;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Learns from one run that is seen in the mains alone. */
@Command(name = "teach", description = "Learns an appliance from one run in the mains. Further runs refine it.")
@NonNullByDefault
public final class TeachCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "NAME", description = "The appliance.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "MAINS", description = "A recording of the mains.")
    private Path recording = UNSET;

    @Option(names = "--from", required = true, paramLabel = "TIME", description = "Shortly before it started.")
    private String from = "";

    @Option(names = "--to", required = true, paramLabel = "TIME", description = "Shortly after it finished.")
    private String to = "";

    @Option(names = "--models", required = true, paramLabel = "FILE", description = "The library to create or add to.")
    private Path models = UNSET;

    @Option(names = "--kind", paramLabel = "KIND", description = "Such as oven, if the name does not say it.")
    private String kind = "";

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException, LearningException {
        Inputs inputs = new Inputs(flags, this::note);
        double start = inputs.time("--from", from);
        double end = inputs.time("--to", to);
        if (end <= start) {
            throw misuse("--to must be later than --from");
        }
        Kind given = kind.isBlank() ? null : Kind.given(kind);
        Library library = Libraries.readOrEmpty(models);
        Trace mains = inputs.mains(recording, start - LessonTrainer.CONTEXT, end + LessonTrainer.CONTEXT);
        LessonTrainer.Lesson lesson = LessonTrainer.teach(library, Names.tidy(name), given, mains, start, end);
        Libraries.write(models, lesson.library());
        out().println(Libraries.describe(lesson.appliance()));
        lesson.warnings().forEach(this::note);
    }
}
