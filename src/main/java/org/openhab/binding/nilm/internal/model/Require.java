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

/** Range checks whose messages name the key as the library file spells it. */
@NonNullByDefault
final class Require {
    static final double MAX_WATTS = 1_000_000;
    static final double MAX_SECONDS = 366 * 86_400.0;

    private Require() {}

    static void between(String key, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException("\"" + key + "\" must be between " + plain(least) + " and " + plain(most)
                    + ", not " + plain(value));
        }
    }

    static void atMost(String key, List<?> list, int most) {
        that(list.size() <= most, "\"" + key + "\" may have at most " + most + " entries, not " + list.size());
    }

    static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    static String plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
