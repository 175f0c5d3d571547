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

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.Run;
import org.openhab.binding.nilm.internal.home.watch.Sample;
import org.openhab.core.library.types.DateTimeType;
import org.openhab.core.library.types.OnOffType;
import org.openhab.core.library.unit.Units;
import org.openhab.core.types.UnDefType;

/** Publishes one appliance on its own Thing. */
@NonNullByDefault
public final class ApplianceChannels {
    private static final String POWER = "power";
    private static final String RUNNING = "running";
    private static final String ENERGY = "energy";
    private static final String CONFIDENCE = "confidence";
    private static final String LAST_START = "last-run-start";
    private static final String LAST_DURATION = "last-run-duration";
    private static final String LAST_ENERGY = "last-run-energy";

    private final Outlet outlet;

    public ApplianceChannels(Outlet outlet) {
        this.outlet = outlet;
    }

    /** @param available false during an outage, when only the counter and the last run are known */
    public void publish(ApplianceStatus appliance, boolean available) {
        outlet.update(POWER, States.watts(appliance.watts()));
        outlet.update(RUNNING, available ? OnOffType.from(appliance.running()) : UnDefType.UNDEF);
        outlet.update(ENERGY, States.kilowattHours(appliance.kilowattHours()));
        outlet.update(CONFIDENCE, States.quantity(100 * appliance.confidence(), 0, Units.PERCENT));
        Run run = appliance.lastRun();
        if (run == null) {
            undefine(LAST_START, LAST_DURATION, LAST_ENERGY);
        } else {
            outlet.update(LAST_START, new DateTimeType(States.instant(run.start())));
            outlet.update(LAST_DURATION, States.quantity(run.seconds(), 0, Units.SECOND));
            outlet.update(LAST_ENERGY, States.kilowattHours(run.kilowattHours()));
        }
    }

    /** For an appliance that is not in the library. */
    public void undefine() {
        undefine(POWER, RUNNING, ENERGY, CONFIDENCE, LAST_START, LAST_DURATION, LAST_ENERGY);
    }

    public void trigger(ApplianceEvent event) {
        String channel =
                switch (event.kind()) {
                    case SWITCH -> "switched";
                    case RUN -> "run";
                    case HEALTH -> "health";
                };
        outlet.trigger(channel, event);
    }

    public void revise(List<Sample> history) {
        outlet.revise(POWER, history);
    }

    private void undefine(String... channels) {
        for (String channel : channels) {
            outlet.update(channel, UnDefType.UNDEF);
        }
    }
}
