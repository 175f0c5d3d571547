/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.model.StageGraph;

class ApplianceWatchTest {

    private final ApplianceWatch watch = new ApplianceWatch();
    private final List<ApplianceEvent> events = new ArrayList<>();
    private Appliance model = Appliance.simple("kettle", 2000);
    private double time;
    private double evidence;
    /** Nats a second. */
    private double earning;

    private Progress shown;

    @Test
    void aWaveringEstimateSwitchesOnce() {
        hold(5, 2000, 0.9);
        hold(60, 0, 0);
        hold(15, 2000, 0.45);
        hold(60, 0, 0);
        assertEquals(List.of(), events);
        hold(60, 2000, 1);
        hold(15, 0, 0.45);
        hold(60, 2000, 1);
        hold(5, 0, 0.1);
        hold(60, 2000, 1);
        hold(60, 0, 0);
        assertEquals("[ON, STARTED, OFF, FINISHED]", events.toString());
        assertEquals(200, lastRun().seconds());
    }

    @Test
    void aLongOutageDropsOnlyTheRunThatItInterrupted() {
        watch.resumeAfterLongOutage();
        cycle(1, 20, 2000, 20);
        assertEquals("[ON, STARTED, OFF, FINISHED]", events.toString());
        hold(20, 2000, 1);
        events.clear();
        watch.resumeAfterLongOutage();
        hold(10, 0, 0);
        cycle(1, 20, 2000, 20);
        assertEquals("[ON, STARTED, OFF, FINISHED]", events.toString());
    }

    @Test
    void aWashersPausesDoNotFinishIt() {
        model = Appliance.simple("washing machine", 2000);
        for (int stage = 0; stage < 4; stage++) {
            hold(600, 300, 1);
            hold(240, 0, 1);
        }
        assertEquals(0, count(ApplianceEvent.FINISHED));
        hold(600, 0, 0);
        assertEquals(4, count(ApplianceEvent.ON));
        assertEquals(1, count(ApplianceEvent.STARTED));
        assertEquals(1, count(ApplianceEvent.FINISHED));
        assertEquals(new AnnouncedRun(0, 3120, 0.2), lastRun());
    }

    @Test
    void aWasherThatIsLostForMinutesFinishesOnce() throws LearningException {
        model = Starters.model("washing_machine", 230);
        cycle(1, 600, 2000, 280);
        hold(2400, 100, 1, StageGraph.indexOf(model.stages(), "finish"));
        hold(400, 0, 0);
        assertEquals("[ON, STARTED, OFF, ON, OFF, FINISHED]", events.toString());
    }

    @Test
    void aDishwasherFinishesSoonAfterItsLastStageAndSaysHowFarItIs() throws LearningException {
        model = Starters.model("dishwasher", 230);
        List<Phase> phases = new ArrayList<>();
        List<Stage> stages = model.stages();
        for (int stage = 1; stage < stages.size(); stage++) {
            hold(stages.get(stage).seconds(), stages.get(stage).watts(), 1, stage);
            phases.add(shown.phase());
            assertEquals(time / model.typicalRun(), shown.share(), 0.25);
        }
        assertEquals(0, shown.remaining(), 300);
        assertEquals("[WASHING, HEATING, WASHING, HEATING, FINISHING]", phases.toString());
        hold(310, 0, 0);
        assertEquals(1, count(ApplianceEvent.FINISHED));
        assertEquals(Progress.IDLE, shown);
    }

    @Test
    void aDishwasherThatIsLostBetweenItsHeatsFinishesOnce() throws LearningException {
        model = Starters.model("dishwasher", 230);
        hold(900, 2050, 1, 2);
        hold(1800, 80, 1, 3);
        hold(2400, 0, 0.1);
        assertEquals(0, count(ApplianceEvent.FINISHED));
        hold(900, 2050, 1, 4);
        hold(180, 40, 1, 5);
        hold(310, 0, 0);
        assertEquals(List.of(1, 1), List.of(count(ApplianceEvent.STARTED), count(ApplianceEvent.FINISHED)));
    }

