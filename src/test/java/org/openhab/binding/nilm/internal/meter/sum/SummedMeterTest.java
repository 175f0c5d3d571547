/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SummedMeterTest {

    private final List<Double> totals = new ArrayList<>();
    private double generated;

    @Test
    void phasesThatReportInTurnGiveOneStepAndNoStaleSum() {
        SummedMeter meter = meter("L1+L2+L3", "", true);
        IntStream.range(0, 3).forEach(phase -> meter.recall(phase, 9000));

        for (int time = 0; time <= 40; time += 10) {
            for (int phase = 0; phase < 3; phase++) {
                meter.report(phase, time + 0.3 * phase, time < 30 ? 100 : 3700);
            }
        }

        assertEquals(List.of(300.0, 300.0, 11_100.0, 11_100.0), totals);
    }

    @Test
    void anExportThatStaysSilentAtNightKeepsItsValue() {
        SummedMeter meter = meter("Import-Export", "", true);
        meter.recall(1, 0);

        meter.report(0, 0, 400);
        meter.report(0, 10, 500);
        meter.tick(16);

        assertEquals(List.of(500.0), totals);
    }

    @Test
    void generationIsAddedAndCountsAsNothingWhileItIsUndefined() {
        SummedMeter meter = meter("Grid", "Panels", false);
        meter.recall(1, 2000);

        meter.report(0, 0, -1500);
        assertEquals(2000, generated);
        meter.report(1, 60, Double.NaN);
        meter.report(0, 61, 500);

        assertEquals(List.of(500.0, 500.0), totals);
        assertEquals(0, generated);
    }

    @Test
    void generationAloneDoesNotKeepADeadMeterAlive() {
        SummedMeter meter = meter("Grid", "Panels", false);
        meter.report(0, 0, 300);

        meter.interrupt();
        meter.report(1, 400, 2000);
        meter.tick(410);

        assertEquals(List.of(300.0), totals);
        assertEquals(0, meter.heardAt());
    }

    @Test
    void oneUndefinedPhaseStopsTheSumUntilItIsBack() {
        SummedMeter meter = meter("L1+L2", "", false);
        meter.recall(1, 200);
        meter.report(0, 0, 100);

        meter.report(1, 10, Double.NaN);
        meter.report(0, 20, 150);
        meter.tick(29);
        assertEquals(Optional.of("L2"), meter.undefined());
        meter.report(1, 30, 250);

        assertEquals(List.of(300.0, 400.0), totals);
    }

    @Test
    void aReactivePowerThatComesAMomentLaterJoinsItsReadingAndMayBeLost() {
        List<Double> vars = new ArrayList<>();
        SummedMeter meter = new SummedMeter(
                new MainsSum(
                        MainsSumTest.sum("P"),
                        SignedSum.EMPTY,
                        new Reactive(Reactive.Form.REACTIVE_POWER, MainsSumTest.sum("Q"))),
                true,
                total -> vars.add(total.reactive()));
        for (int time = 0; time <= 600; time += 10) {
            meter.report(0, time, 500);
            if (time <= 30) {
                meter.report(1, time + 0.1, time);
            }
        }
        assertEquals(List.of(10.0, 20.0, 30.0, 30.0), vars.subList(0, 4));
        assertEquals(59, vars.size());
        assertEquals(Double.NaN, vars.get(58));
    }

    private SummedMeter meter(String grid, String generation, boolean periodic) {
        return new SummedMeter(
                new MainsSum(MainsSumTest.sum(grid), MainsSumTest.sum(generation), Reactive.NONE), periodic, total -> {
                    totals.add(total.watts());
                    generated = total.generation();
                });
    }
}
