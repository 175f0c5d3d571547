/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Imprint;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/**
 * Ready-made models. Their figures are round numbers for common appliances (see docs/library.md), and their wide doubt
 * lets the bank find each appliance's true size and rhythm in the house.
 */
@NonNullByDefault
public final class Starters {
    private static final double MINUTE = 60;
    private static final double LOW_VOLTAGE = 160;
    private static final double COLD_SHRINK = 0.7;
    private static final double COLD_DOUBT = 0.3;

    /** The power on each kind of supply, how sure it is, and the usual use. */
    record Figures(double watts230, double watts120, double doubt, double minutes, double spread, double perDay) {
        double watts(double volts) {
            return volts < LOW_VOLTAGE ? watts120 : watts230;
        }
    }

    private Starters() {}

    /** The names that {@link #model} knows. */
    public static List<String> kinds() {
        return Stream.of(Kind.values())
                .filter(kind -> kind != Kind.OTHER)
                .map(Kind::id)
                .toList();
    }

    /**
     * @param name a kind, or a name that holds one, such as {@code fridge_2}
     * @param volts the supply, about 230 or 120
     */
    public static Appliance model(String name, double volts) throws LearningException {
        Kind kind = Kind.of(name);
        if (kind == Kind.OTHER) {
            throw new LearningException(
                    "there is no starter for \"" + name + "\"; the kinds are " + String.join(", ", kinds()));
        }
        Figures figures = figures(kind);
        double watts = figures.watts(volts);
        boolean cold = kind.pace() == Kind.Pace.CYCLES;
        try {
            return new Appliance(
                    Names.idFor(name),
                    name,
                    kind,
                    Origin.STARTER,
                    0,
                    kind.rule(watts),
                    new Habits(figures.perDay(), List.of()),
                    new Imprint(figures.doubt(), cold ? COLD_SHRINK : 0, cold ? 0.35 : 0.08, 0),
                    stages(kind, figures, watts),
                    List.of(),
                    null);
        } catch (IllegalArgumentException e) {
            throw new LearningException(String.valueOf(e.getMessage()));
        }
    }

    static Figures figures(Kind kind) {
        return switch (kind) {
            case KETTLE -> new Figures(2600, 1400, 0.15, 2, 0.45, 5);
            case TOASTER -> new Figures(950, 900, 0.2, 2.3, 0.35, 1);
            case MICROWAVE -> new Figures(1300, 1500, 0.13, 1.2, 0.8, 2);
            case COFFEE_MACHINE -> new Figures(1200, 1000, 0.2, 1, 1, 3);
            case FRIDGE -> new Figures(90, 150, COLD_DOUBT, 22, 0.15, 24);
            case FREEZER -> new Figures(85, 130, COLD_DOUBT, 18, 0.12, 28);
            case DISHWASHER -> new Figures(2050, 1000, 0.12, 15, 0.35, 0.7);
            case WASHING_MACHINE, WASHER_DRYER -> new Figures(2000, 450, 0.12, 13, 0.5, 0.6);
            case TUMBLE_DRYER -> new Figures(2400, 5000, 0.15, 20, 0.8, 0.4);
            case OVEN -> new Figures(2300, 3200, 0.2, 9, 0.4, 0.7);
            case SHOWER -> new Figures(8500, 5500, 0.15, 7, 0.5, 1.5);
            case WATER_HEATER -> new Figures(2900, 4400, 0.15, 25, 0.9, 3);
            case CAR_CHARGER -> new Figures(7000, 7200, 0.3, 180, 0.7, 0.5);
            case STOVE -> new Figures(1500, 1500, 0.25, 4, 0.7, 1.2);
            case IRON -> new Figures(2000, 1200, 0.2, 1, 0.5, 0.2);
            case SPACE_HEATER -> new Figures(1800, 1450, 0.2, 20, 1, 2);
            case AIR_CONDITIONER -> new Figures(1000, 2500, 0.4, 15, 0.7, 8);
            case FURNACE -> new Figures(130, 550, 0.3, 10, 0.5, 10);
            case OTHER -> new Figures(600, 600, 1, 10, 1.8, 3);
        };
    }

