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
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.engine.Scene.assertAtLeast;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.StageNames;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.StageGraph;

class PlugTrainerTest {
    @Test
    void aWasherIsKnownByItsHeatEvenIfItsDrumUsesMoreEnergy() {
        Appliance washer = Scene.of(30)
                .every("washing_machine", 2000, 30_000, 300, 150, 300, 2100, 6000, 150)
                .train("washing_machine")
                .appliances()
                .get(0);
        assertEquals(2100, washer.watts(), 20);
        assertTrue(Describe.model(washer).startsWith("up to 2.1 kW"), Describe.model(washer));
    }

    @Test
    void learnsPowerLengthAndRate() {
        Appliance kettle = Scene.of(48)
                .every("kettle", 900, 14_400, 150, 2800)
                .train("kettle")
                .appliances()
                .get(0);
        assertEquals(2800, kettle.watts(), 1);
        assertEquals(150, kettle.typicalRun(), 10);
        assertEquals(6, kettle.startsPerDay(), 0.6);
        assertEquals(12, kettle.runs());
        assertFalse(kettle.cycles());
    }

    @Test
    void learnsTheStepsThatTheMainsShowsRatherThanThePlugs() {
        Scene scene = Scene.of(24).every("kettle", 900, 14_400, 150, 2000).distort((time, watts) -> 1.15 * watts);
        Appliance kettle = scene.train("kettle").appliances().get(0);
        assertEquals(2000, kettle.watts(), 1);
        assertEquals(2300, kettle.stages().get(0).next().get(0).step(), 10);
    }

    @Test
    void learnsTheHoursOfUse() {
        Appliance toaster = Scene.of(240)
                .every("toaster", 900, 86_400, 150, 900)
                .train("toaster")
                .appliances()
                .get(0);
        double usual = toaster.habits().rateAt(Scene.START + 900);
        assertAtLeast(4 * toaster.habits().rateAt(Scene.START + 44_100), usual);
    }

    @Test
    void learnsEachLevelOfAMultiModeAppliance() {
        Appliance fan = Scene.of(48)
                .every("fan", 900, 19_000, 600, 60, 900, 250)
                .train("fan")
                .appliances()
                .get(0);
        assertEquals(
                List.of(60.0, 250.0),
                fan.signature().stream().map(Appliance.Plateau::watts).toList());
    }

    @Test
    void knowsAFridgeAndAWasherUnderAnyName() {
        Library library = Scene.of(48)
                .every("Kühlschrank", 900, 3000, 900, 90)
                .every("Waschmaschine", 5000, 60_000, 300, 100, 900, 2000, 1500, 150, 200, 0, 600, 300)
                .train("Kühlschrank", "Waschmaschine");
        assertTrue(library.appliances().get(0).cycles());
        assertEquals(3500, library.appliances().get(1).typicalRun(), 20);
        assertEquals(3, library.appliances().get(1).runs());
    }

    @Test
    void aDrainAfterALongDryingBelongsToItsRun() {
        Scene scene = Scene.of(72)
                .every("dishwasher", 3000, 86_400, 480, 80, 900, 2100, 1800, 80, 700, 2100, 240, 80, 3000, 0, 60, 40);
        Appliance model = scene.train("dishwasher").appliances().get(0);
        assertEquals(7180, model.typicalRun(), 30);
        assertEquals(
                3000,
                model.stages()
                        .get(StageGraph.indexOf(model.stages(), StageNames.DRYING))
                        .seconds(),
                20);
    }

    @Test
    void learnsFromPlugsAlone() {
        Trace plug =
                new Scene(24, 10, 0, 0).every("kettle", 900, 14_400, 150, 2800).mains();
        Library library = PlugTrainer.train(Trace.EMPTY, Map.of("kettle", plug), Criterion.BIC)
                .library();
        assertAtLeast(
                0.98,
                Scene.of(8).every("kettle", 900, 7000, 130, 2780).play(library).liveF1("kettle"));
    }

