/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.signal;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/** Joins ticks in which nothing happened. Most minutes are such, and the banks' work is by the tick. */
@NonNullByDefault
public final class CalmTicks implements Consumer<Moment> {
    /** They are joined until they cover so many seconds; more would blur the unseen switches. */
    private static final double CALM_SECONDS = 160;

    private final Consumer<Moment> sink;
    private @Nullable Moment last;
    private @Nullable Moment held;

    public CalmTicks(Consumer<Moment> sink) {
        this.sink = sink;
    }

    @Override
    public void accept(Moment moment) {
        Moment before = last;
        last = moment;
        if (before == null || !moment.staysCalmAfter(before)) {
            flush();
            sink.accept(moment);
            return;
        }
        Moment waiting = held;
        Moment joined = waiting == null ? moment : moment.covering(waiting);
        held = joined;
        if (joined.seconds() > CALM_SECONDS) {
            flush();
        }
    }

    public void flush() {
        Moment waiting = held;
        held = null;
        if (waiting != null) {
            sink.accept(waiting);
        }
    }
}
