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
import org.openhab.binding.nilm.internal.engine.Disaggregator;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.learn.report.ReportedEstimates;
import org.openhab.binding.nilm.internal.model.Library;

/** Either engine, as a household runs it: each reading gets a live estimate, and later a settled one. */
@NonNullByDefault
public interface Splitter extends Disaggregator {
    /** @param reports settle when the appliances run that say so themselves */
    static Splitter of(
            Setup setup,
            Library library,
            ReportedEstimates.Source reports,
            Consumer<Estimate> liveSink,
            Consumer<Estimate> settledSink) {
        Consumer<Estimate> live = new ReportedEstimates(library, reports, liveSink);
        Consumer<Estimate> settled = new ReportedEstimates(library, reports, settledSink);
        return switch (setup.algorithm()) {
            case HOUSE -> new HouseSplitter(library, setup.engine(), live, settled);
            case PAPER -> new PaperSplitter(library, setup.engine(), live, settled);
        };
    }

    /** Gives out the live estimates whose lag has passed, for when no reading comes. */
    default void advance(double now) {}

    /** What another splitter needs to carry on and to settle what this one has not; empty if there is no such state. */
    default Optional<EngineState> save() {
        return Optional.empty();
    }

    /** As {@link #save}, without the hours of readings that wait for hindsight. */
    default Optional<EngineState> saveLive() {
        return Optional.empty();
    }

    /** Call it before the first reading. */
    default void restore(EngineState state) {}
}
