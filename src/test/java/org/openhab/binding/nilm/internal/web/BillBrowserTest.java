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
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.bill.Measured;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Where the money goes, what is running, and whether that is right. */
class BillBrowserTest extends InBrowser {

    private static final Measured AQUARIUM = new Measured("Plug_7_Power", "Aquarium", true);

    @BeforeEach
    void serveAHouseWithAKettleAndAPlug() throws IOException {
        serve(TestHome.KETTLE, new Terms(ZoneOffset.UTC, "EUR", Double.NaN, List.of(AQUARIUM)), "");
        home.household.bill().acceptPrice(0.30);
        home.household.bill().acceptMeasured(AQUARIUM.source(), 50);
        boilEveryFourHours();
    }

    @Test
    void nowFollowsTheHouse() {
        open("");
        awaitText("#running", "Aquarium Measured 50 W Always on");
        awaitText("#finished", "Kettle at 18:05");
        assertTrue(text(".tiles").matches(".*Always on 1[45]\\d W Costs €3[89]\\d a year.*"), text(".tiles"));

        home.draw(90, 2000);
        awaitText("#running", "Kettle");
        assertTrue(
                text("#running").matches(".*Kettle .*min left · \\d+% sure (2|1\\.99|2\\.01) kW.*"), text("#running"));
        assertFalse(text("body").contains(AQUARIUM.source()));
        assertNoErrorWasLogged();
    }

    @Test
    void periodsAreBrowsedByKeyboard() {
        open("#/bill/day");
        awaitText("#ranking", "Aquarium measured 26% 1.00 kWh €0.30");
        awaitText("#ranking", "Kettle 22% 0.83 kWh €0.25");
        assertTrue(text("#ranking").matches(".*Always on [45]\\d% 1\\.9\\d kWh.*"), text("#ranking"));
        assertTrue(text(".tiles").matches(".*Unexplained energy [1-3]%.*"), text(".tiles"));

        tabTo("Day before");
        type(Keys.ENTER);
        awaitText("h1", "30 March 2024");
        awaitText(".tiles", "Cost €0.69");
        tabTo("Week");
        type(Keys.ENTER);
        awaitText("h1", "25 Mar – 31 Mar 2024");
        awaitText(".tiles", "Energy 6.13 kWh");
        tabTo("Year");
        type(Keys.ENTER);
        awaitText("#chart", "Kettle");
        await(() -> text("h1").equals("2024"), () -> text("h1"));
        tabTo("March 2024");
        type(Keys.ENTER);
        awaitText("h1", "March 2024");
        tabTo("Sun 31 Mar");
        type(Keys.ARROW_LEFT, Keys.ENTER);
        awaitText("h1", "30 March 2024");
        assertNoErrorWasLogged();
    }

    @Test
    void aDayStandsBesideTheOneBeforeAndAMissingPriceIsSaid() {
        home.household.bill().acceptPrice(Double.NaN);
        home.draw(8 * 3600, 0);
        open("#/bill/day");

        awaitText("#ranking", "by this time yesterday");
        awaitText("#ranking", "Kettle 0% 0.00 kWh 0.17 kWh · €0.05 ▼ 100%");
        awaitText(".tiles", "Cost – No price");
        find("#earlier").click();
        awaitText("#ranking", "* The price was missing for 0.60 kWh");
    }

    @Test
    void aPeriodIsExported() throws IOException {
        Path downloads = Files.createDirectory(folder.resolve("downloads"));
        browser.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        open("#/bill/month");
        awaitText("#ranking", "Kettle");
        press("Export CSV");

        Path file = downloads.resolve("energy-month-2024-03-01.csv");
        await(() -> file.toFile().length() > 0, () -> "nothing was downloaded");
        List<String> lines = Files.readAllLines(file);
        assertEquals(9, lines.size());
        assertTrue(
                lines.get(2).matches("2024-03-30,Aquarium,0\\.(59|60)\\d+,0\\.1[78]\\d+,EUR,0\\.0000"), lines.get(2));
        assertTrue(lines.get(3).startsWith("2024-03-30,Everything else,"), lines.get(3));
        assertTrue(lines.get(4).startsWith("2024-03-30,Always on,1.1"), lines.get(4));
    }

    @Test
    void anApplianceShowsItsRunsAndTheyAreCorrected() {
        open("#/appliances");
        find("#appliances a").click();
        awaitText("#runs", "Sun 31 Mar, 18:00 5 min 0.17 kWh €0.05");
        awaitText(".tiles", "8 in the last 2 days");
        awaitText("#health", "No sign of trouble");
        awaitText("#trust", "typed in");

        press("Not this");
        awaitText("#trust", "corrected 1");
        await(() -> !text("#runs").contains("31 Mar, 18:00"), () -> text("#runs"));
        press("Undo");
        awaitText("#runs", "31 Mar, 18:00");

        press("It was…");
        answer("Urn");
        awaitText("#notice", "Urn");
        open("#/appliances/urn");
        awaitText("#runs", "31 Mar, 18:00");
        assertNoErrorWasLogged();
    }

    @Test
    void aHealthAlarmIsOnTheFirstScreen() {
        home.draw(6 * 3600, 2000);
        open("");

        awaitText(".news", "Kettle has been running far longer");
        find(".news a").click();
        awaitText("#health", "Was it left on?");
    }

    @Test
    void everyViewFitsADarkPhoneAndNamesItsControls() {
        device(360, true, "dark");
        Map<String, String> views = Map.of(
                "now", "#month table",
                "bill/day", ".bumps",
                "bill/year", "#ranking table",
                "appliances", "#appliances a",
                "appliances/kettle", "#runs table",
                "add", ".lesson canvas");
        views.forEach((view, lastPart) -> {
            open("#/" + view);
            find(lastPart);
            assertEquals(360L, script("return document.documentElement.scrollWidth"), view);
            assertEquals("rgba(15, 19, 25, 1)", find("body").getCssValue("background-color"));
            for (WebElement control : browser.findElements(By.cssSelector("input, select, [role=img], a.column"))) {
                assertTrue(
                        !control.isDisplayed() || !control.getAccessibleName().isBlank(), view);
            }
        });
        assertNoErrorWasLogged();
    }
}
