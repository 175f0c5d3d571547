/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.port;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A real pseudo-terminal, made by socat: the test plays the meter on one end, and {@link #link()} is the port. */
public final class PseudoTerminal implements AutoCloseable {

    private final Path link;
    private final Process socat;

    /** Skips the test where socat is not installed. The terminal starts with echo on, as a real port does. */
    public PseudoTerminal(Path link) throws IOException {
        assumeTrue(isInstalled("socat"), "socat is not installed");
        this.link = link;
        socat = new ProcessBuilder("socat", "STDIO", "PTY,link=" + link)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        await("socat's link", () -> Files.exists(link));
    }

    public static boolean isInstalled(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    /** Waits for a condition, with a limit that only a broken product reaches. */
    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < deadline, "gave up waiting for " + what);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    public Path link() {
        return link;
    }

    /** Sends each character as one byte. */
    public void send(String text) {
        try {
            socat.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
            socat.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How many bytes have come back from the port. */
    public int bytesReceived() throws IOException {
        return socat.getInputStream().available();
    }

    /** Unplugs the meter. */
    @Override
    public void close() throws IOException {
        socat.destroy();
        socat.onExit().join();
        Files.deleteIfExists(link);
    }
}
