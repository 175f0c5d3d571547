/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.store;

import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.lang.reflect.Type;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;

/** Stores a library inside a state file in the form of a library file, with that form's own version and checks. */
@NonNullByDefault
final class LibraryAdapter implements JsonSerializer<Library>, JsonDeserializer<Library> {

    @Override
    public JsonElement serialize(Library library, Type type, JsonSerializationContext context) {
        return JsonParser.parseString(LibraryFile.format(library));
    }

    @Override
    public Library deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
        try {
            return LibraryFile.parse(json.toString());
        } catch (LibraryException e) {
            throw new JsonParseException(e.getMessage(), e);
        }
    }
}
