/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.bill.Measured;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.bill.TestBill;
import org.openhab.binding.nilm.internal.home.price.Hours;
import org.openhab.binding.nilm.internal.home.price.Markup;
import org.openhab.binding.nilm.internal.home.price.Tariff;

/** Each appliance has a meter of its own here, so that the sums can be worked out by hand. */
class AdviceTest {
    private static final Measured WASHER = new Measured("washer", "Washing machine", true);
    private static final Measured DISHES = new Measured("dishes", "Dishwasher", true);
    private static final Measured FREEZER = new Measured("freezer", "Freezer", true);
    private static final Tariff NIGHT = new Tariff(0.4, new Tariff.Night(Hours.parse("0-6"), 0.1), Markup.NONE, 0.5, 0);
    private static final Tariff FLAT = new Tariff(0.3, null, Markup.NONE, 0.5, 0.1);

    @TempDir
    Path folder;

    private TestBill house;
    private double base = 100;
    private double sun;
    private double freezer;
    private double dishes;

    @Test
    void anEveningWashIsCheaperAtNight() {
        open(NIGHT);
        live(6);
        assertFalse(advice().ready());
        live(8);
        List<Tip> tips = advice().tips();

        assertEquals(List.of(Tip.Topic.ALWAYS_ON, Tip.Topic.CHEAP_HOURS), topics());
        assertEquals(876 * 0.325, tips.get(0).yearly(), 1);
        assertFalse(tips.get(0).reason().contains("rose"));
        // The last wash has no night after it on record.
        assertEquals(365 * 2 * 0.3 * 13 / 14, tips.get(1).yearly(), 2);
        assertTrue(
                tips.get(1).reason().startsWith("Its 14 runs in 14 days cost €11.20."),
                tips.get(1).reason());
    }

    @Test
    void nothingRestsOnAnUnsureApplianceAndAFlatPriceLeavesNothingToShift() {
        open(NIGHT);
        live(8);
        Advice wary = Advice.of(house.bill, house.now, account -> false);
        assertEquals(1, wary.tips().size());
        assertTrue(wary.unsure().stream().anyMatch(account -> account.name().equals(WASHER.name())));

        house = new TestBill(folder.resolve("flat"), Double.NaN);
        configure(FLAT);
        live(8);
        assertEquals(List.of(Tip.Topic.ALWAYS_ON), topics());
    }

    @Test
    void twoAppliancesDoNotCountOnTheSameSun() {
        open(FLAT);
        sun = 2100;
        dishes = 2000;
        live(10);
        List<Tip> solar = advice().tips().stream()
                .filter(tip -> tip.topic() == Tip.Topic.SPARE_SOLAR)
                .toList();
        assertEquals(1, solar.size());
        assertEquals(365 * 2 * (0.3 - 0.1), solar.get(0).yearly(), 2);
    }

    @Test
    void aRiseOfTheAlwaysOnPowerIsDatedAndAFreezerThatTakesMoreIsNoticed() {
        open(FLAT);
        freezer = 60;
        live(42);
        assertEquals(List.of(Tip.Topic.ALWAYS_ON), topics());
        base = 160;
        freezer = 100;
        live(14);
        List<Tip> tips = advice().tips();

        assertTrue(
                tips.get(0).reason().contains("It rose by 60 W around 6 May 2024, which adds €157.68 a year."),
                tips.get(0).reason());
        assertEquals(Tip.Topic.COLD_STORE, tips.get(1).topic());
        assertEquals(0.48 * 365 * 0.3, tips.get(1).yearly(), 1);
    }

    @Test
    void theForecastFillsTheMonthAtTheRecentPaceAndItsRangeCloses() {
        open(FLAT);
        live(6);
        assertEquals(Optional.empty(), Forecast.ofMonth(house.bill, house.now));
        live(11);
        Forecast early = Forecast.ofMonth(house.bill, house.now).orElseThrow();
        assertEquals(30 * (4.4 * 0.3 + 0.5), early.expected(), 0.1);
        assertEquals(1.28 * 0.15 * 20 * 4.4 * 0.3, early.high() - early.expected(), 0.1);
        live(19);
        Forecast late = Forecast.ofMonth(house.bill, house.now).orElseThrow();
        assertEquals(early.expected(), late.expected(), 0.1);
        assertEquals(late.expected(), late.low(), 0.3);
    }

    private void open(Tariff tariff) {
        house = new TestBill(folder, Double.NaN);
        configure(tariff);
    }

    private void configure(Tariff tariff) {
        house.bill.configure(new Terms(TestBill.BERLIN, "EUR", tariff, List.of(WASHER, DISHES, FREEZER)));
    }

    /** The sun shines for an hour at noon, the washer takes 2 kWh at 18 o'clock, and the dishes follow at 20. */
    private void live(int days) {
        Terms terms = house.bill.terms();
        for (double end = terms.startOf(terms.dayOf(house.now).plusDays(days)); house.now < end; ) {
            LocalTime time = LocalTime.ofInstant(Instant.ofEpochSecond((long) house.now), terms.zone());
            double[] watts = {
                time.getHour() == 18 ? 2000 : 0, time.getHour() == 20 ? dishes : 0, time.getMinute() < 30 ? freezer : 0
            };
            IntStream.range(0, 3)
                    .forEach(i ->
                            house.bill.acceptMeasured(terms.measured().get(i).source(), watts[i]));
            house.bill.acceptGeneration(time.getHour() == 12 ? sun : 0);
            house.live(30, 0, 0, base + Arrays.stream(watts).sum());
            if (house.now % (10 * 86_400) == 0) {
                house.bill.save();
            }
        }
    }

    private Advice advice() {
        return Advice.of(house.bill, house.now, account -> true);
    }

    private List<Tip.Topic> topics() {
        return advice().tips().stream().map(Tip::topic).toList();
    }
}
