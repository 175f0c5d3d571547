/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.bill.Period;

/** The values of a call, from its query or its body. */
@NonNullByDefault
final class Arguments {

    /** Gives a value by its name, or null. */
    @FunctionalInterface
    private interface Lookup {
        @Nullable
        String find(String key) throws Refusal;
    }

    private static final int LARGEST_BYTES = 4096;
    private static final Pattern TIME = Pattern.compile("\\d{1,11}(\\.\\d+)?");
    private static final Pattern DAY = Pattern.compile("(19|2\\d)\\d\\d-\\d\\d-\\d\\d");

    private final Lookup values;

    private Arguments(Lookup values) {
        this.values = values;
    }

    static Arguments ofQuery(Request request) {
        return new Arguments(key -> request.parameter(key).isEmpty() ? null : request.parameter(key));
    }

    static Arguments ofBody(Request request) throws Refusal {
        try {
            byte[] bytes = request.body().readNBytes(LARGEST_BYTES + 1);
            if (bytes.length > LARGEST_BYTES) {
                throw new Refusal(413, tr("A request may be at most {0} bytes", LARGEST_BYTES));
            }
            JsonObject body = JsonParser.parseString(new String(bytes, StandardCharsets.UTF_8))
                    .getAsJsonObject();
            return new Arguments(key -> body.get(key) instanceof JsonPrimitive value ? value.getAsString() : null);
        } catch (IOException | JsonParseException | IllegalStateException e) {
            throw new Refusal(400, tr("The request is not a JSON object"));
        }
    }

    boolean has(String key) throws Refusal {
        return values.find(key) != null;
    }

    String text(String key) throws Refusal {
        String text = values.find(key);
        if (text == null) {
            throw new Refusal(400, tr("\"{0}\" is missing", key));
        }
        return text;
    }

    /** Empty if it is not given. */
    String optional(String key) throws Refusal {
        return Objects.requireNonNullElse(values.find(key), "");
    }

    double time(String key) throws Refusal {
        if (!TIME.matcher(text(key)).matches()) {
            throw new Refusal(400, tr("\"{0}\" must be a time in Unix seconds", key));
        }
        return Double.parseDouble(text(key));
    }

    /** The {@code span} that holds the {@code day}, or else today. */
    Period period(LocalDate today) throws Refusal {
        try {
            if (!has("day") || DAY.matcher(text("day")).matches()) {
                return new Period(
                        Period.Span.valueOf(text("span").toUpperCase(Locale.ROOT)),
                        has("day") ? LocalDate.parse(text("day")) : today);
            }
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, tr("\"span\" must be day, week, month or year"));
        } catch (DateTimeParseException e) {
            throw new Refusal(400, tr("There is no day {0}", text("day")));
        }
        throw new Refusal(400, tr("\"day\" must be a date such as 2025-03-31"));
    }
}
