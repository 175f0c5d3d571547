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

import com.google.gson.JsonPrimitive;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Writes records as JSON for people: what fits stays on one line, and null or empty values are left out. */
@NonNullByDefault
final class RecordWriter {
    private static final int WIDTH = 110;
    private static final int NUMBERS_PER_LINE = 12;

    private RecordWriter() {}

    static String write(Record document) {
        return text(document, "") + "\n";
    }

    private static String text(Object value, String indent) {
        String inner = indent + "  ";
        if (value instanceof Record record) {
            return block("{", members(record, inner), "}", indent, 1);
        }
        if (value instanceof List<?> list) {
            List<String> items = list.stream().map(item -> text(item, inner)).toList();
            return block("[", items, "]", indent, list.get(0) instanceof Number ? NUMBERS_PER_LINE : 1);
        }
        if (value instanceof Double number) {
            return Require.plain(number);
        }
        if (value instanceof Enum<?> constant) {
            return '"' + constant.name().toLowerCase(Locale.ROOT) + '"';
        }
        return value instanceof String string ? new JsonPrimitive(string).toString() : value.toString();
    }

    private static List<String> members(Record record, String indent) {
        List<String> members = new ArrayList<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                Object value = component.getAccessor().invoke(record);
                if (value != null && !List.of().equals(value)) {
                    members.add('"' + component.getName() + "\": " + text(value, indent));
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return members;
    }

    private static String block(String open, List<String> items, String close, String indent, int perLine) {
        String oneLine = open + String.join(", ", items) + close;
        if (indent.length() + oneLine.length() <= WIDTH && !oneLine.contains("\n")) {
            return oneLine;
        }
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < items.size(); i += perLine) {
            lines.add(indent + "  " + String.join(", ", items.subList(i, Math.min(items.size(), i + perLine))));
        }
        return open + "\n" + String.join(",\n", lines) + "\n" + indent + close;
    }
}
