/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.replay;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Clocks;

/** Clocks that stand at the time of the reading that is being played. */
@NonNullByDefault
final class ReplayClocks implements Clocks {

    private volatile double time;

    void set(double seconds) {
        time = seconds;
    }

    @Override
    public double wall() {
        return time;
    }

    @Override
    public double monotonic() {
        return time;
    }
}
