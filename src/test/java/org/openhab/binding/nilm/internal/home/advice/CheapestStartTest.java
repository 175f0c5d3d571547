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
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.home.price.Prices;
import org.openhab.binding.nilm.internal.home.price.Tariff;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;

class CheapestStartTest {
    private static final long NOW = 1_711_800_000;

    /** It heats for 15 minutes at 2 kW, and then turns for 45 at 200 W. */
    private static final String WASHER = """
            {"version": 2, "appliances": [{"name": "Washer", "stages": [
              {"name": "off", "watts": 0, "seconds": 0, "spread": 0, "flicker": 0, "next": [{"to": "heat", "share": 1, "step": 2000, "scatter": 20, "unseen": 0}]},
              {"name": "heat", "watts": 2000, "seconds": 900, "spread": 0.1, "flicker": 0, "next": [{"to": "turn", "share": 1, "step": -1800, "scatter": 20, "unseen": 0}]},
              {"name": "turn", "watts": 200, "seconds": 2700, "spread": 0.1, "flicker": 0, "next": [{"to": "off", "share": 1, "step": -200, "scatter": 20, "unseen": 0}]}]}]}""";

    @TempDir
    Path folder;

    @Test
    void theHeatingAndNotTheWholeRunGoesWhereItIsCheapest() throws Exception {
        Prices prices = quarterHours(0.4, 0.2, 0.2, 0.2, 0.2, 0.05, 0.3, 0.3, 0.3);
        CheapestStart best = CheapestStart.of(washer(), prices, NOW, NOW + 5 * 3600);
        assertEquals(NOW + 5 * 900, best.start());
        assertEquals(0.5 * 0.05 + 0.15 * 0.3, best.cost(), 1e-6);
        assertEquals(0.5 * 0.4 + 0.15 * 0.2, best.costNow(), 1e-6);
        assertEquals(NOW + 9 * 900, best.pricedUntil());

        assertEquals(
                NOW + 2 * 900,
                CheapestStart.of(washer(), prices, NOW, NOW + 6 * 900).start());
    }

    @Test
    void withOnePriceItIsNow() throws Exception {
        Prices prices = quarterHours();
        prices.use(Tariff.flat(0.3), ZoneOffset.UTC, "EUR");
        assertEquals(
                NOW + 20,
                CheapestStart.of(washer(), prices, NOW + 20, NOW + 86_400).start());
    }

    @ParameterizedTest
    @CsvSource({"3000, cannot finish", "7200, not known yet", "1000000, at most 7 days"})
    void whatCannotBePlannedIsRefused(double seconds, String reason) throws Exception {
        Appliance washer = washer();
        Prices prices = quarterHours(0.1, 0.2);
        assertTrue(
                assertThrows(IllegalArgumentException.class, () -> CheapestStart.of(washer, prices, NOW, NOW + seconds))
                        .getMessage()
                        .contains(reason));
    }

    private static Appliance washer() throws LibraryException {
        return LibraryFile.parse(WASHER).appliances().get(0);
    }

    private Prices quarterHours(double... values) {
        Prices prices = new Prices(folder, () -> NOW, new Problems(message -> {}));
        NavigableMap<Long, Double> series = new TreeMap<>();
        IntStream.range(0, values.length).forEach(i -> series.put(NOW + 900L * i, values[i]));
        prices.accept("Spot", series);
        return prices;
    }
}
