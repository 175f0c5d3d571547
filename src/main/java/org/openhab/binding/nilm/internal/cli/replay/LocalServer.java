/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.replay;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.web.Access;
import org.openhab.binding.nilm.internal.web.Page;
import org.openhab.binding.nilm.internal.web.Reply;
import org.openhab.binding.nilm.internal.web.Request;

/** Serves the page on loopback, without openHAB, for households that it closes when the program stops. */
@NonNullByDefault
public final class LocalServer implements AutoCloseable {

    private static final Pattern LOOPBACK = Pattern.compile("(localhost|127\\.0\\.0\\.1)(:\\d+)?");

    private final ExecutorService workers = Executors.newFixedThreadPool(6);
    private final List<ServedHouse> houses = new CopyOnWriteArrayList<>();
    private final Page page = new Page(
            () -> houses.stream().flatMap(house -> house.site().stream()).toList(), Page.SignIn.NONE);
    private final HttpServer server;

    /** Takes the port, or any free one for 0, before the slow work of playing a house begins. */
    public LocalServer(int port) throws IOException {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("--port must be between 0 and 65535");
        }
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (BindException e) {
            throw new IOException(
                    "port " + port + " cannot be used (" + e.getMessage() + "); give another with --port", e);
        }
        server.createContext("/", this::answer);
        server.setExecutor(workers);
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public ServedHouse add(ServedHouse house) {
        houses.add(house);
        return house;
    }

    /** Serves until the thread is interrupted or the program is stopped. */
    public void serve(PrintWriter out, Runnable eachSecond) {
        server.start();
        out.println("The page is at http://localhost:" + server.getAddress().getPort() + "/ (Ctrl-C stops it).");
        out.flush();
        try {
            while (true) {
                Thread.sleep(1000);
                eachSecond.run();
            }
        } catch (InterruptedException e) {
            // This asks for what follows anyway, and would break off the writes of closing.
            out.println("Stopped.");
        }
    }

    @Override
    public synchronized void close() {
        server.stop(0);
        workers.shutdown();
        houses.forEach(ServedHouse::close);
        houses.clear();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            // Another site could otherwise point a name of its own at this machine, and so become the page's origin.
            String host = exchange.getRequestHeaders().getFirst("Host");
            Access access = host != null && LOOPBACK.matcher(host).matches() ? Access.ADMIN : Access.NONE;
            URI uri = exchange.getRequestURI();
            Reply response = page.handle(new Request(
                    exchange.getRequestMethod(),
                    uri.getRawPath().replaceFirst("^/nilm(?=/|$)", ""),
                    uri.getRawQuery(),
                    exchange.getRequestHeaders()::getFirst,
                    exchange.getRequestBody(),
                    access));
            response.headers().forEach(exchange.getResponseHeaders()::set);
            byte[] body = response.body();
            exchange.sendResponseHeaders(response.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
