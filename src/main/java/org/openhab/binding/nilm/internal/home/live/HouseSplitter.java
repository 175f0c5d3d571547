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

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.model.Library;

/** The filter bank for real houses, with its hindsight. */
@NonNullByDefault
final class HouseSplitter implements Splitter {
    private final Library library;
    private final Settings settings;
    private final FilterBank bank;

    HouseSplitter(Library library, Settings settings, Consumer<Estimate> live, Consumer<Estimate> settled) {
        this.library = library;
        this.settings = settings;
        this.bank = new FilterBank(library, settings, live, settled);
    }

    @Override
    public void accept(double time, double watts, double volts) {
        bank.accept(time, watts, volts);
    }

    @Override
    public void accept(MainsReading reading) {
        bank.accept(reading);
    }

    @Override
    public void advance(double now) {
        bank.advance(now);
    }

    @Override
    public void flush() {
        bank.flush();
    }

    @Override
    public Optional<EngineState> save() {
        return Optional.of(bank.save());
    }

    @Override
    public Optional<EngineState> saveLive() {
        FilterBank liveOnly = new FilterBank(library, settings, estimate -> {}, null);
        liveOnly.restore(bank.save());
        return Optional.of(liveOnly.save());
    }

    @Override
    public void restore(EngineState state) {
        bank.restore(state);
    }
}
