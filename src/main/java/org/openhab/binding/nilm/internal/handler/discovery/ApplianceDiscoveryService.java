/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.discovery;

import static org.openhab.binding.nilm.internal.handler.NilmBindingConstants.PARAMETER_APPLIANCE;
import static org.openhab.binding.nilm.internal.handler.NilmBindingConstants.THING_TYPE_APPLIANCE;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.HouseholdHandler;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.core.config.discovery.AbstractThingHandlerDiscoveryService;
import org.openhab.core.config.discovery.DiscoveryResultBuilder;
import org.openhab.core.thing.ThingUID;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;

/** Keeps an Inbox entry for each appliance of a bridge. */
@NonNullByDefault
@Component(scope = ServiceScope.PROTOTYPE, service = ApplianceDiscoveryService.class)
public class ApplianceDiscoveryService extends AbstractThingHandlerDiscoveryService<HouseholdHandler> {
    private static final int SCAN_SECONDS = 1;

    private final HouseholdListener listener = new HouseholdListener() {
        @Override
        public void libraryChanged(Library library) {
            offer(library);
        }
    };
    private Set<ThingUID> offered = Set.of();

    public ApplianceDiscoveryService() {
        super(HouseholdHandler.class, Set.of(THING_TYPE_APPLIANCE), SCAN_SECONDS);
    }

    @Override
    protected void startBackgroundDiscovery() {
        thingHandler.addListener(listener);
    }

    @Override
    protected void stopBackgroundDiscovery() {
        thingHandler.removeListener(listener);
    }

    @Override
    protected void startScan() {
        thingHandler.household().map(Household::library).ifPresent(this::offer);
    }

    private synchronized void offer(Library library) {
        ThingUID bridge = thingHandler.getThing().getUID();
        Set<ThingUID> present = new HashSet<>();
        for (Appliance appliance : library.appliances()) {
            ThingUID uid = new ThingUID(THING_TYPE_APPLIANCE, bridge, appliance.id());
            present.add(uid);
            // No representation property: the Inbox would hide one bridge's kettle once another bridge's is a Thing.
            thingDiscovered(DiscoveryResultBuilder.create(uid)
                    .withBridge(bridge)
                    .withLabel(appliance.name())
                    .withProperty(PARAMETER_APPLIANCE, appliance.id())
                    .build());
        }
        offered.stream().filter(uid -> !present.contains(uid)).forEach(this::thingRemoved);
        offered = present;
    }
}
