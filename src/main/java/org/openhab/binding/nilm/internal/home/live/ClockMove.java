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
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.energy.Revision;

/**
 * The clock was set, so what was recorded since a time belongs to another.
 *
 * @param since the first time that moves; equal to {@code until} if nothing does
 * @param until the present, by the old time
 * @param seconds how much later it is than it seemed
 */
@NonNullByDefault
public record ClockMove(double since, double until, double seconds) {
    /** Rows of minutes move by whole minutes, so that they stay within one. */
    public double wholeMinutes() {
        return 60 * Math.floor(seconds / 60);
    }

    public List<Correction> apply(List<Correction> corrections) {
        return corrections.stream()
                .map(one -> one.to() > since && one.from() < until ? one.moved(wholeMinutes()) : one)
                .toList();
    }

    Revision apply(Revision work) {
        if (work.until() < since || work.vacated()) {
            return work;
        }
        double end = work.until() + seconds;
        return new Revision(work.ids(), end - (work.until() - work.from()), end, work.change(), null, false);
    }
}
