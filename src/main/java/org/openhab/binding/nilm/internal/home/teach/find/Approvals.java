/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.find;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * Tells a person's approval in the Inbox from that of {@code autoApprove}, which makes the Thing while its entry is being
 * added, and is nobody's word on a find. Thread-safe.
 */
@NonNullByDefault
public final class Approvals {
    private final Set<String> waiting = ConcurrentHashMap.newKeySet();

    /** @param hasThing whether it had one as soon as its entry was added */
    public void offered(String id, boolean hasThing) {
        if (!hasThing) {
            waiting.add(id);
        }
    }

    /** Whether an appliance's Thing confirms it; true once at the most. That of a load of no known kind says nothing. */
    public boolean confirms(Appliance model) {
        return waiting.remove(model.id()) && model.kind() != Kind.OTHER;
    }
}
