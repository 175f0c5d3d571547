/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Resources;

/** The fitted numbers of discovery, as {@value #FILE} holds them. */
@NonNullByDefault
public record NamesFile(Joiner joiner, Namer namer) {
    private static final String FILE = "names.tsv";
    private static final String HEADING = """
            # Written by "./accuracy names"; see docs/discovery.md. It holds two networks, "join" and "name".
            # An input: its name; its least, mean and highest value; its weight in each feature.
            # An output: a constant, and the weight of each feature.
            # A sort, one for each output of "name": kind, name, volts, share of homes, ranges of bounded traits, stated traits.
            row\tcells
            """;

    /** The file that ships with the binding. */
    public static final NamesFile SHIPPED = read();

    private static NamesFile read() {
        Map<String, List<List<String>>> rows =
                Resources.rows(FILE).stream().collect(Collectors.groupingBy(row -> row.get(0)));
        Function<String, Stream<List<String>>> named = name -> rows.getOrDefault(name, List.of()).stream();
        Function<String, Network> network = name -> new Network(
                named.apply(name + "-input").map(NamesFile::input).toList(),
                named.apply(name + "-output").map(row -> numbers(row.get(1))).toList());
        return new NamesFile(
                new Joiner(network.apply("join")),
                new Namer(
                        network.apply("name"),
                        named.apply("sort").map(NamesFile::profile).toList()));
    }

    public String text() {
        Stream<String> sorts = namer.profiles().stream()
                .map(one -> line(
                        "sort",
                        one.kind().id(),
                        one.sort(),
                        one.volts(),
                        cell(one.share()),
                        cell(one.bounds()),
                        cell(one.stated())));
        return Stream.of(sorts, lines("name", namer.network()), lines("join", joiner.network()))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("", HEADING, ""));
    }

    private static Stream<String> lines(String name, Network network) {
        return Stream.concat(
                network.inputs().stream()
                        .map(one -> line(
                                name + "-input",
                                one.name(),
                                cell(one.least(), one.mean(), one.most()),
                                cell(one.weights()))),
                network.outputs().stream().map(weights -> line(name + "-output", cell(weights))));
    }

    private static Network.Input input(List<String> row) {
        double[] range = numbers(row.get(2));
        return new Network.Input(row.get(1), range[0], range[1], range[2], numbers(row.get(3)));
    }

    private static KindProfile profile(List<String> row) {
        return new KindProfile(
                Kind.given(row.get(1)),
                row.get(2),
                Integer.parseInt(row.get(3)),
                Double.parseDouble(row.get(4)),
                numbers(row.get(5)),
                numbers(row.get(6)));
    }

    private static double[] numbers(String cell) {
        return Stream.of(cell.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static String cell(double... numbers) {
        return DoubleStream.of(numbers)
                .mapToObj(number -> String.format(Locale.ROOT, "%.3f", number))
                .collect(Collectors.joining(" "));
    }

    private static String line(Object... cells) {
        return Stream.of(cells).map(String::valueOf).collect(Collectors.joining("\t", "", "\n"));
    }
}
