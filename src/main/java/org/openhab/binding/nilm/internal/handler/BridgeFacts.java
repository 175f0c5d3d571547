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

import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.core.OpenHAB;
import org.openhab.core.thing.Thing;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** What a bug report says of a bridge and of the openHAB around it. No parameter of a bridge is a secret. */
@NonNullByDefault
final class BridgeFacts {
    private BridgeFacts() {}

    static Map<String, String> of(Thing bridge) {
        Map<String, String> facts = new TreeMap<>();
        Bundle bundle = FrameworkUtil.getBundle(BridgeFacts.class);
        facts.put("binding", bundle == null ? "" : bundle.getVersion().toString());
        facts.put("openHAB", OpenHAB.getVersion());
        facts.put("bridge", bridge.getUID().getAsString());
        facts.put("status", String.valueOf(bridge.getStatusInfo()));
        bridge.getConfiguration()
                .getProperties()
                .forEach((name, value) -> facts.put("setting." + name, String.valueOf(value)));
        return facts;
    }
}
