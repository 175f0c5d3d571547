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
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.bill.Measured;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;

/** The page's figures agree with each other, and each step acts once, on what the user sees. */
class RecordBrowserTest extends InBrowser {
    private static final Measured TELEVISION = new Measured("Plug_TV", "Television", true);

    @BeforeEach
    void serveAHouseWithAKettleAndAPlug() throws IOException {
        serve(TestHome.KETTLE, new Terms(ZoneOffset.UTC, "EUR", 0.30, List.of(TELEVISION)), "");
        home.household.bill().acceptMeasured(TELEVISION.source(), 6);
        boilEveryFourHours();
    }

    @Test
    void theTickComesWithTheNewFiguresAndUndoBringsTheOldBack() {
        open("#/appliances/kettle");
        awaitText(".tiles", "8 in the last 2 days");
        String before = text(".tiles") + text("#runs");
        script("""
                new MutationObserver(() => {
                  if (document.querySelector("#notice .done")) window.atTick ??= document.querySelector(".tiles").innerText;
                }).observe(document.querySelector("#notice"), { childList: true });""");

        press("Not this");
        awaitText("#notice", "Undo correcting a run of Kettle");
        assertTrue(((String) script("return window.atTick")).contains("7 in the last 2 days"));
        press("Undo");
        awaitText("#notice", "Undid");
        assertEquals(before, text(".tiles") + text("#runs"));
    }

    @Test
    void aRunIsConfirmed() {
        open("#/appliances/kettle");
        press("Right");
        awaitText("#runs", "18:00 5 min 0.17 kWh €0.05 confirmed");
    }

    @Test
    void nowAddsUpWithStandbyAndSaysThatItIsLate() {
        open("#/now");
        awaitText("#running", "On standby Television 6 W");
        awaitText("#delay", "30 s ago");
        awaitText("#month", "There is no comparison");

        int rows = browser.findElements(By.cssSelector("#running b")).stream()
                .mapToInt(watts -> Integer.parseInt(watts.getText().replaceAll("\\D", "")))
                .sum();
        assertTrue(text(".tiles").startsWith("Now " + rows + " W"), rows + " in " + text(".tiles"));
    }

    @Test
    void anApplianceAtRestIsNotShownAsRunning() throws Exception {
        Appliance plain = Appliance.simple("Fridge", 90);
        List<Stage> stages =
                List.of(plain.stages().get(0).withWatts(5), plain.stages().get(1));
        home.restart(new Library(List.of(plain.withBehaviour(plain.habits(), plain.imprint(), stages))));
        home.draw(600, 0);
        open("#/now");
        awaitText("#running", "On standby Fridge 5 W");
    }

    @Test
    void aNewAppliancesCardAndFiguresRestOnItsOwnDays() throws Exception {
        for (int day = 0; day < 18; day++) {
            home.pass(22 * 3600);
            home.draw(3600, 0).draw(300, 900).draw(3300, 0).household.save();
        }
        home.household.teaching().teach("Toaster", home.wall - 3700, home.wall - 3200);
        home.household.splitAgain();

        open("#/appliances");
        awaitText("#appliances li:nth-child(2)", "Last ran today at 19:00 · 0.08 kWh");
        open("#/appliances/toaster");
        awaitText("#runs", "19:00 5 min 0.08 kWh");
        awaitText(".tiles", "14 in the last 14 days");
    }

    @Test
    void aDoubleClickActsOnce() {
        open("#/add");
        WebElement add = find("#starter button");
        add.click();
        awaitText("#notice", "Added");
        // The second click comes when the first is long answered, as it can on a fast machine.
        script(
                "arguments[0].dispatchEvent(new MouseEvent('click', { detail: 2, bubbles: true, cancelable: true }))",
                add);
        assertTrue(text("#notice").contains("Added"), text("#notice"));

        new Actions(browser).doubleClick(add).perform();
        awaitText("#notice", "Added Kettle 3");
        assertEquals(3, home.names().size());
    }

    @Test
    void undoLeavesAloneWhatWasDoneElsewhereSince() throws Exception {
        open("#/appliances/kettle");
        press("Not this");
        awaitText("#notice", "Undo correcting");
        home.household.teaching().addStarter("oven");

        press("Undo");
        awaitText("#notice", "no longer the last change. The last is now adding oven");
        assertEquals(List.of("Kettle", "oven"), home.names());
    }

