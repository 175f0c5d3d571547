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

/**
 * One use of an appliance, pauses included.
 *
 * @param start Unix seconds
 */
@NonNullByDefault
public record AnnouncedRun(double start, double seconds, double kilowattHours) {
    public static final double JOULES_PER_KILOWATT_HOUR = 3.6e6;
}
