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

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.channel.ApplianceChannels;
import org.openhab.binding.nilm.internal.handler.channel.Outlet;
import org.openhab.binding.nilm.internal.handler.config.ApplianceConfiguration;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.SettledHistory;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.core.thing.Bridge;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingStatus;
import org.openhab.core.thing.ThingStatusDetail;
import org.openhab.core.thing.ThingStatusInfo;
import org.openhab.core.thing.binding.BaseThingHandler;
import org.openhab.core.types.Command;
import org.openhab.core.types.RefreshType;
import org.openhab.core.types.TimeSeries;

/** The Thing {@code nilm:appliance}: one appliance of its bridge, as a piece of equipment. */
@NonNullByDefault
final class ApplianceHandler extends BaseThingHandler {
    private final Outlet outlet =
            new Outlet(this::updateState, this::triggerChannel, this::isLinked, this::replaceHistory);
    private volatile @Nullable Subscription subscription;

    ApplianceHandler(Thing thing) {
        super(thing);
    }

    @Override
    public void initialize() {
        outlet.clear();
        Bridge bridge = getBridge();
        if (bridge != null && bridge.getHandler() instanceof HouseholdHandler household) {
            Subscription started = new Subscription(household, getConfigAs(ApplianceConfiguration.class).appliance);
            subscription = started;
            started.reportStatus();
            household.addListener(started);
        } else {
            report(Status.misconfigured("@text/status.no-bridge"));
        }
    }

    @Override
    public void dispose() {
        Subscription ending = subscription;
        subscription = null;
        if (ending != null) {
            ending.bridge.removeListener(ending);
            // openHAB disposes of a bridge's Things before the bridge, whose outage they would never hear of.
            ending.channels.undefineLive();
        }
    }

    @Override
    public void handleCommand(ChannelUID channel, Command command) {
        if (command instanceof RefreshType) {
            outlet.refresh(channel.getId());
        }
    }

    @Override
    public void bridgeStatusChanged(ThingStatusInfo bridgeStatus) {
        Optional.ofNullable(subscription).ifPresent(Subscription::reportStatus);
    }

    private void replaceHistory(String channel, TimeSeries series) {
        Subscription current = subscription;
        if (current != null
                && current.bridge
                        .persistence()
                        .mayReplace(new ChannelUID(getThing().getUID(), channel))) {
            sendTimeSeries(channel, series);
        }
    }

    private void report(Status status) {
        updateStatus(status.status(), status.detail(), status.description());
    }

    private final class Subscription implements HouseholdListener {
        private final HouseholdHandler bridge;
        private final String idOrName;
        private final ApplianceChannels channels = new ApplianceChannels(outlet);
        /** Null until the bridge has a library, and empty while the appliance is not in it. */
        private volatile @Nullable String id;

        Subscription(HouseholdHandler bridge, String idOrName) {
            this.bridge = bridge;
            this.idOrName = idOrName;
        }

        @Override
        public synchronized void libraryChanged(Library library) {
            Optional<Appliance> found = ApplianceConfiguration.find(library, idOrName);
            id = found.map(Appliance::id).orElse("");
            reportStatus();
            found.flatMap(appliance ->
                            EquipmentTags.tagged(getThing(), editThing(), EquipmentTags.of(appliance.kind())))
                    .ifPresent(thing -> updateThing(thing));
        }

        @Override
        public void updated(Snapshot snapshot) {
            snapshot.appliances().stream()
                    .filter(appliance -> appliance.id().equals(id))
                    .findFirst()
                    .ifPresentOrElse(appliance -> publish(appliance, snapshot.available()), channels::undefine);
        }

        private void publish(ApplianceStatus appliance, boolean available) {
            channels.publish(appliance, available);
            bridge.household()
                    .ifPresent(household ->
                            channels.publishCost(household.bill().cost(appliance.id(), appliance.lastRun())));
        }

        @Override
        public void event(String applianceId, ApplianceEvent event) {
            if (applianceId.equals(id)) {
                channels.trigger(event);
            }
        }

        @Override
        public void settled(SettledHistory history) {
            Optional.ofNullable(id).map(history.appliances()::get).ifPresent(channels::revise);
        }

        synchronized void reportStatus() {
            ThingStatus bridgeStatus = bridge.status();
            if ("".equals(id)) {
                report(new Status(
                        ThingStatus.OFFLINE, ThingStatusDetail.CONFIGURATION_ERROR, "@text/status.no-appliance"));
            } else if (bridgeStatus == ThingStatus.OFFLINE) {
                report(new Status(ThingStatus.OFFLINE, ThingStatusDetail.BRIDGE_OFFLINE, null));
            } else {
                report(bridgeStatus == ThingStatus.ONLINE && id != null ? Status.ONLINE : Status.WAITING);
            }
        }
    }
}
