/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.home.energy.AlwaysOn;
import org.openhab.binding.nilm.internal.home.energy.Counters;
import org.openhab.binding.nilm.internal.home.keep.StateKeeper;
import org.openhab.binding.nilm.internal.home.live.SavedState;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

class SavedStateTest {

    @TempDir
    Path folder;

    @Test
    void aRunCarriesOnAcrossARestartWithAnotherLibrary() {
        TestHome home = new TestHome(folder, TestHome.KETTLE).draw(600, 0).draw(90, 2000);
        home.restart(TestHome.KETTLE.with(Appliance.simple("Lamp", 60)));
        assertFalse(home.latest().available());
        home.draw(60, 2000);
        assertEquals(2000, home.first().watts(), 30);
        home.draw(300, 0);
        assertEquals(HouseholdTest.ONE_BOIL, home.events);
    }

    @Test
    void noCounterFallsAndNoEventRepeatsWheneverTheKillComes() {
        TestHome home = new TestHome(folder, TestHome.KETTLE);
        Random random = new Random(2);
        for (int kill = 0; kill < 12; kill++) {
            home.boil().household.maintain();
            home.draw(random.nextInt(900), 0).pass(60);
            home.reopen(TestHome.KETTLE);
        }
        for (int i = 1; i < home.snapshots.size(); i++) {
            Snapshot before = home.snapshots.get(i - 1);
            Snapshot after = home.snapshots.get(i);
            assertTrue(after.restKilowattHours() >= before.restKilowattHours());
            assertTrue(after.appliances().get(0).kilowattHours()
                    >= before.appliances().get(0).kilowattHours());
        }
        assertEquals(1.2, home.first().kilowattHours(), 0.02);
        assertEquals(12, Collections.frequency(home.events, "kettle FINISHED"));
        assertEquals(12, home.problems.size());
        assertTrue(home.problems.stream().allMatch(problem -> problem.contains("power cut")));
    }

