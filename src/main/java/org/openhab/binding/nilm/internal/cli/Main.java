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

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.command.DecodeCommand;
import org.openhab.binding.nilm.internal.cli.command.DemoCommand;
import org.openhab.binding.nilm.internal.cli.command.DiscoverCommand;
import org.openhab.binding.nilm.internal.cli.command.ListCommand;
import org.openhab.binding.nilm.internal.cli.command.RemoveCommand;
import org.openhab.binding.nilm.internal.cli.command.RenameCommand;
import org.openhab.binding.nilm.internal.cli.command.ReplayCommand;
import org.openhab.binding.nilm.internal.cli.command.RunCommand;
import org.openhab.binding.nilm.internal.cli.command.ScoreCommand;
import org.openhab.binding.nilm.internal.cli.command.ServeCommand;
import org.openhab.binding.nilm.internal.cli.command.StarterCommand;
import org.openhab.binding.nilm.internal.cli.command.SuggestCommand;
import org.openhab.binding.nilm.internal.cli.command.TeachCommand;
import org.openhab.binding.nilm.internal.cli.command.TrainCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The command line. A user's mistake gets one message on standard error and a non-zero exit status. */
@Command(
        name = "nilm",
        description = "Turns one whole-house power meter into a meter for each appliance.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            TrainCommand.class,
            TeachCommand.class,
            StarterCommand.class,
            DiscoverCommand.class,
            SuggestCommand.class,
            ListCommand.class,
            RenameCommand.class,
            RemoveCommand.class,
            RunCommand.class,
            ReplayCommand.class,
            ScoreCommand.class,
            DecodeCommand.class
        })
@NonNullByDefault
public final class Main {

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(new PrintWriter(System.out, true), new PrintWriter(System.err, true), arguments));
    }

    /** @return the exit status: 0, 1 for a failure, or 2 for wrong usage */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        // Without expansion, since an appliance's name may start with @
        CommandLine commands = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Main::explainUsage)
                .setExecutionExceptionHandler((failure, command, parsed) -> fail(err, reason(failure)));
        try {
            return commands.execute(arguments);
        } catch (OutOfMemoryError e) {
            return fail(err, "out of memory; use a shorter recording, or give Java more with -Xmx");
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int explainUsage(ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        if (arguments.length == 0) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("nilm: " + mistake.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static String reason(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
        boolean forTheUser = cause instanceof IllegalArgumentException || !(cause instanceof RuntimeException);
        String message = cause == null ? null : cause.getMessage();
        return forTheUser && message != null ? message : "internal error: " + cause;
    }

    private static int fail(PrintWriter err, String reason) {
        err.println("nilm: " + reason);
        return CommandLine.ExitCode.SOFTWARE;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "nilm " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "")
            };
        }
    }
}
