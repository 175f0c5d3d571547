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

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.core.types.State;

/** Feeds a household with the Items of the smart plugs that it has borrowed. Thread-safe. */
@NonNullByDefault
public final class BorrowedPlugs implements AutoCloseable {
    private final ItemStates items;
    private final Household household;
    private final Map<String, ItemStates.Watch> watches = new HashMap<>();

    public BorrowedPlugs(ItemStates items, Household household) {
        this.items = items;
        this.household = household;
    }

    /** Catches up with plugs that were borrowed or returned, and with Items that came or went. */
    public synchronized void check() {
        Set<String> wanted = household.plugSources();
        for (String name : Set.copyOf(watches.keySet())) {
            if (!wanted.contains(name) || items.stateOf(name) == null) {
                Objects.requireNonNull(watches.remove(name)).close();
                pass(name, null);
            }
        }
        for (String name : wanted) {
            if (!watches.containsKey(name) && items.stateOf(name) != null) {
                watches.put(name, items.watch(name, state -> passInOrder(name, state)));
                pass(name, items.stateOf(name));
            }
        }
    }

    @Override
    public synchronized void close() {
        watches.values().forEach(ItemStates.Watch::close);
        watches.clear();
    }

    private synchronized void passInOrder(String name, State state) {
        if (watches.containsKey(name)) {
            pass(name, state);
        }
    }

    private void pass(String name, @Nullable State state) {
        household.acceptPlug(name, Measurements.watts(state, 1));
    }
}
