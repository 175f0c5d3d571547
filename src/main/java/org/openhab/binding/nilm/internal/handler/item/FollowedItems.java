/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.item;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.types.State;
import org.openhab.core.types.TimeSeries;

/** Passes on the states of a changing set of Items, and null for one that is gone or no longer wanted. Thread-safe. */
@NonNullByDefault
final class FollowedItems implements AutoCloseable {

    /** Takes each state. */
    @FunctionalInterface
    interface Sink {
        void accept(String item, @Nullable State state);

        default void announce(String item, TimeSeries series) {}
    }

    private final ItemStates items;
    private final Sink sink;
    private final Map<String, ItemStates.Watch> watches = new HashMap<>();

    FollowedItems(ItemStates items, Sink sink) {
        this.items = items;
        this.sink = sink;
    }

    /** Call it again and again, to catch up with Items that came or went. */
    synchronized void follow(Collection<String> wanted) {
        for (String name : Set.copyOf(watches.keySet())) {
            if (!wanted.contains(name) || items.stateOf(name) == null) {
                Objects.requireNonNull(watches.remove(name)).close();
                sink.accept(name, null);
            }
        }
        for (String name : wanted) {
            if (!watches.containsKey(name) && items.stateOf(name) != null) {
                watches.put(
                        name,
                        items.watch(name, state -> passInOrder(name, state), series -> passInOrder(name, series)));
                sink.accept(name, items.stateOf(name));
            }
        }
    }

    @Override
    public synchronized void close() {
        watches.values().forEach(ItemStates.Watch::close);
        watches.clear();
    }

    private synchronized void passInOrder(String name, TimeSeries series) {
        if (watches.containsKey(name)) {
            sink.announce(name, series);
        }
    }

    private synchronized void passInOrder(String name, State state) {
        if (watches.containsKey(name)) {
            sink.accept(name, state);
        }
    }
}
