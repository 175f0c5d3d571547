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

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.model.Library;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;

/** What tests need to use the page as a person would. Each begins at noon UTC on Saturday, the 30th of March 2024. */
abstract class InBrowser {

    static final String MARKUP = "<img src=x onerror=\"document.title='run'\">";

    static ChromeDriver browser;

    @TempDir
    Path folder;

    TestHome home;
    GuardedServer server;

    @BeforeAll
    static void startBrowser() {
        browser = Chromium.start();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
            browser = null;
        }
    }

    @AfterEach
    void stopServing() {
        browser.get("about:blank");
        server.close();
    }

    void serve(Library library, Terms terms, String prefix) throws IOException {
        home = new TestHome(folder.resolve("home"), library);
        home.household.bill().configure(terms);
        server = new GuardedServer(
                new Page(() -> List.of(new Page.Site("main", "Main", home.household)), Page.SignIn.OPENHAB), prefix);
        device(1280, false, "light");
        browser.manage().logs().get("browser");
    }

    /** A load of 2 kW for five minutes at 14, 18, 22 o'clock and so on, until 20 o'clock on Sunday. */
    void boilEveryFourHours() {
        for (int run = 0; run < 8; run++) {
            home.draw(7200, 0).draw(300, 2000).draw(6900, 0).household.save();
        }
    }

    void open(String view) {
        browser.get("about:blank");
        browser.get(server.address("localhost") + "/nilm/" + view);
    }

    static void device(int width, boolean phone, String scheme) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 2000, "deviceScaleFactor", 1, "mobile", phone));
        browser.executeCdpCommand("Emulation.setLocaleOverride", Map.of("locale", "en-GB"));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** Presses the pointer at one hour of the day's plot, and lifts it at another. */
    static void stroke(PointerInput.Kind kind, double fromHour, double toHour) {
        WebElement plot = find(".day .u-over");
        double hour = plot.getRect().getWidth() / 24.0;
        PointerInput pointer = new PointerInput(kind, kind.name());
        PointerInput.Origin noon = PointerInput.Origin.fromElement(plot);
        browser.perform(List.of(new Sequence(pointer, 0)
                .addAction(pointer.createPointerMove(Duration.ZERO, noon, (int) ((fromHour - 12) * hour), 0))
                .addAction(pointer.createPointerDown(0))
                .addAction(pointer.createPointerMove(Duration.ofMillis(200), noon, (int) ((toHour - 12) * hour), 0))
                .addAction(pointer.createPointerUp(0))));
    }

    /** Clicks the first link or button with this text, once there is one. */
    static void press(String text) {
        By control = By.xpath("//*[self::a or self::button][normalize-space()='" + text + "']"
                + ("Undo".equals(text) ? " | //*[@id='notice']//button[starts-with(., 'Undo ')]" : ""));
        await(
                () -> {
                    try {
                        Optional<WebElement> found = browser.findElements(control).stream()
                                .filter(WebElement::isDisplayed)
                                .findFirst();
                        found.ifPresent(WebElement::click);
                        return found.isPresent();
                    } catch (StaleElementReferenceException e) {
                        return false;
                    }
                },
                () -> "there is no " + text + " in " + text("body"));
    }

    /** Types into whatever has the focus. */
    static void type(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    /** Presses Tab until the focus is on a control whose name begins so. */
    static void tabTo(String name) {
        for (int presses = 0;
                !browser.switchTo().activeElement().getAccessibleName().startsWith(name);
                presses++) {
            assertTrue(presses < 60, "the keyboard does not reach " + name);
            type(Keys.TAB);
        }
    }

    static void answer(String name) {
        awaitText("dialog", "Cancel");
        type(name, Keys.ENTER);
    }

    /** What is visible of it, with all white space as single spaces. */
    static String text(String selector) {
        return (String) script(
                "const found = document.querySelector(arguments[0]);"
                        + "return found?.checkVisibility() ? found.innerText.replace(/\\s+/g, ' ') : ''",
                selector);
    }

    static void awaitText(String selector, String text) {
        await(() -> text(selector).contains(text), () -> selector + " lacks \"" + text + "\" in: " + text("body"));
    }

    static void await(Supplier<Boolean> condition, Supplier<String> failure) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.get()) {
            assertTrue(System.nanoTime() < deadline, failure);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    static void assertNoErrorWasLogged() {
        assertEquals(List.of(), browser.manage().logs().get("browser").getAll());
    }

    static Object script(String script, Object... arguments) {
        return browser.executeScript(script, arguments);
    }

    static WebElement find(String selector) {
        await(() -> !browser.findElements(By.cssSelector(selector)).isEmpty(), () -> "there is no " + selector);
        return browser.findElement(By.cssSelector(selector));
    }
}
