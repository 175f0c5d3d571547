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

import static org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants.THING_TYPE_APPLIANCE;
import static org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants.THING_TYPE_EMONTX;
import static org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants.THING_TYPE_METER;

import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.history.Persistence;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.meter.port.MeterReader;
import org.openhab.binding.nilm.internal.meter.port.Port;
import org.openhab.binding.nilm.internal.meter.port.SharedPorts;
import org.openhab.core.i18n.TimeZoneProvider;
import org.openhab.core.thing.Bridge;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingTypeUID;
import org.openhab.core.thing.binding.BaseThingHandlerFactory;
import org.openhab.core.thing.binding.ThingHandler;
import org.openhab.core.thing.binding.ThingHandlerFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Creates the handlers of the two bridges and of their appliances. */
@NonNullByDefault
@Component(service = ThingHandlerFactory.class, configurationPid = "binding.nilm")
public class NilmHandlerFactory extends BaseThingHandlerFactory {
    private static final Set<ThingTypeUID> TYPES = Set.of(THING_TYPE_EMONTX, THING_TYPE_METER, THING_TYPE_APPLIANCE);

    private final ItemStates items;
    private final Persistence persistence;
    private final TimeZoneProvider zone;
    private final Port.Opener ports = new SharedPorts(Port::open, MeterReader.Timing.DEFAULT.silence());

    @Activate
    public NilmHandlerFactory(
            @Reference ItemStates items, @Reference Persistence persistence, @Reference TimeZoneProvider zone) {
        this.items = items;
        this.persistence = persistence;
        this.zone = zone;
    }

    @Override
    public boolean supportsThingType(ThingTypeUID type) {
        return TYPES.contains(type);
    }

    @Override
    protected @Nullable ThingHandler createHandler(Thing thing) {
        ThingTypeUID type = thing.getThingTypeUID();
        if (thing instanceof Bridge bridge) {
            if (THING_TYPE_EMONTX.equals(type)) {
                return new EmonTxHandler(bridge, items, persistence, zone, ports);
            }
            return THING_TYPE_METER.equals(type) ? new ItemMeterHandler(bridge, items, persistence, zone) : null;
        }
        return THING_TYPE_APPLIANCE.equals(type) ? new ApplianceHandler(thing) : null;
    }
}
