/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.thing;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.common.registry.Identifiable;
import org.openhab.core.config.core.Configuration;
import org.openhab.core.thing.binding.ThingHandler;

public interface Thing extends Identifiable<ThingUID> {
    @Override
    ThingUID getUID();

    ThingTypeUID getThingTypeUID();

    @Nullable
    String getLabel();

    @Nullable
    ThingUID getBridgeUID();

    Configuration getConfiguration();

    ThingStatusInfo getStatusInfo();

    List<Channel> getChannels();

    @Nullable
    ThingHandler getHandler();
}
