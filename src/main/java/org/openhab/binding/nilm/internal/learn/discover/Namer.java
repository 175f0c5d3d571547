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

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * Gives each load of a home the probability of each kind. The loads are named together, as a home seldom has two of a
 * kind, and has one supply.
 *
 * @param weight what the traits count for. It is under 1, since they are not independent
 */
@NonNullByDefault
public record Namer(List<KindProfile> profiles, double weight) {

    /** As {@code names.tsv} has it. */
    public static final Namer FITTED = read();

    /** The chance that an appliance which the home is said to have is among its loads. */
    private static final double FOUND = 0.9;
    /** What is left of a kind's odds once another load has it: a second of its kind, or a part of the first. */
    private static final double SECOND = 0.1;
    /** How often a home that lacks a kind has something else that looks just like it. */
    private static final double LOOKALIKE = 0.2;
    /** The share of homes on 120 V, before anything is seen. */
    private static final double LOW_SUPPLY = 0.3;

    /** What a load's chance of a coincidence counts against its name: enough that one run alone earns none. */
    private static final double COINCIDENCES = 0.8;
    /** The loads settle their claims on the kinds in so many rounds. */
    private static final int ROUNDS = 10;

    private static final Kind[] KINDS = Kind.values();

    /** For each portrait, the probabilities of the kinds, which leave the rest to a load of no known kind. */
    public List<Map<Kind, Double>> name(List<Portrait> portraits, HomeFacts facts) {
        double[][] high = odds(portraits, facts, 230);
        double[][] low = odds(portraits, facts, 120);
        double lowOdds = LOW_SUPPLY / (1 - LOW_SUPPLY) * Math.exp(evidence(low) - evidence(high));
        double lowShare =
                Double.isNaN(facts.volts()) ? 1 - 1 / (1 + lowOdds) : facts.volts() < HomeFacts.LOW_VOLTS ? 1 : 0;
        double[][] ifHigh = settle(high, boosts(facts, 230));
        double[][] ifLow = settle(low, boosts(facts, 120));
        List<Map<Kind, Double>> named = new ArrayList<>();
        for (int load = 0; load < high.length; load++) {

            Map<Kind, Double> kinds = new EnumMap<>(Kind.class);
            for (Kind kind : KINDS) {
                double probability =
                        (lowShare * ifLow[load][kind.ordinal()] + (1 - lowShare) * ifHigh[load][kind.ordinal()])
                                * (1 - COINCIDENCES * portraits.get(load).chance());
                if (probability > 0) {
                    kinds.put(kind, probability);
                }
            }
            named.add(kinds);
        }
        return named;
    }

    /** For each load and kind, the odds against a load of no known kind, as if the load were alone. */
    private double[][] odds(List<Portrait> portraits, HomeFacts facts, int volts) {
        double[] shares = shares(volts);
        double[][] odds = new double[portraits.size()][KINDS.length];
        for (int load = 0; load < odds.length; load++) {
            Portrait portrait = portraits.get(load);
            double[] row = odds[load];
            for (KindProfile profile : profiles) {
                if (profile.shape() == portrait.shape() && profile.suits(volts)) {
                    boolean lacking = facts.lacks().contains(profile.kind());
                    row[(lacking ? Kind.OTHER : profile.kind()).ordinal()] += (lacking ? LOOKALIKE : 1)
                            * profile.share()
                            * Math.exp(weight * profile.logDensity(portrait));
                }
            }
            double other = row[Kind.OTHER.ordinal()];
            for (Kind kind : KINDS) {
                row[kind.ordinal()] *= kind == Kind.OTHER || other == 0 ? 0 : 1 / (1 - shares[kind.ordinal()]) / other;
            }
        }
        return odds;
    }

    /** For each kind, the share of the homes on a supply that have it. */
    private double[] shares(int volts) {
        double[] shares = new double[KINDS.length];
        profiles.stream()
                .filter(profile -> profile.suits(volts))
                .forEach(profile -> shares[profile.kind().ordinal()] += profile.share());
        return DoubleStream.of(shares).map(share -> Math.min(FOUND, share)).toArray();
    }

    /** For each kind, the factor by which the odds of a first load of it grow because the home is said to have one. */
    private double[] boosts(HomeFacts facts, int volts) {
        double[] shares = shares(volts);
        return Stream.of(KINDS)
                .mapToDouble(kind -> facts.have().contains(kind) && shares[kind.ordinal()] > 0
                        ? FOUND / (1 - FOUND) * (1 / shares[kind.ordinal()] - 1)
                        : 1)
                .toArray();
    }

    /** The logarithm of how well the loads suit a supply. */
    private static double evidence(double[][] odds) {
        return Stream.of(odds)
                .mapToDouble(row -> Math.log1p(DoubleStream.of(row).sum()))
                .sum();
    }

    /** Belief propagation: each load claims each kind as far as it has no better, and a kind goes to the strongest claim. */
    private static double[][] settle(double[][] odds, double[] boosts) {
        double[][] left = Stream.of(odds).map(double[]::clone).toArray(double[][]::new);
        for (int round = 0; round < ROUNDS; round++) {
            double[][] claims = new double[odds.length][KINDS.length];
            double[] totals = new double[KINDS.length];
            for (int load = 0; load < odds.length; load++) {
                double sum = DoubleStream.of(left[load]).sum();
                for (int kind = 0; kind < KINDS.length; kind++) {
                    claims[load][kind] = boosts[kind] * odds[load][kind] / (1 + Math.max(0, sum - left[load][kind]));
                    totals[kind] += claims[load][kind];
                }
            }
            for (int load = 0; load < odds.length; load++) {
                for (int kind = 0; kind < KINDS.length; kind++) {
                    double rivals = Math.max(0, totals[kind] - claims[load][kind]);
                    left[load][kind] = odds[load][kind] * (SECOND + (boosts[kind] - SECOND) / (1 + rivals));
                }
            }
        }
        for (double[] row : left) {
            double sum = 1 + DoubleStream.of(row).sum();
            Arrays.setAll(row, kind -> row[kind] / sum);
        }
        return left;
    }

    /** The text of {@code names.tsv}, but for its comments. */
    public String text() {
        return String.format(Locale.ROOT, "weight\t%.2f\n", weight)
                + profiles.stream().map(profile -> profile.line() + "\n").collect(Collectors.joining());
    }

    private static Namer read() {
        try (InputStream file = Objects.requireNonNull(Namer.class.getResourceAsStream("names.tsv"))) {
            List<String> lines = new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
            return new Namer(
                    lines.stream().skip(1).map(KindProfile::parse).toList(),
                    Double.parseDouble(lines.get(0).split("\t")[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
