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

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.paper.PaperOptions.Rule;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Dynamics;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Library;

class PaperBankTest {

    private static final Appliance SURGING = model("pump", 900.0, -300.0);
    private static final Appliance RAMPING = model("lamp", 200.0, 200.0, 200.0);

    private final List<Estimate> estimates = new ArrayList<>();

    @Test
    void transientsTellApartAppliancesOfEqualPowerAndSwitchingOffHasNone() {
        run(PaperOptions.DEFAULT, List.of(SURGING, RAMPING), 0, 0, 0, 900, 600, 600, 0, 0, 200, 400, 600, 600, 0);

        assertArrayEquals(new double[] {0, 0, 900, 600, 600, 0, 0, 0, 0, 0, 0, 0}, watts(0), 1e-6);
        assertArrayEquals(new double[] {0, 0, 0, 0, 0, 0, 0, 200, 400, 600, 600, 0}, watts(1), 1e-6);
        assertEquals(1, estimates.get(3).probability()[0], 1e-6);
        assertEquals(0, estimates.get(3).probability()[1], 1e-6);
    }

    @Test
    void appliancesWithoutDynamicsAreSteps() {
        run(
                PaperOptions.DEFAULT,
                List.of(Appliance.simple("kettle", 2000), Appliance.simple("toaster", 800)),
                0,
                0,
                2050,
                2050,
                2850,
                2850,
                800,
                800,
                0);

        assertArrayEquals(new double[] {0, 2050, 2050, 2050, 2050, 0, 0, 0}, watts(0), 1e-6);
        assertArrayEquals(new double[] {0, 0, 0, 800, 800, 800, 800, 0}, watts(1), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"7,0", "19,1"})
    void theTimeOfDayDecidesBetweenTwins(int hour, int expected) {
        List<Appliance> twins = Stream.of(7, 19)
                .map(usual -> {
                    Appliance twin = model("twin " + usual, 1000.0);
                    List<Double> hours = IntStream.range(0, 24)
                            .mapToObj(h -> h == usual ? 10.0 : 0.5)
                            .toList();
                    return twin.withBehaviour(new Habits(3, hours), twin.imprint(), twin.stages());
                })
                .toList();

        run(PaperOptions.DEFAULT, twins, hour * 3600, 0, 1000, 1000);

        assertEquals(1000, watts(expected)[2], 1e-6);
    }

    @Test
    void withoutTheOneSwitchRuleTwoAppliancesCanStartTogether() {
        run(without(Rule.ONE_SWITCH), List.of(SURGING, RAMPING), 0, 0, 1100, 1000, 1200, 1200);

        assertArrayEquals(new double[] {0, 900, 600, 600, 600}, watts(0), 0.01);
        assertArrayEquals(new double[] {0, 200, 400, 600, 600}, watts(1), 0.01);
    }

    @Test
    void withoutTheInstantOffRuleAnApplianceRampsDown() {
        run(without(Rule.INSTANT_OFF), List.of(RAMPING), 0, 0, 200, 400, 600, 600, 400, 200, 0);

        assertArrayEquals(new double[] {0, 200, 400, 600, 600, 400, 200, 0}, watts(0), 1e-6);
    }

    @Test
    void theQuietRuleKeepsTheBankFromGrowingWhileNothingHappens() {
        double[] flat = new double[20];

        assertEquals(
                1,
                run(PaperOptions.DEFAULT, List.of(SURGING), 0, flat)
                        .bank()
                        .filters()
                        .size());
        assertEquals(
                21,
                run(without(Rule.QUIET), List.of(SURGING), 0, flat)
                        .bank()
                        .filters()
                        .size());
    }

    @Property(tries = 40, seed = "14")
    void anySignalLeavesTheBankBoundedAndTheEstimatesAddingUp(
            @ForAll long seed, @ForAll Set<Rule> rules, @ForAll boolean lagged) {
        Random random = new Random(seed);
        AtomicInteger count = new AtomicInteger();
        PaperBank engine = new PaperBank(
                new Library(List.of(SURGING, RAMPING)), new PaperOptions(rules, 0, 8), lagged ? 30 : 0, estimate -> {
                    count.incrementAndGet();
                    assertTrue(Arrays.stream(estimate.watts()).allMatch(watts -> watts >= 0));
                    assertTrue(Arrays.stream(estimate.probability()).allMatch(p -> p >= 0 && p <= 1));
                    assertEquals(
                            estimate.mains(), Arrays.stream(estimate.watts()).sum() + estimate.other(), 1e-6);
                });
        double time = 0;
        for (int i = 0; i < 1000; i++) {
            time += random.nextInt(50) == 0 ? 1e5 : 5 + random.nextInt(10);
            engine.accept(time, random.nextInt(4000) - 1000, Double.NaN);

            assertTrue(engine.bank().filters().size() <= 8);
            assertTrue(engine.bank().filters().stream()
                    .allMatch(filter -> filter.lastSegment().changeTimes().size() <= 9));
        }
        engine.flush();

        assertEquals(1000, count.get());
    }

    private PaperBank run(PaperOptions options, List<Appliance> appliances, double start, double... mains) {
        PaperBank engine = new PaperBank(new Library(appliances), options, 30, estimates::add);
        for (int i = 0; i < mains.length; i++) {
            engine.accept(start + 10 * i, mains[i], Double.NaN);
        }
        engine.flush();
        return engine;
    }

    private double[] watts(int appliance) {
        return estimates.stream()
                .mapToDouble(estimate -> estimate.watts()[appliance])
                .toArray();
    }

    private static PaperOptions without(Rule rule) {
        return new PaperOptions(EnumSet.complementOf(EnumSet.of(rule)), 0, 100);
    }

    private static Appliance model(String name, Double... taps) {
        return Appliance.simple(name, 600).withDynamics(new Dynamics(List.of(taps), 10, 5, 0.9, 1.1));
    }
}