    @Test
    void aStartWithTheClockBehindCarriesOn() {
        TestHome home = new TestHome(folder, TestHome.KETTLE).boil();
        home.household.close();
        home.wall -= 86_400;
        home.reopen(TestHome.KETTLE);
        home.boil().wall += 90_000;
        home.boil().household.close();
        assertEquals(0.3, home.first().kilowattHours(), 0.005);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\0\0\0\0",
                "null\nnull\n",
                "{\"version\":1,\"crc32\":1}\n{}\n",
                "[\n[\n",
                "{\"version\":2}\n{}\n"
            })
    void aDamagedFileIsSetAsideAndTheSaveBeforeStandsIn(String damage) throws IOException {
        TestHome home = new TestHome(folder, TestHome.KETTLE).boil();
        home.household.maintain();
        home.household.close();
        Files.writeString(folder.resolve("state.jsonl.gz"), damage);
        Files.writeString(folder.resolve("state.jsonl.gz.damaged-1"), "an earlier one");
        home.reopen(TestHome.KETTLE);
        assertEquals(0.1, home.first().kilowattHours(), 0.002);
        home.boil().household.close();
        assertEquals(damage, Files.readString(folder.resolve("state.jsonl.gz.damaged-2")));
        assertEquals("an earlier one", Files.readString(folder.resolve("state.jsonl.gz.damaged-1")));
        assertEquals(1, home.problems.size());
        assertTrue(home.problems.get(0).endsWith("set aside as state.jsonl.gz.damaged-2"), home.problems.get(0));
    }

    @Test
    void aKillInMidSaveLeavesTheLastGoodState() throws IOException {
        TestHome home = new TestHome(folder, TestHome.KETTLE).boil();
        home.household.close();
        Files.move(folder.resolve("state.jsonl.gz"), folder.resolve("state.jsonl.gz.previous"));
        Files.writeString(folder.resolve("state.jsonl.gz.new"), "{\"vers");
        home.reopen(TestHome.KETTLE);
        assertEquals(0.1, home.first().kilowattHours(), 0.002);
        assertEquals(List.of(), home.problems);
    }

    @Test
    void aFailedWriteIsReportedOnceAndLosesNothing() throws IOException {
        TestHome home = new TestHome(folder, TestHome.KETTLE).boil();
        home.household.maintain();
        String good = Files.readString(folder.resolve("state.jsonl.gz"), StandardCharsets.ISO_8859_1);
        Path obstacle = Files.createDirectories(folder.resolve("state.jsonl.gz.new/in-the-way"));
        home.boil().household.maintain();
        home.boil().household.maintain();
        assertEquals(good, Files.readString(folder.resolve("state.jsonl.gz"), StandardCharsets.ISO_8859_1));
        assertEquals(1, home.problems.size());
        assertEquals(0.1, home.first().kilowattHours(), 0.002);

        Files.delete(obstacle);
        Files.delete(obstacle.getParent());
        home.draw(600, 0).household.maintain();
        assertEquals(0.3, home.first().kilowattHours(), 0.005);
        assertEquals(List.of(), home.household.problems());
    }

    @Test
    void aFullDiskLeavesTheLastGoodModels() throws Exception {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full));
        TestHome home = new TestHome(folder, Library.EMPTY);
        home.household.teaching().addStarter("oven");
        String good = Files.readString(folder.resolve("learnt.jsonl"));
        Files.createSymbolicLink(folder.resolve("learnt.jsonl.new"), full);
        assertTrue(home.household.teaching().addStarter("fridge").contains("could not be saved"));
        assertEquals(good, Files.readString(folder.resolve("learnt.jsonl")));

        home.household.maintain();
        home.reopen(Library.EMPTY);
        assertEquals(List.of("oven", "fridge"), home.names());
    }

    @Test
    void aQuietHouseIsSavedEveryTenMinutes() throws IOException {
        TestHome home = new TestHome(folder, TestHome.KETTLE).draw(600, 0);
        Set<String> contents = new HashSet<>();
        for (int minute = 0; minute < 60; minute++) {
            home.household.maintain();
            contents.add(Files.readString(folder.resolve("state.jsonl.gz"), StandardCharsets.ISO_8859_1));
            home.draw(60, 0);
        }
        assertEquals(6, contents.size());
    }

    @Test
    void aDamagedCatalogueNamesTheLessonThatWasLost() throws Exception {
        TestHome home = new TestHome(folder, Library.EMPTY).boil();
        home.household.teaching().addStarter("oven");
        home.household.teaching().teach("Kettle", TestHome.START + 500, TestHome.START + 900);
        Files.writeString(folder.resolve("learnt.jsonl"), "torn");
        home.reopen(Library.EMPTY);

        assertEquals(List.of("oven"), home.names());
        assertEquals("Lost with learnt.jsonl, and to be done again: teaching Kettle", home.problems.get(1));
    }

    @Test
    void anApplianceThatIsConfiguredLaterGetsItsPast() {
        TestHome home = new TestHome(folder, Library.EMPTY).boil();
        home.restart(TestHome.KETTLE);
        home.household.maintain();
        assertEquals(0.1, home.stored("kettle"), 0.003);
    }

    @Test
    void eventsEveryMinuteDoNotWearOutTheDisk() throws IOException {
        TestHome clocks = new TestHome(folder.resolve("other"), Library.EMPTY);
        Map<String, Counters.Counter> counters = new HashMap<>();
        new Random(5)
                .doubles(500)
                .forEach(figure -> counters.put("load-" + counters.size(), new Counters.Counter(figure, figure)));
        StateKeeper keeper = new StateKeeper(folder, new Problems(message -> fail(message)), clocks);
        long written = 0;
        for (int minute = 0; minute < 240; minute++) {
            clocks.pass(60);
            if (keeper.takeTurn(true)) {
                keeper.save(new SavedState(minute, Map.of(), counters, new AlwaysOn(), null, null, null, null, 0));
                written += Files.size(folder.resolve("state.jsonl.gz"));
            }
        }
        assertEquals(2.3e6, 6 * written, 0.3e6);
    }
}
