/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.SettledHistory;
import org.openhab.binding.nilm.internal.model.Library;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes a household's news to several listeners, and brings one that joins late up to date. Thread-safe. */
@NonNullByDefault
final class Relay implements HouseholdListener {
    private final Logger logger = LoggerFactory.getLogger(Relay.class);
    private final Set<HouseholdListener> listeners = new CopyOnWriteArraySet<>();
    private @Nullable Library library;
    private @Nullable Snapshot snapshot;

    synchronized void add(HouseholdListener listener) {
        listeners.add(listener);
        Optional.ofNullable(library).ifPresent(listener::libraryChanged);
        Optional.ofNullable(snapshot).ifPresent(listener::updated);
    }

    synchronized void remove(HouseholdListener listener) {
        listeners.remove(listener);
    }

    @Override
    public synchronized void libraryChanged(Library newLibrary) {
        library = newLibrary;
        tell(listener -> listener.libraryChanged(newLibrary));
    }

    @Override
    public synchronized void updated(Snapshot newSnapshot) {
        snapshot = newSnapshot;
        tell(listener -> listener.updated(newSnapshot));
    }

    @Override
    public void event(String applianceId, ApplianceEvent event) {
        tell(listener -> listener.event(applianceId, event));
    }

    @Override
    public void settled(SettledHistory history) {
        tell(listener -> listener.settled(history));
    }

    @Override
    public void problem(String message) {
        tell(listener -> listener.problem(message));
    }

    private synchronized void tell(Consumer<HouseholdListener> news) {
        for (HouseholdListener listener : listeners) {
            try {
                news.accept(listener);
            } catch (RuntimeException e) {
                logger.warn("An update could not be published", e);
            }
        }
    }
}
