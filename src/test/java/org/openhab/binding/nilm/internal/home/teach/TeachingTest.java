/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

class TeachingTest {

    @TempDir
    Path folder;

    private TestHome home;

    @Test
    void startAndDoneGiveAModelThatWorksAtOnceAndAfterAKill() throws Exception {
        home = new TestHome(folder, Library.EMPTY).draw(900, 0);
        teaching().start("Kettle");
        home.draw(10, 0).draw(180, 2000);
        String answer = teaching().done();
        assertTrue(answer.startsWith("Learnt Kettle: 2.0 kW"), answer);
        home.boil();
        assertTrue(home.events.contains("kettle FINISHED"));
        home.reopen(Library.EMPTY);
        assertEquals(List.of("Kettle"), home.names());
    }

    @Test
    void aPastStretchTeachesAfterARestartAndAnotherRefines() throws Exception {
        home = new TestHome(folder, Library.EMPTY).boil().boil();
        home.restart(Library.EMPTY);
        teaching().teach("Kettle", TestHome.START + 500, TestHome.START + 900);
        teaching().teach("kettle", TestHome.START + 1900, TestHome.START + 2300);
        assertEquals(2, home.library.appliances().get(0).runs());
        teaching().undo();
        assertEquals(1, home.library.appliances().get(0).runs());
    }

    @Test
    void refusalsSayWhyAndChangeNothing() throws Exception {
        home = new TestHome(folder, TestHome.KETTLE);
        refused("not giving readings", () -> teaching().start("Oven"));
        home.boil();
        refused("Nothing is being taught", () -> teaching().done());
        refused("needs a", () -> teaching().start(" "));
        refused("witch", () -> teaching().teach("Oven", TestHome.START + 100, TestHome.START + 400));
        refused("no readings", () -> teaching().teach("Oven", 1000, 2000));
        refused("after the start", () -> teaching().teach("Oven", TestHome.START + 400, TestHome.START));
        refused("no suggestion", () -> teaching().nameSuggestion("2000w-200s", "Oven"));
        refused("dishwasher", () -> teaching().addStarter("spaceship"));
        refused("already", () -> teaching().addStarter("kettle"));
        refused("configuration", () -> teaching().remove("Kettle"));
        refused("no appliance", () -> teaching().rename("Oven", "Hob"));
        refused("No plug", () -> teaching().returnPlug("Kettle"));
        refused("nothing to undo", () -> teaching().undo());
        teaching().start("Oven");
        home.wall -= 3600;
        refused("clock was set", () -> teaching().done());
        assertEquals(TestHome.KETTLE, home.library);
    }

    @Test
    void renamingKeepsTheIdAndTheRunAndUndoGoesBackInTurn() throws Exception {
        home = new TestHome(folder, TestHome.KETTLE).draw(600, 0).draw(90, 2000);
        teaching().addStarter("fridge", 120);
        refused("already", () -> teaching().rename("Kettle", "FRIDGE"));
        teaching().rename("kettle", "=Théière <b>");
        teaching().remove("fridge");
        home.draw(90, 2000).draw(300, 0).restart(TestHome.KETTLE);
        assertEquals(List.of("kettle ON", "kettle STARTED", "kettle OFF", "kettle FINISHED"), home.events);
        assertEquals(0.1, home.first().kilowattHours(), 0.002);
        assertEquals(List.of("=Théière <b>"), home.names());
        assertEquals("Undid removing fridge.", teaching().undo());
        teaching().undo();
        assertEquals(List.of("Kettle", "fridge"), home.names());
        teaching().undo();
        assertEquals(TestHome.KETTLE, home.library);
    }

    @Test
    void anEditOfTheConfigurationOutranksDriftButNotTeaching() {
        Catalogue catalogue = catalogue(TestHome.KETTLE.with(Appliance.simple("Oven", 2400)));
        catalogue.adapt(catalogue.library().with(Appliance.simple("Kettle", 2050)));
        catalogue.put(Appliance.simple("Oven", 2600));
        catalogue.save();
        assertEquals(
                2050,
                catalogue(TestHome.KETTLE)
                        .library()
                        .find("Kettle")
                        .orElseThrow()
                        .watts());
        Library edited = new Library(List.of(Appliance.simple("Kettle", 3000)));
        assertEquals(
                edited.with(Appliance.simple("Oven", 2600)), catalogue(edited).library());
    }

