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

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.home.backup.Host;
import org.openhab.binding.nilm.internal.home.backup.TestHost;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.history.FileShelf;
import org.openhab.binding.nilm.internal.home.history.History;
import org.openhab.binding.nilm.internal.model.Library;

class DataBrowserTest extends InBrowser {
    @Test
    void aBackupAndAModelGoOutAndComeBack() throws Exception {
        home = new TestHome(folder.resolve("home"), Library.EMPTY);
        home.household.teaching().addStarter("kettle");
        Host host = new TestHost(home.boil(), folder.resolve("home"), Library.EMPTY);
        server = new GuardedServer(
                new Page(() -> List.of(new Page.Site("main", "Main", home.household, true, host)), Page.SignIn.OPENHAB),
                "");
        device(1280, false, "light");
        browser.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        open("#/now");
        press("Backup, sharing and bug reports");
        awaitText("#report", "They show when somebody was at home.");

        Path backup = downloaded("Download a backup", "nilm-backup-2024-03-30.zip");
        Path model = downloaded("Download its model", "kettle.json");
        downloaded("Download the report", "nilm-report-2024-03-30.zip");

        find("#model-file").sendKeys(model.toString());
        answer("Urn");
        awaitText("#notice", "Added Urn");
        assertEquals(List.of("kettle", "Urn"), home.names());

        script("window.confirm = () => true");
        find("#backup-file").sendKeys(model.toString());
        awaitText("#notice", "not a backup");
        find("#backup-file").sendKeys(backup.toString());
        awaitText("#notice", "Restored the backup of 30 Mar 2024");
        assertEquals(List.of("kettle"), home.names());
    }

    @Test
    void aFileOfPastReadingsFillsTheBill() throws Exception {
        serve(TestHome.KETTLE, Terms.plain(ZoneOffset.UTC), "");
        History history = home.household.history();
        history.use(new FileShelf(folder));
        Path file = Files.write(
                folder.resolve("past.csv"),
                IntStream.range(0, 8641)
                        .mapToObj(i -> (long) TestHome.START - 200_000 + 10 * i + "," + (200 + i % 3))
                        .toList());
        open("#/data");

        awaitText("#history", "Read a file");
        find("#history-file").sendKeys(file.toString());
        awaitText("#history", "0% is done");
        press("Cancel");
        awaitText("#history", "was cancelled");
        find("#history-file").sendKeys(file.toString());
        awaitText("#history", "0% is done");
        while (history.work()) {
            home.draw(10, 0);
        }
        awaitText("#history", "1.0 days were added by appliance");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, backup",
        "GET, report",
        "GET, model",
        "POST, model",
        "POST, restore",
        "POST, history",
        "POST, history-file",
        "POST, history-cancel"
    })
    void aUserWhoMayOnlyReadGetsNoFile(String method, String call) throws IOException {
        serve(TestHome.KETTLE, Terms.plain(ZoneOffset.UTC), "");
        Page page = new Page(() -> List.of(new Page.Site("main", "Main", home.household)), Page.SignIn.OPENHAB);
        Request request = new Request(
                method,
                "/api/" + call,
                "name=Kettle",
                Map.of("X-Requested-With", "nilm")::get,
                InputStream.nullInputStream(),
                Access.READ);
        assertEquals(403, page.handle(request).status());
    }

    private Path downloaded(String button, String name) {
        press(button);
        await(() -> Files.exists(folder.resolve(name)), () -> name + " was not saved: " + text("#notice"));
        return folder.resolve(name);
    }
}
