/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.learn.score.Score;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.model.Library;

/** A mains signal put together from loads, with seeded noise. Times are seconds from {@link #START}. */
public final class Scene {
    public static final double START = 1_700_000_000;

    private final double[] times;
    private final double[] mains;
    private final Map<String, Trace> plugs = new LinkedHashMap<>();

    public Scene(double hours, double interval, double base, double noise) {
        Random random = new Random(7);
        times = IntStream.range(0, (int) (hours * 3600 / interval))
                .mapToDouble(i -> START + i * interval)
                .toArray();
        mains = DoubleStream.of(times)
                .map(time -> base + noise * random.nextGaussian())
                .toArray();
    }

    /** Ten-second readings on a base load of 200 W. */
    public static Scene of(double hours) {
        return new Scene(hours, 10, 200, 2);
    }

    /** @param steps pairs of seconds and watts */
    public Scene run(String name, double start, double... steps) {
        double from = start;
        for (int step = 0; step < steps.length; step += 2) {
            double watts = steps[step + 1];
            shaped(name, from, steps[step], age -> watts);
            from += steps[step];
        }
        return this;
    }

    /** A run whose watts are a function of its age. */
    public Scene shaped(String name, double start, double seconds, DoubleUnaryOperator watts) {
        Trace plug = plugs.computeIfAbsent(name, key -> new Trace(times, new double[times.length]));
        for (int i = plug.indexAt(START + start); i < plug.indexAt(START + start + seconds); i++) {
            double drawn = watts.applyAsDouble(times[i] - START - start);
            plug.watts()[i] += drawn;
            mains[i] += drawn;
        }
        return this;
    }

    public Scene every(String name, double start, double period, double... steps) {
        for (double time = start; START + time < times[times.length - 1]; time += period) {
            run(name, time, steps);
        }
        return this;
    }

    /** Replaces each reading by a function of its time and itself. */
    public Scene distort(DoubleBinaryOperator meter) {
        Arrays.setAll(mains, i -> meter.applyAsDouble(times[i] - START, mains[i]));
        return this;
    }

    /** As a meter would give it that reports the mean of so many readings. */
    public Scene averaged(int count) {
        Scene slow = new Scene((times[1] - times[0]) * times.length / 3600, count * (times[1] - times[0]), 0, 0);
        UnaryOperator<double[]> means = watts -> IntStream.range(0, slow.times.length)
                .mapToDouble(
                        i -> Arrays.stream(watts, i * count, (i + 1) * count).sum() / count)
                .toArray();
        System.arraycopy(means.apply(mains), 0, slow.mains, 0, slow.mains.length);
        plugs.forEach((name, plug) -> slow.plugs.put(name, new Trace(slow.times, means.apply(plug.watts()))));
        return slow;
    }

    public Trace plug(String name) {
        return plugs.get(name);
    }

    public Trace mains() {
        return new Trace(times, mains);
    }

    /** Learns the named loads; the others stay unmodelled. */
    public Library train(String... names) {
        Map<String, Trace> chosen = new LinkedHashMap<>(plugs);
        chosen.keySet().retainAll(List.of(names));
        return PlugTrainer.train(mains(), chosen, Criterion.BIC).library();
    }

    public Outcome play(Library library) {
        return play(library, Settings.DEFAULT);
    }

    public Outcome play(Library library, Settings settings) {
        Outcome outcome = new Outcome(this, library, new ArrayList<>(), new ArrayList<>());
        FilterBank bank = new FilterBank(library, settings, outcome.live()::add, outcome.settled()::add);
        feed(bank, 0, times.length);
        bank.flush();
        return outcome;
    }

    public void feed(Disaggregator bank, int from, int to) {
        for (int i = from; i < to; i++) {
            bank.accept(times[i], mains[i], Double.NaN);
        }
    }

    /** The estimates for a scene. */
    public record Outcome(Scene scene, Library library, List<Estimate> live, List<Estimate> settled) {
        public double liveF1(String name) {
            return f1(live, name);
        }

        public double settledF1(String name) {
            return f1(settled, name);
        }

        public double liveWatts(String name, double time) {
            return live.get(scene.mains().indexAt(START + time)).watts()[index(name)];
        }

        public Score liveScore(String name) {
            return score(live, name);
        }

        public Score settledScore(String name) {
            return score(settled, name);
        }

        private double f1(List<Estimate> estimates, String name) {
            return score(estimates, name).f1();
        }

        private Score score(List<Estimate> estimates, String name) {
            int index = index(name);
            double[] found = estimates.stream()
                    .mapToDouble(estimate -> estimate.watts()[index])
                    .toArray();
            return Score.of(scene.times, scene.plugs.get(name).watts(), found, ScoreRule.forName(name));
        }

        private int index(String name) {
            return library.appliances().indexOf(library.find(name).orElseThrow());
        }
    }

    public static void assertAtLeast(double least, double actual) {
        assertTrue(actual >= least, actual + " is below " + least);
    }
}
