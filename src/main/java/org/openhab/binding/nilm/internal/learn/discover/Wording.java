/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import static org.openhab.binding.nilm.internal.text.Texts.plural;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.model.Kind;

/** A find in a household's words. */
@NonNullByDefault
public final class Wording {

    /** The share of its starts that must fall in a quarter of the day for a load to run mostly then. */
    private static final double MOSTLY = 0.6;

    private static final int FEWEST_FOR_HABIT = 5;

    private Wording() {}

    /** Such as "Probably a kettle". */
    static String certainty(Kind named, Guess guess) {
        if (named != Kind.OTHER && guess.of(named) >= Guess.NAMED) {
            return guess.of(named) >= Guess.VERY_LIKELY
                    ? tr("Very likely {0}", noun(named))
                    : tr("Probably {0}", noun(named));
        }
        Kind kind = named == Kind.OTHER ? guess.kind(Guess.PERHAPS) : named;
        return kind == Kind.OTHER ? tr("Its kind is unknown") : tr("Perhaps {0}", noun(kind));
    }

    /** Such as "About 1.8 kW for 20 min, 14 times a day, mostly at night". */
    static String evidence(List<Activation> runs, double days, ZoneId zone) {
        String power = Describe.power(Stats.median(runs, Activation::watts));
        String length = Describe.duration(Stats.median(runs, Activation::seconds));
        String size =
                switch (new Load(runs, 0).shape()) {
                    case STEADY -> tr("About {0} for {1}", power, length);
                    case PULSING -> tr("About {0} in bursts for {1}", power, length);
                    case VARYING -> tr("About {0}, rising and falling, for {1}", power, length);
                    case DRUM -> tr("About {0} and a turning drum for {1}", power, length);
                    case CYCLE -> tr("About {0} for {1} in a steady rhythm", power, length);
                };
        // One or two runs are no habit
        String often = runs.size() < 3
                ? plural(runs.size(), "seen {0} time", "seen {0} times")
                : frequency(runs.size() / days);
        return size + ", " + often
                + timeOfDay(runs, zone).map(time -> ", " + time).orElse("");
    }

    /** Such as "twice a week". */
    static String frequency(double perDay) {
        boolean daily = perDay >= 0.9;
        long times = Math.max(1, Math.round(daily ? perDay : 7 * perDay));
        if (times == 2) {
            return daily ? tr("twice a day") : tr("twice a week");
        }
        return daily
                ? plural(times, "once a day", "{0} times a day")
                : plural(times, "once a week", "{0} times a week");
    }

    private static Optional<String> timeOfDay(List<Activation> runs, ZoneId zone) {
        int[] quarters = new int[4];
        // The night is counted from 23:00, when cheap tariffs tend to begin
        runs.forEach(run ->
                quarters[(Instant.ofEpochSecond((long) run.start()).atZone(zone).getHour() + 1) % 24 / 6]++);
        List<String> words = List.of(
                tr("mostly at night"),
                tr("mostly in the morning"),
                tr("mostly around midday"),
                tr("mostly in the evening"));
        return IntStream.range(0, quarters.length)
                .filter(quarter -> runs.size() >= FEWEST_FOR_HABIT && quarters[quarter] >= MOSTLY * runs.size())
                .mapToObj(words::get)
                .findFirst();
    }

    /** Such as "an oven". It covers the kinds that the mains cannot tell from this one. */
    static String noun(Kind kind) {
        return switch (kind) {
            case KETTLE -> tr("a kettle");
            case TOASTER -> tr("a toaster");
            case MICROWAVE -> tr("a microwave");
            case COFFEE_MACHINE -> tr("a coffee machine");
            case FRIDGE, FREEZER -> tr("a fridge or freezer");
            case DISHWASHER -> tr("a dishwasher");
            case WASHING_MACHINE, WASHER_DRYER -> tr("a washing machine");
            case TUMBLE_DRYER -> tr("a tumble dryer");
            case OVEN -> tr("an oven");
            case SHOWER -> tr("a shower");
            case WATER_HEATER -> tr("a water heater");
            case CAR_CHARGER -> tr("a car charger");
            case STOVE -> tr("a stove");
            case IRON -> tr("an iron");
            case SPACE_HEATER -> tr("a space heater");
            case HEAT_PUMP, AIR_CONDITIONER -> tr("a heat pump or air conditioner");
            case FURNACE -> tr("a furnace");
            case POOL_PUMP -> tr("a pool pump");
            case OTHER -> tr("something else");
        };
    }
}