    /** The engine takes the heat after the pause for a first one, and loses the run when the machine ends. */
    @ParameterizedTest
    @CsvSource({"2, 2", "6, 1"})
    void aDishwasherThatWasPausedOwesNoFurtherHeat(double hours, int finished) throws LearningException {
        model = Starters.model("dishwasher", 230);
        hold(60, 0, 0);
        earning = 0.01;
        for (double silence : new double[] {3600 * hours, 310}) {
            hold(900, 2050, 1, 2);
            hold(240, 80, 1, 3);
            hold(silence, 0, 0);
        }
        assertEquals(finished, count(ApplianceEvent.FINISHED));
    }

    @Test
    void aGlimpseOfAWasherIsNoRun() {
        model = Appliance.simple("washing machine", 2000);
        cycle(1, 60, 2000, 3600);
        assertEquals("[ON, OFF]", events.toString());
    }

    @Test
    void eachRunFarLongerThanEverIsAnnouncedOnce() {
        model = Appliance.simple("oven", 2000);
        cycle(10, 1800, 2000, 3600);
        cycle(1, 2700, 2000, 3600);
        assertEquals(0, count(ApplianceEvent.RUNNING_LONG));
        cycle(2, 4 * 3600, 2000, 3600);
        assertEquals(2, count(ApplianceEvent.RUNNING_LONG));
    }

    @Test
    void aChargeThatGoesOnIsAnnouncedHoursAfterTheLongestKnown() throws LearningException {
        model = Starters.model("car_charger", 230);
        hold(model.longestRun() + 3.9 * 3600, 7000, 1);
        assertEquals(0, count(ApplianceEvent.RUNNING_LONG));
        hold(0.2 * 3600, 7000, 1);
        assertEquals(1, count(ApplianceEvent.RUNNING_LONG));
    }

    @Test
    void aFridgeThatStopsIsAnnouncedOnceAndAKettleNever() {
        cycle(12, 180, 2000, 1800);
        hold(3 * 86_400, 0, 0);
        model = Appliance.simple("fridge", 90);
        assertEquals(0, count(ApplianceEvent.STOPPED_CYCLING));

        ApplianceWatch fridge = new ApplianceWatch();
        Timetable timetable = new Timetable(model);
        for (int minute = 0; minute < 3 * 1440; minute++) {
            boolean on = minute < 1440 && minute % 60 < 20;
            fridge.pass(
                    timetable,
                    new ApplianceEstimate(60.0 * minute, 0, on ? 90 : 0, on ? 1 : 0, on ? 1 : 0, 0, 0),
                    60,
                    events::add);
            if (minute == 1440 + 4 * 60) {
                assertEquals(0, count(ApplianceEvent.STOPPED_CYCLING));
            }
        }
        assertEquals(1, count(ApplianceEvent.STOPPED_CYCLING));
    }

    @Test
    void driftIsAnnouncedOnceAndScatterNever() {
        model = Appliance.simple("freezer", 90);
        Random random = new Random(3);
        for (int run = 0; run < 500; run++) {
            cycle(1, 1200 * Math.exp(0.2 * random.nextGaussian()), 90, 2400);
        }
        assertEquals(0, count(ApplianceEvent.ENERGY_DRIFT));
        for (int run = 0; run < 500; run++) {
            cycle(1, 2000 * Math.exp(0.2 * random.nextGaussian()), 90, 2400);
        }
        assertEquals(1, count(ApplianceEvent.ENERGY_DRIFT));
    }

    @Test
    void anOvenLeftOnStartsAndRunsLongThoughItOnlyPulses() throws LearningException {
        model = Starters.model("oven", 230);
        Timetable timetable = new Timetable(model);
        FilterBank bank = new FilterBank(
                new Library(List.of(model)),
                Settings.DEFAULT,
                estimate -> watch.pass(timetable, ApplianceEstimate.of(estimate, 0, timetable), 10, events::add),
                null);
        for (int age = -3600; age < 9 * 3600; age += 10) {
            bank.accept(1e9 + age, 200 + (age >= 0 && (age < 540 || (age - 540) % 200 >= 140) ? 2300 : 0), Double.NaN);
        }

        assertEquals(
                List.of(1, 1, 0),
                List.of(
                        count(ApplianceEvent.STARTED),
                        count(ApplianceEvent.RUNNING_LONG),
                        count(ApplianceEvent.FINISHED)));
    }