    @Test
    void aConfiguredNameMayClashWithALearntOne() {
        Catalogue catalogue = catalogue(Library.EMPTY);
        catalogue.put(Appliance.simple("Urn", 900));
        catalogue.rename("urn", "Kettle");
        catalogue.save();
        assertEquals(
                "Kettle 2",
                catalogue(TestHome.KETTLE).library().find("urn").orElseThrow().name());
    }

    @Test
    void modelsFollowSlowDrift() {
        home = new TestHome(folder, TestHome.KETTLE);
        for (int run = 0; run < 60; run++) {
            home.draw(3 * 3600, 0).draw(180, 1920).household.maintain();
        }
        double watts = home.library.appliances().get(0).watts();
        assertTrue(watts < 1980 && watts > 1900, watts + " W");
    }

    @Test
    void namingASuggestionMakesAModelAndEndsTheSuggestion() throws Exception {
        home = new TestHome(folder, Library.EMPTY);
        for (int run = 0; run < 6; run++) {
            home.boil().draw(13_020, 0);
        }
        Suggestion suggestion = teaching().suggestions().get(0);
        assertEquals("about 2.0 kW for 3 minutes, 6 times a day, perhaps a kettle", suggestion.description());
        teaching().nameSuggestion(suggestion.id(), "Kettle");
        assertEquals(List.of(), teaching().suggestions());
        home.boil();
        assertEquals(1, Collections.frequency(home.events, "kettle FINISHED"));
    }

    @Test
    void aBorrowedPlugTrainsScoresAndMayMoveUnannounced() throws Exception {
        home = new TestHome(folder, Library.EMPTY).draw(60, 0);
        teaching().borrowPlug("Kettle", "Plug_Power");
        home.restart(Library.EMPTY);
        assertEquals(Set.of("Plug_Power"), home.plugSources);
        plugged(16, 2000);
        assertEquals(2000, home.library.appliances().get(0).watts(), 20);
        String report = teaching().plugs().get(0).description();
        assertTrue(
                report.matches(".*had (9\\d|100)% of the running times right, and its energy was off by [+-]\\d%.*"),
                report);

        plugged(28, 700);
        assertEquals(Set.of(), home.plugSources);
        assertTrue(teaching().plugs().get(0).description().contains("something else"));
        home.events.clear();
        home.boil();
        assertEquals(1, Collections.frequency(home.events, "kettle FINISHED"));
        assertEquals(2000, home.library.appliances().get(0).watts(), 20);
    }

    @Test
    void aDefrostDoesNotMakeAFridgesPlugSeemMoved() throws Exception {
        home = new TestHome(folder, Library.EMPTY).draw(60, 0);
        teaching().borrowPlug("Fridge", "Plug_Power");
        for (int cycle = 0; cycle < 5 * 24; cycle++) {
            for (double[] stage : new double[][] {{10, 900}, {1190, cycle % 40 == 2 ? 400 : 85}, {2400, 0}}) {
                home.household.acceptPlug("Plug_Power", stage[1]);
                home.draw(stage[0], stage[1]).household.maintain();
            }
        }
        assertEquals(Set.of("Plug_Power"), home.plugSources);
        assertTrue(home.library.appliances().get(0).runs() > 100);
    }

    @Test
    void pointingThePlugAtAnotherApplianceFinishesTheFirst() throws Exception {
        home = new TestHome(folder, Library.EMPTY).draw(60, 0);
        teaching().borrowPlug("Kettle", "Plug_Power");
        plugged(1, 2000);
        teaching().borrowPlug("Toaster", "Plug_Power");
        plugged(1, 900);
        assertTrue(teaching().returnPlug("toaster").contains("900 W"));
        assertEquals(List.of("Kettle", "Toaster"), home.names());
        assertEquals(Set.of(), home.plugSources);
    }

    /** A run every three hours, which the plug reports only as it changes. */
    private void plugged(int runs, double watts) {
        for (int run = 0; run < runs; run++) {
            home.household.acceptPlug("Plug_Power", 0);
            home.draw(5400, 0).household.acceptPlug("Plug_Power", watts);
            home.draw(180, watts).household.acceptPlug("Plug_Power", 0);
            home.draw(5220, 0).household.maintain();
        }
    }

    private Teaching teaching() {
        return home.household.teaching();
    }

    private Catalogue catalogue(Library configured) {
        return new Catalogue(configured, folder.resolve("learnt.jsonl"), new Problems(message -> fail(message)));
    }

    private static void refused(String reason, org.junit.jupiter.api.function.Executable action) {
        String message = assertThrows(TeachingException.class, action).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
