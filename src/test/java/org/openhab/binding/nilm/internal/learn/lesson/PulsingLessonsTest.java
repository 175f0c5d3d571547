/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.lesson;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Span;

/** Runs whose jumps do not pair up. */
class PulsingLessonsTest {
    private static final double START = 3600;

    private final Random drum = new Random(3);

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6})
    void aDryerHasAllItsHeatsAndCoolsDown(int readingsAveraged) throws LearningException {
        Scene scene = Scene.of(4)
                .shaped("tumble_dryer", START, 2600, age -> age < 2000 && age % 250 < 210 ? 2600 : 200)
                .averaged(readingsAveraged);
        List<Span> run = run("tumble_dryer", scene, 2600);
        assertEquals(2600, run.stream().mapToDouble(Span::seconds).sum(), 90);
        assertEquals(1266, wattHours(run), 130);
        assertEquals(200, run.get(run.size() - 1).watts(), 30);
    }

    @Test
    void aHeatThatIsChoppedHasItsFullSize() throws LearningException {
        Scene scene = Scene.of(4)
                .shaped("washing_machine", START, 2700, age -> 40 + 200 * drum.nextDouble())
                .shaped("washing_machine", START + 130, 700, age -> age < 300 && age % 70 < 20 ? 0 : 2000)
                .averaged(3);
        assertEquals(
                2100,
                run("washing_machine", scene, 2700).stream()
                        .mapToDouble(Span::watts)
                        .max()
                        .orElseThrow(),
                150);
    }

    @Test
    void aLikeHeatLateInAWashIsAnothers() throws LearningException {
        Scene scene = Scene.of(4)
                .shaped("washing_machine", START, 5400, age -> 40 + 200 * drum.nextDouble())
                .run("washing_machine", START + 300, 600, 2100)
                .run("dishwasher", START + 3600, 700, 2150);
        assertEquals(
                List.of(600.0),
                run("washing_machine", scene, 5400).stream()
                        .filter(span -> span.watts() >= StageNames.HEATER_WATTS)
                        .map(Span::seconds)
                        .toList());
    }

    @Test
    void aColdWashIsKnownByItsDrum() throws LearningException {
        Scene scene = Scene.of(30);
        for (double start : new double[] {START, START + 86_400}) {
            scene.shaped("washing_machine", start, 3600, age -> 40 + 250 * drum.nextDouble());
        }
        Appliance washer = teach("washing_machine", scene, 3600);
        assertTrue(washer.mainStage().flicker() > 0.3);
        Scene.assertAtLeast(0.6, scene.play(new Library(List.of(washer))).liveF1("washing_machine"));
    }

    @Test
    void dishesDryWithoutPower() throws LearningException {
        Scene scene =
                Scene.of(4).run("dishwasher", START, 480, 80, 900, 2100, 1200, 80, 700, 2100, 120, 80, 2400, 0, 60, 40);
        assertEquals(975, wattHours(run("dishwasher", scene, 5860)), 25);
    }

    @Test
    void aCoffeeMachineKeepsItsPulses() throws LearningException {
        Scene scene = Scene.of(2).shaped("coffee_machine", START, 740, age -> age % 80 < 20 ? 1300 : 0);
        assertEquals(19, run("coffee_machine", scene, 740).size());
    }

    @Test
    void aTankIsNotPooledWithKettlesOfItsPower() throws LearningException {
        Scene scene = Scene.of(40).run("water_heater", START, 1800, 2950).every("kettle", 9000, 9000, 150, 2940);
        assertEquals(1800, teach("water_heater", scene, 1800).typicalRun(), 200);
    }

    @Test
    void runsThatASlowMeterHardlyCaughtDoNotOutvoteALongerOne() throws LearningException {
        Scene scene = Scene.of(3)
                .run("toaster", 1200, 240, 1200)
                .run("toaster", 3600, 40, 1200)
                .run("toaster", 7200, 40, 1200)
                .averaged(6);
        Library library = Library.EMPTY;
        for (double[] marks : new double[][] {{1140, 1500}, {3540, 3700}, {7140, 7300}}) {
            library = LessonTrainer.teach(
                            library, "toaster", scene.mains(), Scene.START + marks[0], Scene.START + marks[1])
                    .library();
        }
        assertEquals(3, library.appliances().get(0).runs());
        assertEquals(1200, library.appliances().get(0).watts(), 50);
    }

    private static double wattHours(List<Span> run) {
        return run.stream().mapToDouble(span -> span.watts() * span.seconds()).sum() / 3600;
    }

    private static List<Span> run(String name, Scene scene, double seconds) throws LearningException {
        return teach(name, scene, seconds).examples().get(0).active();
    }

    private static Appliance teach(String name, Scene scene, double seconds) throws LearningException {
        double start = Scene.START + START;
        return LessonTrainer.teach(Library.EMPTY, name, scene.mains(), start - 60, start + seconds + 60)
                .appliance();
    }
}
