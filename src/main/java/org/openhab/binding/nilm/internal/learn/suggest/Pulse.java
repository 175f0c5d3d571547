/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.suggest;

import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A rise of the power and the fall that matches it: one load, switched on and off again.
 *
 * @param start Unix seconds
 * @param disturbances how many other changes came between the two
 */
@NonNullByDefault
record Pulse(double start, double seconds, double watts, int disturbances) {

    double end() {
        return start + seconds;
    }
}
