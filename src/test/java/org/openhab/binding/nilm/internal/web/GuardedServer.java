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

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Serves a page at /nilm/ on loopback, beside a stand-in for openHAB's sign-in, whose password is "secret". */
final class GuardedServer implements AutoCloseable {

    /** The access of a caller without a token. */
    volatile Access anonymous = Access.ADMIN;
    /** The token that an administrator has now. */
    volatile String token = "first";

    /** Makes the next call for the state hang for good. */
    final AtomicBoolean hangs = new AtomicBoolean();

    private volatile Map<String, String> authorisation = Map.of();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private final String prefix;

    /** @param prefix under which a proxy would offer it all, or empty */
    GuardedServer(Page page, String prefix) throws IOException {
        this.prefix = prefix;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext(prefix + "/nilm", exchange -> mount(page, exchange));
        server.createContext(prefix + "/auth", this::authorise);
        server.createContext(prefix + "/rest/auth", this::grant);
        server.createContext(
                "/elsewhere",
                exchange -> send(
                        exchange,
                        200,
                        Map.of("Content-Type", "text/html"),
                        "<p>Another site".getBytes(StandardCharsets.UTF_8)));
        server.setExecutor(threads);
        server.start();
    }

    String address(String host) {
        return "http://" + host + ":" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        try {
            // A request may still be saving into the folder that the test is about to delete.
            threads.awaitTermination(30, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void mount(Page page, HttpExchange exchange) throws IOException {
        if (exchange.getRequestURI().getPath().endsWith("/state") && hangs.getAndSet(false)) {
            return;
        }
        Function<String, String> header = exchange.getRequestHeaders()::getFirst;
        String given = header.apply("X-OPENHAB-TOKEN");
        Access access = given == null ? anonymous : given.equals(token) ? Access.ADMIN : Access.NONE;
        Reply answer = page.handle(new Request(
                exchange.getRequestMethod(),
                exchange.getRequestURI().getPath().substring((prefix + "/nilm").length()),
                exchange.getRequestURI().getRawQuery(),
                header,
                exchange.getRequestBody(),
                access));
        send(exchange, answer.status(), answer.headers(), answer.body());
    }

    /** Like openHAB's, the form posts to an absolute path, and is shown again after a wrong password. */
    private void authorise(HttpExchange exchange) throws IOException {
        boolean posted = "POST".equals(exchange.getRequestMethod());
        authorisation = form(
                posted
                        ? new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)
                        : exchange.getRequestURI().getRawQuery());
        if ("secret".equals(authorisation.get("password")) && "once".equals(authorisation.get("csrf_token"))) {
            String back = authorisation.get("client_id") + "?code=good&state=" + authorisation.get("state");
            send(exchange, 302, Map.of("Location", back), new byte[0]);
            return;
        }
        Map<String, String> hidden = new HashMap<>(authorisation);
        hidden.put("csrf_token", "once");
        hidden.remove("password");
        StringBuilder html = new StringBuilder("<form method=\"POST\" action=\"/auth\">");
        hidden.forEach((name, value) ->
                html.append("<input type=\"hidden\" name=\"%s\" value=\"%s\">".formatted(name, value)));
        html.append("<input id=\"openhab-password\" type=\"password\" name=\"password\"></form>");
        send(exchange, 200, Map.of("Content-Type", "text/html"), html.toString().getBytes(StandardCharsets.UTF_8));
    }

    private void grant(HttpExchange exchange) throws IOException {
        Map<String, String> form = form(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        boolean valid = "again".equals(form.get("refresh_token"))
                || ("good".equals(form.get("code"))
                        && form.get("redirect_uri").equals(authorisation.get("redirect_uri"))
                        && hash(form.get("code_verifier")).equals(authorisation.get("code_challenge")));
        send(
                exchange,
                valid ? 200 : 400,
                Map.of(),
                ("{\"access_token\":\"" + token + "\",\"refresh_token\":\"again\"}").getBytes(StandardCharsets.UTF_8));
    }

    private static String hash(String verifier) throws IOException {
        try {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IOException(e);
        }
    }

    private static Map<String, String> form(String text) {
        return Arrays.stream(text.split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
    }

    private static void send(HttpExchange exchange, int status, Map<String, String> headers, byte[] body)
            throws IOException {
        try (exchange) {
            headers.forEach(exchange.getResponseHeaders()::set);
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
