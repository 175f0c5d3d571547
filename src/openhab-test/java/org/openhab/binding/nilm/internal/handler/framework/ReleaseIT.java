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
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a user downloads, installed through openHAB's add-on service from a server on loopback. */
class ReleaseIT extends InOpenHab {
    private static final Path RELEASE = Path.of(System.getProperty("nilm.release"));

    private static final String ADDON = "addons/json:binding:nilm";

    @Test
    void theChecksumsAreThoseOfTheJars() throws Exception {
        List<Path> jars = jars();
        assertEquals(2, jars.size());
        for (Path jar : jars) {
            String digest = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)));
            assertEquals(
                    digest + "  " + jar.getFileName(),
                    Files.readString(Path.of(jar + ".sha256")).strip());
        }
    }

    @Test
    void theAddOnServiceInstallsIt() throws IOException {
        removeBinding();
        installRelease();
        addItemBridge("nilm:meter:installed", Map.of());
        awaitStatus("nilm:meter:installed", "ONLINE");
    }

    @Test
    void itTakesOverFromAnEarlierReleaseWithWhatThatStored() throws IOException {
        String earlier = System.getProperty("nilm.earlier", "");
        assumeTrue(!earlier.isEmpty(), "-Dnilm.earlier names no released bundle");
        String bridge = "nilm:meter:upgraded";
        removeBinding();
        openHab.karaf.install(Path.of(earlier));
        awaitBinding();
        String mains = addItemBridge(bridge, Map.of());
        awaitStatus(bridge, "ONLINE");
        openHab.console(bridge, "starter kettle 230");
        openHab.console(bridge, "rename kettle Urn");
        openHab.link("Number:Energy", "Upgraded_Other", bridge + ":house#other-energy");
        openHab.link("Number:Power", "Upgraded_Total", bridge + ":house#total-power");
        openHab.update(mains, "18000 W");
        awaitState("Upgraded_Total", "18000 W");
        openHab.update(mains, "300 W");
        awaitState("Upgraded_Total", "300 W");

        removeBinding();
        installRelease();

        awaitStatus(bridge, "ONLINE");
        assertTrue(openHab.console(bridge, "list").contains("Urn"));
        poll("the counter", () -> openHab.state("Upgraded_Other").matches("[0.]*[1-9].*"));
        assertBegins("Undid renaming", openHab.console(bridge, "undo"));
    }

    private void removeBinding() {
        if (openHab.attempt("GET", ADDON + "?serviceId=json", null).body().contains("\"installed\":true")) {
            openHab.call("POST", ADDON + "/uninstall?serviceId=json", null);
        } else {
            openHab.karaf.console(
                    "bundle:uninstall " + openHab.karaf.bindingId().orElseThrow());
        }
        poll("the removal", () -> openHab.karaf.bindingId().isEmpty());
    }

    private void installRelease() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        String address = "http://127.0.0.1:" + server.getAddress().getPort();
        // Only the folder's address differs from what was built.
        serve(
                server,
                "addons.json",
                Files.readString(RELEASE.resolve("addons.json"))
                        .replaceAll("(\"url\": \").*/", "$1" + address + "/")
                        .getBytes(StandardCharsets.UTF_8));
        for (Path jar : jars()) {
            serve(server, jar.getFileName().toString(), Files.readAllBytes(jar));
        }
        server.start();
        try {
            openHab.call(
                    "PUT", "services/org.openhab.jsonaddonservice/config", Map.of("urls", address + "/addons.json"));
            poll(
                    "the add-on's entry",
                    () -> openHab.attempt("GET", "addons?serviceId=json", null)
                            .body()
                            .contains(address));
            openHab.call("POST", ADDON + "/install?serviceId=json", null);
            awaitBinding();
        } finally {
            server.stop(0);
        }
    }

    private void awaitBinding() {
        poll(
                "the binding",
                () -> openHab.attempt("GET", "thing-types/nilm:meter", null).statusCode() == 200);
    }

    private static void serve(HttpServer server, String name, byte[] content) {
        server.createContext("/" + name, exchange -> {
            exchange.sendResponseHeaders(200, content.length);
            exchange.getResponseBody().write(content);
            exchange.close();
        });
    }

    private static List<Path> jars() throws IOException {
        try (Stream<Path> files = Files.list(RELEASE)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
    }
}
