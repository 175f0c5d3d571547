/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.thing.binding;

import java.util.Collection;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingStatusInfo;
import org.openhab.core.types.Command;

public interface ThingHandler {
    Thing getThing();

    void initialize();

    void dispose();

    void handleCommand(ChannelUID channelUID, Command command);

    void bridgeStatusChanged(ThingStatusInfo bridgeStatusInfo);

    default Collection<Class<? extends ThingHandlerService>> getServices() {
        throw new UnsupportedOperationException();
    }
}
