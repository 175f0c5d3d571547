/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.channel;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.SettledHistory;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.web.Labels;

/** Publishes a household on its bridge: the group {@code house}, and three channels for each appliance. */
@NonNullByDefault
public final class BridgeChannels implements HouseholdListener {
    public static final String APPLIANCES = "appliances";

    private static final String TOTAL = "house#total-power";
    private static final String OTHER = "house#other-power";
    private static final String OTHER_ENERGY = "house#other-energy";
    private static final String ALWAYS_ON = "house#always-on-power";

    private final Outlet outlet;
    private final Consumer<List<ChannelPlan>> group;
    private Set<String> channels = Set.of();

    /** @param group replaces the channels of the group {@link #APPLIANCES} */
    public BridgeChannels(Outlet outlet, Consumer<List<ChannelPlan>> group) {
        this.outlet = outlet;
        this.group = group;
    }

    @Override
    public void libraryChanged(Library library) {
        List<ChannelPlan> plans = new ArrayList<>();
        for (Appliance appliance : library.appliances()) {
            String label = Labels.of(appliance.name());
            plans.add(new ChannelPlan(power(appliance.id()), "power", tr("{0} Power", label)));
            plans.add(new ChannelPlan(energy(appliance.id()), "energy", tr("{0} Energy", label)));
            plans.add(new ChannelPlan(switched(appliance.id()), "switched", tr("{0} Switched", label)));
        }
        Set<String> wanted = plans.stream().map(ChannelPlan::id).collect(Collectors.toSet());
        channels.stream().filter(id -> !wanted.contains(id)).forEach(outlet::retire);
        channels = wanted;
        group.accept(plans);
    }

    @Override
    public void updated(Snapshot snapshot) {
        outlet.update(TOTAL, States.watts(snapshot.total()));
        outlet.update(OTHER, States.watts(snapshot.rest()));
        outlet.update(OTHER_ENERGY, States.kilowattHours(snapshot.restKilowattHours()));
        outlet.update(ALWAYS_ON, States.watts(snapshot.alwaysOn()));
        for (ApplianceStatus appliance : snapshot.appliances()) {
            outlet.update(power(appliance.id()), States.watts(appliance.watts()));
            outlet.update(energy(appliance.id()), States.kilowattHours(appliance.kilowattHours()));
        }
    }

    @Override
    public void event(String applianceId, ApplianceEvent event) {
        if (event.kind() == ApplianceEvent.Kind.SWITCH) {
            outlet.trigger(switched(applianceId), event);
        }
    }

    @Override
    public void settled(SettledHistory history) {
        outlet.revise(OTHER, history.rest());
        history.appliances().forEach((id, samples) -> outlet.revise(power(id), samples));
    }

    private static String power(String applianceId) {
        return APPLIANCES + "#" + applianceId + "-power";
    }

    private static String energy(String applianceId) {
        return APPLIANCES + "#" + applianceId + "-energy";
    }

    private static String switched(String applianceId) {
        return APPLIANCES + "#" + applianceId + "-switched";
    }
}
