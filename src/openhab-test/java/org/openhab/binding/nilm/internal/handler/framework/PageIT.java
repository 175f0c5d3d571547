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
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The page in openHAB's web server. */
class PageIT extends InOpenHab {
    private static final String BRIDGE = "nilm:meter:page";

    @Test
    void itFollowsTheAccessRulesOfOpenHab() {
        String user = openHab.apiToken("user");
        String administrator = openHab.administrator();
        addItemBridge(BRIDGE, Map.of());
        awaitStatus(BRIDGE, "ONLINE");
        openHab.action(BRIDGE, "addStarter", Map.of("kind", "microwave"));

        assertEquals(3, get("").statusCode() / 100);
        Matcher files =
                Pattern.compile("(?:src|href)=\"([^\":]+\\.(?:js|css))\"").matcher(get("/").body());
        assertEquals(
                Set.of(200),
                files.results()
                        .map(file -> get("/" + file.group(1)).statusCode())
                        .collect(Collectors.toSet()));
        assertTrue(get("/api/state").body().contains("microwave"));
        assertRefused(undo());
        assertRefused(undo(OpenHab.TOKEN, user));
        assertRefused(undo(OpenHab.TOKEN, administrator, "X-Requested-With", "a form"));
        assertRefused(get("/api/state", OpenHab.TOKEN, "oh.mistyped.token"));
        assertRefused(get("/api/state", "Authorization", "Basic %%%"));
        // docs/actions.md warns of this.
        assertEquals(
                200,
                openHab.request("POST", "/rest/actions/" + BRIDGE + "/" + listPlugs(), "{}")
                        .statusCode());

        try {
            implicitUserRole(false);
            poll("the setting", () -> get("/api/state").statusCode() == 401);
            assertTrue(get("/api/state", OpenHab.TOKEN, user).body().contains("microwave"));
            assertTrue(openHab.channels(BRIDGE).containsKey("appliances#microwave-power"));

            assertEquals(200, undo(OpenHab.TOKEN, administrator).statusCode());
            poll("the undoing", () -> !openHab.channels(BRIDGE).containsKey("appliances#microwave-power"));
        } finally {
            implicitUserRole(true);
        }
    }

    @Test
    void aReaderSeesABillWithAPriceAPlugAndSolarThatOutlivesARestart() {
        String bridge = "nilm:meter:bill";
        String user = openHab.apiToken("user");
        openHab.addItem("Number:EnergyPrice", "BillTariff");
        openHab.update("BillTariff", "0.5 GBP/kWh");
        Map.of("BillPump", "900 W", "BillPanels", "2 kW", "BillGrid", "2 kW").forEach((item, state) -> {
            openHab.addItem("Number:Power", item);
            openHab.update(item, state);
        });
        addItemBridge(
                bridge,
                Map.of(
                        "item",
                        "BillGrid",
                        "generationItem",
                        "BillPanels",
                        "priceItem",
                        "BillTariff",
                        "measuredItems",
                        List.of("Pump=BillPump")));
        Function<String, JsonObject> read =
                call -> JsonParser.parseString(get("/api/" + call + "site=" + bridge, OpenHab.TOKEN, user)
                                .body())
                        .getAsJsonObject();
        awaitStatus(bridge, "ONLINE");
        poll(
                "the first estimate",
                () -> "3100".equals(String.valueOf(read.apply("state?").get("rest"))));
        assertEquals(4000, read.apply("state?").get("total").getAsInt());
        assertFalse(read.apply("state?").get("admin").getAsBoolean());
        double since = read.apply("state?").get("now").getAsDouble();
        poll("some energy", () -> read.apply("state?").get("now").getAsDouble() > since + 20);

        disable(bridge);
        openHab.call("PUT", "things/" + bridge + "/enable", "true");
        awaitStatus(bridge, "ONLINE");

        JsonObject year = read.apply("period?span=year&");
        JsonObject whole = year.getAsJsonObject("whole").getAsJsonObject("use");
        JsonObject pump =
                year.getAsJsonArray("appliances").get(0).getAsJsonObject().getAsJsonObject("use");
        double used = whole.get("kilowattHours").getAsDouble();
        assertTrue(used > 0.01, year.toString());
        // Half of it came from the panels.
        assertEquals(0.25, whole.get("cost").getAsDouble() / used, 0.03, year.toString());
        assertEquals(9 / 40.0, pump.get("kilowattHours").getAsDouble() / used, 0.03, year.toString());
        assertEquals("[]", read.apply("state?").get("problems").toString());
    }

    private String listPlugs() {
        return OpenHab.text(openHab.actions(BRIDGE).get("listPlugs"), "actionUid")
                .replace("#", "%23");
    }

    private void implicitUserRole(boolean granted) {
        openHab.karaf.console("config:property-set -p org.openhab.restauth implicitUserRole " + granted);
        // The REST API then restarts several times, so one right answer proves nothing.
        AtomicInteger inARow = new AtomicInteger();
        poll("the REST API", () -> {
            boolean right = openHab.request("GET", "/rest/items", null).statusCode() == (granted ? 200 : 401);
            return inARow.updateAndGet(count -> right ? count + 1 : 0) >= 30;
        });
    }

    private HttpResponse<String> get(String path, String... headers) {
        return openHab.request("GET", "/nilm" + path, null, headers);
    }

    private HttpResponse<String> undo(String... headers) {
        return openHab.request("POST", "/nilm/api/undo", "{}", headers);
    }

    private static void assertRefused(HttpResponse<String> response) {
        assertTrue(Set.of(401, 403).contains(response.statusCode()), response.toString());
        assertFalse(response.body().contains("microwave"));
    }
}