    @ParameterizedTest
    @CsvSource({
        // kind, its stage, the probability while it ran, the evidence that the run earned, the events
        "washing_machine, heat-1, 0.9, 2.5, STARTED",
        "washing_machine, heat-1, 0.9, 3.5, STARTED FINISHED",
        "washing_machine, heat-1, 0.6, 2.5, ''",
        "washing_machine, heat-1, 0.6, 3.5, STARTED FINISHED",
        "dishwasher, after-heat-1, 0.9, 4, STARTED",
        "dishwasher, after-heat-1, 0.9, 5, STARTED FINISHED",
        "water_heater, on, 0.9, 0.5, STARTED",
        "water_heater, on, 0.9, 1, STARTED FINISHED",
        "water_heater, on, 0.9, NaN, STARTED FINISHED"
    })
    void anEndIsAnnouncedIfTheMainsBoreTheRunOut(
            String kind, String stage, double probability, double nats, String expected) throws LearningException {
        model = Starters.model(kind, 230);
        hold(60, 0, 0);
        earning = nats / 1800;
        hold(1800, 2000, probability, StageGraph.indexOf(model.stages(), stage));
        earning = 0;
        hold(3600, 0, 0);
        assertEquals(
                expected,
                events.stream()
                        .filter(event -> event.kind() == ApplianceEvent.Kind.RUN)
                        .map(Enum::name)
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void aRunOutlivesItsEngine() {
        evidence = 500;
        hold(60, 0, 0);
        earning = 0.1;
        hold(60, 2000, 1);
        watch.interrupt();
        evidence = 0;
        cycle(1, 60, 2000, 60);
        assertEquals("[ON, STARTED, OFF, FINISHED]", events.toString());
    }

    @Test
    void aFridgeWhoseRunsAreStillAnnouncedHasNotStopped() {
        model = Appliance.simple("fridge", 90);
        Timetable timetable = new Timetable(model);
        for (int minute = 0; minute < 4 * 1440; minute++) {
            boolean on = minute % 60 < 20 && (minute < 3 * 1440 || minute % 360 < 20);
            double evidence = 0.1 * Math.min(minute, 2 * 1440);
            watch.pass(
                    timetable,
                    new ApplianceEstimate(60.0 * minute, 0, on ? 90 : 0, on ? 1 : 0, on ? 1 : 0, 0, evidence),
                    60,
                    events::add);
            if (minute == 3 * 1440 || minute == 3 * 1440 + 12 * 60) {
                assertEquals(minute == 3 * 1440 ? 0 : 1, count(ApplianceEvent.STOPPED_CYCLING));
            }
        }
    }

    private void cycle(int times, double onSeconds, double watts, double offSeconds) {
        for (int i = 0; i < times; i++) {
            hold(onSeconds, watts, 1);
            hold(offSeconds, 0, 0);
        }
    }

    private void hold(double seconds, double watts, double probability) {
        hold(seconds, watts, probability, watts > 0 ? 1 : 0);
    }

    private void hold(double seconds, double watts, double probability, int stage) {
        Timetable timetable = new Timetable(model);
        for (int done = 0; done < seconds; done += 5) {
            evidence += 5 * earning;
            ApplianceEstimate now = new ApplianceEstimate(time, 0, watts, probability, stage, done, evidence);
            watch.pass(timetable, now, 5, events::add);
            shown = watch.status(timetable, now, 0).progress();
            time += 5;
        }
    }

    private int count(ApplianceEvent event) {
        return Collections.frequency(events, event);
    }

    private AnnouncedRun lastRun() {
        return watch.status(new Timetable(model), ApplianceEstimate.NONE, 0).lastRun();
    }
}
