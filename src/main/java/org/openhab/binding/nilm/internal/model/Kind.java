/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.Locale;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** What sort of appliance a name suggests, and what counts as a run for that sort. */
@NonNullByDefault
public enum Kind {
    KETTLE(Pace.BURSTS, 1000, 12, 0),
    TOASTER(Pace.BURSTS, 300, 12, 0),
    MICROWAVE(Pace.BURSTS, 200, 12, 30),
    COFFEE_MACHINE(Pace.BURSTS, 200, 12, 120),
    FRIDGE(Pace.CYCLES, 40, 60, 12),
    FREEZER(Pace.CYCLES, 40, 60, 12),
    DISHWASHER(Pace.PROGRAMME, 20, 600, 1800),
    WASHER_DRYER(Pace.PROGRAMME, 20, 600, 300),
    WASHING_MACHINE(Pace.PROGRAMME, 20, 600, 300),
    TUMBLE_DRYER(Pace.PROGRAMME, 20, 300, 300),
    OVEN(Pace.BURSTS, 200, 60, 600),
    SHOWER(Pace.BURSTS, 1000, 30, 60),
    WATER_HEATER(Pace.BURSTS, 500, 60, 60),
    CAR_CHARGER(Pace.BURSTS, 500, 300, 120),
    STOVE(Pace.BURSTS, 20, 12, 120),
    IRON(Pace.BURSTS, 200, 12, 300),
    SPACE_HEATER(Pace.BURSTS, 20, 12, 30),
    AIR_CONDITIONER(Pace.BURSTS, 20, 12, 30),
    FURNACE(Pace.BURSTS, 20, 12, 30),
    OTHER(Pace.BURSTS, 20, 12, 30);

    /** How an appliance spends its time. */
    public enum Pace {
        /** Runs when somebody wants it. */
        BURSTS,
        /** Switches itself on and off all day. */
        CYCLES,
        /** Works through a sequence of heating and slower stages. */
        PROGRAMME
    }

    private static final Map<String, Kind> SYNONYMS = Map.of(
            "refrigerator",
            FRIDGE,
            "dish_washer",
            DISHWASHER,
            "washer",
            WASHING_MACHINE,
            "dryer",
            TUMBLE_DRYER,
            "immersion_heater",
            WATER_HEATER,
            "ev_charger",
            CAR_CHARGER,
            "wallbox",
            CAR_CHARGER,
            "hob",
            STOVE,
            "electric_heater",
            SPACE_HEATER,
            "air_conditioning",
            AIR_CONDITIONER);

    private final Pace pace;
    private final double onWatts;
    private final double shortestRun;
    private final double longestPause;

    Kind(Pace pace, double onWatts, double shortestRun, double longestPause) {
        this.pace = pace;
        this.onWatts = onWatts;
        this.shortestRun = shortestRun;
        this.longestPause = longestPause;
    }

    /** The kind that a name such as "Garage freezer" or "fridge_2" speaks of; {@link #OTHER} if none. */
    public static Kind of(String name) {
        String words =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", " ").strip().replace(' ', '_');
        for (Kind kind : values()) {
            if (("_" + words + "_").contains("_" + kind.id() + "_")) {
                return kind;
            }
        }
        // Only a whole name: a hair dryer is no dryer, and a pressure washer no washer.
        return SYNONYMS.getOrDefault(words, OTHER);
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Pace pace() {
        return pace;
    }

    /** The rule for an appliance of this kind that draws about so many watts. */
    public RunRule rule(double watts) {
        return new RunRule(Math.min(onWatts, 0.7 * watts), shortestRun, longestPause);
    }
}
