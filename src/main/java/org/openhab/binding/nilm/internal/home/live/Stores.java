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

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.energy.StoredMinutes;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;

/** Where a household's readings and estimates go, and where it says what is wrong with that. */
@NonNullByDefault
public record Stores(StoredMinutes minutes, RecentMains recent, Bill bill, Problems problems) {
    /** Seconds by which rows step aside, so that others can take the same times. */
    private static final double NUDGE = 0.001;

    public void save() {
        recent.save();
        minutes.series().save();
        bill.save();
    }

    /** Minutes that a clock set back passes over again are kept beside the new ones, so no energy is lost. */
    void follow(ClockMove move) {
        double end = move.until() + 1;
        double first = move.since() + move.wholeMinutes();
        if (move.seconds() < 0) {
            recent.clear(move.since() + move.seconds(), move.since());
            minutes.series().move(first, move.since() - NUDGE, NUDGE);
            bill.move(first, move.since() - NUDGE, NUDGE);
        }
        if (move.since() < move.until()) {
            recent.move(move.since(), end, move.seconds());
            minutes.series().move(move.since(), end, move.wholeMinutes());
            bill.move(move.since(), end, move.wholeMinutes());
            minutes.use(move.apply(minutes.corrections()));
        }
    }
}
