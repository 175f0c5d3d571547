/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.price;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.LocalTime;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A stretch of each day by the local clock, which may pass midnight.
 *
 * @param to the first time that lies outside
 */
@NonNullByDefault
public record Hours(LocalTime from, LocalTime to) {
    private static final Pattern FORM = Pattern.compile(
            "\\s*([01]?\\d|2[0-3])(?:[:.]([0-5]\\d))?\\s*[-–]\\s*([01]?\\d|2[0-4])(?:[:.]([0-5]\\d))?\\s*");

    /** @throws IllegalArgumentException unless the text is like 22:00-06:00 */
    public static Hours parse(String text) {
        Matcher times = FORM.matcher(text);
        if (!times.matches() || time(times, 1).equals(time(times, 3))) {
            throw new IllegalArgumentException(
                    tr("The night hours \"{0}\" are not two different times such as 22:00-06:00.", text));
        }
        return new Hours(time(times, 1), time(times, 3));
    }

    boolean contains(LocalTime time) {
        return from.isBefore(to)
                ? !time.isBefore(from) && time.isBefore(to)
                : !time.isBefore(from) || time.isBefore(to);
    }

    double shareOfDay() {
        return Math.floorMod(to.toSecondOfDay() - from.toSecondOfDay(), 86_400) / 86_400.0;
    }

    private static LocalTime time(Matcher times, int group) {
        return LocalTime.of(
                Integer.parseInt(times.group(group)) % 24,
                Integer.parseInt(Objects.requireNonNullElse(times.group(group + 1), "0")));
    }
}
