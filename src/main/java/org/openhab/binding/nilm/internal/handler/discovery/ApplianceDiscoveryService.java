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

import static org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants.PARAMETER_APPLIANCE;
import static org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants.THING_TYPE_APPLIANCE;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.action.Listings;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.handler.config.ApplianceConfiguration;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.find.Approvals;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.web.Labels;
import org.openhab.core.config.discovery.AbstractThingHandlerDiscoveryService;
import org.openhab.core.config.discovery.DiscoveryResult;
import org.openhab.core.config.discovery.DiscoveryResultBuilder;
import org.openhab.core.config.discovery.DiscoveryResultFlag;
import org.openhab.core.config.discovery.inbox.Inbox;
import org.openhab.core.config.discovery.inbox.InboxListener;
import org.openhab.core.thing.ThingRegistry;
import org.openhab.core.thing.ThingUID;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;

/**
 * Keeps an Inbox entry for each appliance of a bridge that has no Thing yet. For one that the binding found by itself,
 * the entry is also the question whether it is real: a person who approves it accepts it, and ignoring it rejects it.
 */
@NonNullByDefault
@Component(scope = ServiceScope.PROTOTYPE, service = ApplianceDiscoveryService.class)
public class ApplianceDiscoveryService extends AbstractThingHandlerDiscoveryService<HouseholdBridge>
        implements InboxListener {

    private static final int SCAN_SECONDS = 1;
    private static final String FINDING = "finding";

    private final ThingRegistry things;
    private final Inbox inbox;

    private final Approvals approvals = new Approvals();

    /** On the scheduler, as callers hold locks of their own that the Inbox's listeners may want. */
    private final Runnable refresh = () -> scheduler.execute(this::startScan);

    @Activate
    public ApplianceDiscoveryService(@Reference ThingRegistry things, @Reference Inbox inbox) {
        super(HouseholdBridge.class, Set.of(THING_TYPE_APPLIANCE), SCAN_SECONDS);
        this.things = things;
        this.inbox = inbox;
    }

    @Override
    protected void startBackgroundDiscovery() {
        thingHandler.addObserver(refresh);
        inbox.addInboxListener(this);
        refresh.run();
    }

    @Override
    protected void stopBackgroundDiscovery() {
        inbox.removeInboxListener(this);
        thingHandler.removeObserver(refresh);
    }

    @Override
    protected void startScan() {
        thingHandler.household().ifPresent(this::offer);
    }

    @Override
    public void thingAdded(Inbox source, DiscoveryResult result) {}

    @Override
    public void thingUpdated(Inbox source, DiscoveryResult result) {
        if (isOurs(result) && result.getFlag() == DiscoveryResultFlag.IGNORED) {
            String id = result.getThingUID().getId();
            scheduler.execute(() -> thingHandler
                    .household()
                    .flatMap(household -> openFinding(household, id))
                    .ifPresent(finding -> thingHandler.teach(teaching -> teaching.reject(id))));
        }
    }

    @Override
    public void thingRemoved(Inbox source, DiscoveryResult result) {}

    private void offer(Household household) {
        Set<String> covered = covered(household.library());
        for (String id : covered) {
            if (household.library().byId(id).filter(approvals::confirms).isPresent()
                    && openFinding(household, id).isPresent()) {
                thingHandler.teach(teaching -> teaching.accept(id, ""));
            }
        }
        // Not this object's own lock, which openHAB takes for a scan.
        synchronized (refresh) {
            Set<ThingUID> offered = new HashSet<>();
            for (Appliance appliance : household.library().appliances()) {
                if (!covered.contains(appliance.id())) {
                    DiscoveryResult result = result(appliance, openFinding(household, appliance.id()));
                    offered.add(result.getThingUID());
                    thingDiscovered(result);
                    approvals.offered(appliance.id(), things.get(result.getThingUID()) != null);
                }
            }
            inbox.getAll().stream()
                    .filter(this::isOurs)
                    .map(DiscoveryResult::getThingUID)
                    .filter(uid -> !offered.contains(uid))
                    .forEach(this::thingRemoved);
        }
    }

    /** The ids of the appliances that have a Thing, whatever its UID. */
    private Set<String> covered(Library library) {
        return things.getAll().stream()
                .filter(thing -> bridge().equals(thing.getBridgeUID()))
                .map(thing -> String.valueOf(thing.getConfiguration().get(PARAMETER_APPLIANCE)))
                .flatMap(idOrName -> ApplianceConfiguration.find(library, idOrName).stream())
                .map(Appliance::id)
                .collect(Collectors.toSet());
    }

    private DiscoveryResult result(Appliance appliance, Optional<Finding> finding) {
        DiscoveryResultBuilder result = DiscoveryResultBuilder.create(
                        new ThingUID(THING_TYPE_APPLIANCE, bridge(), appliance.id()))
                .withBridge(bridge())
                .withLabel(Labels.of(appliance.name()))
                .withProperty(PARAMETER_APPLIANCE, appliance.id());
        // Main UI shows the representation property below the label. The Thing type has none, or the Inbox would hide
        // one bridge's kettle once another bridge's is a Thing.
        finding.ifPresent(
                found -> result.withProperty(FINDING, Listings.grounds(found)).withRepresentationProperty(FINDING));
        return result.build();
    }

    private boolean isOurs(DiscoveryResult result) {
        return bridge().equals(result.getBridgeUID());
    }

    private ThingUID bridge() {
        return thingHandler.getThing().getUID();
    }

    /** The finding of an appliance, if the user has not yet said whether it is real. */
    private static Optional<Finding> openFinding(Household household, String id) {
        return household.teaching().findings().stream()
                .filter(finding -> finding.id().equals(id) && finding.state() == Finding.State.ADDED)
                .findFirst();
    }
}