    @Test
    void aRunThatEndsInAGapIsNotAsLongAsTheGap() {
        Trace plug = new Trace(new double[] {0, 10, 20, 30, 40, 1e8}, new double[] {0, 900, 900, 900, 900, 0});
        Library library = PlugTrainer.train(Trace.EMPTY, Map.of("heater", plug), Criterion.BIC)
                .library();
        assertEquals(630, library.appliances().get(0).typicalRun(), 1);
    }

    @Test
    void saysWhyItLearntNothing() {
        Map<String, Trace> plugs = new LinkedHashMap<>();
        plugs.put("idle", new Scene(1, 10, 2, 0).mains());
        plugs.put("empty", Trace.EMPTY);
        plugs.put("other", Scene.of(1).run("other", 100, 100, 500).mains());
        PlugTrainer.Result result = PlugTrainer.train(Trace.EMPTY, plugs, Criterion.BIC);
        assertEquals(List.of(), result.library().appliances());
        assertEquals(
                List.of(
                        "it never ran: its power stayed near 2 W",
                        "it has no readings",
                        "\"other\" is reserved and cannot name an appliance"),
                result.reports().stream().map(PlugTrainer.Report::summary).toList());
    }

    @Test
    void aPlugThatHoldsStaleReadingsIsMendedFromTheMains() {
        Scene scene = Scene.of(96).every("dishwasher", 3000, 86_400, 600, 110, 840, 2100, 1800, 110, 600, 2100);
        Trace sound = scene.plug("dishwasher");
        // It misses the first heat, and the end of the second by an hour.
        Trace stale = new Scene(96, 10, 0, 0)
                .every("plug", 3000, 86_400, 3240, 110, 4200, 2100)
                .mains();

        PlugTrainer.Result result = PlugTrainer.train(scene.mains(), Map.of("dishwasher", stale), Criterion.BIC);

        assertAtLeast(
                0.9, scene.play(result.library()).settledScore("dishwasher").match());
        assertEquals(Origin.PLUG, result.library().appliances().get(0).origin());
        assertTrue(result.reports().get(0).summary().contains("reports too seldom"));
        assertFalse(PlugTrainer.train(scene.mains(), Map.of("dishwasher", sound), Criterion.BIC)
                .reports()
                .get(0)
                .summary()
                .contains("reports too seldom"));
    }

    @Test
    void anApplianceThatWasOnceSwitchedOffKeepsItsIdlePower() {
        // It is off for a tenth of its time at rest.
        Scene scene =
                Scene.of(48).run("heat_pump", 4 * 3600, 44 * 3600, 40).every("heat_pump", 20_000, 9000, 1500, 1800);

        assertEquals(
                36, scene.train("heat_pump").appliances().get(0).stages().get(0).watts(), 1);
    }

    @Test
    void pulsesThatMeansBlurAreNoLevelsOfTheirOwn() {
        Scene scene = Scene.of(96);
        for (double start = 3000; start < 90 * 3600; start += 30_010) {
            scene.run("tumble_dryer", start, 2400, 2000).run("tumble_dryer", start, 480, 3400);
            for (int pulse = 0; pulse < 6; pulse++) {
                scene.run("tumble_dryer", start + 720 + 240 * pulse, 30 + 10 * pulse, 3400);
            }
        }

        for (Stage stage :
                scene.averaged(6).train("tumble_dryer").appliances().get(0).stages()) {
            assertFalse(stage.watts() > 2200 && stage.watts() < 5200, stage.toString());
        }
    }

    @Test
    void aStepThatMeansSplitIsLearntWhole() {
        Appliance shower = Scene.of(96)
                .every("shower", 3010, 30_010, 420, 9000)
                .averaged(6)
                .train("shower")
                .appliances()
                .get(0);

        assertEquals(Kind.Pace.BURSTS, shower.pace());
        for (Stage stage : shower.stages()) {
            assertEquals(9000, Math.abs(stage.next().get(0).step()), 50);
            assertEquals(0, stage.next().get(0).scatter(), 150);
        }
    }

    @Test
    void aColdWashIsLeftAsItsPlugShowedItHoweverSeldomThatReports() {
        Scene scene = Scene.of(96).every("washing_machine", 3000, 86_400, 1500, 120, 600, 260);

        Appliance washer = scene.train("washing_machine").appliances().get(0);

        assertEquals(2100, washer.typicalRun(), 100);
    }
}
