/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.advice;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.bill.Account;

/**
 * One thing that a household could do about its bill.
 *
 * @param subject the appliance's account; null for the always-on power
 * @param yearly the money that is at stake in a year
 * @param reason how that was worked out, in words for the user
 */
@NonNullByDefault
public record Tip(Topic topic, @Nullable Account subject, double yearly, String reason) {
    /** What it is about. */
    public enum Topic {
        ALWAYS_ON,
        CHEAP_HOURS,
        SPARE_SOLAR,
        COLD_STORE
    }
}
