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
import static org.openhab.binding.nilm.internal.meter.port.PseudoTerminal.await;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A running openHAB as an administrator works it: through the REST calls that Main UI makes, and the console. */
final class OpenHab {
    static final String TOKEN = "X-OPENHAB-TOKEN";
    static final String PASSWORD = "for-this-test-only";

    private static final Pattern RESTARTING = Pattern.compile("No service was found|cxf-servlet");
    private static final Gson GSON = new Gson();
    private static final Duration LONGEST_BOOT = Duration.ofMinutes(10);
    private static boolean started;
    private static OpenHab shared;

    final Karaf karaf = new Karaf();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<JsonObject> events = new CopyOnWriteArrayList<>();
    private final String administrator;

    private OpenHab() throws IOException {
        Instant limit = Instant.now().plus(LONGEST_BOOT);
        while (!karaf.hasLogged("FeaturesServiceImpl - Done.")
                || !karaf.hasLogged("Rule engine started")
                || !answers("/rest/items")
                || !answers("/nilm/")) {
            assertTrue(!karaf.hasFailed() && Instant.now().isBefore(limit), karaf::lastWords);
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
        administrator = apiToken("administrator");

        await("the Thing types", () -> answers("/rest/thing-types/nilm:appliance"));
        Stream<String> stream =
                stream("/rest/events?topics=openhab/channels/*/triggered,openhab/items/*/timeseriesupdated");
        Thread listener = new Thread(() ->
                stream.forEach(data -> events.add(JsonParser.parseString(data).getAsJsonObject())));
        listener.setDaemon(true);
        listener.setUncaughtExceptionHandler((thread, endOfOpenHab) -> {});
        listener.start();
    }

    /** One for all tests, as it takes long to start. It ends with their JVM. */
    static synchronized OpenHab shared() {
        try {
            if (!started) {
                started = true;
                shared = new OpenHab();
            }
            return Objects.requireNonNull(shared, "openHAB did not start; see the first failure");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds a Thing of the type in its UID, below the bridge that the UID names. */
    void addThing(String uid, String bridge, Map<String, Object> configuration) {
        Map<String, Object> thing = new HashMap<>(Map.of(
                "UID", uid, "thingTypeUID", "nilm:" + uid.split(":")[1], "label", uid, "configuration", configuration));
        thing.put("bridgeUID", bridge);
        call("POST", "things", thing);
    }

    JsonObject thing(String uid) {
        return call("GET", "things/" + uid, null).getAsJsonObject();
    }

    /** The status, its detail and its translated description. */
    String status(String thing) {
        if (!answers("/rest/things/" + thing)) {
            return "absent";
        }
        JsonObject info = thing(thing).getAsJsonObject("statusInfo");
        return (text(info, "status") + " " + text(info, "statusDetail").replace("NONE", "") + " "
                        + text(info, "description"))
                .strip()
                .replace("  ", " ");
    }

    /** Labels by channel id. */
    Map<String, String> channels(String thing) {
        return objects(thing(thing).get("channels"))
                .collect(Collectors.toMap(channel -> text(channel, "id"), channel -> text(channel, "label")));
    }

    void addItem(String type, String name) {
        call("PUT", "items/" + name, Map.of("type", type, "name", name));
    }

    /** Makes an Item for a channel, once that exists. */
    void link(String type, String item, String channel) {
        int end = channel.lastIndexOf(':');
        await(channel, () -> channels(channel.substring(0, end)).containsKey(channel.substring(end + 1)));
        addItem(type, item);
        call("PUT", "links/" + item + "/" + encode(channel), Map.of());
    }

    void update(String item, String state) {
        call("PUT", "items/" + item + "/state", state);
    }

    String state(String item) {
        return text(call("GET", "items/" + item, null).getAsJsonObject(), "state");
    }

    /** The state as the UI shows it. */
    String display(String item) {
        try (Stream<String> stream = stream("/rest/events/states")) {
            Iterator<String> data = stream.iterator();
            call("POST", "events/states/" + data.next(), List.of(item));
            JsonObject state = null;
            while (state == null) {
                state = JsonParser.parseString(data.next()).getAsJsonObject().getAsJsonObject(item);
            }
            return text(state, state.has("displayState") ? "displayState" : "state");
        }
    }

    /** The events of a trigger channel so far. */
    List<String> triggers(String channel) {
        return payloads("openhab/channels/" + channel + "/triggered")
                .map(payload -> text(payload, "event"))
                .toList();
    }

    /** The states of the time series that an Item has accepted with the policy REPLACE. */
    List<String> revisions(String item) {
        return payloads("openhab/items/" + item + "/timeseriesupdated")
                .filter(payload -> "REPLACE".equals(text(payload, "policy")))
                .flatMap(payload -> objects(payload.get("timeSeries")))
                .map(entry -> text(entry, "value"))
                .toList();
    }

    /** Labels by Thing UID. */
    Map<String, String> inbox() {
        return objects(call("GET", "inbox", null))
                .collect(Collectors.toMap(entry -> text(entry, "thingUID"), entry -> text(entry, "label")));
    }

    /** The actions that the UI lists for a Thing, by method name. */
    Map<String, JsonObject> actions(String thing) {
        return objects(call("GET", "actions/" + thing, null))
                .filter(action -> "VISIBLE".equals(text(action, "visibility")))
                .collect(Collectors.toMap(action -> text(action, "actionUid").split("[.#]")[1], action -> action));
    }

    /** Runs an action as the UI's form does, and returns "true: " or "false: " with its message. */
    String action(String thing, String name, Map<String, Object> inputs) {
        String uid = text(actions(thing).get(name), "actionUid");
        JsonObject outputs =
                call("POST", "actions/" + thing + "/" + encode(uid), inputs).getAsJsonObject();
        return text(outputs, "success") + ": " + text(outputs, "message");
    }

    String console(String thing, String command) {
        return karaf.console("openhab:nilm " + thing + " " + command);
    }

    String administrator() {
        return administrator;
    }

    /** Makes a user with that role, who is called after it. */
    String apiToken(String role) {
        karaf.console("openhab:users add " + role + " " + PASSWORD + " " + role);
        return karaf.console("openhab:users addApiToken " + role + " test all");
    }

    /** A call of the REST API that must succeed. A String is sent as plain text, and anything else as JSON. */
    JsonElement call(String method, String path, Object body) {
        HttpResponse<String> response = attempt(method, path, body);
        assertEquals(2, response.statusCode() / 100, method + " " + path + ": " + response.body());
        return JsonParser.parseString(response.body());
    }

    /** The same, but it may be refused. */
    HttpResponse<String> attempt(String method, String path, Object body) {
        boolean plain = body instanceof String;
        AtomicReference<HttpResponse<String>> answer = new AtomicReference<>();
        // The REST API starts anew when its settings change, and turns every call away meanwhile.
        await(path, () -> {
            answer.set(request(
                    method,
                    "/rest/" + path,
                    plain || body == null ? (String) body : GSON.toJson(body),
                    TOKEN,
                    administrator,
                    "Content-Type",
                    plain ? "text/plain" : "application/json"));
            return answer.get().statusCode() != 401
                    && !RESTARTING.matcher(answer.get().body()).find();
        });
        return answer.get();
    }

    /** Asks as the page's script would. Headers alternate name and value. */
    HttpResponse<String> request(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = builder(path)
                .header("X-Requested-With", "nilm")
                .header("Accept", "application/json, */*")
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(Objects.requireNonNullElse(body, "")));
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    static Stream<JsonObject> objects(JsonElement array) {
        return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject);
    }

    /** Empty if there is no such member. */
    static String text(JsonObject object, String member) {
        return object.has(member) ? object.get(member).getAsString() : "";
    }

    private boolean answers(String path) {
        try {
            String[] headers = administrator == null ? new String[0] : new String[] {TOKEN, administrator};
            return request("GET", path, null, headers).statusCode() == 200;
        } catch (CompletionException notListening) {
            return false;
        }
    }

    /** The data of server-sent events. */
    private Stream<String> stream(String path) {
        return http.sendAsync(builder(path).header(TOKEN, administrator).build(), HttpResponse.BodyHandlers.ofLines())
                .join()
                .body()
                .filter(line -> line.startsWith("data:"))
                .map(line -> line.substring("data:".length()).strip());
    }

    private Stream<JsonObject> payloads(String topic) {
        return events.stream()
                .filter(event -> topic.equals(text(event, "topic")))
                .map(event -> JsonParser.parseString(text(event, "payload")).getAsJsonObject());
    }

    private HttpRequest.Builder builder(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + karaf.port() + path));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
