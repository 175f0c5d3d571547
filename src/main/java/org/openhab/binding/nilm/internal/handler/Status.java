/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.thing.ThingStatus;
import org.openhab.core.thing.ThingStatusDetail;

/** A Thing's status with its reason. Descriptions that begin with {@code @text/} are translated by openHAB. */
@NonNullByDefault
record Status(
        ThingStatus status,
        ThingStatusDetail detail,
        @Nullable String description) {
    static final Status ONLINE = new Status(ThingStatus.ONLINE, ThingStatusDetail.NONE, null);
    static final Status WAITING = new Status(ThingStatus.UNKNOWN, ThingStatusDetail.NONE, "@text/status.waiting");

    static Status misconfigured(@Nullable String description) {
        return new Status(ThingStatus.OFFLINE, ThingStatusDetail.CONFIGURATION_ERROR, description);
    }

    static Status unreachable(String description) {
        return new Status(ThingStatus.OFFLINE, ThingStatusDetail.COMMUNICATION_ERROR, description);
    }

    /** A translatable description. openHAB splits its arguments at commas, so they cannot be free text. */
    static String text(String key, String argument) {
        return "@text/status." + key + " [\"" + argument + "\"]";
    }

    /** Adds troubles that the binding works in spite of, unless there is something worse to tell. */
    Status noting(List<String> problems) {
        return equals(ONLINE) && !problems.isEmpty() ? new Status(status, detail, String.join(" ", problems)) : this;
    }
}
