/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.meter.Reading;

/** Lines of bare numbers between spaces, named by the settings or else by the shape of a stock firmware's line. */
@NonNullByDefault
final class ColumnLines {

    private static final Pattern NUMBER = Pattern.compile(KeyedLines.NUMBER);
    private static final Pattern THREE_PHASE_TAIL =
            Pattern.compile("(?: Pulses=(\\d{1,10}))? {1,3}PLL is (?:un)?locked *$");
    /** A temperature sensor's address in a banner: eight bytes in hexadecimal, of which the first is its family. */
    private static final Pattern SENSOR_ADDRESS = Pattern.compile(" *(10|22|28|42)( \\d\\d){7} *");

    private static final int THREE_PHASE_COLUMNS = 15;

    private static final String POWERS = "power1,power2,power3,power4";
    private static final String TEMPERATURES = "temp1,temp2,temp3,temp4,temp5,temp6";
    private static final LineFormat SHIELD = stock(POWERS + ",vrms", "");
    private static final LineFormat DISCRETE =
            stock(POWERS + ",vrms,pulse," + TEMPERATURES, "1,1,1,1,0.01,1,0.1,0.1,0.1,0.1,0.1,0.1");
    private static final LineFormat THREE_PHASE_SERIAL =
            stock(POWERS + ",vrms," + TEMPERATURES + ",pulse", "1,1,1,1,0.01,0.01,0.01,0.01,0.01,0.01,0.01");
    private static final LineFormat THREE_PHASE = stock("vrms,i1,i2,i3,i4," + POWERS + ",f,pf1,pf2,pf3,pf4,temp1", "");

    private ColumnLines() {}

    static Optional<Reading> decode(String line, LineFormat format) {
        Matcher tail = THREE_PHASE_TAIL.matcher(line);
        boolean threePhase = tail.find();
        String[] cells =
                (threePhase ? line.substring(0, tail.start()) : line).strip().split(" +");
        if (!Arrays.stream(cells).allMatch(NUMBER.asMatchPredicate())
                || SENSOR_ADDRESS.matcher(line).matches()) {
            return Optional.empty();
        }
        double[] values = Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray();
        if (threePhase) {
            return threePhase(values, tail.group(1), format);
        }
        boolean hasNode = format.node() != LineFormat.NO_NODE;
        if (hasNode && !cells[0].equals(Integer.toString(format.node()))) {
            return Optional.empty();
        }
        if (format.names().isEmpty()) {
            return byShape(cells, values, hasNode);
        }
        return format.label(hasNode ? withoutNode(values) : values);
    }

    /** The firmware leaves out the temperature, which is the last column, and the pulses where they are switched off. */
    private static Optional<Reading> threePhase(double[] values, @Nullable String pulses, LineFormat format) {
        if (values.length != THREE_PHASE_COLUMNS && values.length != THREE_PHASE_COLUMNS - 1) {
            return Optional.empty();
        }
        LineFormat layout = format.names().isEmpty() ? THREE_PHASE : format;
        List<String> names = layout.names();
        return first(Math.min(names.size(), values.length), layout)
                .label(values)
                .map(reading -> {
                    Map<String, Double> fields = new LinkedHashMap<>(reading.fields());
                    if (pulses != null) {
                        boolean named = names.size() > THREE_PHASE_COLUMNS;
                        double scale = named && layout.scales().size() > THREE_PHASE_COLUMNS
                                ? layout.scales().get(THREE_PHASE_COLUMNS)
                                : 1;
                        fields.putIfAbsent(
                                named ? names.get(THREE_PHASE_COLUMNS) : "pulses",
                                LineFormat.scaled(Double.parseDouble(pulses), scale));
                    }
                    return new Reading(fields);
                });
    }

    private static Optional<Reading> byShape(String[] cells, double[] values, boolean hasNode) {
        int count = cells.length;
        long decimals = Arrays.stream(cells).filter(cell -> cell.contains(".")).count();
        boolean endsInDecimal = cells[count - 1].contains(".");
        if (count == 6 && decimals == 5 && !cells[0].contains(".")) {
            return SHIELD.label(withoutNode(values));
        } else if (count == 13 && decimals == ("0.0".equals(cells[2]) ? 1 : 0)) {
            // Built for three wires, it sends 0.0 for the second power
            return THREE_PHASE_SERIAL.label(withoutNode(values));
        } else if (hasNode) {
            return Optional.empty();
        } else if ((count == 4 && decimals % 4 == 0) || (count == 5 && endsInDecimal && decimals % 4 == 1)) {
            return first(count, SHIELD).label(values);
        } else if (count >= 5 && count <= DISCRETE.names().size() && decimals == 0) {
            return first(count, DISCRETE).label(values);
        }
        return Optional.empty();
    }

    private static double[] withoutNode(double[] values) {
        return Arrays.copyOfRange(values, 1, values.length);
    }

    private static LineFormat first(int count, LineFormat layout) {
        return new LineFormat(layout.node(), layout.names().subList(0, count), List.of(), layout.scales(), false);
    }

    private static LineFormat stock(String names, String scales) {
        return LineFormat.parse(LineFormat.NO_NODE, names, "", scales, false);
    }
}
