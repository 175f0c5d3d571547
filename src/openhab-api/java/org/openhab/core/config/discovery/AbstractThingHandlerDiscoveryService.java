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
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.thing.ThingTypeUID;
import org.openhab.core.thing.binding.ThingHandler;
import org.openhab.core.thing.binding.ThingHandlerService;

public abstract class AbstractThingHandlerDiscoveryService<T extends ThingHandler> extends AbstractDiscoveryService
        implements ThingHandlerService {
    protected T thingHandler;

    protected AbstractThingHandlerDiscoveryService(
            Class<T> handlerClass, @Nullable Set<ThingTypeUID> supportedThingTypes, int timeout) {
        super(supportedThingTypes, timeout);
    }

    @Override
    public native void setThingHandler(ThingHandler handler);

    @Override
    public native @Nullable ThingHandler getThingHandler();
}
