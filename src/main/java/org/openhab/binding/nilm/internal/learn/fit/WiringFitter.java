/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Wiring;

/** Learns an appliance's {@link Wiring} from what the terms and the reactive power did when its own power stepped. */
@NonNullByDefault
public final class WiringFitter {
    /** The share of its usual power from which a change counts. */
    private static final double LARGE_SHARE = 0.4;

    /** The share by which the mains may have changed differently; beyond it, another load switched too. */
    private static final double AGREEMENT = 0.35;

    /** Seconds by which a plug may lead or lag the mains. */
    private static final double SLACK = 12;

    private static final int LEAST_STEPS = 2;

    /** The scatter of the reactive share before any is seen, and how many steps that is worth. */
    private static final double USUAL_SCATTER = 0.08;

    private static final double USUAL_STEPS = 2;

    /** Two readings of the mains, before and after a step. */
    private record Pair(MainsReading before, MainsReading after) {
        double perWatt(ToDoubleFunction<MainsReading> value) {
            return (value.applyAsDouble(after) - value.applyAsDouble(before)) / (after.watts() - before.watts());
        }
    }

    private WiringFitter() {}

    /** Null if the meter tells nothing but the power, or too few steps show. */
    public static @Nullable Wiring of(Trace mains, Trace power, double onWatts) {
        if (mains.terms().length == 0 && mains.reactive().length == 0) {
            return null;
        }
        List<Pair> steps = steps(mains, power, onWatts);
        int terms = Math.min(Wiring.MAX_TERMS, mains.terms().length);
        List<Pair> summed = steps.stream()
                .filter(pair -> pair.before.terms().length == terms && pair.after.terms().length == terms)
                .toList();
        List<Double> shares = IntStream.range(0, summed.size() < LEAST_STEPS ? 0 : terms)
                .mapToDouble(term -> Stats.median(summed, pair -> pair.perWatt(reading -> reading.terms()[term])))
                .mapToObj(share -> Math.rint(100 * Math.max(0, Math.min(1, share))) / 100)
                .toList();
        Wiring.Reactive reactive = reactive(steps);
        return shares.isEmpty() && reactive == null ? null : new Wiring(shares, reactive);
    }

    private static Wiring.@Nullable Reactive reactive(List<Pair> steps) {
        double[] ratios = steps.stream()
                .mapToDouble(pair -> pair.perWatt(MainsReading::reactive))
                .filter(ratio -> Math.abs(ratio) < 10)
                .toArray();
        if (ratios.length < LEAST_STEPS) {
            return null;
        }
        double usual = Stats.median(ratios);
        double scatter =
                Stats.spread(DoubleStream.of(ratios).map(ratio -> ratio - usual).toArray(), USUAL_SCATTER, USUAL_STEPS);
        return new Wiring.Reactive(Stats.tidy(usual), Stats.tidy(Math.max(0.005, scatter)));
    }

    private static List<Pair> steps(Trace mains, Trace power, double onWatts) {
        double usual = Stats.percentile(
                DoubleStream.of(power.watts()).filter(watts -> watts >= onWatts).toArray(), 90);
        List<Pair> steps = new ArrayList<>();
        for (int i = 1; i < power.size(); i++) {
            double change = power.watts()[i] - power.watts()[i - 1];
            int before = mains.indexAt(power.times()[i] - SLACK) - 1;
            int after = mains.standingAt(power.times()[i] + SLACK);
            if (Math.abs(change) >= LARGE_SHARE * usual
                    && before >= 0
                    && Math.abs((mains.watts()[after] - mains.watts()[before]) / change - 1) < AGREEMENT) {
                steps.add(new Pair(mains.reading(before), mains.reading(after)));
            }
        }
        return steps;
    }
}
