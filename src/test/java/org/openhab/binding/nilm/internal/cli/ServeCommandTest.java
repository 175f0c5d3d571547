/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.model.LibraryFile;

class ServeCommandTest {

    @TempDir
    Path folder;

    private Thread command;
    private int port;

    @AfterEach
    void stop() throws InterruptedException {
        command.interrupt();
        command.join();
    }

    @Test
    void showsARecordingAtItsOwnDatesAndOnlyUnderALoopbackName() throws IOException {
        Path models = Files.writeString(folder.resolve("models.json"), LibraryFile.format(TestHome.KETTLE));
        Path mains = Files.writeString(
                folder.resolve("mains.csv"),
                IntStream.rangeClosed(0, 720)
                        .mapToObj(
                                i -> (1_711_800_000 + 10 * i) + "," + (i >= 60 && i < 78 ? 2300 + i % 3 : 300 + i % 3))
                        .collect(Collectors.joining("\n", "time,mains\n", "\n")));
        start("serve", models.toString(), mains.toString(), "--price", "0.5", "--zone", "UTC", "--port", "0");

        JsonObject day = read("period?span=day");
        JsonObject kettle = day.getAsJsonArray("appliances").get(0).getAsJsonObject();
        assertEquals("2024-03-30", day.get("day").getAsString());
        assertEquals(0.05, kettle.getAsJsonObject("use").get("cost").getAsDouble(), 0.002);
        assertFalse(read("state").get("live").getAsBoolean());
        assertTrue(get("state", "localhost.example").startsWith("HTTP/1.1 401"));
    }

    @Test
    void correctionsAndLessonsOutliveARestart() throws Exception {
        Path models = Files.writeString(folder.resolve("models.json"), LibraryFile.format(TestHome.KETTLE));
        Path mains = Files.writeString(
                folder.resolve("mains.csv"),
                IntStream.rangeClosed(0, 1440)
                        .mapToObj(
                                i -> (1_711_800_000 + 10 * i) + "," + (i % 360 / 18 == 4 ? 2300 + i % 3 : 300 + i % 3))
                        .collect(Collectors.joining("\n", "time,mains\n", "\n")));
        String[] serve = {"serve", models.toString(), mains.toString(), "-o", folder + "/kept.json", "--port", "0"};
        start(serve);
        post("not", "{\"id\":\"kettle\",\"from\":1711800720,\"to\":1711800900}");
        post("rename", "{\"id\":\"kettle\",\"name\":\"Urn\"}");
        stop();

        start(serve);
        JsonObject kettle = read("appliance?id=kettle");
        assertEquals("Urn", kettle.get("name").getAsString());
        assertEquals(3, kettle.getAsJsonArray("runs").size());
    }

    /** At the address that the page has in openHAB. */
    private void post(String call, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://localhost:" + port + "/nilm/api/" + call))
                .header("X-Requested-With", "nilm")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> answer = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertEquals(200, answer.statusCode(), answer.body());
    }

    @Test
    void takesAColumnOfPricesInCents() throws IOException {
        Path models = Files.writeString(folder.resolve("models.json"), LibraryFile.format(TestHome.KETTLE));
        Path mains = Files.writeString(
                folder.resolve("mains.csv"),
                IntStream.rangeClosed(0, 730)
                        .mapToObj(i -> (1_711_800_000 + 10 * i) + "," + (1000 + i % 3) + "," + (i < 360 ? 10 : 30))
                        .collect(Collectors.joining("\n", "time,power,Price (ct/kWh)\n", "\n")));
        start(
                "serve",
                models.toString(),
                mains.toString(),
                "--price-unit",
                "cent",
                "--tax",
                "50",
                "--standing-charge",
                "0.4",
                "--zone",
                "UTC",
                "--port",
                "0");

        JsonObject whole = read("period?span=day").getAsJsonObject("whole");
        assertEquals(0.6, whole.getAsJsonObject("use").get("cost").getAsDouble(), 0.02);
        assertEquals(0.4, whole.get("standing").getAsDouble());
    }

    @Test
    void theDemoHasAHeatPumpAPlugAndANewHouse() throws IOException {
        start("demo", "--serve", "--days", "1", "--port", "0");

        JsonObject state = read("state");
        for (String label : List.of("Car charger", "Heat pump", "Home office")) {
            assertTrue(state.get("appliances").toString().contains(label), label);
        }
        assertEquals(Clocks.SYSTEM.wall(), state.get("now").getAsDouble(), 3600);
        assertTrue(read("state?site=New+house").get("total").getAsDouble() > 0);
    }

    private void start(String... arguments) throws IOException {
        PipedReader output = new PipedReader(1 << 16);
        PrintWriter out = new PrintWriter(new PipedWriter(output), true);
        command = new Thread(() -> {
            try (out) {
                Main.run(out, out, arguments);
            }
        });
        command.start();
        List<String> said = new ArrayList<>();
        port = new BufferedReader(output)
                .lines()
                .peek(said::add)
                .filter(line -> line.startsWith("The page is at"))
                .map(line -> Integer.valueOf(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(said));
    }

    private JsonObject read(String call) throws IOException {
        return JsonParser.parseString(get(call, "localhost").split("\r\n\r\n", 2)[1])
                .getAsJsonObject();
    }

    private String get(String call, String host) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String request = "GET /api/%s HTTP/1.1\r\nHost: %s\r\nX-Requested-With: nilm\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.formatted(call, host).getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
