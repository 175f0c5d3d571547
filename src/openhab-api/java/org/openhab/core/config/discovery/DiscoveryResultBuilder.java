/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.config.discovery;

import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.thing.ThingUID;

public class DiscoveryResultBuilder {
    public static native DiscoveryResultBuilder create(ThingUID thingUID);

    public native DiscoveryResultBuilder withBridge(@Nullable ThingUID bridgeUID);

    public native DiscoveryResultBuilder withLabel(@Nullable String label);

    public native DiscoveryResultBuilder withProperty(String key, Object value);

    public native DiscoveryResultBuilder withRepresentationProperty(@Nullable String key);

    public native DiscoveryResult build();
}
