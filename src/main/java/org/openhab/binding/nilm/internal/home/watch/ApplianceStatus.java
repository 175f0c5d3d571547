/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * An appliance as it is now. During an outage the watts and the confidence are NaN.
 *
 * @param running true from STARTED to FINISHED
 * @param confidence the probability that it is running, from 0 to 1
 * @param kilowattHours its counter, which never falls
 * @param alarm the health event that still stands, if any
 */
@NonNullByDefault
public record ApplianceStatus(
        String id,
        String name,
        double watts,
        boolean running,
        double confidence,
        double kilowattHours,
        @Nullable AnnouncedRun lastRun,
        Progress progress,
        @Nullable ApplianceEvent alarm) {

    public ApplianceStatus withLastRun(@Nullable AnnouncedRun run) {
        return new ApplianceStatus(id, name, watts, running, confidence, kilowattHours, run, progress, alarm);
    }
}
