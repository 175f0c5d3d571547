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

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Reads JSON into records, strictly: an unknown or repeated key, a wrong type and a value that the record's constructor
 * refuses are all errors that name the line. Only a {@code double} may not be left out. Nesting goes no deeper than the records.
 */
@NonNullByDefault
final class RecordReader {
    private static final int MAX_VALUES = 300_000;
    private static final int MAX_LIST = 10_000;
    private static final Map<Class<?>, Object> BLANKS =
            Map.of(double.class, 0.0, int.class, 0, boolean.class, false, String.class, "", List.class, List.of());
    private static final Pattern LINE = Pattern.compile("line (\\d+)");

    private final JsonReader json;
    private final int newestVersion;
    private final Map<Object, String> places = new IdentityHashMap<>();
    private int values;

    RecordReader(String text, int newestVersion) {
        this.json = new JsonReader(new StringReader(text));
        this.newestVersion = newestVersion;
    }

    <T extends Record> T readDocument(Class<T> type) throws LibraryException {
        try {
            T document = type.cast(read(type));
            expect(JsonToken.END_DOCUMENT, "the end of the file");
            return document;
        } catch (EOFException e) {
            throw new LibraryException(place() + ": the text ends too early", e);
        } catch (IOException | NumberFormatException e) {
            throw new LibraryException(
                    place() + ": not valid JSON; look for a stray or missing comma, quote or bracket, or for a comment",
                    e);
        }
    }

    /** Where a record that was read began. */
    String placeOf(Object record) {
        return places.getOrDefault(record, "line 1");
    }

    private Object read(Type type) throws IOException, LibraryException {
        if (++values > MAX_VALUES) {
            throw refusal("a library may hold at most " + MAX_VALUES + " values");
        }
        if (type instanceof ParameterizedType list) {
            return readList(list.getActualTypeArguments()[0]);
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            return readRecord(plain);
        }
        if (plain == boolean.class) {
            expect(JsonToken.BOOLEAN, "true or false");
            return json.nextBoolean();
        }
        if (plain == String.class || plain.isEnum()) {
            expect(JsonToken.STRING, "text in quotes");
            return plain.isEnum() ? constant(plain, json.nextString()) : json.nextString();
        }
        expect(JsonToken.NUMBER, "a number");
        double number = Double.parseDouble(json.nextString());
        boolean whole = plain == int.class || plain == Integer.class;
        if (!Double.isFinite(number) || (whole && number != (int) number)) {
            throw refusal(number + " is not a usable " + (whole ? "whole number" : "number"));
        }
        return whole ? (Object) (int) number : (Object) number;
    }

    private List<Object> readList(Type element) throws IOException, LibraryException {
        expect(JsonToken.BEGIN_ARRAY, "a list in [ ]");
        List<Object> list = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            if (list.size() == MAX_LIST) {
                throw refusal("a list may have at most " + MAX_LIST + " entries");
            }
            list.add(read(element));
        }
        json.endArray();
        return list;
    }

    private Object readRecord(Class<?> type) throws IOException, LibraryException {
        expect(JsonToken.BEGIN_OBJECT, "an object in { }");
        String start = place();
        RecordComponent[] components = type.getRecordComponents();
        List<String> keys = Stream.of(components).map(RecordComponent::getName).toList();
        Object[] arguments = Stream.of(components).map(RecordReader::absent).toArray();
        Set<String> seen = new HashSet<>();
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            int index = keys.indexOf(key);
            if (index < 0) {
                throw refusal("unknown key \"" + shortened(key) + "\"; the keys here are " + String.join(", ", keys));
            }
            if (!seen.add(key)) {
                throw refusal("\"" + key + "\" is given twice");
            }
            arguments[index] = read(components[index].getGenericType());
            if ("version".equals(key) && arguments[index] instanceof Integer version) {
                checkVersion(version);
            }
        }
        json.endObject();
        for (RecordComponent component : components) {
            if (component.getType() == double.class && !seen.contains(component.getName())) {
                throw new LibraryException(start + ": \"" + component.getName() + "\" is missing");
            }
        }
        try {
            Class<?>[] types =
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
            Object record = type.getDeclaredConstructor(types).newInstance(arguments);
            places.put(record, start);
            return record;
        } catch (InvocationTargetException e) {
            throw new LibraryException(start + ": " + e.getTargetException().getMessage(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void checkVersion(int version) throws LibraryException {
        if (version < 1 || version > newestVersion) {
            throw refusal("this release reads libraries up to version " + newestVersion + ", not version " + version);
        }
    }

    private static @Nullable Object absent(RecordComponent component) {
        return BLANKS.get(component.getType());
    }

    private Object constant(Class<?> type, String text) throws LibraryException {
        List<String> names = new ArrayList<>();
        for (Object constant : type.getEnumConstants()) {
            if (constant.toString().equalsIgnoreCase(text)) {
                return constant;
            }
            names.add(constant.toString().toLowerCase(Locale.ROOT));
        }
        throw refusal("\"" + shortened(text) + "\" is not one of " + String.join(", ", names));
    }

    private void expect(JsonToken token, String what) throws IOException, LibraryException {
        if (json.peek() != token) {
            throw refusal("expected " + what);
        }
    }

    private LibraryException refusal(String cause) {
        return new LibraryException(place() + ": " + cause);
    }

    private String place() {
        // Gson gives the line only as part of this text.
        Matcher line = LINE.matcher(json.toString());
        String path = shortened(json.getPath().replaceAll("^\\$\\.?|\\.$", ""));
        return (line.find() ? line.group() : "line 1") + (path.isEmpty() ? "" : " (" + path + ")");
    }

    private static String shortened(String text) {
        return (text.length() > 80 ? text.substring(0, 80) + "…" : text).replaceAll("\\p{Cntrl}", " ");
    }
}
