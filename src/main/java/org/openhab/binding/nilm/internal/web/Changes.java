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

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;

/** Reads what the page asks to change, and passes it on. */
@NonNullByDefault
final class Changes {

    private static final int LARGEST_BYTES = 4096;

    private final JsonObject body;

    private Changes(JsonObject body) {
        this.body = body;
    }

    /** Returns the answer for the user. */
    static String apply(Teaching teaching, String name, InputStream body) throws Refusal {
        Changes given = new Changes(parse(body));
        try {
            return switch (name) {
                case "teach" -> teaching.teach(given.text("name"), given.time("from"), given.time("to"));
                case "name" -> teaching.nameSuggestion(given.text("id"), given.text("name"));
                case "starter" -> teaching.addStarter(given.text("kind"));
                case "rename" -> teaching.rename(given.text("id"), given.text("name"));
                case "remove" -> teaching.remove(given.text("id"));
                case "undo" -> teaching.undo();
                default -> throw new Refusal(404, "There is no such call");
            };
        } catch (TeachingException e) {
            throw new Refusal(422, String.valueOf(e.getMessage()));
        }
    }

    private static JsonObject parse(InputStream body) throws Refusal {
        try {
            byte[] bytes = body.readNBytes(LARGEST_BYTES + 1);
            if (bytes.length > LARGEST_BYTES) {
                throw new Refusal(413, "A request may be at most " + LARGEST_BYTES + " bytes");
            }
            return JsonParser.parseString(new String(bytes, StandardCharsets.UTF_8))
                    .getAsJsonObject();
        } catch (IOException | JsonParseException | IllegalStateException e) {
            throw new Refusal(400, "The request is not a JSON object");
        }
    }

    private String text(String key) throws Refusal {
        if (body.get(key) instanceof JsonPrimitive value) {
            return value.getAsString();
        }
        throw new Refusal(400, "\"" + key + "\" is missing");
    }

    private double time(String key) throws Refusal {
        return Views.time(key, text(key));
    }
}