    @Test
    void removeIsOfferedOnlyWhereItWorks() throws Exception {
        home.household.teaching().addStarter("oven");
        open("#/appliances/kettle");
        awaitText(".title", "Rename");
        assertFalse(text(".title").contains("Remove"));
        open("#/appliances/oven");
        awaitText(".title", "Remove");
    }

    @Test
    void aLessonIsCancelledWhileDoneWaits() throws Exception {
        Semaphore meter = waitingForTheMeter();
        press("Cancel");
        awaitText("#notice", "Stopped teaching Toaster");
        meter.release(99);

        awaitText(".lesson", "Pick something");
        assertEquals(List.of("Kettle"), home.names());
    }

    @Test
    void theAnswerToDoneOutlivesAReload() throws Exception {
        Semaphore meter = waitingForTheMeter();
        browser.navigate().refresh();
        awaitText("#notice", "Waiting for the meter");
        meter.release(99);
        awaitText("#notice", "Learnt Toaster");
    }

    @Test
    void aWashersLessonCanBeDoneAgain() throws Exception {
        home.household.teaching().start("Washer");
        home.draw(60, 0).draw(900, 1200).draw(1200, 200).draw(120, 0);
        open("#/add");
        press("Done");
        awaitText(".lesson", "Was Washer only pausing?");
        double first = home.household.library().find("Washer").orElseThrow().typicalRun();

        home.draw(900, 500).draw(120, 0);
        press("Done again");
        await(
                () -> home.household.library().find("Washer").orElseThrow().typicalRun() > first + 300,
                () -> text("#notice"));
    }

    @Test
    void aRequestThatHangsDoesNotFreezeThePage() {
        open("#/now");
        awaitText("#running", "Everything else");
        server.hangs.set(true);
        await(() -> !server.hangs.get(), () -> "the page does not ask");
        home.draw(90, 2000);
        awaitText("#running", "Kettle");
    }

    @Test
    void aTapOnABumpOpensItsDialogAndBackClosesIt() {
        home.draw(3600, 0).draw(600, 900).draw(3600, 0);
        device(360, true, "light");
        open("#/now");
        press("Bill");
        press("Day");
        awaitText(".bumps", "21:00");
        script("addEventListener('click', (event) => (window.clicked = event.target.tagName), true)");

        stroke(PointerInput.Kind.TOUCH, 21.1, 21.1);
        awaitText("dialog", "from 21:00");
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        assertNull(script("return window.clicked"));

        browser.navigate().back();
        await(() -> text("dialog").isEmpty(), () -> "the dialog is still open");
    }

    @Test
    void anOpenPageGoesOnAcrossMidnightAndARestart() {
        open("#/appliances");
        awaitText("#appliances", "Last ran today at 18:00");
        home.draw(4 * 3600 + 600, 0).restart(TestHome.KETTLE);
        home.household.bill().configure(new Terms(ZoneOffset.UTC, "EUR", 0.30, List.of(TELEVISION)));
        home.draw(120, 0);

        awaitText("#appliances", "Last ran on Sun 31 Mar at 18:00");
        press("Now");
        awaitText(".tiles", "Cost today €0.01 0.03 kWh");
    }

    @Test
    void withSolarOnlyWhatCameFromTheGridCosts() {
        home.draw(4 * 3600, 0).household.bill().acceptGeneration(1000);
        home.draw(3600, 1850).household.bill().acceptGeneration(0);
        home.draw(120, 0);
        open("#/bill/day");
        awaitText(".tiles", "Cost €0.30 ");
        awaitText(".tiles", "Energy 2.00 kWh");
        awaitText(".tiles", "From the grid 1.00 kWh");
    }

    @Test
    void aReaderSeesTheRunsAndChangesNone() {
        server.anonymous = Access.READ;
        open("#/appliances/kettle");
        press("Not this");
        awaitText("#notice", "Sign in as an administrator");
        assertEquals(0, home.household.teaching().corrections("kettle"));
    }

    private Semaphore waitingForTheMeter() throws TeachingException {
        Semaphore meter = new Semaphore(0);
        home.household.teaching().start("Toaster");
        home.draw(20, 0).draw(180, 900).draw(30, 0);
        home.whileWaiting = meter::acquireUninterruptibly;
        open("#/add");
        press("Done");
        await(meter::hasQueuedThreads, () -> "Done does not wait");
        return meter;
    }
}
