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
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.Destination;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.model.LibraryException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Learns models from plug readings. */
@Command(name = "train", description = "Learns a model for each appliance that a plug meter recorded.")
@NonNullByDefault
public final class TrainCommand extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "[NAME=]RECORDING",
            description = "One file with a column for each plug, or a file for each. The mains helps, if it is there.")
    private List<String> recordings = new ArrayList<>();

    @CommandLine.ArgGroup(multiplicity = "1")
    private Destination destination = new Destination();

    @Option(
            names = "--criterion",
            paramLabel = "bic|aic",
            description = "What chooses the filter order (default: bic).")
    private Criterion criterion = Criterion.BIC;

    @CommandLine.ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException, LearningException {
        checkDistinct(
                destination.file(), recordings.stream().map(Inputs::fileOf).toList());
        Inputs.Metered metered = new Inputs(flags, this::note).metered(recordings);
        if (metered.plugs().isEmpty()) {
            throw new LearningException("there is no appliance column. To learn from the mains alone, use 'teach', "
                    + "'suggest' or 'starter'");
        }
        PlugTrainer.Result result = PlugTrainer.train(metered.mains(), metered.plugs(), criterion);
        for (PlugTrainer.Report report : result.reports()) {
            if (report.appliance() == null) {
                note("skipped " + report.name() + ": " + report.summary());
            } else {
                out().println(report.name() + ": " + report.summary());
            }
        }
        if (result.library().appliances().isEmpty()) {
            throw new LearningException("nothing could be learnt, so no library was written");
        }
        destination.store(result.library());
    }
}
