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

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.handler.framework.addon.MemoryPersistence;

/** What openHAB already knows: stored states, and appliances that report. */
class HistoryIT extends InOpenHab {
    @Test
    void theStoredStatesOfAnItemFillTheBill() throws IOException {
        String bridge = "nilm:meter:past";
        openHab.karaf.install(MemoryPersistence.class);
        String mains = addItemBridge(bridge, Map.of());
        awaitStatus(bridge, "ONLINE");
        Instant start = Instant.now()
                .truncatedTo(ChronoUnit.MINUTES)
                .minus(Duration.ofDays(3))
                .plusSeconds(7);
        for (int i = 0; i <= 48; i++) {
            openHab.call(
                    "PUT",
                    "persistence/items/" + mains + "?serviceId=jdbc&state=" + (400 + i) + "%20W&time="
                            + start.plusSeconds(1800L * i).toString().replace("Z", ".000Z"),
                    null);
        }

        assertBegins("true: Reading the history in jdbc", openHab.action(bridge, "importHistory", Map.of()));

        poll(
                "the first days",
                () -> openHab.request("GET", "/nilm/api/history?site=" + bridge, null)
                        .body()
                        .matches(".*: [2-9]% is done.*"));
        assertBegins(
                "Reading the history was cancelled. 1.0 days were added", openHab.console(bridge, "import-cancel"));
    }

    @Test
    void aSwitchCanBeBorrowedLikeAPlug() {
        String bridge = "nilm:meter:reported";
        addItemBridge(bridge, Map.of("appliances", List.of("Pump=900")));
        openHab.addItem("Switch", "Pump_Relay");
        openHab.update("Pump_Relay", "OFF");
        openHab.addThing("nilm:appliance:reported:pump", bridge, Map.of("appliance", "Pump"));
        openHab.link("Switch", "Pump_Running", "nilm:appliance:reported:pump:running");
        awaitStatus(bridge, "ONLINE");
        assertBegins("Learning Pump from Pump_Relay", openHab.console(bridge, "borrow Pump Pump_Relay"));

        openHab.update("Pump_Relay", "ON");

        awaitState("Pump_Running", "ON");
    }
}
