/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.home.watch.AlwaysOn;
import org.openhab.binding.nilm.internal.home.watch.ApplianceWatch;
import org.openhab.binding.nilm.internal.home.watch.EnergyCounter;

/**
 * What a {@link Monitor} needs to carry on after a restart.
 *
 * @param heardAt the time of the last reading
 * @param engine the engine's own state, apart so that the rest opens even if it does not
 */
@NonNullByDefault
record SavedState(
        double heardAt,
        Map<String, ApplianceWatch> watches,
        Map<String, EnergyCounter> counters,
        AlwaysOn alwaysOn,
        @Nullable JsonElement engine) {

    private static final Gson GSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    static SavedState empty() {
        return new SavedState(0, Map.of(), Map.of(), new AlwaysOn(), null);
    }

    /** A deep copy of live objects, which can be written while they carry on. */
    static SavedState copyOf(
            double heardAt,
            Map<String, ApplianceWatch> watches,
            Map<String, EnergyCounter> counters,
            AlwaysOn alwaysOn,
            EngineState engine) {
        SavedState live = new SavedState(heardAt, watches, counters, alwaysOn, GSON.toJsonTree(engine));
        return GSON.fromJson(GSON.toJson(live), SavedState.class);
    }

    @Nullable
    EngineState engineState() {
        return engine == null ? null : GSON.fromJson(engine, EngineState.class);
    }
}