    private static List<Stage> stages(Kind kind, Figures figures, double watts) {
        Plan plan = new Plan();
        double minutes = figures.minutes();
        double spread = figures.spread();
        String heat = StageNames.heat(1);
        String again = StageNames.heat(2);
        String between = StageNames.between(1);
        switch (kind) {
            case FRIDGE, FREEZER ->
                plan.stage(Stage.REST, 0, 1440 / figures.perDay() - minutes, 0.15, 0, Map.of(StageNames.ON, 1.0))
                        .stage(StageNames.ON, watts, minutes, spread, 0, Map.of(Stage.REST, 1.0));
            case DISHWASHER ->
                plan.startingWith(StageNames.LEAD_IN)
                        .stage(StageNames.LEAD_IN, 80, 6, 0.8, 0, Map.of(heat, 1.0))
                        .stage(heat, watts, minutes, spread, 0, Map.of(between, 0.95, StageNames.FINISH, 0.05))
                        .stage(between, 80, 30, 0.65, 0, Map.of(again, 1.0))
                        .stage(again, watts, minutes, spread, 0, Map.of(StageNames.FINISH, 0.8, between, 0.2))
                        .stage(StageNames.FINISH, 40, 3, 0.8, 0, Map.of(Stage.REST, 1.0));
            case WASHING_MACHINE, WASHER_DRYER ->
                plan.startingWith(StageNames.LEAD_IN)
                        .stage(StageNames.LEAD_IN, 100, 4, 0.7, 0.3, Map.of(heat, 1.0))
                        .stage(heat, watts, minutes, spread, 0.2, Map.of(StageNames.FINISH, 0.8, between, 0.2))
                        .stage(between, 150, 8, 1, 0.5, Map.of(heat, 1.0))
                        .stage(StageNames.FINISH, 170, 55, 0.55, 0.55, Map.of(Stage.REST, 1.0));
            case TUMBLE_DRYER, OVEN, STOVE, IRON -> {
                // A long first heat, then a thermostat's pulses.
                boolean drum = kind == Kind.TUMBLE_DRYER;
                double pulse = Math.max(0.25, minutes / 8);
                plan.startingWith(heat)
                        .stage(heat, watts, minutes, spread, 0, Map.of(between, 1.0))
                        .stage(
                                between,
                                drum ? 200 : 0,
                                Math.min(2, 2 * pulse),
                                0.7,
                                0,
                                Map.of(again, 0.9, Stage.REST, 0.1))
                        .stage(again, watts, pulse, 0.7, 0, Map.of(between, 1.0));
            }
            case MICROWAVE ->
                plan.startingWith(StageNames.ON)
                        .stage(
                                StageNames.ON,
                                watts,
                                minutes,
                                spread,
                                0,
                                Map.of(Stage.REST, 0.65, StageNames.PAUSE, 0.35))
                        .stage(StageNames.PAUSE, 0, 0.5, 0.8, 0, Map.of(StageNames.ON, 1.0));
            default ->
                plan.startingWith(StageNames.ON)
                        .stage(StageNames.ON, watts, minutes, spread, 0, Map.of(Stage.REST, 1.0));
        }
        return plan.stages();
    }

    /** Stages by their power alone; the steps between them follow from that. */
    private static final class Plan {
        private record Draft(
                String name, double watts, double minutes, double spread, double flicker, Map<String, Double> next) {}

        private final Map<String, Draft> drafts = new LinkedHashMap<>();

        Plan startingWith(String first) {
            return stage(Stage.REST, 0, 0, 0, 0, Map.of(first, 1.0));
        }

        Plan stage(String name, double watts, double minutes, double spread, double flicker, Map<String, Double> next) {
            drafts.put(name, new Draft(name, watts, minutes, spread, flicker, next));
            return this;
        }

        List<Stage> stages() {
            return drafts.values().stream()
                    .map(draft -> new Stage(
                            draft.name(),
                            draft.watts(),
                            Math.rint(MINUTE * draft.minutes()),
                            draft.spread(),
                            draft.flicker(),
                            drafts.values().stream()
                                    .filter(to -> draft.next().containsKey(to.name()))
                                    .map(to -> between(draft, to))
                                    .toList()))
                    .toList();
        }

        private Switch between(Draft from, Draft to) {
            double step = to.watts() - from.watts();
            // A pump or a drum starts and stops by fits, without one clear step.
            boolean shows = drafts.size() == 2 || Math.abs(step) > 250;
            double share = from.next().getOrDefault(to.name(), 1.0);
            return new Switch(to.name(), share, shows ? step : 0, shows ? Math.rint(10 + 0.02 * Math.abs(step)) : 0, 0);
        }
    }
}
