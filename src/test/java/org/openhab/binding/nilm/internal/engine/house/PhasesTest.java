/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.house;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.learn.score.Score;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/** What the terms of a sum and the reactive power add. */
class PhasesTest {
    private static final double HOUR = 3600;

    /** Each load's share of three phases, and its var for each watt. */
    private static final Map<String, double[]> WIRED = Map.of(
            "kettle", new double[] {0, 1, 0, 0},
            "twin", new double[] {1, 0, 0, 0.7},
            "heat_pump", new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0, 0.3});

    private final Scene scene = Scene.of(36)
            .every("kettle", 900, 2 * HOUR, 150, 2000)
            .every("twin", 4500, 2 * HOUR, 150, 2000)
            .every("heat_pump", 2000, 5 * HOUR, 2400, 6000);

    @Test
    void aModelLearnsItsPhaseAndLeavesATwinOnAnotherAlone() {
        Trace mains = mains(true, false);
        Library library = train(mains);
        assertEquals(1, library.find("kettle").orElseThrow().imprint().termAmong(3));
        assertEquals(-1, library.find("heat_pump").orElseThrow().imprint().termAmong(3));
        assertAtLeast(0.98, f1(library, mains, "kettle"));
        assertAtLeast(0.98, f1(library, mains, "heat_pump"));
        assertTrue(f1(train(scene.mains()), scene.mains(), "kettle") < 0.75);
    }

    @Test
    void reactivePowerTellsAHeaterFromAMotorOfItsSize() {
        Trace mains = mains(false, true);
        assertAtLeast(0.98, f1(train(mains), mains, "kettle"));
    }

    @Test
    void aMeterMayLoseItsPhasesAndGetThemBack() {
        Trace mains = mains(true, false);
        List<Estimate> live = new ArrayList<>();
        List<Estimate> settled = new ArrayList<>();
        FilterBank bank = new FilterBank(train(mains), Settings.DEFAULT, live::add, settled::add);
        for (int i = 0; i < mains.size(); i++) {
            boolean lost = i / 4320 == 1 || i % 1000 == 500;
            bank.accept(lost ? scene.mains().reading(i) : mains.reading(i));
        }
        bank.flush();
        assertArrayEquals(
                mains.times(), live.stream().mapToDouble(Estimate::time).toArray());
        assertArrayEquals(
                mains.times(), settled.stream().mapToDouble(Estimate::time).toArray());
        assertEquals(
                2000, live.get(mains.indexAt(Scene.START + 16 * HOUR + 960)).watts()[0], 50);
        assertEquals(
                2000, live.get(mains.indexAt(Scene.START + 30 * HOUR + 960)).watts()[0], 50);
        assertEquals(0, live.get(mains.indexAt(Scene.START + 30 * HOUR + 4560)).watts()[0]);
    }

    @Test
    void aRestartInTheMiddleOfARunKeepsEveryPhase() {
        Trace mains = mains(true, false);
        Library library = train(mains);
        int restart = mains.indexAt(Scene.START + 10 * HOUR + 960);
        List<Estimate> live = new ArrayList<>();
        List<Estimate> settled = new ArrayList<>();
        FilterBank before = new FilterBank(library, Settings.DEFAULT, live::add, settled::add);
        IntStream.range(0, restart).forEach(i -> before.accept(mains.reading(i)));
        FilterBank after = new FilterBank(library, Settings.DEFAULT, live::add, settled::add);
        Gson gson = new Gson();
        after.restore(gson.fromJson(gson.toJson(before.save()), EngineState.class));
        IntStream.range(restart, mains.size()).forEach(i -> after.accept(mains.reading(i)));
        after.flush();
        assertEquals(mains.size(), settled.size());
        assertEquals(2000, live.get(restart + 3).watts()[0], 50);
        assertEquals(
                0, settled.get(mains.indexAt(Scene.START + 8 * HOUR + 4560)).watts()[0]);
    }

    private Trace mains(boolean phases, boolean reactive) {
        Trace.Builder built = new Trace.Builder();
        Trace sum = scene.mains();
        for (int i = 0; i < sum.size(); i++) {
            double[] parts = new double[4];
            for (String name : WIRED.keySet()) {
                for (int part = 0; part < 4; part++) {
                    parts[part] += WIRED.get(name)[part] * scene.plug(name).watts()[i];
                }
            }
            double base = (sum.watts()[i] - parts[0] - parts[1] - parts[2]) / 3;
            double[] terms = {base + parts[0], base + parts[1], base + parts[2]};
            built.add(new MainsReading(
                    sum.times()[i],
                    sum.watts()[i],
                    Double.NaN,
                    reactive ? 50 + parts[3] : Double.NaN,
                    phases ? terms : MainsReading.NO_TERMS));
        }
        return built.build();
    }

    private Library train(Trace mains) {
        Map<String, Trace> plugs = new LinkedHashMap<>();
        Stream.of("kettle", "heat_pump").forEach(name -> plugs.put(name, scene.plug(name)));
        return PlugTrainer.train(mains, plugs, Origin.PLUG).library();
    }

    private double f1(Library library, Trace mains, String name) {
        double[] live = Playback.live(library, mains).live(library.find(name).orElseThrow());
        return Score.of(mains.times(), scene.plug(name).watts(), live, ScoreRule.forName(name))
                .f1();
    }
}
