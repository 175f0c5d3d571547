/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.report.Reports;
import org.openhab.binding.nilm.internal.model.Kind;

class ReportedPowerTest {
    /** A dishwasher of 90 minutes every 8 hours that reports 40 s late, among a kettle and a fridge. */
    private static double dishwasher(double time) {
        double minute = time % 28_800 / 60 - 100;
        return minute < 0 || minute >= 90
                ? 0
                : (minute >= 10 && minute < 30) || (minute >= 65 && minute < 80) ? 2000 : 90;
    }

    @Test
    void theAppliancesPowerIsToldFromWhatElseRanMeanwhile() throws LearningException {
        Random random = new Random(5);
        Trace.Builder mains = new Trace.Builder();
        Reports reports = new Reports();
        double kettleUntil = 0;
        for (int time = 0; time < 4 * 86_400; time += 10) {
            kettleUntil = random.nextInt(900) == 0 ? time + 150 : kettleUntil;
            double others =
                    150 + (time % 3100 < 1100 ? 70 : 0) + (time < kettleUntil ? 2900 : 0) + 3 * random.nextGaussian();
            mains.add(new MainsReading(time, others + dishwasher(time), Double.NaN));
            reports.add(time, dishwasher(Math.max(0, time - 40)) > 0 ? Reports.State.ON : Reports.State.OFF);
        }

        Trace power = ReportedPower.of(mains.build(), reports, Kind.OTHER);

        double wrong = IntStream.range(0, power.size())
                .mapToDouble(i -> Math.abs(power.watts()[i] - dishwasher(power.times()[i])))
                .sum();
        double all =
                Arrays.stream(power.times()).map(ReportedPowerTest::dishwasher).sum();
        assertEquals(0, wrong / all, 0.08);
    }

    @Test
    void aDryerThatRanOnlyDuringADishwashersOneRunIsNotTakenForIt() throws LearningException {
        Trace.Builder mains = new Trace.Builder();
        Reports reports = new Reports();
        for (int time = 0; time < 28_800; time += 60) {
            double dryer = time >= 8100 && time < 9600 ? 4600 : 0;
            mains.add(new MainsReading(time, 200 + dryer + dishwasher(time), Double.NaN));
            reports.add(time, dishwasher(time) > 0 ? Reports.State.ON : Reports.State.OFF);
        }

        Trace power = ReportedPower.of(mains.build(), reports, Kind.DISHWASHER);

        assertEquals(2000, Arrays.stream(power.watts()).max().orElseThrow(), 30);
    }

    @Test
    void aRunThatCannotBeReadIsUnknownAndNotOff() throws LearningException {
        Reports reports = new Reports();
        Trace.Builder mains = new Trace.Builder();
        // The first run is cut short, the third does not show, the fourth lies in a gap, and the last has not ended
        for (int time = 0; time < 16_500; time += 10) {
            boolean on = time % 4000 < 600;
            reports.add(time, on ? Reports.State.ON : Reports.State.OFF);
            if (time < 11_000 || time > 12_610) {
                mains.add(new MainsReading(time, on && time / 4000 != 2 ? 1700 : 200, Double.NaN));
            }
        }

        Trace power = ReportedPower.of(mains.build(), reports, Kind.OTHER);

        assertEquals(1500, power.watts()[power.standingAt(4300)], 1);
        for (int start : new int[] {0, 8000, 16_000}) {
            assertEquals(0, power.between(start, start + 600).size());
        }
    }

    @Test
    void anApplianceThatNeverSaysOffTeachesNothing() {
        Reports reports = new Reports();
        reports.add(0, Reports.State.ON);
        assertThrows(
                LearningException.class,
                () -> ReportedPower.of(
                        new Trace(new double[] {0, 10, 20}, new double[] {5, 900, 5}), reports, Kind.OTHER));
    }
}
