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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/** What sort of appliance something is, and what counts as a run for that sort. */
@NonNullByDefault
public enum Kind {
    KETTLE,
    TOASTER,
    MICROWAVE,
    COFFEE_MACHINE,
    FRIDGE,
    FREEZER,
    DISHWASHER,
    WASHER_DRYER,
    WASHING_MACHINE,
    TUMBLE_DRYER,
    OVEN,
    SHOWER,
    WATER_HEATER,
    CAR_CHARGER,
    STOVE,
    IRON,
    SPACE_HEATER,
    AIR_CONDITIONER,
    FURNACE,
    HEAT_PUMP,
    POOL_PUMP,
    OTHER;

    /** How an appliance spends its time. */
    public enum Pace {
        /** Runs when somebody wants it, at one level or a few, perhaps under a thermostat. */
        BURSTS,
        /** Switches itself on and off all day. */
        CYCLES,
        /** Works through a sequence of heating and slower stages. */
        PROGRAMME,
        /** Runs for long, at a power that ramps, wanders or tapers. */
        MODULATES
    }

    /** The cells of each kind's row in {@code kinds.tsv}, the one home of what is usual for it. */
    private static final Map<String, List<String>> ROWS =
            Resources.rows("kinds.tsv").stream().collect(Collectors.toMap(row -> row.get(0), row -> row));

    private static final List<Pace> PACES = Stream.of(values())
            .map(kind -> Pace.valueOf(kind.row().get(1).toUpperCase(Locale.ROOT)))
            .toList();

    /** The kind that a name such as "Garage freezer", "fridge_2" or "Lave-vaisselle" speaks of; {@link #OTHER} if none. */
    public static Kind of(String name) {
        return KindNames.kindIn(name);
    }

    /** An appliance's kind: the one given outright, or else the one that it has already, or else its name's. */
    public static Kind decide(@Nullable Kind given, @Nullable Appliance known, String name) {
        return given != null ? given : known != null ? known.kind() : of(name);
    }

    /**
     * The kind that somebody gave outright, by its id or by a word for it.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Kind given(String text) {
        Kind kind = of(text);
        if (kind == OTHER && !text.strip().equalsIgnoreCase(OTHER.id())) {
            throw new IllegalArgumentException(tr(
                    "There is no kind \"{0}\". The kinds are {1}.",
                    text, Stream.of(values()).map(Kind::id).collect(Collectors.joining(", "))));
        }
        return kind;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The pace of most appliances of the kind. A model has its own: see {@link Appliance#pace()}. */
    public Pace pace() {
        return PACES.get(ordinal());
    }

    /** This kind's cells in {@code kinds.tsv}. */
    public List<String> row() {
        return Objects.requireNonNull(ROWS.get(id()));
    }

    /** Seconds by which a start that was found may miss the true one. */
    public double startTolerance() {
        return Double.parseDouble(row().get(5));
    }

    /** The rule for an appliance of this kind that draws about so many watts. */
    public RunRule rule(double watts) {
        double[] cells =
                row().subList(2, 5).stream().mapToDouble(Double::parseDouble).toArray();
        return new RunRule(Math.min(cells[0], 0.7 * watts), cells[1], cells[2]);
    }
}
