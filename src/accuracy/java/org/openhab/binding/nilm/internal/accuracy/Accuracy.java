/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.accuracy.names.NamesCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Measures the engine on recordings with plugs, and fits its numbers to them. See docs/contributing/fitting.md. */
@Command(
        name = "accuracy",
        subcommands = {
            ScoreCommand.class,
            FitCommand.class,
            KindsCommand.class,
            NamesCommand.class,
            CommandLine.HelpCommand.class
        })
@NonNullByDefault
public final class Accuracy {
    private Accuracy() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Accuracy())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }
}
