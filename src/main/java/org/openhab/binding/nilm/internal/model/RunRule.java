/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * What counts as one run of an appliance.
 *
 * @param onWatts it runs from this power on
 * @param shortestRun seconds; anything shorter is no run
 * @param longestPause seconds; a shorter pause does not end a run
 */
@NonNullByDefault
public record RunRule(double onWatts, double shortestRun, double longestPause) {
    public RunRule {
        Require.between("onWatts", onWatts, 0.1, Require.MAX_WATTS);
        Require.between("shortestRun", shortestRun, 0, Require.MAX_SECONDS);
        Require.between("longestPause", longestPause, 0, Require.MAX_SECONDS);
    }
}
