/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy.names;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.accuracy.Case;
import org.openhab.binding.nilm.internal.accuracy.Metered;
import org.openhab.binding.nilm.internal.learn.discover.Census;
import org.openhab.binding.nilm.internal.learn.discover.Guess;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.KindProfile;
import org.openhab.binding.nilm.internal.learn.discover.Namer;
import org.openhab.binding.nilm.internal.learn.discover.Trait;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.model.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits the numbers that discovery names loads by, and measures them with each home left out. */
@Command(name = "names", description = "Fits names.tsv, and measures separation and naming with each home left out.")
@NonNullByDefault
public final class NamesCommand implements Callable<Integer> {

    private static final double[] WEIGHTS = {0.4, 0.5, 0.6, 0.7, 0.85, 1};
    /** The share of its plug's energy from which a load is judged. */
    private static final double JUDGED = 0.1;

    @Parameters(arity = "1..*", paramLabel = "FOLDER", description = "Holds a folder of recordings for each case.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--devices", required = true, paramLabel = "FOLDER", description = "Single devices, named by kind.")
    private Path devices = Path.of("");

    @Option(names = "--mixtures", paramLabel = "N", description = "Homes to make (default: ${DEFAULT-VALUE}).")
    private int mixtures = 400;

    @Option(names = "-o", paramLabel = "FILE", description = "Where to write names.tsv.")
    private @Nullable Path output;

    /** A load that belongs to a plug, as it was named by numbers that had not seen its home. */
    private record Verdict(Furnisher.Home home, Labelled.Sample sample, Sort sort, Guess guess) {
        Kind given() {
            return guess.kind(Guess.NAMED);
        }

        boolean isRight() {
            return given() != Kind.OTHER && Guess.family(given()) == Guess.family(sort.kind());
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Case> real = folders.stream()
                .flatMap(folder -> Case.in(folder, name -> true).stream())
                .filter(Case::isReal)
                .toList();
        Furnisher furnisher = new Furnisher(real, devices);
        List<Labelled> homes = new ArrayList<>();
        for (Case one : real) {
            for (Metered days : List.of(one.train(), one.test())) {
                homes.add(Labelled.of(Furnisher.asRecorded(one.name(), one.homes(), true, days)));
            }
        }
        IntStream.range(0, mixtures).forEach(number -> homes.add(Labelled.of(furnisher.make(number))));
        Map<Set<String>, List<KindProfile>> without = new HashMap<>();
        real.forEach(left -> without.computeIfAbsent(
                left.homes(),
                key -> new ProfileFitter(homes.stream()
                                .filter(home -> !home.home().homes().equals(key))
                                .toList())
                        .profiles()));
        double weight = DoubleStream.of(WEIGHTS)
                .boxed()
                .max(Comparator.comparingDouble(one -> homes.stream()
                        .mapToDouble(home -> logLikelihood(
                                home, new Namer(without.get(home.home().homes()), one)))
                        .sum()))
                .orElseThrow();
        List<Verdict> verdicts = homes.stream()
                .flatMap(
                        home -> verdicts(home, new Namer(without.get(home.home().homes()), weight)))
                .toList();
        System.out.println("The traits weigh " + weight + ".");
        report("Real homes", verdicts, homes, true);
        report("Mixtures, partly simulated", verdicts, homes, false);
        if (output != null) {
            Files.writeString(
                    output,
                    "# Written by the accuracy tool's command \"names\"; see docs/discovery.md. Each trait is mean~spread.\n"
                            + "# kind\tsort\tvolts\tshape\tshare\t"
                            + Stream.of(Trait.values()).map(Trait::name).collect(Collectors.joining("\t")) + "\n"
                            + new Namer(new ProfileFitter(homes).profiles(), weight).text());
        }
        return 0;
    }

    private static double logLikelihood(Labelled home, Namer namer) {
        List<Labelled.Sample> samples = home.nameable();
        List<Map<Kind, Double>> named =
                namer.name(samples.stream().map(Labelled.Sample::portrait).toList(), HomeFacts.NONE);
        double sum = 0;
        for (int i = 0; i < named.size(); i++) {
            Sort sort = home.home().sorts().get(samples.get(i).plug());
            if (sort != null && samples.get(i).share() >= JUDGED) {
                double none = 1
                        - named.get(i).values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum();
                sum += Math.log(0.005 + (sort.kind() == Kind.OTHER ? none : new Guess(named.get(i)).of(sort.kind())));
            }
        }
        return sum;
    }

    private static Stream<Verdict> verdicts(Labelled home, Namer namer) {
        List<Load> loads = home.samples().stream().map(Labelled.Sample::load).toList();
        return Census.of(loads, load -> home.undated(home.portraitist().of(load)), HomeFacts.NONE, namer).stream()
                .flatMap(entry -> {
                    Labelled.Sample sample = home.sample(entry.load());
                    Sort sort = home.home().sorts().get(sample.plug());
                    return sort == null || sample.share() < JUDGED
                            ? Stream.of()
                            : Stream.of(new Verdict(home.home(), sample, sort, entry.guess()));
                });
    }

    private static void report(String title, List<Verdict> all, List<Labelled> homes, boolean real) {
        List<Verdict> verdicts =
                all.stream().filter(one -> one.home().real() == real).toList();
        System.out.printf("%n%-30s%6s%7s%7s  wrongly called%n", title, "count", "apart", "named");
        for (Sort sort : Sort.ALL) {
            long count = homes.stream()
                    .filter(home ->
                            home.home().real() == real && home.home().sorts().containsValue(sort))
                    .count();
            List<Verdict> own =
                    verdicts.stream().filter(one -> one.sort() == sort).toList();
            if (count > 0) {
                System.out.printf(
                        Locale.ROOT,
                        "%-30s%6d%7.2f%7.2f  %s%n",
                        sort.kind().id() + " " + sort.name(),
                        count,
                        bestShares(own.stream()) / count,
                        bestShares(own.stream().filter(Verdict::isRight)) / count,
                        own.stream()
                                .filter(one -> one.given() != Kind.OTHER && !one.isRight())
                                .collect(Collectors.groupingBy(
                                        one -> one.given().id(), TreeMap::new, Collectors.counting())));
            }
        }
        for (boolean very : new boolean[] {true, false}) {
            List<Verdict> said = verdicts.stream()
                    .filter(one ->
                            one.given() != Kind.OTHER && one.guess().of(one.given()) >= Guess.VERY_LIKELY == very)
                    .toList();
            System.out.printf(
                    "\"%s\" is right %d times in %d%n",
                    very ? "Very likely" : "Probably",
                    said.stream().filter(Verdict::isRight).count(),
                    said.size());
        }
    }

    /** The sum over homes of the largest share that one load holds. */
    private static double bestShares(Stream<Verdict> verdicts) {
        Map<Furnisher.Home, Double> best = new IdentityHashMap<>();
        verdicts.forEach(one -> best.merge(one.home(), one.sample().share(), Math::max));
        return best.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
