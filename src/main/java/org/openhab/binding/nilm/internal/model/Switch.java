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
 * A change from one stage to another, as the mains meter sees it.
 *
 * @param to the name of the stage that follows
 * @param share its weight among the switches out of the same stage
 * @param step the change of the mains in watts; 0 if the switch does not show
 * @param scatter the standard deviation of that change in watts
 * @param unseen the share of these switches that make no step of their own
 */
@NonNullByDefault
public record Switch(String to, double share, double step, double scatter, double unseen) {
    public Switch {
        Require.between("unseen", unseen, 0, 1);
        Require.between("share", share, 1e-6, 1e6);
        Require.between("step", step, -Require.MAX_WATTS, Require.MAX_WATTS);
        Require.between("scatter", scatter, 0, Require.MAX_WATTS);
    }
}
