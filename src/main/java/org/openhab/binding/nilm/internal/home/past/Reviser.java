/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.past;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.keep.Keeper;
import org.openhab.binding.nilm.internal.home.live.LiveHouse;
import org.openhab.binding.nilm.internal.home.live.Outbox;
import org.openhab.binding.nilm.internal.home.live.Stores;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Correction;
import org.openhab.binding.nilm.internal.home.watch.SettledHistory;
import org.openhab.binding.nilm.internal.model.Library;

/** Brings the stored past in line with new models and corrections. Thread-safe. */
@NonNullByDefault
public final class Reviser {
    private final Setup setup;
    private final LiveHouse house;
    private final Teaching teaching;
    private final Stores stores;
    private final Keeper keeper;
    private final Outbox outbox;

    public Reviser(Setup setup, LiveHouse house, Teaching teaching, Stores stores, Keeper keeper, Outbox outbox) {
        this.setup = setup;
        this.house = house;
        this.teaching = teaching;
        this.stores = stores;
        this.keeper = keeper;
        this.outbox = outbox;
    }

    /** Does what is due, which can take some seconds. */
    public synchronized void catchUp() {
        double until = house.staleUntil();
        if (until == 0) {
            return;
        }
        Library library = house.library();
        List<Correction> corrections = teaching.corrections();
        BooleanSupplier current = () ->
                !house.isClosed() && library.equals(house.library()) && corrections.equals(teaching.corrections());
        new Resplit(setup, library, corrections, stores.days(), this::send).run(stores.recent(), until, current);
        if (current.getAsBoolean()) {
            stores.bill().recount(until - Teaching.DAYS_REMEMBERED * 86_400.0, until);
            if (keeper.saveHistoryIfOpen()) {
                house.splitAgain(library, until);
            }
        }
    }

    private void send(SettledHistory history) {
        outbox.post(listener -> listener.settled(history));
        outbox.deliver();
    }
}
