/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.benchmark;

import java.util.Arrays;
import java.util.List;
import org.openhab.binding.nilm.internal.cli.demo.SimulatedHouse;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.Switch;

/**
 * The baseline: one step of exact Viterbi on a factorial hidden Markov model, with a chain for each appliance and a
 * state for each of its stages. It is the efficient form, which maximises over one chain at a time and so costs the
 * number of joint states times the number of transitions, not its square. It keeps no back-pointers, which flatters it.
 */
final class FactorialViterbi {

    private static final double NOISE_WATTS = 50;
    private static final long MOST_STATES = 1 << 25;

    /** For each chain, the log probability of going from one stage to another. */
    private final double[][][] transitions;

    private final double[] levels;
    private double[] scores;
    private double[] scratch;

    /** @param twoStates reduces each appliance to off and on, which is the cheapest model of it */
    FactorialViterbi(Library library, boolean twoStates) {
        List<Appliance> appliances = library.appliances().stream()
                .map(one -> twoStates ? Appliance.simple(one.name(), one.watts()) : one)
                .toList();
        transitions = appliances.stream().map(FactorialViterbi::transitionsOf).toArray(double[][][]::new);
        double[] sums = {0};
        for (Appliance appliance : appliances) {
            double[] before = sums;
            if ((long) before.length * appliance.stages().size() > MOST_STATES) {
                throw new IllegalArgumentException("too many joint states for exact Viterbi");
            }
            sums = appliance.stages().stream()
                    .flatMapToDouble(stage -> Arrays.stream(before).map(sum -> sum + stage.watts()))
                    .toArray();
        }
        levels = sums;
        scores = new double[levels.length];
        scratch = new double[levels.length];
    }

    /** Returns the most likely joint state. */
    int accept(double watts) {
        int stride = 1;
        for (double[][] chain : transitions) {
            advance(chain, stride);
            stride *= chain.length;
        }
        int best = 0;
        for (int state = 0; state < scores.length; state++) {
            double residual = (watts - levels[state]) / NOISE_WATTS;
            scores[state] -= 0.5 * residual * residual;
            best = scores[state] > scores[best] ? state : best;
        }
        return best;
    }

    private void advance(double[][] chain, int stride) {
        Arrays.fill(scratch, Double.NEGATIVE_INFINITY);
        for (int from = 0; from < chain.length; from++) {
            for (int to = 0; to < chain.length; to++) {
                if (chain[from][to] > Double.NEGATIVE_INFINITY) {
                    relax(from * stride, to * stride, chain[from][to], stride, stride * chain.length);
                }
            }
        }
        double[] done = scratch;
        scratch = scores;
        scores = done;
    }

    private void relax(int from, int to, double logChance, int stride, int blockSize) {
        for (int block = 0; block < scores.length; block += blockSize) {
            for (int i = block; i < block + stride; i++) {
                double score = scores[from + i] + logChance;
                if (score > scratch[to + i]) {
                    scratch[to + i] = score;
                }
            }
        }
    }

    private static double[][] transitionsOf(Appliance appliance) {
        List<Stage> stages = appliance.stages();
        List<String> names = stages.stream().map(Stage::name).toList();
        double[][] chances = new double[stages.size()][stages.size()];
        for (int from = 0; from < chances.length; from++) {
            Stage stage = stages.get(from);
            double seconds = stage.seconds() > 0 ? stage.seconds() : 86_400 / appliance.startsPerDay();
            double leave = -Math.expm1(-SimulatedHouse.PERIOD / seconds);
            chances[from][from] = 1 - leave;
            for (Switch next : stage.next()) {
                chances[from][names.indexOf(next.to())] += leave * next.share();
            }
        }
        return Arrays.stream(chances)
                .map(row -> Arrays.stream(row).map(Math::log).toArray())
                .toArray(double[][]::new);
    }
}
