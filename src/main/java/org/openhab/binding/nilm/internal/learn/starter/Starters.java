/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.starter;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Names;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.Response;
import org.openhab.binding.nilm.internal.model.Stage;

/** Ready-made models. Their wide doubt lets the bank find each appliance's true size and rhythm in the house. */
@NonNullByDefault
public final class Starters {
    /** Volts that part the two kinds of supply. */
    private static final double LOW_VOLTAGE = 160;
    /** For a compressor, on a meter of which nothing is known: see {@link Appearance}. */
    private static final double COLD_SHRINK = 0.7;

    private static final double COLD_INRUSH = 0.35;
    /** The weight of the 120 V run beside the 230 V one, where the supply is not known. */
    private static final double OTHER_SUPPLY_SHARE = 0.3;
    /** A kind whose 120 V size is larger by so many doubts would be missed there, and is hard to mistake elsewhere. */
    private static final double APART = 2;

    /** The weight of a small tank's run beside that of a large one, and its share of the power. It heats the longer. */
    private static final double SMALL_TANK_SHARE = 0.5;

    private static final double SMALL_TANK = 0.42;

    /** The weight of a heat-pump dryer's run beside that of a dryer with a heater. */
    private static final double HEAT_PUMP_SHARE = 0.8;
    /** The spread of the logarithm of a thermostat's pulses and pauses, from one make and setting to another. */
    private static final double PULSE_SPREAD = 0.75;

    private static final Pattern NUMBERED = Pattern.compile("\\D([2-9])$");

    private static final String ON = StageNames.ON;
    private static final String FINISH = StageNames.FINISH;
    private static final String HEAT = StageNames.heat(1);
    private static final String BETWEEN = StageNames.between(1);
    private static final String AGAIN = StageNames.heat(2);
    private static final Map<String, Double> THEN_REST = Map.of(Stage.REST, 1.0);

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
     * @param volts the supply, about 230 or 120. NaN, for unknown, gives the 230 V model; a programme or a large load,
     *     which is hard to mistake, then gets the 120 V run as well.
     */
    public static Appliance model(String name, double volts) throws LearningException {
        return model(name, Kind.of(name), volts);
    }

    /** The starter of a kind, under any name. */
    public static Appliance model(String name, Kind kind, double volts) throws LearningException {
        if (kind == Kind.OTHER) {
            throw new LearningException(
                    tr("there is no starter for \"{0}\"; the kinds are {1}", name, String.join(", ", kinds())));
        }
        KindPrior figures = KindPrior.of(kind).sibling(numberIn(name));
        boolean low = volts < LOW_VOLTAGE;
        StagePlan plan = plan(kind, figures, low);
        if (Double.isNaN(volts)
                && (kind.pace() == Kind.Pace.PROGRAMME
                        || Math.log(figures.watts120() / figures.watts230()) > APART * figures.doubt())) {
            plan.or(plan(kind, figures, true), "-120v", OTHER_SUPPLY_SHARE);
        }
        if (kind == Kind.TUMBLE_DRYER) {
            plan.or(heatPumpDryer(), "-heat-pump", HEAT_PUMP_SHARE);
        }
        if (kind == Kind.WATER_HEATER && !low) {
            StagePlan small = StagePlan.startingWith(ON)
                    .stage(
                            ON,
                            SMALL_TANK * figures.watts230(),
                            figures.minutes() / SMALL_TANK,
                            figures.spread(),
                            0,
                            THEN_REST);
            plan.or(small, "-small", SMALL_TANK_SHARE);
        }
        boolean cold = kind.pace() == Kind.Pace.CYCLES;
        try {
            return new Appliance(
                    Names.idFor(name),
                    name,
                    kind,
                    Origin.STARTER,
                    0,
                    kind.rule(low ? figures.watts120() : figures.watts230()),
                    new Habits(figures.perDay(), List.of()),
                    new Appearance(figures.doubt(), cold ? COLD_SHRINK : 0, cold ? COLD_INRUSH : 0.08, 0),
                    plan.stages(),
                    List.of(),
                    null);
        } catch (IllegalArgumentException e) {
            throw new LearningException(String.valueOf(e.getMessage()));
        }
    }

    /** 2 for {@code fridge_2}, and 1 for a name without a number. */
    private static int numberIn(String name) {
        Matcher number = NUMBERED.matcher(name);
        return number.find() ? Integer.parseInt(number.group(1)) : 1;
    }

    private static StagePlan plan(Kind kind, KindPrior figures, boolean low) {
        double watts = low ? figures.watts120() : figures.watts230();
        double minutes = figures.minutes();
        double spread = figures.spread();
        return switch (kind) {
            case FRIDGE, FREEZER ->
                new StagePlan()
                        .stage(Stage.REST, 0, 1440 / figures.perDay() - minutes, 0.15, 0, Map.of(ON, 1.0))
                        .stage(ON, watts, minutes, spread, 0, THEN_REST);
            case DISHWASHER -> low ? hotFillDishwasher(watts) : dishwasher(watts, figures);
            case WASHING_MACHINE ->
                low
                        ? StagePlan.startingWith(ON).stage(ON, watts, 45, 0.4, 0.5, THEN_REST)
                        : heatingWasher(watts, figures);
            case WASHER_DRYER -> low ? thermostat(kind, watts, 250, figures) : heatingWasher(watts, figures);
            case TUMBLE_DRYER -> thermostat(kind, watts, low ? 250 : 180, figures);
            case OVEN, STOVE, IRON, MICROWAVE -> thermostat(kind, watts, 0, figures);
            default -> {
                StagePlan plain = StagePlan.startingWith(ON).stage(ON, watts, minutes, spread, 0, THEN_REST);
                yield kind.pace() == Kind.Pace.MODULATES
                        ? plain.modulating(ON, KindPrior.modulation(kind), List.of())
                        : plain;
            }
        };
    }

