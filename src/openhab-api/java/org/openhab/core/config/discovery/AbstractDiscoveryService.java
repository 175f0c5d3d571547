/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.config.discovery;

import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.thing.ThingTypeUID;
import org.openhab.core.thing.ThingUID;

public abstract class AbstractDiscoveryService implements DiscoveryService {
    protected final ScheduledExecutorService scheduler = null;

    protected AbstractDiscoveryService(@Nullable Set<ThingTypeUID> supportedThingTypes, int timeout) {}

    protected abstract void startScan();

    protected native void startBackgroundDiscovery();

    protected native void stopBackgroundDiscovery();

    protected native void thingDiscovered(DiscoveryResult result);

    protected native void thingRemoved(ThingUID thingUID);
}
