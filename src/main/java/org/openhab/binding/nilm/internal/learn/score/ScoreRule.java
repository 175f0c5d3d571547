/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.score;

import java.util.Locale;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.RunRule;

/**
 * What counts as running, and as one run, when an appliance is scored.
 *
 * @param onWatts the appliance is on from this power
 * @param shortestRun seconds; a shorter run is no run
 * @param longestPause seconds; a pause up to this long does not end a run
 * @param startTolerance seconds by which a start that was found may miss the true one
 */
@NonNullByDefault
public record ScoreRule(double onWatts, double shortestRun, double longestPause, double startTolerance) {

    /** The rule for a kind of appliance, told from a name such as {@code fridge} or {@code fridge_2}. */
    public static ScoreRule forName(String name) {
        return switch (name.toLowerCase(Locale.ROOT).replaceAll("[- ]", "_").replaceFirst("[_0-9]+$", "")) {
            case "kettle" -> new ScoreRule(1000, 12, 0, 60);
            case "toaster" -> new ScoreRule(300, 12, 0, 60);
            case "microwave" -> new ScoreRule(200, 12, 30, 60);
            case "fridge", "freezer" -> new ScoreRule(40, 60, 12, 60);
            case "dishwasher" -> new ScoreRule(20, 600, 1800, 900);
            case "washing_machine", "washer_dryer" -> new ScoreRule(20, 600, 300, 900);
            case "tumble_dryer" -> new ScoreRule(100, 300, 300, 300);
            case "oven", "stove" -> new ScoreRule(200, 60, 600, 300);
            case "water_heater" -> new ScoreRule(300, 60, 60, 120);
            case "shower" -> new ScoreRule(1000, 60, 60, 120);
            case "space_heater" -> new ScoreRule(300, 60, 300, 120);
            case "car_charger" -> new ScoreRule(500, 300, 300, 300);
            case "heat_pump" -> new ScoreRule(200, 120, 300, 300);
            case "air_conditioner" -> new ScoreRule(200, 120, 60, 300);
            case "pool_pump" -> new ScoreRule(200, 300, 300, 300);
            default -> new ScoreRule(20, 12, 30, 60);
        };
    }

    public RunRule runs() {
        return new RunRule(onWatts, shortestRun, longestPause);
    }

    public ScoreRule withOnWatts(double watts) {
        return new ScoreRule(watts, shortestRun, longestPause, startTolerance);
    }
}