    private static StagePlan dishwasher(double heater, KindPrior figures) {
        return StagePlan.startingWith(StageNames.LEAD_IN)
                .stage(StageNames.LEAD_IN, 80, 6, 0.8, 0, Map.of(HEAT, 1.0))
                .stage(HEAT, heater, figures.minutes(), figures.spread(), 0, Map.of(BETWEEN, 0.95, FINISH, 0.05))
                .stage(BETWEEN, 80, 30, 0.65, 0, Map.of(AGAIN, 1.0))
                .stage(AGAIN, heater, figures.minutes(), figures.spread(), 0, Map.of(FINISH, 0.8, BETWEEN, 0.2))
                .stage(FINISH, 40, 3, 0.8, 0, THEN_REST);
    }

    /**
     * An American one is filled with hot water. Its small heater comes on for anything from a top-up to a long wash, its
     * strong pump stops for each drain, and it often dries with the heater alone.
     */
    private static StagePlan hotFillDishwasher(double heater) {
        String heatedDry = "heated-dry";
        return StagePlan.startingWith(StageNames.LEAD_IN)
                .stage(StageNames.LEAD_IN, 220, 10, 0.7, 0.15, Map.of(HEAT, 1.0))
                .stage(HEAT, heater, 10, 0.8, 0, Map.of(BETWEEN, 0.8, StageNames.PAUSE, 0.2))
                .stage(BETWEEN, 220, 12, 0.9, 0.15, Map.of(HEAT, 0.55, StageNames.PAUSE, 0.45))
                .stage(StageNames.PAUSE, 0, 2, 0.9, 0, Map.of(BETWEEN, 0.3, heatedDry, 0.45, Stage.REST, 0.25))
                .stage(heatedDry, 0.6 * heater, 10, 0.9, 0, Map.of(Stage.REST, 0.6, StageNames.PAUSE, 0.4));
    }

    /** Its compressor draws more as the refrigerant warms up. */
    private static StagePlan heatPumpDryer() {
        List<Response.Knot> course =
                List.of(new Response.Knot(0, 450), new Response.Knot(1200, 620), new Response.Knot(3600, 750));
        return StagePlan.startingWith(StageNames.LEAD_IN)
                .stage(StageNames.LEAD_IN, 120, 1.5, 0.9, 0, Map.of(ON, 1.0))
                .stage(ON, 700, 125, 0.35, 0, Map.of(FINISH, 0.7, Stage.REST, 0.3))
                .stage(FINISH, 120, 4, 0.7, 0, THEN_REST)
                .modulating(ON, new KindPrior.Modulation(20, 0.3, 0.4, 1.6, 0.01, 0.05), course);
    }

    private static StagePlan heatingWasher(double heater, KindPrior figures) {
        return StagePlan.startingWith(StageNames.LEAD_IN)
                .stage(StageNames.LEAD_IN, 70, 5, 0.7, 0.3, Map.of(HEAT, 1.0))
                .stage(HEAT, heater, figures.minutes(), figures.spread(), 0.2, Map.of(FINISH, 0.8, BETWEEN, 0.2))
                .stage(BETWEEN, 120, 3, 1.3, 0.45, Map.of(HEAT, 1.0))
                .stage(FINISH, 140, 55, 0.55, 0.5, THEN_REST);
    }

    /** A first heat, then perhaps a thermostat's pulses. With a motor, it cools down at the end. */
    private static StagePlan thermostat(Kind kind, double heater, double motor, KindPrior figures) {
        KindPrior.Pulses pulses = KindPrior.pulses(kind).orElseThrow();
        String end = motor > 0 ? FINISH : Stage.REST;
        double ends = 1.0 / pulses.count();
        StagePlan plan = StagePlan.startingWith(ON)
                .stage(
                        ON,
                        heater,
                        figures.minutes(),
                        figures.spread(),
                        0,
                        Map.of(StageNames.PAUSE, pulses.share(), end, 1 - pulses.share()))
                .stage(StageNames.PAUSE, motor, pulses.pause() / 60, PULSE_SPREAD, 0, Map.of(StageNames.PULSE, 1.0))
                .stage(
                        StageNames.PULSE,
                        heater,
                        pulses.pulse() / 60,
                        PULSE_SPREAD,
                        0,
                        Map.of(StageNames.PAUSE, 1 - ends, end, ends));
        return motor > 0 ? plan.stage(FINISH, motor, 7, 0.5, 0, THEN_REST) : plan;
    }
}
