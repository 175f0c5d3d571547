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

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

class FindsTest {
    @TempDir
    Path folder;

    private TestHome home;

    @Test
    void aNewHouseholdFindsAndNamesItsKettleOnceAndKeepsTheEvidence() throws Exception {
        open(Library.EMPTY);
        live(4);
        home.restart(Library.EMPTY);

        assertEquals(List.of("kettle"), home.names());
        Finding finding = teaching().findings().get(0);
        assertEquals(Finding.State.ADDED, finding.state());
        assertTrue(finding.evidence().contains("2.6 kW"), finding.evidence());
        assertTrue(home.events.contains("kettle FINISHED"));

        teaching().accept(finding.id(), "Tea");
        live(1);
        assertEquals(List.of("Tea"), home.names());
        assertEquals(Finding.State.ACCEPTED, teaching().findings().get(0).state());
    }

    @Test
    void aWasherStaysOneApplianceThoughItsFirstWashWasUnlikeTheOthers() throws Exception {
        home = new TestHome(folder, Library.EMPTY);
        wash(300, 140);
        teaching().discover();
        assertEquals(List.of(), home.names());

        wash(500, 70);
        wash(600, 60);
        teaching().discover();
        assertEquals(List.of("washing_machine"), home.names());

        wash(900, 50);
        wash(900, 50);
        teaching().discover();
        assertEquals(List.of("washing_machine"), home.names());
        assertEquals(5, home.library.appliances().get(0).runs());
    }

    @Test
    void aHouseholdThatBeganWithAnApplianceLooksOnlyWhenAsked() throws Exception {
        Library lamp = new Library(List.of(Appliance.simple("Lamp", 60)));
        open(lamp);
        home.restart(Library.EMPTY);
        live(3);
        assertEquals(List.of(), teaching().findings());
        assertTrue(teaching().discover().startsWith("Added kettle. "));
        assertTrue(teaching().discover().startsWith("Nothing new"));
    }

    @Test
    void whatIsRejectedStaysRejectedUntilThatIsUndone() throws Exception {
        open(Library.EMPTY);
        live(3);
        teaching().remove("kettle");
        home.restart(Library.EMPTY);
        live(2);
        assertEquals(List.of(), home.names());
        assertEquals(List.of(), teaching().findings());
        assertEquals(List.of(), teaching().suggestions());

        teaching().undo();
        assertEquals(List.of("kettle"), home.names());
        assertEquals(1, teaching().findings().size());
    }

    @Test
    void aRejectedSuggestionDoesNotComeBack() throws Exception {
        home = new TestHome(folder, Library.EMPTY);
        live(2);
        String answer = teaching().reject(teaching().suggestions().get(0).id());
        assertTrue(answer.startsWith("Rejected the pattern of 2.6 kW"), answer);
        live(1);
        assertEquals(List.of(), teaching().suggestions());
        teaching().undo();
        assertEquals(1, teaching().suggestions().size());
    }

    @Test
    void aLoadOfNoKnownKindIsCountedAndKeepsItsCounterWhenItIsNamed() throws Exception {
        home = new TestHome(folder, Library.EMPTY);
        teaching().tell(Set.of(), Set.of(Kind.KETTLE));
        live(3);
        teaching().discover();
        assertEquals(List.of("load_1"), home.names());

        teaching().accept("load_1", "water_heater");
        home.restart(Library.EMPTY);
        live(1);
        teaching().discover();

        Appliance named = home.library.appliances().get(0);
        assertEquals(List.of("water_heater"), home.names());
        assertEquals("load-1", named.id());
        assertEquals(Kind.WATER_HEATER.rule(2600), named.rule());
    }

    @Test
    void theChecklistRenamesAnUnconfirmedFindAtOnce() throws Exception {
        home = new TestHome(folder, Library.EMPTY);
        live(3);
        teaching().discover();
        assertEquals(List.of("kettle"), home.names());

        teaching().tell(Set.of(), Set.of(Kind.KETTLE));

        assertEquals(List.of("load_1"), home.names());
        assertThrows(TeachingException.class, () -> teaching().tell(Set.of(Kind.OVEN), Set.of(Kind.OVEN)));
    }

    @Test
    void aFindThatIsCalledByAKnownNameJoinsThatAppliance() throws Exception {
        home = new TestHome(folder, new Library(List.of(Appliance.simple("Urn", 1200))));
        live(3);
        teaching().discover();
        assertEquals(List.of("Urn", "kettle"), home.names());

        teaching().accept("kettle", "Urn");

        assertEquals(List.of("Urn"), home.names());
        assertEquals(2600, home.library.appliances().get(0).watts(), 50);

        teaching().undo();

        assertEquals(List.of("Urn", "kettle"), home.names());
        assertEquals(1200, home.library.appliances().get(0).watts());
    }

    private void open(Library configured) {
        home = new TestHome(folder, configured);
        home.options = setup -> setup.withDiscovery(Discovery.AUTO);
        home.reopen(configured);
    }

    private void wash(double heatSeconds, int drumMinutes) {
        home.draw(10_000, 0).draw(heatSeconds, 2100);
        for (int turn = 0; turn < 2 * drumMinutes; turn++) {
            home.draw(20, 260).draw(10, 60);
        }
        home.draw(30_000, 0).household.maintain();
    }

    private void live(int days) {
        Random random = new Random(days);
        for (int boil = 0; boil < 6 * days; boil++) {
            int wait = 600 * random.nextInt(20);
            home.draw(wait, 0)
                    .draw(100 + 10 * random.nextInt(10), 2600)
                    .draw(14_400 - wait, 0)
                    .household
                    .maintain();
        }
    }

    private Teaching teaching() {
        return home.household.teaching();
    }
}
