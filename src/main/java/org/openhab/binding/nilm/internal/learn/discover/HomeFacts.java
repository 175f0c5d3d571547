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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * What a household has said of its home, to name its loads by.
 *
 * @param have the kinds that it has, not necessarily all
 * @param lacks the kinds that it has not
 * @param volts its supply, about 230 or 120; NaN if unknown
 * @param outdoors degrees Celsius over time; may be empty
 */
@NonNullByDefault
public record HomeFacts(Set<Kind> have, Set<Kind> lacks, double volts, ZoneId zone, Trace outdoors) {

    public static final HomeFacts NONE = new HomeFacts(Set.of(), Set.of(), Double.NaN, ZoneOffset.UTC, Trace.EMPTY);

    /** The volts of any home's supply, and those that part the two sorts of supply. */
    public static final double LEAST_VOLTS = 90;

    public static final double LOW_VOLTS = 160;
    private static final double MOST_VOLTS = 280;

    /** Degrees Celsius of a temperate year: the mean, and the swing to the warmest day, which is this day in the north. */
    private static final double MEAN_WARMTH = 13;

    private static final double SWING = 10;
    private static final int WARMEST_DAY = 205;
    /** Seconds for which a thermometer's reading holds. */
    private static final double FRESH = 6 * 3600;

    private static final Pattern SOUTHERN = Pattern.compile(
            "Australia/.*|Pacific/Auckland|Africa/(Johannesburg|Windhoek)|America/(Argentina/.*|Sao_Paulo|Santiago|Montevideo)");

    /** @throws IllegalArgumentException if the facts contradict each other, or the volts are no home's */
    public HomeFacts {
        for (Kind kind : have) {
            if (lacks.contains(kind)) {
                throw new IllegalArgumentException(tr("A home cannot both have and lack {0}.", kind.id()));
            }
        }
        if (volts < LEAST_VOLTS || volts > MOST_VOLTS) {
            throw new IllegalArgumentException(tr("The volts must be between 90 and 280, such as 230 or 120."));
        }
        have = Set.copyOf(have);
        lacks = Set.copyOf(lacks);
    }

    /**
     * Reads kinds such as {@code heat_pump, dishwasher}.
     *
     * @throws IllegalArgumentException for a word that is no kind
     */
    public static Set<Kind> kinds(Collection<String> lists) {
        return lists.stream()
                .flatMap(list -> Stream.of(list.split(",")))
                .filter(word -> !word.isBlank())
                .map(Kind::given)
                .filter(kind -> kind != Kind.OTHER)
                .collect(Collectors.toSet());
    }

    /** By the thermometer, or else by the season. */
    double warmthAt(double time) {
        int last = outdoors.indexAt(Math.nextUp(time)) - 1;
        if (last >= 0 && time - outdoors.times()[last] < FRESH) {
            return outdoors.watts()[last];
        }
        double summer = Math.cos(2 * Math.PI * (time / 86_400 - WARMEST_DAY) / 365.2425);
        return MEAN_WARMTH + SWING * (SOUTHERN.matcher(zone.getId()).matches() ? -summer : summer);
    }
}
