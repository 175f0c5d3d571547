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

import com.google.gson.Gson;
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
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.model.Appliance;

/** What the page's calls accept, and how they answer. */
class ChangesTest {
    @TempDir
    Path folder;

    private TestHome home;
    private Page page;

    @BeforeEach
    void open() {
        home = new TestHome(folder, TestHome.KETTLE).boil();
        page = new Page(() -> List.of(new Page.Site("main", "Main", home.household)), Page.SignIn.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kettle",
                "Kettle\u200B",
                "Ket\u00ADtle",
                "\uFF2Bettle",
                "Everything else",
                "everything_else",
                "Always  on",
                "\u200B",
                "\u3164",
                "Urn\uFFFF"
            })
    void aNameThatLooksTakenOrCannotBeSeenIsRefused(String name) {
        post("starter", "", Map.of("kind", "oven"));
        assertEquals(422, post("rename", "", Map.of("id", "oven", "name", name)).status());
        assertEquals(List.of("Kettle", "oven"), home.names());
    }

    @Test
    void aNameWithJoinedEmojiIsKeptAsItWasTyped() {
        String name = "\uD83D\uDC69\u200D\uD83C\uDF73 Oven";
        post("rename", "", Map.of("id", "kettle", "name", name));
        assertEquals(List.of(name), home.names());
    }

    @Test
    void aRequestThatArrivesTwiceActsOnce() {
        String first = text(post("starter", "7", Map.of("kind", "oven")));
        assertEquals(first, text(post("starter", "7", Map.of("kind", "oven"))));
        assertEquals(first, text(post("answer", "7", Map.of())));
        assertEquals(410, post("answer", "8", Map.of()).status());
    }

    @Test
    void noAnswerSpellsANameLikeAnId() {
        for (Reply reply : List.of(
                post("starter", "", Map.of("kind", "kettle")),
                post("starter", "", Map.of("kind", "kettle_2")),
                post("remove", "", Map.of("id", "kettle-2")),
                post("undo", "", Map.of()))) {
            String message = JsonParser.parseString(text(reply))
                    .getAsJsonObject()
                    .get("message")
                    .getAsString();
            assertTrue(message.contains("Kettle 2"), message);
        }
    }

    @Test
    void aBumpThatIsGivenAPlugsNameCountsForItAndLeavesItsModel() throws Exception {
        home.household.teaching().borrowPlug("Heater", "Plug");
        for (int run = 0; run < 6; run++) {
            home.household.acceptPlug("Plug", 0);
            home.draw(3600, 0).household.acceptPlug("Plug", 900);
            home.draw(600, 900);
        }
        home.household.acceptPlug("Plug", 0);
        home.draw(600, 0).household.teaching().returnPlug("Heater");
        home.household.splitAgain();
        Appliance model = home.library.find("Heater").orElseThrow();
        long from = (long) home.wall;
        home.draw(600, 400).draw(600, 0);

        Reply reply = post("teach", "", Map.of("name", "heater", "from", from - 45, "to", from + 645));

        assertTrue(text(reply).contains("now counts for Heater"), text(reply));
        assertEquals(model, home.library.find("Heater").orElseThrow());
        assertEquals(0.067, home.stored("heater", from - 60, home.wall), 0.003);
    }

    @ParameterizedTest
    @CsvSource({"45, 45 s", "5400, 90 min", "9000, 2 h 30 min", "43200, 12 h", "272880, 3 days", "1209600, 14 days"})
    void lengthsOfTimeAreSaidAsPeopleSayThem(double seconds, String words) {
        assertEquals(words, Describe.duration(seconds));
    }

    private Reply post(String call, String ticket, Map<String, Object> body) {
        return page.handle(new Request(
                "POST",
                "/api/" + call,
                "ticket=" + ticket,
                Map.of("X-Requested-With", "nilm")::get,
                new ByteArrayInputStream(new Gson().toJson(body).getBytes(StandardCharsets.UTF_8)),
                Access.ADMIN));
    }

    private static String text(Reply reply) {
        return new String(reply.body(), StandardCharsets.UTF_8);
    }
}
