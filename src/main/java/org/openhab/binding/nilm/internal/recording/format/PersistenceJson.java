/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.format;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.text.BoundedJson;
import org.openhab.binding.nilm.internal.recording.text.CellException;
import org.openhab.binding.nilm.internal.recording.text.Column;
import org.openhab.binding.nilm.internal.recording.text.InputFile;
import org.openhab.binding.nilm.internal.recording.text.Numbers;
import org.openhab.binding.nilm.internal.recording.text.StateWords;
import org.openhab.binding.nilm.internal.recording.text.Times;

/**
 * The history of one Item from openHAB's REST API: {@code {"name": ..., "unit": ..., "data": [{"time": ..., "state":
 * ...}]}}. A bare list of such points, or of the {@code [time, value]} pairs of emoncms's API, is read too.
 */
@NonNullByDefault
public final class PersistenceJson implements Layout {

    @FunctionalInterface
    private interface Points {
        void read(JsonReader json) throws IOException;
    }

    private static final Pattern PLACE = Pattern.compile("line \\d+ column \\d+");

    private final InputFile source;
    private final Numbers numbers = Numbers.withPoint();
    private String name = "value";
    private String unit = "";
    private boolean states;

    public PersistenceJson(InputFile source) throws IOException {
        this.source = source;
        // The unit may follow the data
        walk(json -> {
            json.beginArray();
            for (int point = 0; json.hasNext(); point++) {
                if (point < Heading.SAMPLE_ROWS) {
                    states |= StateWords.isState(point(json)[1]);
                } else {
                    json.skipValue();
                }
            }
            json.endArray();
        });
    }

    @Override
    public List<Column> columns() {
        Column column = Column.fromHeading(0, name, unit);
        return List.of(states ? column.asState() : column);
    }

    @Override
    public void read(List<Column> wanted, Sink sink) throws IOException {
        Times times = Times.plain(source.options(), source::note);
        double[] values = new double[wanted.size()];
        walk(json -> {
            json.beginArray();
            while (json.hasNext()) {
                String[] point = point(json);
                try {
                    for (int i = 0; i < values.length; i++) {
                        values[i] = states
                                ? StateWords.cellValue(point[1])
                                : numbers.value(
                                        point[1].toCharArray(),
                                        0,
                                        point[1].length(),
                                        wanted.get(i).factor());
                    }
                    sink.accept(times.read(point[0]), values);
                } catch (CellException e) {
                    throw error(json, String.valueOf(e.getMessage()));
                }
            }
            json.endArray();
        });
    }

    private void walk(Points points) throws IOException {
        try (JsonReader json = new JsonReader(new BoundedJson(source))) {
            try {
                if (json.peek() == JsonToken.BEGIN_ARRAY) {
                    points.read(json);
                } else {
                    history(json, points);
                }
                json.peek();
            } catch (EOFException e) {
                throw error(json, "the JSON is cut short");
            } catch (MalformedJsonException | NumberFormatException e) {
                throw error(json, "this is not valid JSON");
            } catch (IllegalStateException e) {
                throw error(json, "this is not what openHAB's persistence API gives at " + json.getPath());
            }
        }
    }

    private void history(JsonReader json, Points points) throws IOException {
        boolean hasData = false;
        json.beginObject();
        while (json.hasNext()) {
            switch (json.nextName().toLowerCase(Locale.ROOT)) {
                case "name" ->
                    name = Optional.of(text(json))
                            .filter(text -> !text.isEmpty())
                            .orElse(name);
                case "unit" -> unit = text(json);
                case "data" -> {
                    points.read(json);
                    hasData = true;
                }
                default -> json.skipValue();
            }
        }
        json.endObject();
        if (!hasData) {
            throw source.error("this JSON has no 'data', so it is not the history of an openHAB Item");
        } else if (!unit.isEmpty() && !Column.isUnit(unit)) {
            throw source.error("the unit " + RecordingException.quote(unit) + " is not one of power");
        }
    }

    /** A point's time and state. */
    private String[] point(JsonReader json) throws IOException {
        if (json.peek() == JsonToken.BEGIN_ARRAY) {
            json.beginArray();
            String[] pair = {text(json), text(json)};
            json.endArray();
            return pair;
        }
        String time = "";
        String state = null;
        json.beginObject();
        while (json.hasNext()) {
            switch (json.nextName().toLowerCase(Locale.ROOT)) {
                case "time" -> time = text(json);
                case "state" -> state = text(json);
                default -> json.skipValue();
            }
        }
        json.endObject();
        if (time.isEmpty() || state == null) {
            throw error(json, "a point has no " + (state == null ? "'state'" : "'time'"));
        }
        return new String[] {time, state};
    }

    private static String text(JsonReader json) throws IOException {
        if (json.peek() == JsonToken.NULL) {
            json.nextNull();
            return "";
        }
        return json.nextString().strip();
    }

    private RecordingException error(JsonReader json, String problem) {
        Matcher place = PLACE.matcher(json.toString());
        return new RecordingException(source.path() + (place.find() ? ", " + place.group() : "") + ": " + problem);
    }
}
