/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.home.TestHome;

class PageTest {

    private static final Map<String, String> FROM_PAGE = Map.of("X-Requested-With", "nilm");

    private TestHome home;
    private Page page;

    @BeforeEach
    void open(@TempDir Path folder) {
        home = new TestHome(folder, TestHome.KETTLE).boil();
        page = new Page(() -> List.of(new Page.Site("main", "Main", home.household)), Page.SignIn.OPENHAB);
    }

    @ParameterizedTest
    @CsvSource({
        "GET,/,NONE,200",
        "GET,/uPlot.iife.min.js,NONE,200",
        "GET,/api/state,NONE,401",
        "GET,/api/past?from=1&to=2,NONE,401",
        "GET,/api/suggestions,NONE,401",
        "GET,/api/state,READ,200",
        "GET,/api/suggestions,READ,200",
        "POST,/api/starter,NONE,401",
        "POST,/api/starter,READ,403",
        "GET,/api/starter,ADMIN,404",
        "PUT,/api/starter,ADMIN,405",
        "OPTIONS,/api/starter,ADMIN,405",
        "POST,/api/starter?site=other,ADMIN,404",
        "POST,/api/rename,ADMIN,400",
        "POST,/api/undo,ADMIN,422",
        "GET,/api/past?from=NaN&to=5,READ,400",
        "GET,/api/past?from=0&to=99999999,READ,400",
        "GET,/api/past?from=%zz,READ,400",
        "GET,/api/period?span=year,NONE,401",
        "GET,/api/export?span=year,NONE,401",
        "GET,/api/trace,NONE,401",
        "GET,/api/trace,READ,200",
        "GET,/api/period?span=year,READ,200",
        "GET,/api/period?span=week&day=2999-12-31,READ,200",
        "GET,/api/period?span=day&day=1900-01-01,READ,200",
        "GET,/api/period?span=decade,READ,400",
        "GET,/api/period?span=day&day=2024-02-30,READ,400",
        "GET,/api/export?span=day&day=yesterday,READ,400",
        "GET,/api/appliance?id=kettle,READ,200",
        "GET,/api/appliance?id=oven,READ,404",
        "POST,/api/not,READ,403",
        "POST,/api/not,ADMIN,400",
        "GET,/views/now.js,NONE,200",
        "GET,/views/none.js,NONE,404",
        "GET,/../web/page.js,ADMIN,404",
        "POST,/,ADMIN,405",
        "GET,'',NONE,302"
    })
    void answersByAccessAndChangesNothing(String method, String target, Access access, int status) {
        Reply response = send(method, target, FROM_PAGE, "{\"kind\":\"fridge\"}", access);
        assertEquals(status, response.status());
        assertTrue(response.headers().get("Content-Security-Policy").startsWith("default-src 'none'"));
        assertTrue(response.headers().keySet().stream().noneMatch(name -> name.startsWith("Access-Control")));
        assertEquals(TestHome.KETTLE, home.library);
    }

    @Test
    void onlyThePageItselfMayCall() {
        for (Map<String, String> headers :
                List.of(Map.<String, String>of(), Map.of("X-Requested-With", "nilm", "Sec-Fetch-Site", "same-site"))) {
            assertEquals(
                    403, send("GET", "/api/state", headers, "", Access.ADMIN).status());
            assertEquals(
                    403,
                    send("POST", "/api/starter", headers, "{\"kind\":\"oven\"}", Access.ADMIN)
                            .status());
        }
        assertEquals(
                200,
                send("POST", "/api/starter", FROM_PAGE, "{\"kind\":\"oven\"}", Access.ADMIN)
                        .status());
        assertEquals(List.of("Kettle", "oven"), home.names());
    }

    @Test
    void aBodyMustBeASmallObject() {
        for (String body : List.of("", "[]", "{", "[".repeat(4000), "{\"kind\":{}}")) {
            assertEquals(
                    400,
                    send("POST", "/api/starter", FROM_PAGE, body, Access.ADMIN).status());
        }
        assertEquals(
                413,
                send("POST", "/api/starter", FROM_PAGE, " ".repeat(5000), Access.ADMIN)
                        .status());
    }

    @Test
    void thePastHasNullWhereTheMeterWasNotHeard() {
        long from = (long) TestHome.START - 60;
        byte[] body = send("GET", "/api/past?from=" + from + "&to=" + (from + 1200), FROM_PAGE, "", Access.READ)
                .body();
        JsonObject kettle = JsonParser.parseString(new String(body, StandardCharsets.UTF_8))
                .getAsJsonObject()
                .getAsJsonArray("appliances")
                .get(0)
                .getAsJsonObject();
        assertTrue(kettle.getAsJsonArray("watts").get(0).isJsonNull());
        assertEquals(2000, kettle.getAsJsonArray("watts").get(12).getAsDouble(), 30);
        assertEquals(0.1, kettle.get("kilowattHours").getAsDouble(), 0.002);
    }

    @Test
    void afterAStartTheMeterIsAwaitedAndItsFirstReadingShownAtOnce() {
        home.restart(TestHome.KETTLE);
        assertEquals("waiting", reception());

        home.draw(10, 0);
        assertEquals("reporting", reception());
        assertEquals(TestHome.BASE, state().get("total").getAsDouble(), 10);

        home.silence(400);
        assertEquals("silent", reception());
        assertTrue(state().get("total").isJsonNull());
    }

    @Test
    void aStarterIsShownAndTaughtUnderItsLabel() {
        send("POST", "/api/starter", FROM_PAGE, "{\"kind\":\"water_heater\"}", Access.ADMIN);
        assertEquals("adding Water heater", state().get("undo").getAsString());

        send("POST", "/api/start", FROM_PAGE, "{\"name\":\"Water heater\"}", Access.ADMIN);
        assertEquals(
                "water_heater", home.household.teaching().lesson().orElseThrow().name());
    }

    private String reception() {
        return state().getAsJsonObject("meter").get("reception").getAsString();
    }

    private JsonObject state() {
        byte[] body = send("GET", "/api/state", FROM_PAGE, "", Access.READ).body();
        return JsonParser.parseString(new String(body, StandardCharsets.UTF_8)).getAsJsonObject();
    }

    private Reply send(String method, String target, Map<String, String> headers, String body, Access access) {
        String[] parts = target.split("\\?");
        return page.handle(new Request(
                method,
                parts[0],
                parts.length > 1 ? parts[1] : null,
                headers::get,
                new ByteArrayInputStream(body.getBytes(StandardCharsets.UTF_8)),
                access));
    }
}
