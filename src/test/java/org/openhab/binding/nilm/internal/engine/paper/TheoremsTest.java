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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.paper.BruteForce.READINGS;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

/** Holds the bank to the paper's claims, and shows where they need more than the paper says. */
class TheoremsTest {

    private static final double TOLERANCE = 1e-4;

    @Property(tries = 40, seed = "11")
    void theorem1NoPrefixBeforeAChangeBeatsTheBanksBestAtThatTime(@ForAll long seed) {
        BruteForce house = new BruteForce(seed);
        Segmentations bank = house.bank(0);
        for (int change = 1; change < READINGS; change++) {
            house.feed(bank, change - 1);
            int bestPrefix = BruteForce.segmentationOf(bank.best());
            for (int any = 0; any < 1 << READINGS; any++) {
                if ((any >> change & 1) == 1) {
                    int spliced = any >> change << change | bestPrefix;
                    assertTrue(house.logPosterior(any, READINGS) <= house.logPosterior(spliced, READINGS) + TOLERANCE);
                }
            }
        }
    }

    @Property(tries = 300, seed = "12")
    void theorem2WithoutPruningTheBanksBestIsTheMapAtEveryTime(@ForAll long seed) {
        BruteForce house = new BruteForce(seed);
        Segmentations bank = house.bank(0);
        for (int length = 1; length <= READINGS; length++) {
            house.feed(bank, length - 1);
            double map = house.logPosterior(house.map(length), length);

            assertEquals(length + 1, bank.filters().size());
            assertEquals(map, house.logPosterior(BruteForce.segmentationOf(bank.best()), length), TOLERANCE);
            for (Filter filter : bank.filters()) {
                assertEquals(
                        house.logPosterior(BruteForce.segmentationOf(filter), length) - map,
                        filter.logPosterior(),
                        TOLERANCE);
            }
        }
    }

    @Property(tries = 300, seed = "13")
    void corollaryPruningKeepsAMapWhosePrefixesStayAboveTheThreshold(
            @ForAll long seed, @ForAll @IntRange(min = 0, max = 12) int depth) {
        BruteForce house = new BruteForce(seed);
        double logThreshold = -0.1 - depth;
        int map = house.map(READINGS);
        boolean staysAbove = IntStream.rangeClosed(1, READINGS)
                .allMatch(length -> house.logPosterior(map, length) - house.logPosterior(house.map(length), length)
                        >= logThreshold);
        Segmentations bank = house.bank(Math.exp(logThreshold));

        IntStream.range(0, READINGS).forEach(t -> house.feed(bank, t));

        // Both ways: the condition is also necessary
        assertEquals(staysAbove, bank.filters().stream().anyMatch(filter -> BruteForce.segmentationOf(filter) == map));
        assertEquals(staysAbove, BruteForce.segmentationOf(bank.best()) == map);
        Statistics.collect(
                staysAbove && bank.filters().size() <= READINGS ? "pruned and kept" : staysAbove ? "unpruned" : "lost");
        Statistics.coverage(cases -> {
            cases.check("pruned and kept").count(count -> count >= 100);
            cases.check("lost").count(count -> count >= 10);
        });
    }

    @Test
    void theorem1FailsIfTheSteadyStateDependsOnTheSegmentation() {
        assertTrue(LongStream.range(0, 10)
                .mapToObj(BruteForce::new)
                .anyMatch(house -> breaksTheorem1((changes, length) -> house.logPosterior(changes, length, true))));
    }

    @Test
    void theorem1FailsIfThePriorForbidsShortSegments() {
        assertTrue(LongStream.range(0, 10)
                .mapToObj(BruteForce::new)
                .anyMatch(house -> breaksTheorem1((changes, length) ->
                        (changes & (changes >> 1 | changes >> 2)) == 0 ? house.logPosterior(changes, length) : -1e18)));
    }

    @Test
    void theSearchForCounterexamplesFindsNoneInTheCorrectedClaim() {
        assertTrue(LongStream.range(0, 10)
                .mapToObj(BruteForce::new)
                .noneMatch(house -> breaksTheorem1(house::logPosterior)));
    }

    private static boolean breaksTheorem1(ToDoubleBiFunction<Integer, Integer> score) {
        return IntStream.range(1, READINGS).anyMatch(change -> {
            int bestPrefix = BruteForce.best(change, changes -> score.applyAsDouble(changes, change));
            return IntStream.range(0, 1 << READINGS)
                    .filter(any -> (any >> change & 1) == 1)
                    .anyMatch(any -> score.applyAsDouble(any >> change << change | bestPrefix, READINGS)
                            < score.applyAsDouble(any, READINGS) - TOLERANCE);
        });
    }
}
