/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.action;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/** Times as a user types them in the console or a form. */
@NonNullByDefault
public final class Times {
    private Times() {}

    /** As {@link #unixSeconds}, but a time of day means its next occurrence. */
    static double ahead(String text, ZonedDateTime now) {
        return unixSeconds(text, now.plusDays(1));
    }

    /** As {@link #unixSeconds}, but NaN for no text. */
    public static double optional(@Nullable String text, ZonedDateTime now) {
        return text == null || text.isBlank() ? Double.NaN : unixSeconds(text.strip(), now);
    }

    /**
     * Reads Unix seconds, ISO 8601 with or without an offset, or a time of day, which means its latest occurrence.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static double unixSeconds(String text, ZonedDateTime now) {
        try {
            if (text.matches("\\d{9,11}")) {
                return Long.parseLong(text);
            }
            if (text.matches("\\d{1,2}:\\d\\d(:\\d\\d)?")) {
                ZonedDateTime today = now.with(LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text));
                return (today.isAfter(now) ? today.minusDays(1) : today).toEpochSecond();
            }
            String iso = text.replace(' ', 'T');
            if (iso.matches(".*T.*(Z|[+-]\\d\\d:\\d\\d)(\\[.*])?")) {
                return ZonedDateTime.parse(iso).toEpochSecond();
            }
            return LocalDateTime.parse(iso).atZone(now.getZone()).toEpochSecond();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    tr("'{0}' is not a time such as 18:05, 18:05:30 or 2026-03-25T18:05.", text), e);
        }
    }
}
