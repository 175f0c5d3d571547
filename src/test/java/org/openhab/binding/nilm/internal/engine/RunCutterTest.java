/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.model.RunRule;

class RunCutterTest {
    private static final RunRule RULE = new RunRule(100, 30, 60);

    @Test
    void aShortPauseBelongsToTheRunAndALongOneEndsIt() {
        double[] times = {0, 60, 120, 150, 210, 300, 360, 420};
        double[] watts = {0, 1200, 60, 1200, 0, 600, 0, 0};
        assertEquals(
                List.of(new Run(60, 210, 40.5, 1), new Run(300, 360, 10, 1)), RunCutter.runsOf(times, watts, RULE));
    }

    @Test
    void neitherABlipNorAGapMakesARun() {
        double[] times = {0, 10, 20, 1000, 1060, 9000, 9010};
        double[] watts = {0, 600, 0, 600, 600, 600, 0};
        assertEquals(List.of(new Run(1000, 1060, 10, 1)), RunCutter.runsOf(times, watts, RULE));
    }

    @Test
    void aRunsProbabilityIsItsMeanOverTime() {
        List<Run> runs = new ArrayList<>();
        RunCutter cutter = new RunCutter(RULE, runs::add);
        cutter.accept(0, 600, 0.5);
        cutter.accept(30, 600, 0.9);
        cutter.accept(120, 0, 0);
        assertEquals(0.8, cutter.open().orElseThrow().probability(), 1e-9);
        assertEquals(List.of(), runs);
    }
}
