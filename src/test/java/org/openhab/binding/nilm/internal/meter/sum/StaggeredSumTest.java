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
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaggeredSumTest {
    private final Map<Double, Double> sums = new LinkedHashMap<>();
    private final StaggeredSum sum = new StaggeredSum(
            new MainsSum(MainsSumTest.sum("net+solar"), SignedSum.EMPTY, Reactive.NONE),
            true,
            (time, total) -> sums.put(time, total.watts()));

    @ParameterizedTest
    @CsvSource({"10,0.002", "10,3", "1,0.1", "60,4"})
    void aCloudIsNoStepEvenIfListeningBeganInMidRound(double period, double stagger) {
        sum.report(1, stagger, 0);
        for (int i = 1; i < 20; i++) {
            double solar = i < 4 ? 0 : 700 * (i % 3);
            sum.report(0, i * period, 300 - solar);
            sum.report(1, i * period + stagger, solar);
        }
        sums.values().removeIf(watts -> watts.isNaN());

        assertEquals(Set.of(300.0), Set.copyOf(sums.values()));
        assertTrue(sums.containsKey(19 * period));
    }

    @Test
    void aSilentTermKeepsItsValueUntilItIsLost() {
        sum.report(0, 0, 100);
        sum.report(1, 0, 20);
        sum.report(0, 10, 200);
        sum.tick(14);
        assertEquals(Map.of(0.0, 120.0), sums);

        sum.tick(16);
        sum.report(1, 20, Double.NaN);
        sum.flush();
        assertEquals(Map.of(0.0, 120.0, 10.0, 220.0, 20.0, Double.NaN), sums);
    }

    @ParameterizedTest
    @CsvSource({"a-b-c,+a-b -c", "-a + b-2,-a +b-2", "a-b-2,+a -b-2", "a+,", "a++c,", "'',", "a c,"})
    void namesMayHoldHyphens(String text, String terms) {
        assertEquals(
                Optional.ofNullable(terms),
                SignedSum.parse(text, Set.of("a", "a-b", "b-2", "c")::contains)
                        .map(parsed -> parsed.terms().stream()
                                .map(term -> (term.sign() > 0 ? "+" : "-") + term.name())
                                .collect(Collectors.joining(" "))));
    }
}
