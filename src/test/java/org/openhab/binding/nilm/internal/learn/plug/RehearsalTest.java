/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.plug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Origin;

class RehearsalTest {
    @Test
    void aModelComesWithItsScoreInWords() {
        Scene scene = Scene.of(24).every("kettle", 900, 7200, 150, 2000);
        PlugTrainer.Report report = train(scene.mains(), scene.plug("kettle"));
        assertEquals(1, report.appliance().imprint().accuracy(), 0.01);
        assertTrue(report.summary().contains("it had 100% of the running time right"), report.summary());
        assertFalse(report.summary().contains("no better than"));
    }

    @Test
    void oneThatTheMeterDoesNotShowIsFlagged() {
        Trace plug = Scene.of(24).every("kettle", 900, 7200, 150, 2000).plug("kettle");
        Trace otherCircuit = Scene.of(24).every("twin", 4000, 7200, 150, 2000).mains();
        PlugTrainer.Report report = train(otherCircuit, plug);
        assertTrue(report.appliance().imprint().accuracy() < 0.1);
        assertTrue(report.summary().contains("do not rely on it"), report.summary());
    }

    @Test
    void withoutAMainsNothingIsClaimed() {
        PlugTrainer.Report report = train(
                Trace.EMPTY, Scene.of(24).every("kettle", 900, 7200, 150, 2000).plug("kettle"));
        assertNull(report.appliance().imprint().accuracy());
        assertFalse(report.summary().contains("Tried"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {65_535, 4e6, -2e9})
    void corruptReadingsAreLeftOutWithANote(double corrupt) {
        Scene scene = Scene.of(24).every("kettle", 900, 7200, 150, 2000);
        Trace plug = scene.plug("kettle");
        plug.watts()[95] = corrupt;
        plug.watts()[3000] = corrupt;
        PlugTrainer.Report report = train(scene.mains(), plug);
        assertEquals(2000, report.appliance().watts(), 1);
        assertEquals(12, report.appliance().runs());
        assertTrue(report.summary().contains("2 of its readings cannot be true"), report.summary());
    }

    private static PlugTrainer.Report train(Trace mains, Trace plug) {
        return PlugTrainer.train(mains, Map.of("kettle", plug), Origin.PLUG)
                .reports()
                .get(0);
    }
}
