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

import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.text.Texts;

class GermanBrowserTest extends InBrowser {
    /** Words that no German sentence has. */
    private static final Pattern ENGLISH = Pattern.compile(
            "(?i)\\b(the|of|and|for|is|it|this|runs?|days?|week|month|kettle|on|off|no|before|cost|energy)\\b");

    @AfterEach
    void speakEnglishAgain() {
        Texts.follow(() -> Locale.ENGLISH);
    }

    @Test
    void everyViewAndAnAnswerAreGermanWithGermanNumbersAndDates() throws Exception {
        Texts.follow(() -> Locale.GERMANY);
        serve(Library.EMPTY, new Terms(ZoneOffset.UTC, "EUR", 0.3, List.of()), "");
        home.household.teaching().addStarter("kettle");
        boilEveryFourHours();

        Map<String, String> views = Map.of(
                "now", "0,300 €",
                "bill/month", "März 2024",
                "bill/day", "So., 31. März 2024",
                "saving", "nach einer Woche",
                "appliances", "Wasserkocher",
                "appliances/kettle", "kWh",
                "add", "Messwert",
                "data", "wann jemand zu Hause war");
        views.forEach((view, expected) -> {
            open("#/" + view);
            awaitText("main", expected);
            String shown = text("body") + " " + browser.getTitle();
            assertEquals(
                    List.of(),
                    ENGLISH.matcher(shown).results().map(word -> word.group()).toList(),
                    shown);
        });
        assertEquals("de-DE", script("return document.documentElement.lang"));

        open("#/appliances/kettle");
        press("Entfernen");
        awaitText("#notice", "Wasserkocher wurde entfernt.");
        assertNoErrorWasLogged();
    }
}
