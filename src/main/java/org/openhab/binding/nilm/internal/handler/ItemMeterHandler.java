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

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.config.ItemMeterConfiguration;
import org.openhab.binding.nilm.internal.handler.history.Persistence;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.core.i18n.TimeZoneProvider;
import org.openhab.core.thing.Bridge;

/** The bridge {@code nilm:meter}, which takes its readings from Items. */
@NonNullByDefault
final class ItemMeterHandler extends HouseholdHandler {
    ItemMeterHandler(Bridge bridge, ItemStates items, Persistence persistence, TimeZoneProvider zone) {
        super(bridge, items, persistence, zone);
    }

    @Override
    Meter meter() {
        return new ItemMeter(getConfigAs(ItemMeterConfiguration.class), items(), Clocks.SYSTEM);
    }
}
