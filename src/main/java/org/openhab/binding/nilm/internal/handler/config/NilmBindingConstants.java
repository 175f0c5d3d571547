/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.config;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.core.thing.ThingTypeUID;

/** The ids that the code shares with the files in OH-INF. */
@NonNullByDefault
public final class NilmBindingConstants {
    public static final String BINDING_ID = "nilm";

    public static final ThingTypeUID THING_TYPE_EMONTX = new ThingTypeUID(BINDING_ID, "emontx");
    public static final ThingTypeUID THING_TYPE_METER = new ThingTypeUID(BINDING_ID, "meter");
    public static final ThingTypeUID THING_TYPE_APPLIANCE = new ThingTypeUID(BINDING_ID, "appliance");

    public static final String PARAMETER_PORT = "port";
    public static final String PARAMETER_APPLIANCE = "appliance";

    private NilmBindingConstants() {}
}
