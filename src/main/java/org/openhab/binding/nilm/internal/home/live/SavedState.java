/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.live;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.home.energy.AlwaysOn;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.home.watch.ApplianceWatch;

/**
 * What a {@link Monitor} needs to carry on after a restart.
 *
 * @param heardAt the time of the last reading
 * @param engine the engine's own state, apart so that the rest opens even if it does not
 * @param configured a fingerprint of each configured appliance, by id; null if an earlier release stored this
 * @param revisions what is still to be done to the stored past; likewise null
 * @param staleUntil version 2's form of that: all appliances are to be looked for again up to this time, unless it is 0
 */
@NonNullByDefault
public record SavedState(
        double heardAt,
        Map<String, ApplianceWatch> watches,
        Map<String, Counters.Counter> counters,
        AlwaysOn alwaysOn,
        @Nullable JsonElement engine,
        @Nullable Map<String, Integer> configured,
        @Nullable List<Revision> revisions,
        Timeline.@Nullable Memory clock,
        double staleUntil) {
    private static final Gson GSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    /** Further digits would be most of the file. Times, which need them, are too large to be rounded. */
    private static final MathContext DIGITS = new MathContext(6);

    private static final double LARGEST_ROUNDED = 1e6;

    public static SavedState empty() {
        return new SavedState(0, Map.of(), Map.of(), new AlwaysOn(), null, null, null, null, 0);
    }

    public SavedState with(Map<String, Counters.Counter> others) {
        return new SavedState(heardAt, watches, others, alwaysOn, engine, configured, revisions, clock, staleUntil);
    }

    static JsonElement stored(EngineState engine) {
        return GSON.toJsonTree(engine);
    }

    /** A deep copy, which can be written while the live objects carry on. */
    SavedState copy() {
        JsonObject tree = GSON.toJsonTree(this).getAsJsonObject();
        tree.asMap().replaceAll((key, value) -> "counters".equals(key) ? value : rounded(value));
        return GSON.fromJson(tree, SavedState.class);
    }

    public Optional<EngineState> engineState() {
        return Optional.ofNullable(engine).map(stored -> GSON.fromJson(stored, EngineState.class));
    }

    private static JsonElement rounded(JsonElement json) {
        if (json instanceof JsonObject object) {
            object.asMap().replaceAll((key, value) -> rounded(value));
        } else if (json instanceof JsonArray array) {
            array.asList().replaceAll(SavedState::rounded);
        } else if (json instanceof JsonPrimitive value
                && value.isNumber()
                && value.getAsNumber() instanceof Double number
                && Math.abs(number) < LARGEST_ROUNDED) {
            return new JsonPrimitive(BigDecimal.valueOf(number).round(DIGITS).doubleValue());
        }
        return json;
    }
}
