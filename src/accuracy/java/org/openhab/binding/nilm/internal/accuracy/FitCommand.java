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

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.model.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits the numbers of {@link Tuning} again, and scores each home under numbers that were fitted without it. */
@Command(name = "fit", description = "Fits the tuned numbers again, leaving one home out at a time.")
@NonNullByDefault
final class FitCommand implements Callable<Integer> {
    /** Seconds of a test recording that one trial scores. */
    private static final double WEEK = 7 * 86_400;

    @Mixin
    private Selection selection = new Selection();

    @Option(names = "--trials", paramLabel = "N", description = "How many to make (default: ${DEFAULT-VALUE}).")
    private int trials = 3000;

    @Option(names = "--seed", paramLabel = "N", description = "Another one gives other trials.")
    private long seed = 1;

    @Option(names = "--table", paramLabel = "FILE", description = "The tuning.tsv to write the numbers into.")
    private @Nullable Path table;

    @Option(names = "--report", split = ",", description = "The models to score with each home left out.")
    private List<Source> reported = new ArrayList<>();

    @Option(names = "--also", paramLabel = "FOLDER", description = "Cases that are scored, but not fitted to.")
    private List<Path> further = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        List<Case> cases = selection.cases();
        Map<Case, Map<String, Double>> counts = new IdentityHashMap<>();
        cases.stream().filter(Case::isReal).forEach(home -> counts.put(home, Tally.of(home)));
        Retuned product = new Retuned();
        Search search = new Search(Knob.all(), product);
        search.explore(
                cases.stream().flatMap(one -> one.parts(WEEK).stream()).toList(),
                List.of(Source.UNTRIED, Source.UNTRIED, Source.UNTRIED, Source.UNTRIED, Source.STARTERS),
                trials,
                seed);
        Function<Set<String>, Map<String, Double>> fitted = leftOut -> {
            Map<String, Double> values = new TreeMap<>(trials == 0 ? Map.of() : search.best(leftOut));
            values.putAll(Tally.pooled(counts, leftOut));
            return values;
        };
        Map<String, Double> best = fitted.apply(Set.of());
        best.forEach((name, value) -> System.out.printf("%s: %s to %s%n", name, Tuning.of(name), value));
        if (table != null) {
            write(table, best);
        }
        List<Case> scored = new ArrayList<>(cases.stream().filter(Case::isReal).toList());
        further.forEach(folder -> scored.addAll(Case.in(folder, name -> true)));
        Map<Set<String>, Map<String, Double>> without = new HashMap<>();
        for (Source source : reported) {
            System.out.printf("%-40s%s%n", source + ", each home left out", Result.HEADING);
            List<Result> results = new ArrayList<>();
            for (Case one : scored) {
                results.addAll(product.run(without.computeIfAbsent(one.homes(), fitted), List.of(one), source, null));
            }
            Result.details(results).forEach(System.out::println);
            Result.summary(results).forEach(System.out::println);
        }
        return 0;
    }

    private static void write(Path table, Map<String, Double> values) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(table)) {
            String[] cells = line.split("\t");
            if (values.containsKey(cells[0])) {
                cells[1] = BigDecimal.valueOf(values.get(cells[0]))
                        .stripTrailingZeros()
                        .toPlainString();
            }
            lines.add(String.join("\t", cells));
        }
        Files.write(table, lines);
    }
}
