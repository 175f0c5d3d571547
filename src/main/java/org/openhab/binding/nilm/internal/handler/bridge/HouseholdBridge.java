/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.bridge;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.backup.Host;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingRegistry;
import org.openhab.core.thing.binding.ThingHandler;

/** A bridge as its actions, the console, the Inbox and the page see it. */
@NonNullByDefault
public interface HouseholdBridge extends ThingHandler, Host {
    /** All enabled bridges, in the order of their UIDs. */
    static List<HouseholdBridge> all(ThingRegistry things) {
        List<HouseholdBridge> bridges = new ArrayList<>();
        for (Thing thing : things.getAll()) {
            if (thing.getHandler() instanceof HouseholdBridge bridge) {
                bridges.add(bridge);
            }
        }
        bridges.sort(Comparator.comparing(HouseholdBridge::uid));
        return bridges;
    }

    String uid();

    /** In openHAB's time zone. */
    ZonedDateTime now();

    /** Empty while the bridge is starting or its configuration is faulty. */
    Optional<Household> household();

    /** Runs a step of teaching for a user, who gets a sentence whether it worked or not. */
    Outcome teach(Outcome.Call call);

    /** Checks the Item first, since the household knows a plug only by name. */
    Outcome borrowPlug(String appliance, String item, String kind);

    /** The observer is run when the status, the appliances or their Things have changed. It must return at once. */
    void addObserver(Runnable observer);

    void removeObserver(Runnable observer);
}
