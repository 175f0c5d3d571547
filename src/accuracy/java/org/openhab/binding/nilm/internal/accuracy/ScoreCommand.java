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

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints the scores of some cases. */
@Command(name = "score", description = "Learns from each case's training days, and scores its test days.")
@NonNullByDefault
final class ScoreCommand implements Runnable {
    @Mixin
    private Selection selection = new Selection();

    @Option(names = "--models", split = ",", description = "Where the models come from: ${COMPLETION-CANDIDATES}.")
    private List<Source> sources = List.of(Source.PLUGS);

    @Option(
            names = "--with",
            paramLabel = "NAME=VALUE,...",
            description = "Scores again with other numbers. May be given several times.")
    private List<String> variants = new ArrayList<>();

    @Option(names = "--detail", description = "Gives each case's and each appliance's scores too.")
    private boolean detail;

    @Option(names = "--dump", paramLabel = "FOLDER", description = "Writes the models and the estimates there.")
    private @Nullable Path dump;

    @Override
    public void run() {
        List<Case> cases = selection.cases();
        Retuned retuned = new Retuned();
        for (Source source : sources) {
            System.out.printf("%-40s%s%n", source, Result.HEADING);
            List<Result> results = retuned.run(Map.of(), cases, source, dump);

            print(results);
            for (String variant : variants) {
                System.out.println("with " + variant);
                print(retuned.run(changesIn(variant), cases, source, null));
            }
        }
    }

    private void print(List<Result> results) {
        if (detail) {
            Result.details(results).forEach(System.out::println);
        }
        Result.summary(results).forEach(System.out::println);
        System.out.printf(
                Locale.ROOT,
                "merit %.4f%n",
                results.stream().mapToDouble(Result::merit).average().orElse(0));
    }

    private static Map<String, Double> changesIn(String variant) {
        Map<String, Double> changes = new LinkedHashMap<>();
        for (String change : variant.split(",")) {
            String[] sides = change.split("=");
            changes.put(sides[0], Double.valueOf(sides[1]));
        }
        return changes;
    }
}
