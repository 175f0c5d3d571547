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
import org.openhab.binding.nilm.internal.engine.Estimate;

/**
 * One appliance's part of an {@link Estimate}.
 *
 * @param probability that a run is in progress, its pauses included
 * @param stage the position of the likeliest stage; 0 at rest, or if the engine knows no stages
 * @param age the seconds in that stage
 * @param evidence for its model in all the mains so far, as a log-likelihood ratio; NaN while the meter is blind,
 *     or the appliance itself says that it runs
 */
@NonNullByDefault
public record ApplianceEstimate(
        double time, double mains, double watts, double probability, int stage, double age, double evidence) {
    /** During an outage. */
    public static final ApplianceEstimate NONE =
            new ApplianceEstimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, 0, Double.NaN);

    public static ApplianceEstimate of(Estimate estimate, int appliance, Timetable timetable) {
        // The last estimate of a model that was just replaced can name a stage that is gone.
        int stage = Math.min(
                estimate.stages()[appliance], timetable.model().stages().size() - 1);
        return new ApplianceEstimate(
                estimate.time(),
                estimate.mains(),
                estimate.watts()[appliance],
                estimate.probability()[appliance],
                stage,
                estimate.time() - estimate.since()[appliance],
                estimate.blind() ? Double.NaN : estimate.evidence()[appliance]);
    }
}
