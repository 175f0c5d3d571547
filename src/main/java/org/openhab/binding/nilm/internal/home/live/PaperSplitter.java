/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.live;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.paper.PaperBank;
import org.openhab.binding.nilm.internal.engine.paper.PaperOptions;
import org.openhab.binding.nilm.internal.engine.signal.Glitches;
import org.openhab.binding.nilm.internal.model.Library;

/** The published filter bank, read out twice: after the lag and after an hour. It keeps nothing across a restart. */
@NonNullByDefault
final class PaperSplitter implements Splitter {
    private static final double HINDSIGHT_SECONDS = 3600;

    private final List<PaperBank> banks;
    private final Glitches glitches = new Glitches();

    PaperSplitter(Library library, Settings settings, Consumer<Estimate> live, Consumer<Estimate> settled) {
        banks = List.of(
                new PaperBank(library, PaperOptions.DEFAULT, settings.lag(), live),
                new PaperBank(library, PaperOptions.DEFAULT, HINDSIGHT_SECONDS, settled));
    }

    @Override
    public void accept(double time, double watts, double volts) {
        double mended = glitches.mend(time, watts);
        banks.forEach(bank -> bank.accept(time, mended, volts));
    }

    @Override
    public void flush() {
        banks.forEach(PaperBank::flush);
    }
}
