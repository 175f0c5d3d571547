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
import org.openhab.binding.nilm.internal.handler.channel.FieldChannels;
import org.openhab.binding.nilm.internal.handler.config.EmonTxConfiguration;
import org.openhab.binding.nilm.internal.handler.history.Persistence;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.meter.port.Port;
import org.openhab.core.i18n.TimeZoneProvider;
import org.openhab.core.thing.Bridge;

/** The bridge {@code nilm:emontx}, which also has a channel for each field that the meter sends. */
@NonNullByDefault
final class EmonTxHandler extends HouseholdHandler {
    private final Port.Opener ports;

    EmonTxHandler(Bridge bridge, ItemStates items, Persistence persistence, TimeZoneProvider zone, Port.Opener ports) {
        super(bridge, items, persistence, zone);
        this.ports = ports;
    }

    @Override
    Meter meter() {

        FieldChannels fields =
                new FieldChannels(getThing(), outlet(), wanted -> replaceChannels(FieldChannels.METER, wanted));
        return new SerialMeter(getConfigAs(EmonTxConfiguration.class), ports, "OH-binding-" + uid(), fields::publish);
    }
}
