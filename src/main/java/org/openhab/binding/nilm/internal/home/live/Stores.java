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
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.home.teach.RecentMains;

/** Where a household's readings and estimates go, and where it says what is wrong with that. */
@NonNullByDefault
public record Stores(Series days, RecentMains recent, Bill bill, Problems problems) {
    public void save() {
        recent.save();
        days.save();
        bill.save();
    }
}
