/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.openhab.binding.nilm.internal.model.Dynamics;
import org.openhab.binding.nilm.internal.model.Habits;

/**
 * A small random building that meets the paper's assumptions, and the posterior of any segmentation of its readings,
 * worked out from the paper's equations without any of the engine's code. Bit t of a segmentation is its change at t.
 */
final class BruteForce {

    static final int READINGS = 9;

    /** Readings half an hour apart, so that the time of day moves the prior. */
    private static final double STEP = 1800;

    final boolean instantOff;
    private final List<Dynamics> models = new ArrayList<>();
    private final List<Habits> habits = new ArrayList<>();
    private final double noise;
    private final double[] mains = new double[READINGS];
    private final Map<List<Number>, Double> segmentScores = new HashMap<>();

    BruteForce(long seed) {
        Random random = new Random(seed);
        noise = 3 + 30 * random.nextDouble();
        instantOff = random.nextBoolean();
        for (int devices = 1 + random.nextInt(3); devices > 0; devices--) {
            List<Double> taps = new ArrayList<>(List.of(100 + 300 * random.nextDouble()));
            random.doubles(random.nextInt(3), -45, 120).forEach(taps::add);
            models.add(new Dynamics(taps, STEP, noise, 0.5, 0.8 + 0.5 * random.nextDouble()));
            habits.add(new Habits(
                    0.5 + 3 * random.nextDouble(),
                    random.doubles(24, 0.05, 3).boxed().toList()));
        }
        double[] inputs = new double[models.size()];
        for (int from = 0, to; from < READINGS; from = to) {
            to = Math.min(READINGS, from + 3 + random.nextInt(3));
            for (int i = 0; i < inputs.length; i++) {
                double next = random.nextBoolean() ? 0 : random.nextDouble();
                for (int t = from; t < to; t++) {
                    int age = instantOff && next < inputs[i] ? READINGS : t - from;
                    mains[t] += inputs[i] * step(i, READINGS) + (next - inputs[i]) * step(i, age);
                }
                inputs[i] = next;
            }
        }
        Arrays.setAll(mains, t -> mains[t] + noise * random.nextGaussian());
    }

    /** A bank under the conditions of the theorems, with room for every filter. */
    Segmentations bank(double threshold) {
        return new Segmentations(
                new Building(IntStream.range(0, models.size())
                        .mapToObj(i -> new Device(models.get(i), habits.get(i)))
                        .toList()),
                new PaperOptions(instantOff ? Set.of(PaperOptions.Rule.INSTANT_OFF) : Set.of(), threshold, 1000));
    }

    void feed(Segmentations bank, int t) {
        bank.accept(t * STEP, mains[t]);
    }

    static int segmentationOf(Filter filter) {
        return filter.lastSegment().changeTimes().stream()
                .mapToInt(time -> 1 << (int) (time / STEP))
                .sum();
    }

    /** The best of all segmentations of the first readings. */
    static int best(int length, IntToDoubleFunction score) {
        return IntStream.range(0, 1 << length)
                .boxed()
                .max(Comparator.comparingDouble(score::applyAsDouble))
                .orElseThrow();
    }

    int map(int length) {
        return best(length, changes -> logPosterior(changes, length));
    }

    double logPosterior(int changes, int length) {
        return logPosterior(changes, length, false);
    }

    /** @param meanOfSegment whether the steady state is the previous segment's mean, instead of its last reading */
    double logPosterior(int changes, int length, boolean meanOfSegment) {
        double sum = 0;
        double steady = 0;
        for (int from = 0, to; from < length; from = to) {
            to = from + 1;
            while (to < length && (changes >> to & 1) == 0) {
                to++;
            }
            if ((changes >> from & 1) == 1) {
                sum += segmentScore(from, to, steady);
            } else {
                sum -= Arrays.stream(mains, from, to).map(y -> y * y).sum() / (2 * noise * noise);
            }
            steady = meanOfSegment ? Arrays.stream(mains, from, to).average().orElseThrow() : mains[to - 1];
        }
        for (int t = 0; t < length; t++) {
            int at = t;
            double rate = habits.stream()
                    .mapToDouble(habit -> habit.rateAt(at * STEP))
                    .sum();
            double chance = Math.min(0.5, 1 - Math.exp(-2 * rate * (t == 0 ? 1 : STEP)));
            sum += Math.log((changes >> t & 1) == 1 ? chance : 1 - chance);
        }
        return sum;
    }

    private double segmentScore(int from, int to, double steady) {
        return segmentScores.computeIfAbsent(List.of(from, to, steady), key -> {
            double squares = instantOff
                    ? Math.min(leastSquares(from, to, steady, 0, 1), leastSquares(from, to, steady, -1, 0))
                    : leastSquares(from, to, steady, -1, 1);
            double logDensity = IntStream.range(0, models.size())
                    .mapToDouble(i -> -Math.log(1 + 2 * models.get(i).maxInput() * step(i, READINGS) / noise))
                    .sum();
            return logDensity - squares / (2 * noise * noise);
        });
    }

    /** Tries every way for each change to be free, at its lower bound or at its upper one. */
    private double leastSquares(int from, int to, double steady, int lowSign, int highSign) {
        int devices = models.size();
        double least = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < Math.pow(3, devices); choice++) {
            DMatrixRMaj free = new DMatrixRMaj(to - from, devices);
            DMatrixRMaj rest = new DMatrixRMaj(
                    to - from,
                    1,
                    true,
                    Arrays.stream(mains, from, to).map(y -> y - steady).toArray());
            for (int i = 0, digits = choice; i < devices; i++, digits /= 3) {
                for (int row = 0; row < to - from; row++) {
                    double response = step(i, highSign == 0 ? READINGS : row);
                    if (digits % 3 == 0) {
                        free.set(row, i, response);
                    } else {
                        rest.add(
                                row,
                                0,
                                -(digits % 3 == 1 ? lowSign : highSign)
                                        * models.get(i).maxInput()
                                        * response);
                    }
                }
            }
            var solver = LinearSolverFactory_DDRM.pseudoInverse(true);
            DMatrixRMaj change = new DMatrixRMaj(devices, 1);
            if (CommonOps_DDRM.elementMaxAbs(free) > 0 && solver.setA(free.copy())) {
                solver.solve(rest.copy(), change);
            }
            if (IntStream.range(0, devices)
                    .allMatch(i -> change.get(i) >= lowSign * models.get(i).maxInput() - 1e-9
                            && change.get(i) <= highSign * models.get(i).maxInput() + 1e-9)) {
                CommonOps_DDRM.multAdd(-1, free, change, rest);
                least = Math.min(least, CommonOps_DDRM.dot(rest, rest));
            }
        }
        return least;
    }

    private double step(int device, int age) {
        return models.get(device).taps().stream()
                .limit(age + 1L)
                .mapToDouble(Double::doubleValue)
                .sum();
    }
}
