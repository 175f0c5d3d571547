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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;

class LongLessonsTest {
    private static final double HOUR = 3600;

    @ParameterizedTest
    @CsvSource({"car_charger, 15", "car_charger, 60", "heat_pump, 420", "kiln, 120"})
    void aSoftStartAndATaperAreLearntPastOtherLoads(String name, double ramp) throws LearningException {
        Scene scene = house().run("dishwasher", 1.5 * HOUR, 900, 2100).run("kettle", 2.2 * HOUR, 150, 2800);
        for (double start : new double[] {HOUR, 13 * HOUR}) {
            scene.shaped(
                    name,
                    start,
                    2.5 * HOUR,
                    age -> 3000 * Math.min(1, age / ramp) * Math.exp(-Math.max(0, age - 2 * HOUR) / 1800));
        }
        LessonTrainer.Lesson lesson = teach(name, scene, HOUR - 60, 3.5 * HOUR + 60);
        assertEquals(3000, lesson.appliance().mainStage().wattsAt(HOUR), 120);
        assertEquals(List.of(), lesson.warnings());
        assertAtLeast(0.93, scene.play(lesson.library()).settledScore(name).match());
    }

    @Test
    void severalLevelsAreFound() throws LearningException {
        Scene scene = house().every("space_heater", HOUR, 8 * HOUR, 900, 1000, 1500, 2000, 900, 1000);
        LessonTrainer.Lesson lesson = teach("space_heater", scene, HOUR - 60, HOUR + 3360);
        List<Stage> stages = lesson.appliance().stages();
        assertEquals(1000, stages.get(1).watts(), 100);
        assertEquals(2000, stages.get(2).watts(), 100);
        assertAtLeast(
                0.9, scene.play(lesson.library()).liveScore("space_heater").match());
    }

    @Test
    void aKettleIsNotJoinedToWhatRanBeforeALateDone() throws LearningException {
        Scene scene = house().run("kettle", HOUR, 140, 2800).run("oven", HOUR + 420, 200, 2600);
        assertEquals(
                140,
                teach("kettle", scene, HOUR - 60, HOUR + 680)
                        .appliance()
                        .examples()
                        .get(0)
                        .seconds(),
                10);
    }

    @Test
    void aWashEndsWithItsDrumAndNotWithALateDone() throws LearningException {
        Random drum = new Random(2);
        Scene scene = house().shaped(
                        "washing_machine",
                        HOUR,
                        HOUR,
                        age -> age > 300 && age < 1200 ? 2100 : 40 + 250 * drum.nextDouble());
        assertEquals(
                HOUR,
                teach("washing_machine", scene, HOUR - 60, 4 * HOUR).appliance().typicalRun(),
                240);
    }

    @Test
    void aKettleIsNoFridge() {
        Scene scene = Scene.of(2).run("kettle", 1000, 300, 3100);
        assertThrows(LearningException.class, () -> teach("fridge", scene, 940, 1360));
    }

    @Test
    void aRestThatWasNeverSeenIsNotReportedAsLearnt() throws LearningException {
        LessonTrainer.Lesson lesson = teach("fridge", Scene.of(0.5).run("fridge", 300, 900, 100), 240, 1260);
        assertFalse(Describe.model(lesson.appliance()).contains("rest"));
        assertTrue(lesson.warnings().toString().contains("has not been seen"));
    }

    @Test
    void aLoadOfSixTimesAFridgeIsNotTakenForOne() {
        Scene scene = Scene.of(12).run("pump", 600, 540, 600);
        assertThrows(LearningException.class, () -> teach("fridge", scene, 540, 1200));
    }

    @Test
    void aModelThatWouldFireAllDayIsNamed() throws LearningException {
        Scene scene = Scene.of(12).every("pump", 600, 900, 140, 1000);
        assertTrue(teach("toaster", scene, 540, 800).warnings().toString().contains("times a day"));
    }

    @Test
    void aKindGivenOutrightOutlastsItsName() throws LearningException {
        Scene scene = Scene.of(12).every("fridge", 1000, 3600, 900, 100);
        Library first = LessonTrainer.teach(
                        Library.EMPTY,
                        "Kettle room",
                        Kind.FREEZER,
                        scene.mains(),
                        Scene.START + 940,
                        Scene.START + 1960)
                .library();
        Appliance again = LessonTrainer.teach(
                        first, "Kettle room", scene.mains(), Scene.START + 4540, Scene.START + 5560)
                .appliance();
        assertEquals(Kind.FREEZER, again.kind());
        assertTrue(again.cycles());
    }

    private static Scene house() {
        return Scene.of(24).every("fridge", 500, 3100, 1000, 90);
    }

    private static LessonTrainer.Lesson teach(String name, Scene scene, double from, double to)
            throws LearningException {
        return LessonTrainer.teach(Library.EMPTY, name, scene.mains(), Scene.START + from, Scene.START + to);
    }
}
