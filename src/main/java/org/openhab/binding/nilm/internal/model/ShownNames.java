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

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Shows a name that is spelt like an id, such as a starter's {@code fridge_2}, as people write it in their language. */
@NonNullByDefault
public final class ShownNames {
    private static final Pattern LIKE_AN_ID = Pattern.compile("([a-z][a-z0-9]*(?:_[a-z0-9]+)*?)(?:_(\\d+))?");

    private ShownNames() {}

    public static String of(String name) {
        Matcher id = LIKE_AN_ID.matcher(name);
        if (!id.matches()) {
            return name;
        }
        String stem = id.group(1);
        String words = "load".equals(stem)
                ? tr("Load")
                : Stream.of(Kind.values())
                        .filter(kind -> kind.id().equals(stem))
                        .map(ShownNames::of)
                        .findFirst()
                        .orElse(Character.toUpperCase(stem.charAt(0))
                                + stem.substring(1).replace('_', ' '));
        return id.group(2) == null ? words : words + " " + id.group(2);
    }

    public static String of(Kind kind) {
        return switch (kind) {
            case KETTLE -> tr("Kettle");
            case TOASTER -> tr("Toaster");
            case MICROWAVE -> tr("Microwave");
            case COFFEE_MACHINE -> tr("Coffee machine");
            case FRIDGE -> tr("Fridge");
            case FREEZER -> tr("Freezer");
            case DISHWASHER -> tr("Dishwasher");
            case WASHER_DRYER -> tr("Washer dryer");
            case WASHING_MACHINE -> tr("Washing machine");
            case TUMBLE_DRYER -> tr("Tumble dryer");
            case OVEN -> tr("Oven");
            case SHOWER -> tr("Shower");
            case WATER_HEATER -> tr("Water heater");
            case CAR_CHARGER -> tr("Car charger");
            case STOVE -> tr("Stove");
            case IRON -> tr("Iron");
            case SPACE_HEATER -> tr("Space heater");
            case AIR_CONDITIONER -> tr("Air conditioner");
            case FURNACE -> tr("Furnace");
            case HEAT_PUMP -> tr("Heat pump");
            case POOL_PUMP -> tr("Pool pump");
            case OTHER -> tr("Other");
        };
    }
}
