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
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.model.Library;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.PointerInput;

/** The first ten minutes, and every other way to an appliance. */
class TeachingBrowserTest extends InBrowser {

    @BeforeEach
    void serveAnEmptyHouse() throws IOException {
        serve(Library.EMPTY, Terms.plain(ZoneOffset.UTC), "");
    }

    @Test
    void anEmptyPageLeadsFromTheMeterToTheFirstAppliance() {
        open("");
        awaitText("#meter", "Waiting for the first reading");
        assertEquals("", text("#trouble").strip());
        home.draw(600, 0);
        awaitText("#meter", "Fast enough A reading comes every 10 s");

        tabTo("Its name");
        type("Kettle", Keys.ENTER);
        awaitText(".lesson", "Now switch on Kettle");
        home.draw(20, 0).draw(180, 2000);
        awaitText(".lesson", "The house draws 2.15 kW");
        home.draw(30, 0);
        assertEquals("Done", browser.switchTo().activeElement().getText());
        type(Keys.ENTER);
        awaitText("#notice", "Learnt Kettle");

        home.draw(600, 0).draw(90, 2000);
        press("Now");
        awaitText("#running", "Kettle");
        assertNoErrorWasLogged();
    }

    @Test
    void aSlowMeterAndASilentOneAreSaidToBeSo() {
        for (int reading = 0; reading < 10; reading++) {
            home.pass(120);
            home.household.accept(200, Double.NaN);
        }
        open("");
        awaitText("#meter", "Too slow");
        home.silence(1000);
        awaitText("#meter", "not reporting");
        awaitText("#trouble", "not giving readings");
    }

    @Test
    void aBumpIsNamedByAClickAndTheNameStaysText() {
        boilEveryFourHours();
        open("#/bill/day");
        awaitText(".bumps", "2 kW");
        stroke(PointerInput.Kind.MOUSE, 10.05, 10.05);
        awaitText("dialog", "from 10:00");
        answer(MARKUP);

        for (String place : List.of("#notice", ".legend", "#ranking")) {
            awaitText(place, MARKUP);
        }
        awaitText("#ranking", "0.83 kWh");
        find("#ranking a").click();
        awaitText("h1", MARKUP);
        assertEquals(List.of(), browser.findElements(By.cssSelector("main img, #notice img")));
        assertEquals(
                List.of(),
                script("return performance.getEntriesByType('resource').map(entry => entry.name)"
                        + ".filter(name => !name.startsWith(location.origin))"));
        assertNoErrorWasLogged();

        press("Undo");
        awaitText("h1", "Appliances");
        assertEquals(List.of(), home.names());
    }

    @Test
    void aPhoneTeachesByDragging() {
        boilEveryFourHours();
        device(360, true, "dark");
        open("#/bill/day");
        awaitText(".bumps", "2 kW");
        stroke(PointerInput.Kind.TOUCH, 9, 11);
        awaitText(".day details", "Zoom");
        find(".day [name=appliance]").sendKeys("Urn" + Keys.ENTER);

        awaitText("#ranking", "Urn");
        assertEquals(2000, home.household.library().find("Urn").orElseThrow().watts(), 30);
    }

    @Test
    void typedTimesAreThoseOfTheHouseEvenOnTheDayThatTheClocksChange() {
        home.household.bill().configure(Terms.plain(ZoneId.of("Europe/Berlin")));
        boilEveryFourHours();
        open("#/bill/day");
        awaitText(".bumps", "2 kW");
        find(".day summary").click();
        script("""
                for (const [name, value] of [["from", "11:58:00"], ["to", "12:08:00"]]) {
                  const field = document.querySelector(`.day [name=${name}]`);
                  field.value = value;
                  field.dispatchEvent(new Event("input"));
                }""");
        find(".day [name=appliance]").sendKeys("Urn" + Keys.ENTER);

        awaitText("#notice", "Learnt Urn: 2.0 kW");
    }

    @Test
    void aSuggestionIsShownRejectedBroughtBackAndNamed() {
        boilEveryFourHours();
        open("");
        press("Show");
        awaitText("#chart", "The bands mark: about 2.0 kW for 5 minutes");
        press("Add");
        press("Reject");
        awaitText("#finds", "Nothing yet");
        press("Undo");
        press("Name it");
        answer("Urn");

        awaitText("#known", "Urn");
        awaitText("#finds", "Nothing yet");
    }

    @Test
    void aFindIsRejectedBroughtBackAndAcceptedUnderAnotherName() {
        boilEveryFourHours();
        boilEveryFourHours();
        open("");
        press("Look now");
        awaitText("#finds", "It is…");
        press("Show");
        awaitText("#chart", "The bands mark");
        press("Add");
        press("It is…");
        awaitText("dialog", "2.0 kW");
        type(Keys.ESCAPE);
        press("Reject");
        awaitText("#notice", "not be suggested again");
        press("Undo");
        press("It is…");
        answer("Urn");

        awaitText("#notice", "Accepted Urn");
        awaitText("#finds", "Nothing yet");
        assertEquals(List.of("Urn"), home.names());
    }

    @Test
    void theChecklistUnnamesAFindAndTheFirstViewAsksAboutIt() throws Exception {
        for (int hour = 0; hour < 72; hour += 6) {
            home.draw(1500 + 90 * hour, 2950).draw(20_000 - 90 * hour, 0);
        }
        open("");
        find("#checklist select[name=water_heater] option[value=lacks]").click();
        press("Save answers");
        awaitText("#notice", "Thank you");
        press("Look now");
        awaitText("#notice", "Added Load 1");
        assertFalse(home.names().contains("water_heater"));

        find("#checklist select[name=water_heater] option[value=have]").click();
        press("Save answers");
        awaitText("#notice", "is now called");
        press("Now");
        awaitText("#question", "2.9 kW");
        find("#question button").click();

        awaitText("#notice", "Accepted");
        assertEquals(List.of("water_heater"), home.names());
    }

    @Test
    void startersAreAddedAndRenamedWithoutAnId() {
        home.draw(60, 0);
        open("");
        find("#starter select").sendKeys("Washing machine");
        find("#starter button").click();
        awaitText("#known", "Washing machine");
        find("#starter button").click();
        awaitText("#known", "Washing machine 2");
        assertFalse(text("body").contains("_"));

        press("Washing machine 2");
        awaitText("#trust", "A rough guess");
        press("Rename");
        answer("Cellar washer");
        awaitText("h1", "Cellar washer");
        press("Remove");
        awaitText("#undo", "removing Cellar washer");
        assertEquals(List.of("Washing machine"), home.names());
    }
}
