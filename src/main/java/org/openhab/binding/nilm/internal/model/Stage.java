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

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A stretch in which an appliance draws steady power. The first stage of an appliance is its rest.
 *
 * @param name unique within the appliance
 * @param watts what the appliance draws
 * @param seconds the median length; 0 for a rest that may end at any moment
 * @param spread the standard deviation of the logarithm of the length
 * @param flicker the share of its minutes in which the mains jumps about, as under a washer's drum
 * @param next the stages that can follow
 */
@NonNullByDefault
public record Stage(String name, double watts, double seconds, double spread, double flicker, List<Switch> next) {
    public static final String REST = "off";

    public Stage {
        Require.that(!name.isBlank(), "a stage needs a \"name\"");
        Require.between("watts", watts, 0, Require.MAX_WATTS);
        Require.between("seconds", seconds, 0, Require.MAX_SECONDS);
        Require.between("spread", spread, seconds > 0 ? 0.01 : 0, 5);
        Require.between("flicker", flicker, 0, 1);
        Require.that(!next.isEmpty(), "stage \"" + name + "\" needs a \"next\" stage");
        Require.atMost("next", next, Appliance.MAX_STAGES);
        next = List.copyOf(next);
    }
}
