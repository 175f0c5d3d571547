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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Prices that come as a time series, backups, and another language, in a real openHAB. */
class MoneyAndDataIT extends InOpenHab {
    @Test
    void aSeriesPricesTheBillAndAStartThoughItsItemStaysNull() throws IOException {
        String bridge = "nilm:meter:spot";
        openHab.addItem("Number:EnergyPrice", "Spot");
        openHab.addItem("Number:EnergyPrice", "Fee");
        openHab.call(
                "PUT",
                "items/Price",
                Map.of(
                        "type",
                        "Group",
                        "name",
                        "Price",
                        "groupType",
                        "Number:EnergyPrice",
                        "function",
                        Map.of("name", "SUM")));
        openHab.call("PUT", "items/Price/members/Spot", null);
        openHab.call("PUT", "items/Price/members/Fee", null);
        openHab.update("Fee", "0.1 GBP/kWh");
        // As a price binding does, it sends its series when it is asked to refresh.
        Path rule = Files.writeString(openHab.karaf.conf().resolve("rules/spot.rules"), """
                import org.openhab.core.types.TimeSeries
                rule "Spot"
                when
                    Item Spot received command
                then
                    val series = new TimeSeries(TimeSeries.Policy.REPLACE)
                    series.add(now.minusMinutes(10).toInstant, new QuantityType("300 GBP/MWh"))
                    series.add(now.plusHours(2).toInstant, new QuantityType("100 GBP/MWh"))
                    Spot.sendTimeSeries(series)
                end
                """);
        poll("the rule", () -> openHab.call("GET", "rules", null).toString().matches(".*\"IDLE\".*spot-1.*"));
        addItemBridge(bridge, Map.of("priceItem", "Price", "tax", 20, "appliances", List.of("Heater=1500")));
        awaitStatus(bridge, "ONLINE");

        awaitText("the price", () -> price(bridge), "0.48");
        assertEquals("NULL", openHab.state("Spot"));
        String plan = openHab.action(
                bridge,
                "cheapestStart",
                Map.of(
                        "name",
                        "Heater",
                        "deadline",
                        String.valueOf(Instant.now().getEpochSecond() + 6 * 3600)));
        assertTrue(plan.startsWith("true: Start Heater") && plan.contains("Now it would cost"), plan);

        Files.delete(rule);
        configure(bridge, Map.of("tax", 10));
        awaitText("the stored price", () -> price(bridge), "0.44");
    }

    @Test
    void aBackupMovesAHouseholdToAnotherBridge() {
        String old = "nilm:meter:before";
        String fresh = "nilm:meter:after";
        for (String bridge : List.of(old, fresh)) {
            addItemBridge(bridge, Map.of());
            awaitStatus(bridge, "ONLINE");
        }
        openHab.action(old, "addStarter", Map.of("kind", "toaster"));
        String file = openHab.action(old, "backUp", Map.of()).replaceAll(".*/|\\.$", "");

        assertBegins("true: Restored", openHab.action(fresh, "restore", Map.of("file", file)));
        poll("the channel", () -> openHab.channels(fresh).containsKey("appliances#toaster-power"));
        poll("the bridge", () -> "ONLINE".equals(openHab.status(fresh)));
        assertBegins("false: There is no file", openHab.action(fresh, "restore", Map.of("file", "../files/" + file)));
        assertTrue(openHab.console(fresh, "report").contains("nilm.meter.after-report"));
    }

    @Test
    void thingsStatusesAnswersAndThePageFollowOpenHabsLanguage() {
        String bridge = "nilm:meter:german";
        speak("de");
        try {
            addBridge(bridge, Map.of("item", "Zaehler", "appliances", List.of("Herd=2000")));
            awaitStatus(bridge, "OFFLINE CONFIGURATION_ERROR Das Item Zaehler existiert nicht.");
            assertEquals(
                    "Item-Zähler",
                    OpenHab.text(
                            openHab.call("GET", "thing-types/nilm:meter", null).getAsJsonObject(), "label"));
            poll(
                    "the channel",
                    () -> "Herd Leistung".equals(openHab.channels(bridge).get("appliances#herd-power")));
            assertEquals(
                    "false: Es gibt kein Gerät namens „Fön“.",
                    openHab.action(bridge, "exportModel", Map.of("name", "Fön")));
            assertTrue(
                    openHab.request("GET", "/nilm/language.json", null).body().contains("\"Appliances\":\"Geräte\""));
        } finally {
            speak("en");
        }
    }

    private void speak(String language) {
        openHab.karaf.console("config:property-set -p org.openhab.i18n language " + language);
        poll(
                "the language",
                () -> openHab.request("GET", "/nilm/language.json", null).body().contains("\"locale\":\"" + language));
    }

    private String price(String bridge) {
        return String.valueOf(JsonParser.parseString(openHab.request("GET", "/nilm/api/state?site=" + bridge, null)
                        .body())
                .getAsJsonObject()
                .get("price"));
    }
}
