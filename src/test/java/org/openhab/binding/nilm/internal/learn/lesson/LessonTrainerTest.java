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
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

class LessonTrainerTest {
    @Test
    void oneRunIsEnoughWhileTheHouseCarriesOn() throws LearningException {
        Scene scene = Scene.of(12).every("kettle", 1000, 7000, 150, 2700).every("fridge", 1050, 3000, 900, 90);
        LessonTrainer.Lesson lesson = teach(Library.EMPTY, "kettle", scene, 940, 1230);
        assertEquals(2700, lesson.appliance().watts(), 60);
        assertEquals(List.of(), lesson.warnings());
        assertAtLeast(0.98, scene.play(lesson.library()).liveF1("kettle"));
    }

    @Test
    void furtherRunsRefineTheModelAndARepeatDoesNot() throws LearningException {
        Scene scene = Scene.of(2).run("press", 1000, 100, 800).run("press", 3000, 400, 800);
        Library once = teach(Library.EMPTY, "press", scene, 940, 1160).library();
        assertEquals(1, teach(once, "press", scene, 930, 1170).appliance().runs());
        Appliance twice = teach(once, "Press", scene, 2940, 3460).appliance();
        assertEquals(2, twice.runs());
        assertEquals(200, twice.typicalRun(), 5);
        assertEquals("press", twice.name());
    }

    @Test
    void learnsAFridgesRhythmFromTheMainsAroundOneRun() throws LearningException {
        Scene scene = Scene.of(24).every("fridge", 1000, 3600, 900, 100);
        Appliance fridge = teach(Library.EMPTY, "fridge", scene, 940, 1960).appliance();
        assertEquals(2700, fridge.stages().get(0).seconds(), 150);
        assertEquals(100, fridge.watts(), 10);
    }

    @Test
    void aFridgeKeepsItsOwnRhythmBesideABusierOne() throws LearningException {
        Scene scene = Scene.of(48).every("fridge", 1000, 3370, 400, 90).every("freezer", 1700, 1490, 620, 95);
        Appliance fridge = teach(Library.EMPTY, "fridge", scene, 940, 1460).appliance();
        assertEquals(2970, fridge.stages().get(0).seconds(), 300);
        assertEquals(400, fridge.typicalRun(), 60);
    }

    @Test
    void learnsAProgrammesHeatsPastAKettle() throws LearningException {
        Scene scene = Scene.of(30).every("dishwasher", 1000, 86_400, 480, 80, 900, 2100, 1800, 80, 700, 2100, 240, 80);
        LessonTrainer.Lesson lesson =
                teach(Library.EMPTY, "dishwasher", scene.run("kettle", 3000, 200, 2900), 940, 5180);
        assertEquals(5, lesson.appliance().signature().size());
        assertAtLeast(0.9, scene.play(lesson.library()).settledF1("dishwasher"));
    }

    @Test
    void warnsOfALookalike() throws LearningException {
        Scene scene = Scene.of(2).run("iron", 1000, 120, 2000).run("kettle", 3000, 140, 2030);
        Library iron = teach(Library.EMPTY, "press", scene, 940, 1180).library();
        List<String> warnings = teach(iron, "kettle", scene, 2940, 3200).warnings();
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("\"kettle\" and \"press\""), warnings.get(0));
    }

    @Test
    void oneMistakenLessonAmongThreeIsOutvoted() throws LearningException {
        Scene scene =
                Scene.of(2).run("a", 1000, 120, 2800).run("b", 3000, 120, 2000).run("a", 5000, 120, 2800);
        Library library = Library.EMPTY;
        for (int start = 1000; start <= 5000; start += 2000) {
            library = teach(library, "kettle", scene, start - 60, start + 180).library();
        }
        assertEquals(2, library.appliances().get(0).stages().size());
        assertEquals(2800, library.appliances().get(0).watts(), 10);
    }

    @Test
    void warnsBeforeAPlugsModelIsLost() throws LearningException {
        Scene scene = Scene.of(2).run("kettle", 1000, 120, 2800);
        assertTrue(teach(scene.train("kettle"), "kettle", scene, 940, 1180)
                .warnings()
                .get(0)
                .contains("from a plug"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 150})
    void theNextRunIsSeenAtOnceOnTheFirstEvening(double seconds) throws LearningException {
        Scene lesson = new Scene(0.1, 1, 300, 0).run("toaster", 100, seconds, 900);
        Library library =
                teach(Library.EMPTY, "toaster", lesson, 90, 110 + seconds).library();
        Estimate first = lesson.play(library).live().get(100);
        assertEquals(900, first.watts()[0], 10);
        assertAtLeast(0.7, first.probability()[0]);
    }

    @Test
    void refusalsSayWhy() {
        assertRefused("nothing switched", Scene.of(1), 1000, 1300);
        assertRefused(
                "two things switched", Scene.of(1).run("a", 1040, 180, 900).run("b", 1090, 170, 1400), 1000, 1300);
        assertRefused("too small against the noise", new Scene(1, 10, 500, 40).run("a", 1060, 180, 15), 1000, 1300);
        assertRefused("both on and off", Scene.of(1).run("a", 1060, 900, 900), 1000, 1300);
        assertRefused("too few readings", Scene.of(1), 9000, 9300);
        assertRefused("the end must come", Scene.of(1), 1300, 1000);
    }

    private static void assertRefused(String reason, Scene scene, double from, double to) {
        String message = assertThrows(LearningException.class, () -> teach(Library.EMPTY, "thing", scene, from, to))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    private static LessonTrainer.Lesson teach(Library library, String name, Scene scene, double from, double to)
            throws LearningException {
        return LessonTrainer.teach(library, name, scene.mains(), Scene.START + from, Scene.START + to);
    }
}
