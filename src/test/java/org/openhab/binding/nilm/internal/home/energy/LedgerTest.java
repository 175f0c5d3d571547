/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.Series;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

class LedgerTest {
    private Series days;
    private Ledger ledger;

    @BeforeEach
    void open(@TempDir Path folder) {
        days = new Series(folder, 86_400, 3, new Problems(message -> fail(message)));
        ledger = new Ledger(new StoredMinutes(days, List.of()), new Counters(Map.of()), new AlwaysOn());
        ledger.use(new Library(List.of(Appliance.simple("car", 7000))));
    }

    @Test
    void energyThatHindsightTakesBackIsNotCountedTwice() {
        hour(0, 7000, ledger::live);
        assertShown(7, 0.3);
        hour(0, 3000, ledger::settled);
        ledger.interrupt();
        assertShown(7, 0.3);
        List<Double> stored = new ArrayList<>();
        days.read(1800, 1860, List.of("car"), (time, row) -> stored.add(row[0]));
        assertEquals(List.of(3000.0), stored);

        hour(7200, 7000, ledger::live);
        assertShown(10, 4.6);
    }

    @Test
    void aLargeLoadThatOnlyHindsightFindsIsCountedWhole() {
        hour(0, 0, ledger::live);
        assertShown(0, 0.5);
        hour(0, 7000, ledger::settled);
        assertShown(6.8, 0.5);
    }

    @Test
    void releasedCountersThatAreAheadOfTheMainsMoveOnAtOnce() {
        Counters counters =
                new Counters(Map.of("car", new Counters.Counter(0, 21), Counters.REST, new Counters.Counter(28, 28)));
        counters.add(Counters.REST, 1);
        assertEquals(29, counters.advance(0).get(Counters.REST).shown(), 1e-9);
    }

    private void assertShown(double car, double rest) {
        assertEquals(car, ledger.advance().get("car").shown(), 1e-9);
        assertEquals(rest, ledger.advance().get(Counters.REST).shown(), 1e-9);
    }

    /** An hour in which the mains is 7.3 kW. */
    private static void hour(double start, double watts, Consumer<Estimate> sink) {
        for (int second = 0; second <= 3600; second += 25) {
            sink.accept(new Estimate(start + second, 7300, new double[] {watts}, new double[] {1}, 7300 - watts));
        }
    }
}
