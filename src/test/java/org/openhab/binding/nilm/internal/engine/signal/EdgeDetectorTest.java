/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeDetectorTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 8, 30, 60})
    void findsEachStepOnceWithItsTimeAndSize(double interval) {
        List<Edge> edges = edges(interval, 2, time -> time >= 1200 && time < 2400 ? 2200 : 200);
        assertEquals(List.of(1200.0, 2400.0), edges.stream().map(Edge::time).toList());
        assertEquals(2000, edges.get(0).step(), 10);
        assertEquals(-2000, edges.get(1).step(), 10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 10, 30})
    void noiseMakesHardlyAny(double noise) {
        assertTrue(edges(1, noise, time -> 500).stream()
                        .filter(edge -> edge.time() > 120)
                        .count()
                <= 2);
    }

    @Test
    void aMotorsSurgeIsNoPartOfItsStep() {
        List<Edge> edges = edges(8, 1, time -> time < 1200 ? 200 : time < 1208 ? 1000 : 290);
        assertEquals(1, edges.size());
        assertEquals(90, edges.get(0).step(), 5);
        assertTrue(edges.get(0).overshoot());
    }

    @Test
    void aPulseOfOneReadingIsTwoSteps() {
        List<Edge> edges = edges(10, 1, time -> time == 1200 ? 1500 : 200);
        assertEquals(2, edges.size());
        assertEquals(1300, edges.get(0).step(), 10);
        assertEquals(-1300, edges.get(1).step(), 10);
    }

    @Test
    void pulsesStayStepsHoweverLongTheyGoOn() {
        List<Edge> edges = edges(10, 1, time -> time % 20 == 0 ? 200 : 1500);
        assertTrue(edges.stream().filter(edge -> edge.time() > 3000).count() >= 55);
    }

    @Test
    void aStepInTwoPartsIsJoined() {
        List<Edge> edges = edges(60, 1, time -> time < 1200 ? 200 : time < 1260 ? 900 : 2200);
        assertEquals(700, edges.get(0).step(), 10);
        assertEquals(1300, edges.get(1).step(), 10);
        assertEquals(2000, edges.get(1).joined(), 10);
    }

    @Test
    void aSmoothRiseIsNoStep() {
        assertEquals(List.of(), edges(6, 0.5, time -> 200 + 4 * Math.max(0, Math.min(300, time - 1200))));
    }

    @Test
    void aSlowMetersSurgeShowsOnlyWithTheNextReadingInView() {
        DoubleUnaryOperator fridge = time -> time < 1200 ? 200 : time < 1260 ? 700 : 290;

        assertEquals(500, edges(30, 60, 1, fridge).get(0).lasting(), 5);
        assertEquals(90, edges(125, 60, 1, fridge).get(0).lasting(), 5);
    }

    @Test
    void aLongerViewMeasuresSmallStepsBetter() {
        DoubleUnaryOperator fridge = time -> time % 600 < 300 ? 1000 : 1100;
        ToDoubleFunction<List<Edge>> error = edges -> edges.stream()
                .filter(edge -> edge.time() % 300 == 0)
                .mapToDouble(edge -> Math.abs(Math.abs(edge.step()) - 100))
                .average()
                .orElseThrow();

        assertTrue(
                error.applyAsDouble(edges(125, 30, 8, fridge)) < 0.8 * error.applyAsDouble(edges(30, 30, 8, fridge)));
    }

    private static List<Edge> edges(double interval, double noise, DoubleUnaryOperator watts) {
        return edges(30, interval, noise, watts);
    }

    /** Of an hour of readings, each examined with those of the lag in view. */
    private static List<Edge> edges(double lag, double interval, double noise, DoubleUnaryOperator watts) {
        Random random = new Random(3);
        EdgeDetector detector = new EdgeDetector(false, lag);
        ReadingQueue queue = new ReadingQueue();
        List<Edge> edges = new ArrayList<>();
        for (double time = 0; time < 3630; time += interval) {
            queue.add(time, watts.applyAsDouble(time) + noise * random.nextGaussian(), 0, 1, Double.NaN);
            if (time + interval - queue.time(0) > lag) {
                Optional.ofNullable(detector.examine(queue)).ifPresent(edges::add);
                queue.removeFirst();
            }
        }
        return edges;
    }
}
