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
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.accuracy.Case;
import org.openhab.binding.nilm.internal.learn.discover.Census;
import org.openhab.binding.nilm.internal.learn.discover.Guess;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.Joiner;
import org.openhab.binding.nilm.internal.learn.discover.LoadTrait;
import org.openhab.binding.nilm.internal.learn.discover.NamesFile;
import org.openhab.binding.nilm.internal.learn.discover.Portrait;
import org.openhab.binding.nilm.internal.learn.discover.Portraitist;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits the numbers that discovery names loads by, and measures them with each home left out. */
@Command(name = "names", description = "Fits names.tsv, and measures separation and naming with each home left out.")
@NonNullByDefault
public final class NamesCommand implements Callable<Integer> {

    /** The days of the pieces that real recordings are also cut into, and the pieces of each length. */
    private static final int[] PIECE_DAYS = {1, 2, 4, 7};

    private static final int PIECES = 3;

    private static final int JOIN_FEATURES = 12;

    /** The homes are left out in so many groups. */
    private static final int FOLDS = 4;

    @Parameters(arity = "1..*", paramLabel = "FOLDER", description = "Holds a folder of recordings for each case.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--devices", required = true, paramLabel = "FOLDER", description = "Single devices, named by kind.")
    private Path devices = Path.of("");

    @Option(names = "--mixtures", paramLabel = "N", description = "Homes to fit to (default: ${DEFAULT-VALUE}).")
    private int mixtures = 2500;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Further homes to measure in (default: ${DEFAULT-VALUE}).")
    private int trials = 250;

    @Option(names = "-o", paramLabel = "FILE", description = "Where to write names.tsv.")
    private @Nullable Path output;

    /** A load that a plug can judge, as it was named by numbers that had not seen its home. */
    private record Verdict(int home, @Nullable Sort sort, double share, Guess guess) {
        Kind given() {
            return guess.kind(Guess.NAMED);
        }

        boolean isRight() {
            Sort own = sort;
            return own != null && given() != Kind.OTHER && Guess.family(given()) == Guess.family(own.kind());
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Case> real = folders.stream()
                .flatMap(folder -> Case.in(folder, name -> true).stream())
                .filter(Case::isReal)
                .toList();
        Furnisher furnisher = new Furnisher(real, devices);
        List<Furnisher.Home> recorded = real.stream()
                .flatMap(one -> Stream.of(one.train(), one.test())
                        .map(days -> Furnisher.asRecorded(one.name(), one.homes(), days)))
                .toList();
        Supplier<Stream<Furnisher.Home>> shown = () -> Stream.of(
                        recorded.stream(),
                        pieces(recorded, 0),
                        IntStream.range(0, mixtures).mapToObj(furnisher::make))
                .flatMap(part -> part);
        Map<Set<String>, List<NetworkFitter.Example>> pairs = new LinkedHashMap<>();
        shown.get()
                .forEach(home -> pairs.computeIfAbsent(home.homes(), key -> new ArrayList<>())
                        .addAll(Labelled.pairs(home)));
        Joiner joiner = joiner(pairs, home -> true);
        List<Labelled> labelled =
                shown.get().map(home -> Labelled.of(home, joiner)).toList();
        if (output != null) {
            Files.writeString(output, new NamesFile(joiner, NamerFitter.fit(labelled)).text());
        }
        // The homes with the longest recordings come first, and so fall into different groups
        List<Set<String>> order = real.stream()
                .sorted(Comparator.comparingDouble(one -> -one.test().mains().seconds()))
                .map(Case::homes)
                .distinct()
                .toList();
        List<NamesFile> without = IntStream.range(0, FOLDS)
                .<Predicate<Set<String>>>mapToObj(fold -> home -> order.indexOf(home) % FOLDS != fold)
                .map(seen -> new NamesFile(
                        joiner(pairs, seen),
                        NamerFitter.fit(labelled.stream()
                                .filter(home -> seen.test(home.homes()))
                                .toList())))
                .toList();
        Function<Furnisher.Home, NamesFile> unseen = home -> without.get(order.indexOf(home.homes()) % FOLDS);
        report("Real homes", recorded.stream(), unseen);
        report("Real homes, 1 to 7 days", pieces(recorded, 1), unseen);
        report(
                "Mixtures, partly simulated",
                IntStream.range(mixtures, mixtures + trials).mapToObj(furnisher::make),
                unseen);
        return 0;
    }

    static Joiner joiner(Map<Set<String>, List<NetworkFitter.Example>> pairs, Predicate<Set<String>> seen) {
        return new Joiner(NetworkFitter.fit(
                pairs.keySet().stream()
                        .filter(seen)
                        .flatMap(home -> pairs.get(home).stream())
                        .toList(),
                JOIN_FEATURES));
    }

    static Stream<Furnisher.Home> pieces(List<Furnisher.Home> homes, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return homes.stream()
                .flatMap(home -> IntStream.of(PIECE_DAYS)
                        .filter(days -> home.metered().mains().seconds() > 2 * 86_400 * days)
                        .flatMap(days -> IntStream.generate(() -> days).limit(PIECES))
                        .mapToObj(days -> Furnisher.someDays(home.metered(), days, random))
                        .map(piece -> new Furnisher.Home(
                                home.name(), home.homes(), true, piece, home.sorts(), home.plugged())));
    }

    /** The dates of a mixture say nothing of its weather. */
    private static Stream<Verdict> verdicts(int number, Furnisher.Home home, NamesFile fitted) {
        Sieve sieve = Sieve.of(home.metered().mains());
        Portraitist portraitist = new Portraitist(sieve, HomeFacts.NONE);
        Function<Load, Portrait> portray = load -> home.real() ? portraitist.of(load) : undated(portraitist.of(load));
        return Census.of(sieve, portray, HomeFacts.NONE, fitted).stream()
                .filter(entry -> entry.portrait().watts() >= Census.LEAST_WATTS)
                .flatMap(entry -> {
                    Labelled.Sample sample = Labelled.sample(home, entry.load(), entry.portrait());
                    Verdict verdict = new Verdict(number, sample.sort(), sample.share(), entry.guess());
                    // A load without a plug is no dishwasher if the home's dishwasher has one
                    return sample.sort() != null || home.plugged().contains(verdict.given())
                            ? Stream.of(verdict)
                            : Stream.of();
                });
    }

    static Portrait undated(Portrait seen) {
        Map<LoadTrait, Double> traits = new EnumMap<>(seen.traits());
        traits.remove(LoadTrait.WARMTH);
        return new Portrait(seen.shape(), traits, seen.count(), seen.days(), seen.wattHours(), seen.chance());
    }

    static void report(String title, Stream<Furnisher.Home> homes, Function<Furnisher.Home, NamesFile> fitted) {
        List<Collection<Sort>> furnished = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        homes.forEach(home -> {
            verdicts(furnished.size(), home, fitted.apply(home)).forEach(verdicts::add);
            furnished.add(home.sorts().values());
        });
        System.out.printf("%n%-30s%6s%7s%7s  wrongly called%n", title, "count", "apart", "named");
        for (Sort sort : Sort.ALL) {
            long count =
                    furnished.stream().filter(sorts -> sorts.contains(sort)).count();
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
        Map<Integer, Double> best = new HashMap<>();
        verdicts.forEach(one -> best.merge(one.home(), one.share(), Math::max));
        return best.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
