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

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.HouseholdListener;

/** Holds calls for the listener until no lock is held, and then makes them in order. Thread-safe. */
@NonNullByDefault
public final class Outbox {

    private final HouseholdListener listener;
    private final Queue<Consumer<HouseholdListener>> calls = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean delivering = new AtomicBoolean();

    public Outbox(HouseholdListener listener) {
        this.listener = listener;
    }

    public void post(Consumer<HouseholdListener> call) {
        calls.add(call);
    }

    /** Makes the waiting calls, unless another thread is doing so, which then makes these too. */
    public void deliver() {
        while (!calls.isEmpty() && delivering.compareAndSet(false, true)) {
            try {
                for (Consumer<HouseholdListener> call = calls.poll(); call != null; call = calls.poll()) {
                    call.accept(listener);
                }
            } finally {
                delivering.set(false);
            }
        }
    }
}
