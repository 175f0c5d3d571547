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

import java.util.concurrent.ScheduledExecutorService;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.thing.Bridge;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingStatus;
import org.openhab.core.thing.ThingStatusDetail;
import org.openhab.core.thing.ThingStatusInfo;
import org.openhab.core.thing.binding.builder.ThingBuilder;
import org.openhab.core.types.State;
import org.openhab.core.types.TimeSeries;

public abstract class BaseThingHandler implements ThingHandler {
    protected final ScheduledExecutorService scheduler = null;

    public BaseThingHandler(Thing thing) {}

    @Override
    public native void dispose();

    @Override
    public native void bridgeStatusChanged(ThingStatusInfo bridgeStatusInfo);

    public native Thing getThing();

    protected native @Nullable Bridge getBridge();

    protected native @Nullable ThingHandlerCallback getCallback();

    protected native <T> T getConfigAs(Class<T> configurationClass);

    protected native boolean isLinked(String channelId);

    protected native void updateState(String channelId, State state);

    protected native void sendTimeSeries(String channelId, TimeSeries timeSeries);

    protected native void triggerChannel(String channelId, String event);

    protected native void updateStatus(ThingStatus status, ThingStatusDetail detail, @Nullable String description);

    protected native ThingBuilder editThing();

    protected native void updateThing(Thing thing);
}
