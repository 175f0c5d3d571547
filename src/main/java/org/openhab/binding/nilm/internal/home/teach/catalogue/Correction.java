/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.catalogue;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A user's word that a run was not an appliance's. It outranks whatever a model makes of those minutes.
 *
 * @param actualId the appliance that it was, if the user said so
 * @param from the start of its first minute, in Unix seconds
 * @param watts its mean power in each minute
 * @param kilowattHours what it took off the appliance's counter
 */
@NonNullByDefault
public record Correction(String id, @Nullable String actualId, double from, List<Double> watts, double kilowattHours) {
    /** Corrects a minute's power, given for the appliances of these ids. */
    public void apply(double time, List<String> ids, double[] split) {
        if (time < from || time >= to()) {
            return;
        }
        int wrong = ids.indexOf(id);
        int actual = actualId == null ? -1 : ids.indexOf(actualId);
        if (wrong >= 0) {
            split[wrong] = 0;
        }
        if (actual >= 0) {
            split[actual] = Math.max(split[actual], watts.get((int) ((time - from) / 60)));
        }
    }

    public double to() {
        return from + 60.0 * watts.size();
    }
}
