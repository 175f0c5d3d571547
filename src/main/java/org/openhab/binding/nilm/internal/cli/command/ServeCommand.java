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
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.cli.option.Inputs;
import org.openhab.binding.nilm.internal.cli.option.PageFlags;
import org.openhab.binding.nilm.internal.cli.option.PriceFlags;
import org.openhab.binding.nilm.internal.cli.option.ReadFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.cli.output.Progress;
import org.openhab.binding.nilm.internal.cli.replay.LocalServer;
import org.openhab.binding.nilm.internal.cli.replay.Notebook;
import org.openhab.binding.nilm.internal.cli.replay.ServedHouse;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.price.PriceSeries;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.series.PowerLog;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows the binding's page for a user's own recording. */
@NonNullByDefault
@Command(name = "serve", description = "Shows the binding's page for a recording, on this machine only.")
public final class ServeCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "MODELS", description = "The library. It is only read.")
    private Path models = UNSET;

    @Parameters(index = "1", paramLabel = "MAINS", description = "A recording of the mains.")
    private Path recording = UNSET;

    @ArgGroup(validate = false, heading = PriceFlags.HEADING)
    private PriceFlags prices = new PriceFlags();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to keep what is taught on the page. The same command later carries on from it.")
    private @Nullable Path output;

    @Mixin
    private PageFlags page = new PageFlags();

    @ArgGroup(validate = false, heading = ReadFlags.HEADING)
    private ReadFlags flags = new ReadFlags();

    @Override
    protected void execute() throws IOException, LibraryException {
        checkDistinct(output, List.of(models, recording));
        Terms terms = prices.terms(flags.zone());
        try (PowerLog mains = new Inputs(flags, this::note).openMains(recording)) {
            serve(mains, terms);
        }
    }

    private void serve(PowerLog mains, Terms terms) throws IOException, LibraryException {
        if (mains.isEmpty()) {
            throw new RecordingException(recording + ": there is no reading of the mains in it");
        }
        Optional<PriceSeries> column = prices.read(recording, flags);
        Notebook notebook = new Notebook(models, output);
        page.useLanguage();
        try (LocalServer server = new LocalServer(page.port())) {

            ServedHouse house = server.add(new ServedHouse("Recording", notebook.library(), terms, false));

            try (Progress progress = new Progress("Playing")) {
                mains.play(reading -> {
                    house.reading(reading);
                    column.ifPresent(quoted ->
                            house.household().ifPresent(home -> home.bill().acceptPrice(quoted.at(reading.time()))));
                    progress.accept(mains.shareAt(reading.time()));
                });
            }
            Household household = house.household().orElseThrow();
            household.settle();
            household.teaching().editCorrections(none -> notebook.corrections());
            household.splitAgain();

            server.serve(out(), () -> notebook.keep(household));
            notebook.keep(household);
        }
    }
}
