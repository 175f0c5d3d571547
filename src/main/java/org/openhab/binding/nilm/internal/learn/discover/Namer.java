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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * Gives each load of a home the probability of each kind. The loads are named together, as a home seldom has two of a
 * kind, and has one supply.
 *
 * @param profiles one for each answer of the network
 */
@NonNullByDefault
public record Namer(Network network, List<KindProfile> profiles) {

    /** The chance that an appliance which the home is said to have is among its loads. */
    private static final double FOUND = 0.9;
    /** What is left of a kind's odds once another load has it: a second of its kind, or a part of the first. */
    private static final double SECOND = 0.1;
    /** How often a home that lacks a kind has something else that looks just like it. */
    private static final double LOOKALIKE = 0.2;
    /** The share of homes on 120 V, before anything is seen. */
    private static final double LOW_SUPPLY = 0.3;

    /** The highest probability of a kind for a load that has run once: too little to name it. */
    private static final double SEEN_ONCE = 0.6;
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
                                * (portraits.get(load).count() > 1 ? 1 : SEEN_ONCE);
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
            double[] scores = network.scores(portrait.inputs());
            double[] row = odds[load];
            for (int i = 0; i < scores.length; i++) {
                KindProfile profile = profiles.get(i);
                if (profile.suits(volts)) {
                    boolean lacking = facts.lacks().contains(profile.kind());
                    row[(lacking ? Kind.OTHER : profile.kind()).ordinal()] +=
                            (lacking ? LOOKALIKE : 1) * Math.exp(scores[i] + profile.correction(portrait));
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

    /** The logarithm of how well the loads suit a supply. Each kind speaks once, or a year's stray loads would outvote the rest. */
    private static double evidence(double[][] odds) {
        double[] byKind = new double[KINDS.length];
        for (double[] row : odds) {
            int kind = IntStream.range(0, row.length).reduce(0, (best, one) -> row[one] > row[best] ? one : best);
            byKind[kind] =
                    Math.max(byKind[kind], Math.log1p(DoubleStream.of(row).sum()));
        }
        return DoubleStream.of(byKind).sum();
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
}
