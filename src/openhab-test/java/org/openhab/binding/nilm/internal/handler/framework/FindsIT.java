/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.framework;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.model.Library;

/** Appliances that the binding finds by itself, in the Inbox. The days of readings are stored beforehand. */
class FindsIT extends InOpenHab {

    private static final String BRIDGE = "nilm:meter:finding";
    private static final String KETTLE = "nilm:appliance:finding:kettle";
    private static final String FRIDGE = "nilm:appliance:finding:fridge";

    @Test
    void approvingAFindAcceptsItAndIgnoringOneRejectsItForGood() {
        storeDaysOfAFridgeAndAKettle();
        addItemBridge(BRIDGE, Map.of("discovery", "off", "have", List.of("kettle")));
        awaitStatus(BRIDGE, "ONLINE");

        String news = openHab.action(BRIDGE, "discover", Map.of());
        poll(news, () -> openHab.inbox().keySet().containsAll(Set.of(KETTLE, FRIDGE)));
        JsonObject entry = OpenHab.objects(openHab.call("GET", "inbox", null))
                .filter(one -> KETTLE.equals(OpenHab.text(one, "thingUID")))
                .findFirst()
                .orElseThrow();
        String shown = OpenHab.text(entry.getAsJsonObject("properties"), OpenHab.text(entry, "representationProperty"));
        assertTrue(shown.contains("kW"), shown);
        assertTrue(openHab.console(BRIDGE, "finds").contains("kettle (added): " + shown));

        openHab.call("POST", "inbox/" + KETTLE + "/approve", "Kettle");
        openHab.call("POST", "inbox/" + FRIDGE + "/ignore", null);

        awaitStatus(KETTLE, "ONLINE");
        poll("the acceptance", () -> openHab.console(BRIDGE, "finds").contains("kettle (accepted)"));
        poll("the rejection", () -> !openHab.channels(BRIDGE).containsKey("appliances#fridge-power"));
        assertBegins("true: Nothing new", openHab.action(BRIDGE, "discover", Map.of()));
        assertFalse(openHab.inbox().containsKey(FRIDGE));
    }

    private void storeDaysOfAFridgeAndAKettle() {
        TestHome past =
                new TestHome(openHab.karaf.userdata().resolve("nilm").resolve(BRIDGE.replace(':', '.')), Library.EMPTY);
        past.wall = Instant.now().minus(Duration.ofDays(6)).getEpochSecond();
        Random chance = new Random(1);
        for (int hour = 0; hour < 5 * 24; hour++) {
            past.draw(1100 + chance.nextInt(100), 90).draw(1100, 0);
            int boil = chance.nextInt(5) == 0 ? 120 + chance.nextInt(80) : 0;
            past.draw(boil, 2400).draw(1300 - boil, 0);
        }
        past.household.close();
    }
}
