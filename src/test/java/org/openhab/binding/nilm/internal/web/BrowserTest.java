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
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.model.Library;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;

/** Uses the page as a person would. The house has a load of 2 kW for five minutes at 2, 6, 10 o'clock and so on. */
class BrowserTest {

    private static final String MARKUP = "<img src=x onerror=\"document.title='run'\">";
    private static ChromeDriver browser;

    private TestHome home;
    private GuardedServer server;

    @BeforeAll
    static void startBrowser() {
        browser = Chromium.start();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void serve(@TempDir Path folder) throws IOException {
        home = new TestHome(folder, Library.EMPTY);
        for (int run = 0; run < 8; run++) {
            home.draw(7200, 0).draw(300, 2000).draw(6900, 0);
        }
        server = new GuardedServer(
                new Page(() -> List.of(new Page.Site("main", "Main", home.household)), Page.SignIn.OPENHAB));
        device(1280, false, "light");
    }

    @AfterEach
    void stopServing() {
        browser.get("about:blank");
        server.close();
    }

    @Test
    void draggingTeachesAndANameStaysText() {
        browser.manage().logs().get("browser");
        open();
        dragAcrossTenOClock(PointerInput.Kind.MOUSE);
        find("#teach [name=appliance]").sendKeys(MARKUP + Keys.ENTER);
        for (String place : List.of("#notice", "#models h3", "#energy", "#legend", "#undo")) {
            awaitText(place, MARKUP);
        }
        assertEquals(List.of(), browser.findElements(By.cssSelector("main img, #notice img")));
        assertEquals(2000, home.household.library().find(MARKUP).orElseThrow().watts(), 30);
        assertEquals(
                List.of(),
                script("return performance.getEntriesByType('resource').map(entry => entry.name)"
                        + ".filter(name => !name.startsWith(location.origin))"));
        assertEquals(List.of(), browser.manage().logs().get("browser").getAll());

        find("#undo").click();
        awaitText("#models", "No models yet");
    }

    @Test
    void aPhoneInDarkModeFitsAndTeachesByTouch() {
        device(360, true, "dark");
        open();
        assertEquals(360L, script("return document.documentElement.scrollWidth"));
        assertEquals("rgba(15, 19, 25, 1)", find("body").getCssValue("background-color"));
        dragAcrossTenOClock(PointerInput.Kind.TOUCH);
        find("#teach [name=appliance]").sendKeys("Urn" + Keys.ENTER);
        awaitText("#models h3", "Urn");
    }

    @Test
    void aSuggestionIsNamedAndAnEarlierDayShown() {
        open();
        awaitText("#suggestions", "2.0 kW for 5 minutes, 6 times a day");
        find("#suggestions input").sendKeys("Urn" + Keys.ENTER);
        awaitText("#suggestions", "None yet");
        awaitText("#day-energy", "3.83");
        find("#earlier").click();
        awaitText("#day-energy", "2.30");
    }

    @Test
    void signingInOpensThePageAndOutlivesItsToken() {
        server.anonymous = Access.NONE;
        browser.get(server.address("localhost") + "/nilm");
        awaitText("#sign-in", "Sign in to openHAB");
        assertFalse(find("main").isDisplayed());
        find("#sign-in-openhab").click();
        awaitText("#suggestions", "2.0 kW");
        server.token = "second";
        find("#starter button").click();
        awaitText("#notice", "Added");
        find("#account").click();
        awaitText("#sign-in", "Sign in to openHAB");
    }

    @Test
    void aReaderIsAskedToSignInBeforeChanging() {
        server.anonymous = Access.READ;
        open();
        find("#starter button").click();
        awaitText("#notice", "administrator");
        find("#token-form input").sendKeys("wrong" + Keys.ENTER);
        awaitText("#notice", "does not know");
        find("#token-form input").sendKeys(server.token + Keys.ENTER);
        awaitText("#account", "Sign out");
        find("#starter button").click();
        awaitText("#notice", "Added");
    }

    @Test
    void anotherSiteCanNeitherReadNorChange() {
        browser.get(server.address("127.0.0.1") + "/elsewhere");
        Object outcomes = browser.executeAsyncScript("""
                const [api, done] = arguments;
                const headers = { "X-Requested-With": "nilm" };
                const body = '{"kind":"oven"}';
                Promise.all([
                    fetch(api + "state", { headers }),
                    fetch(api + "starter", { method: "POST", headers, body }),
                    fetch(api + "starter", { method: "POST", mode: "no-cors", body }),
                ].map(call => call.then(response => response.ok, () => false))).then(done);
                """, server.address("localhost") + "/nilm/api/");
        assertEquals(List.of(false, false, false), outcomes);
        assertEquals(Library.EMPTY, home.household.library());
    }

    private void open() {
        browser.get(server.address("localhost") + "/nilm/");
        awaitText("#legend", "Everything else");
        awaitText("#suggestions", "kW");
    }

    private void dragAcrossTenOClock(PointerInput.Kind kind) {
        WebElement plot = find("#plot .u-over");
        double hour = plot.getRect().getWidth() / 24.0;
        PointerInput pointer = new PointerInput(kind, kind.name());
        PointerInput.Origin noon = PointerInput.Origin.fromElement(plot);
        browser.perform(List.of(new Sequence(pointer, 0)
                .addAction(pointer.createPointerMove(Duration.ZERO, noon, (int) (-3 * hour), 0))
                .addAction(pointer.createPointerDown(0))
                .addAction(pointer.createPointerMove(Duration.ofMillis(200), noon, (int) -hour, 0))
                .addAction(pointer.createPointerUp(0))));
        await(() -> find("#zoom").isEnabled(), () -> "nothing was marked");
    }

    private static void device(int width, boolean phone, String scheme) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 1600, "deviceScaleFactor", 1, "mobile", phone));
        browser.executeCdpCommand("Emulation.setLocaleOverride", Map.of("locale", "en-GB"));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    private static void awaitText(String selector, String text) {
        Supplier<String> shown = () -> (String) script(
                "const found = document.querySelector(arguments[0]);"
                        + "return found?.checkVisibility() ? found.innerText : ''",
                selector);
        await(() -> shown.get().contains(text), () -> selector + " shows \"" + shown.get() + "\", not " + text);
    }

    private static void await(Supplier<Boolean> condition, Supplier<String> failure) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.get()) {
            assertTrue(System.nanoTime() < deadline, failure);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    private static Object script(String script, Object... arguments) {
        return browser.executeScript(script, arguments);
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }
}
