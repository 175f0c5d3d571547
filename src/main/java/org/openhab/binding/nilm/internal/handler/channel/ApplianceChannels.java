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
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.Progress;
import org.openhab.binding.nilm.internal.home.watch.Sample;
import org.openhab.core.library.types.DateTimeType;
import org.openhab.core.library.types.OnOffType;
import org.openhab.core.library.types.StringType;
import org.openhab.core.library.unit.Units;
import org.openhab.core.types.UnDefType;

/** Publishes one appliance on its own Thing. */
@NonNullByDefault
public final class ApplianceChannels {
    private static final String POWER = "power";
    private static final String RUNNING = "running";
    private static final String ENERGY = "energy";
    private static final String CONFIDENCE = "confidence";
    private static final String REMAINING = "remaining";
    private static final String PROGRESS = "progress";
    private static final String PHASE = "phase";
    private static final String LAST_START = "last-run-start";
    private static final String LAST_DURATION = "last-run-duration";
    private static final String LAST_ENERGY = "last-run-energy";
    private static final String LAST_COST = "last-run-cost";

    private final Outlet outlet;

    public ApplianceChannels(Outlet outlet) {
        this.outlet = outlet;
    }

    /** @param available false during an outage, when only the counter and the last run are known */
    public void publish(ApplianceStatus appliance, boolean available) {
        if (available) {
            Progress progress = appliance.progress();
            outlet.update(POWER, States.watts(appliance.watts()));
            outlet.update(RUNNING, OnOffType.from(appliance.running()));
            outlet.update(CONFIDENCE, States.percent(appliance.confidence()));
            // In whole minutes, or every reading would be an event.
            outlet.update(REMAINING, States.quantity(Math.ceil(progress.remaining() / 60), 0, Units.MINUTE));
            outlet.update(PROGRESS, States.percent(progress.share()));
            outlet.update(PHASE, new StringType(progress.phase().name()));
        } else {
            undefineLive();
        }
        outlet.update(ENERGY, States.kilowattHours(appliance.kilowattHours()));
        AnnouncedRun run = appliance.lastRun();
        if (run == null) {
            undefine(LAST_START, LAST_DURATION, LAST_ENERGY);
        } else {
            outlet.update(LAST_START, new DateTimeType(States.instant(run.start())));
            outlet.update(LAST_DURATION, States.quantity(run.seconds(), 0, Units.SECOND));
            outlet.update(LAST_ENERGY, States.kilowattHours(run.kilowattHours()));
        }
    }

    /** A plain number, which an Item takes in its own currency. NaN stands for a missing price. */
    public void publishCost(double cost) {
        outlet.update(LAST_COST, States.number(cost, 4));
    }

    /** For all that is true only while readings come. */
    public void undefineLive() {
        undefine(POWER, RUNNING, CONFIDENCE, REMAINING, PROGRESS, PHASE);
    }

    /** For an appliance that is not in the library. */
    public void undefine() {
        undefineLive();
        undefine(ENERGY, LAST_START, LAST_DURATION, LAST_ENERGY, LAST_COST);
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
