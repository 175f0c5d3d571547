/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.maths;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** What {@link Math} lacks. */
@NonNullByDefault
public final class Maths {
    private Maths() {}

    public static double square(double value) {
        return value * value;
    }
}
