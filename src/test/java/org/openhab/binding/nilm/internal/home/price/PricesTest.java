/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.price;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.home.store.Problems;

class PricesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final LocalDate DAY = LocalDate.of(2024, 3, 30);
    private static final long MIDNIGHT = DAY.atStartOfDay(BERLIN).toEpochSecond();

    @TempDir
    Path folder;

    private final Problems problems = new Problems(message -> {});
    private double now = MIDNIGHT;
    private Prices prices;

    @BeforeEach
    void open() {
        prices = new Prices(folder, () -> now, problems);
        use(Markup.NONE, "EUR");
    }

    @Test
    void aSeriesPricesAnItemThatHasNoStateAndOutlivesARestart() {
        prices.accept("Spot", Double.NaN);
        prices.accept("Spot", series(0, 900, 0.1, 0.2, -0.3));
        assertEquals("", warning());
        open();
        prices.accept("Spot", Double.NaN);
        assertEquals(List.of(0.1, 0.2, -0.3, Double.NaN), at(899, 900, 2699, 2700));
    }

    @Test
    void storedPricesOpen() throws IOException {
        Files.copy(Path.of("src/test/resources/fixtures/prices-v2/prices.jsonl"), folder.resolve("prices.jsonl"));
        prices = new Prices(folder, () -> now, problems);
        prices.accept("Spot", Double.NaN);
        assertEquals(List.of(0.1, 0.2, Double.NaN), at(0, 900, 1800));
        assertEquals(0.45, prices.standingCharge(DAY));
        assertEquals(0.08, prices.exportPrice(DAY));
    }

    @Test
    void theLastPriceOfAForecastDoesNotStandButANewStateDoes() {
        prices.accept("Spot", series(0, 3600, 0.1, 0.2));
        prices.accept("Spot", 0.2);
        now += 7200;
        assertEquals(Double.NaN, prices.at(now));
        assertTrue(warning().startsWith("The prices of Spot have run out"));
        prices.accept("Spot", 0.25);
        assertEquals(0.25, prices.at(now));
        assertEquals("", warning());
    }

    @Test
    void aLaterSeriesReplacesOnlyItsOwnHours() {
        prices.accept("Spot", series(0, 3600, 0.1, 0.2, 0.3));
        prices.accept("Spot", series(3600, 900, 0.4, 0.5));
        prices.accept("Spot", series(10_800, 3600, 0.6));
        assertEquals(List.of(0.1, 0.5, 0.2, 0.3, 0.6, Double.NaN), at(0, 4500, 5400, 7200, 10_800, 14_400));
    }

    @Test
    void aMarketPriceThatFallsSilentRunsOutAndOneSetByHandStands() {
        prices.accept("Price", 0.3);
        assertEquals(0.3, prices.at(now + 400 * 86_400));
        for (int hour = 0; hour < 24; hour++) {
            now += 3600;
            prices.accept("Price", 0.1 + hour / 100.0);
        }
        assertEquals(0.33, prices.at(now + 2 * 3600), 1e-9);
        assertEquals(Double.NaN, prices.at(now + 4 * 3600));
        assertEquals(Double.NaN, prices.ahead(now + 60));
    }

    @Test
    void aSumLacksAPriceWhileAPartDoes() {
        prices.accept("Spot", series(0, 3600, 0.1, 0.2));
        prices.accept("Grid", Double.NaN);
        assertEquals(Double.NaN, prices.at(now));
        assertTrue(warning().startsWith("Grid gives no price"));
        prices.accept("Grid", 0.15);
        assertEquals(0.35, prices.ahead(now + 3600), 1e-9);
        assertEquals(Double.NaN, prices.ahead(now + 7200));
    }

    @Test
    void centsGetTheirSurchargeAndTax() {
        use(new Markup(Markup.Unit.CENT, 0.15, 19), "EUR");
        prices.accept("Spot", 10);
        assertEquals(0.2975, prices.at(now), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "KWH, EUR, 9.5, too much",
        "KWH, '', 28, too much",
        "CENT, EUR, 9.5, ''",
        "CENT, EUR, 0.095, too little",
        "KWH, SEK, 3.1, ''",
        "KWH, SEK, 95, too much",
        "KWH, JPY, 31, ''",
        "KWH, EUR, 0.001, ''",
        "MWH, EUR, 95, ''"
    })
    void aPriceInTheWrongUnitIsReportedAndASpikeIsNot(
            Markup.Unit unit, String currency, double usual, String expected) {
        use(new Markup(unit, 0, 0), currency);
        prices.accept("Spot", series(0, 3600, usual, 40 * usual, usual));
        assertEquals(expected, warning().replaceAll(".*(too \\w+).*", "$1"));
    }

    @Test
    void aFixedPriceInCentsIsReported() {
        prices.use(Tariff.flat(30), BERLIN, "EUR");
        assertTrue(warning().startsWith("30 for a kWh is probably too much"));
    }

    @Test
    void theNightFollowsTheLocalClockThroughItsChange() {
        Tariff tariff = new Tariff(0.3, new Tariff.Night(Hours.parse("22-6:00"), 0.15), Markup.NONE, 0, 0);
        prices.use(tariff, BERLIN, "EUR");
        assertEquals(List.of(0.3, 0.15, 0.15, 0.3), at(22 * 3600 - 1, 22 * 3600, 29 * 3600 - 1, 29 * 3600));
        assertEquals(0.25, tariff.meanPrice(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "22:00", "25-6", "6-6", "0-24", "10pm-6am"})
    void hoursThatCannotBeReadAreRefused(String hours) {
        assertThrows(IllegalArgumentException.class, () -> Hours.parse(hours));
    }

    @Test
    void aTaxWrittenAsAFractionIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> new Markup(Markup.Unit.KWH, 0, 0.19));
    }

    private void use(Markup markup, String currency) {
        prices.use(new Tariff(Double.NaN, null, markup, 0, 0), BERLIN, currency);
    }

    private String warning() {
        prices.maintain();
        return String.join(" ", problems.list());
    }

    private List<Double> at(int... seconds) {
        return IntStream.of(seconds)
                .mapToObj(second -> prices.at(MIDNIGHT + second))
                .toList();
    }

    private static NavigableMap<Long, Double> series(int start, int step, double... values) {
        NavigableMap<Long, Double> series = new TreeMap<>();
        IntStream.range(0, values.length).forEach(i -> series.put(MIDNIGHT + start + (long) i * step, values[i]));
        return series;
    }
}
