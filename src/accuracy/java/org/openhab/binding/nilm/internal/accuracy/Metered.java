/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * A recording of the mains with the truth beside it.
 *
 * @param plugs each appliance's watts at the times of the mains, NaN where its plug gave none
 */
@NonNullByDefault
public record Metered(Trace mains, Map<String, double[]> plugs) {
    private static final List<String> PHASES = List.of("l1", "l2", "l3");
    private static final Set<String> NO_PLUGS =
            Set.of("time", "mains", "voltage", "reactive", "apparent", "l1", "l2", "l3");

    /** From a compressed CSV file with the columns {@code time}, {@code mains} and one for each plug. */
    public static Metered read(Path file) {
        Map<String, double[]> columns = columnsOf(file);
        double[] none = {};
        Trace mains = new Trace(
                columns.get("time"),
                Objects.requireNonNull(columns.get("mains"), () -> file + " has no column \"mains\""),
                columns.getOrDefault("voltage", none),
                columns.getOrDefault("reactive", none),
                PHASES.stream().filter(columns::containsKey).map(columns::get).toArray(double[][]::new));
        columns.keySet().removeAll(NO_PLUGS);
        return new Metered(mains, columns);
    }

    /** The columns of a compressed CSV file of numbers, with NaN for an empty cell. */
    public static Map<String, double[]> columnsOf(Path file) {
        try (BufferedReader in = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            String[] names = in.readLine().split(",");
            DoubleStream.Builder[] cells =
                    Stream.of(names).map(name -> DoubleStream.builder()).toArray(DoubleStream.Builder[]::new);
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] row = line.split(",", -1);
                for (int i = 0; i < names.length; i++) {
                    cells[i].add(row[i].isEmpty() ? Double.NaN : number(row[i]));
                }
            }
            Map<String, double[]> columns = new LinkedHashMap<>();
            for (int i = 0; i < names.length; i++) {
                columns.put(names[i], cells[i].build().toArray());
            }
            return columns;
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException(file + " is no compressed table of numbers: " + e.getMessage(), e);
        }
    }

    /** One plug's readings, without the rows that it has none in. */
    public Trace plug(String name) {
        double[] watts = plugs.get(name);
        return new Trace(mains.times(), watts).only(row -> !Double.isNaN(watts[row]));
    }

    /** From one position up to another. */
    public Metered rows(int from, int to) {
        Trace part =
                mains.between(mains.times()[from], to < mains.size() ? mains.times()[to] : Double.POSITIVE_INFINITY);
        int first = mains.indexAt(mains.times()[from]);
        Map<String, double[]> cut = new LinkedHashMap<>(plugs);
        cut.replaceAll((name, watts) -> Arrays.copyOfRange(watts, first, first + part.size()));
        return new Metered(part, cut);
    }

    /** Without phases, reactive power and voltage. */
    public Metered plain() {
        return new Metered(new Trace(mains.times(), mains.watts()), plugs);
    }

    /** Most cells are whole numbers, which are much quicker to parse as such. */
    private static double number(String cell) {
        return cell.indexOf('.') < 0 ? Long.parseLong(cell) : Double.parseDouble(cell);
    }
}
