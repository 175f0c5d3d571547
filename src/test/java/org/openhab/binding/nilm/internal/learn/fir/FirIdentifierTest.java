/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.fir;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Dynamics;

class FirIdentifierTest {

    private static final double[] TAPS = {1200, -300, -100, 60};

    @Property(tries = 20, seed = "21")
    void recoversTheTapsTheOrderAndTheNoiseOfAnOnOffAppliance(@ForAll long seed) {
        FirFit fit =
                FirIdentifier.identify(plug(new Random(seed), 1), Criterion.BIC).orElseThrow();
        Dynamics found = fit.dynamics();

        assertFalse(fit.multiLevel());
        assertArrayEquals(
                TAPS,
                found.taps().stream().limit(4).mapToDouble(Double::doubleValue).toArray(),
                5);
        assertTrue(found.taps().size() <= 6);
        assertEquals(4, found.noise(), 0.3);
        assertEquals(8, found.interval());
        assertTrue(found.minInput() > 0.85 && found.maxInput() < 1.15);
        assertTrue(fit.explained() > 0.999);
    }

    @Test
    void aMultiLevelInputGetsWideBoundsAndStillFits() {
        FirFit fit = FirIdentifier.identify(plug(new Random(1), 1, 2.5, 0.4), Criterion.BIC)
                .orElseThrow();

        assertTrue(fit.multiLevel());
        assertEquals(
                2.5 / 0.4, fit.dynamics().maxInput() / 1.1 / (fit.dynamics().minInput() / 0.9), 0.2);
        assertEquals(4, fit.dynamics().noise(), 1);
        assertEquals(
                TAPS[1] / TAPS[0],
                fit.dynamics().taps().get(1) / fit.dynamics().taps().get(0),
                0.01);
    }

    @Test
    void aicNeverChoosesALowerOrderThanBicAndSometimesAHigherOne() {
        int[] extra = IntStream.range(0, 20)
                .map(seed -> order(seed, Criterion.AIC) - order(seed, Criterion.BIC))
                .sorted()
                .toArray();

        assertEquals(0, extra[0]);
        assertTrue(extra[extra.length - 1] > 0);
    }

    @Test
    void aPlugThatNeverRanHasNoModel() {
        assertEquals(
                Optional.empty(),
                FirIdentifier.identify(new Trace(new double[] {0, 8, 16}, new double[] {2, 3, 2}), Criterion.BIC));
        assertEquals(Optional.empty(), FirIdentifier.identify(Trace.EMPTY, Criterion.BIC));
    }

    @Property(tries = 300, seed = "22")
    void anyReadingsGiveAValidModelOrNone(
            @ForAll @Size(max = 60) List<@IntRange(min = -50, max = 3000) Integer> readings) {
        double[] times = IntStream.range(0, readings.size())
                .mapToDouble(i -> i + i / 20 * 1000)
                .toArray();

        FirIdentifier.identify(
                        new Trace(
                                times,
                                readings.stream().mapToDouble(watts -> watts).toArray()),
                        Criterion.AIC)
                .ifPresent(fit -> assertTrue(fit.explained() >= 0 && fit.explained() <= 1));
    }

    private static int order(int seed, Criterion criterion) {
        return FirIdentifier.identify(plug(new Random(seed), 1), criterion)
                .orElseThrow()
                .dynamics()
                .taps()
                .size();
    }

    /** Thirty runs through the levels. A rise goes through the filter, and a fall is immediate. */
    private static Trace plug(Random random, double... levels) {
        DoubleStream.Builder watts = DoubleStream.builder();
        for (int run = 0; run < 30; run++) {
            IntStream.range(0, 30).forEach(i -> watts.add(2));
            double before = 0;
            for (double level : levels) {
                for (int age = 0, length = 30 + random.nextInt(20); age < length; age++) {
                    double response = Arrays.stream(TAPS)
                            .limit(level > before ? age + 1 : TAPS.length)
                            .sum();
                    watts.add(2
                            + before * Arrays.stream(TAPS).sum()
                            + (level - before) * response
                            + 4 * random.nextGaussian());
                }
                before = level;
            }
        }
        double[] all = watts.build().toArray();
        return new Trace(
                IntStream.range(0, all.length).mapToDouble(i -> 8.0 * i).toArray(), all);
    }
}
