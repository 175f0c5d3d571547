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
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.energy.Ledger;
import org.openhab.binding.nilm.internal.home.teach.LibraryChange;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;
import org.openhab.binding.nilm.internal.home.watch.ApplianceWatch;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** Keeps the engine running through outages, settings of the clock and changes of the models. Not thread-safe. */
@NonNullByDefault
public final class Monitor {
    /** A shorter outage is like a few readings that were missed: the last one stands, and hindsight carries on. */
    public static final double BRIDGED_OUTAGE = Reporting.PERIODIC.timeout();

    /** Across a shorter outage, such as a restart, runs carry on and finish as usual. */
    private static final double LONG_OUTAGE = 900;

    /** Seconds after the last reading at which it is repeated, since times must rise. */
    private static final double INSTANT = 0.002;

    private final Setup setup;
    private final Ledger ledger;
    private final Publisher publisher;
    private final RecentMains recent;
    private Library library;
    private Splitter engine;
    private boolean hearing;
    private boolean unsettled;
    private boolean lostTrack;
    private double heardAt;
    private MainsReading heard = new MainsReading(0, Double.NaN, Double.NaN);

    /** @param heardAt the time of the last reading before the restart */
    Monitor(Setup setup, Library library, double heardAt, Ledger ledger, Publisher publisher, RecentMains recent) {
        this.setup = setup;
        this.library = library;
        this.heardAt = heardAt;
        this.ledger = ledger;
        this.publisher = publisher;
        this.recent = recent;
        ledger.use(library);
        engine = Splitter.of(setup, library, recent::reportedState, this::live, this::settled);
    }

    public static List<String> ids(Library library) {
        return library.appliances().stream().map(Appliance::id).toList();
    }

    /** Has the engine carry on from a saved state. If that throws, it starts afresh. */
    void restore(EngineState state) {
        replaceEngine(Optional.of(state));
        settle();
    }

    void reading(MainsReading reading) {
        if (!hearing) {
            resume(reading.time());
        }
        heardAt = reading.time();
        heard = reading;
        unsettled = true;
        engine.accept(reading);
    }

    void advance(double now) {
        if (hearing) {
            engine.advance(now);
        } else if (unsettled && now - heardAt > BRIDGED_OUTAGE) {
            settle();
        }
    }

    void outage() {
        // No event is to come later, while the states are unknown.
        engine.advance(heardAt + setup.engine().lag());
        hearing = false;
        publisher.hearing(false);
        publisher.publish();
    }

    /** The next reading comes after an outage of unknown length. */
    void lostTrackOfTime() {
        lostTrack = true;
    }

    /** Call it after {@link #settle}. */
    void clockSet(double seconds) {
        publisher.clockSet(seconds);
        heardAt += seconds;
        replaceEngine(engine.save().map(state -> state.shifted(seconds)));
        carryOn();
    }

    /** Carries on with other models. */
    void use(LibraryChange change) {
        Library changed = change.library();
        // Hindsight goes on undisturbed while models only drift , learn from a correction or get other names.
        boolean seamless = change.revision() == null
                && ids(changed).equals(ids(library))
                && engine.save().isPresent();
        if (!seamless) {
            settle();
        }
        boolean newBackground = !changed.background().equals(library.background());
        library = changed;
        publisher.use(change, seamless);
        // What the engine has learnt of the other loads still has the new appliance among them.
        replaceEngine(engine.save().map(state -> newBackground ? state.withoutBackground() : state));
        ledger.use(library);
        if (seamless) {
            publisher.publish();
        } else {
            carryOn();
        }
    }

    /** Settles all readings so far, with what hindsight there is. */
    void settle() {
        engine.flush();
        ledger.interrupt();
        publisher.interrupt();
        unsettled = false;
    }

    /** After {@link #settle}: the last reading still stands, and leaves no gap in the states or the energy. */
    void carryOn() {
        if (hearing) {
            reading(heard.at(heardAt + INSTANT));
            engine.flush();
        } else {
            publisher.publish();
        }
    }

    Library library() {
        return library;
    }

    /** The time of the last reading. */
    double heardAt() {
        return heardAt;
    }

    Optional<EngineState> beliefs() {
        return engine.saveLive();
    }

    private void resume(double time) {
        advance(time);
        double away = time - heardAt;
        lostTrack |= away <= 0;
        if (lostTrack) {
            replaceEngine(engine.save().map(state -> state.shifted(away - LONG_OUTAGE)));
            settle();
        }
        if (lostTrack || away > LONG_OUTAGE) {
            publisher.watches().byId().values().forEach(ApplianceWatch::resumeAfterLongOutage);
        }
        lostTrack = false;
        hearing = true;
        publisher.hearing(true);
    }

    private void replaceEngine(Optional<EngineState> state) {
        Splitter replacement = Splitter.of(setup, library, recent::reportedState, this::live, this::settled);
        state.ifPresent(replacement::restore);
        engine = replacement;
    }

    private void live(Estimate estimate) {
        ledger.live(estimate);
        recent.acceptEstimate(library, estimate);
        publisher.live(estimate);
    }

    private void settled(Estimate estimate) {
        ledger.settled(estimate);
        publisher.settled(ledger.corrected(estimate));
    }
}
