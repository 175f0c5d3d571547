/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.core.thing;

import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.common.registry.Registry;

public interface ThingRegistry extends Registry<Thing, ThingUID> {
    @Override
    @Nullable
    Thing get(ThingUID uid);
}
