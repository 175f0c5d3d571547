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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;

class ReportsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"Bosch, dishwasher, DISHWASHER, 2000", "Dishwasher socket, other, OTHER, 6600"})
    void aKindThatWasGivenCountsAndNotTheName(String name, String kind, Kind expected, double peak)
            throws TeachingException {
        TestHome home = new TestHome(folder, Library.EMPTY);
        home.household.teaching().borrowPlug(name, "Relay", kind);
        home.household.acceptReport("Relay", "OFF");
        home.draw(3000, 0).household.acceptReport("Relay", "ON");
        // No dishwasher draws what the mains shows in the middle of this run
        home.draw(400, 2000).draw(300, 90).draw(2400, 6600).draw(300, 90).draw(400, 2000);
        home.household.acceptReport("Relay", "OFF");
        home.draw(3000, 0).household.teaching().returnPlug(name);

        Appliance model = home.library.appliances().get(0);
        assertEquals(expected, model.kind());
        assertEquals(peak, Likeness.of(model).watts(), 150);
    }

    @Test
    void aSwitchTeachesAndThenSettlesWhenItsApplianceRuns() throws TeachingException {
        TestHome home = new TestHome(folder, Library.EMPTY);
        home.household.teaching().borrowPlug("Heater", "Relay");
        for (int run = 0; run < 7; run++) {
            home.household.acceptReport("Relay", "OFF");
            home.draw(3000, 0).draw(40, 1500).household.acceptReport("Relay", "ON");
            home.draw(560, 1500).draw(40, 0).household.maintain();
        }
        assertEquals(1500, home.library.appliances().get(0).watts(), 20);

        home.restart(Library.EMPTY);
        home.household.acceptReport("Relay", "Finished");
        home.draw(600, 0).draw(400, 1500);
        assertFalse(home.first().running(), "another load of its size");
        home.draw(600, 0).household.acceptReport("Relay", "Run");
        home.draw(400, 600);
        assertTrue(home.first().running(), "at a power that it never had");
        assertEquals(600, home.first().watts(), 20);
    }
}
