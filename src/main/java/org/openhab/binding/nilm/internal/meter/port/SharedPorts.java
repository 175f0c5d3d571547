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

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.meter.MeterStatus;

/**
 * Lets several readers open the same port, so that one meter can serve several circuits. Each gets every byte that
 * arrives after it joined, and the port is closed when the last one leaves. Thread-safe.
 */
@NonNullByDefault
public final class SharedPorts implements Port.Opener {

    /** Chunks that a reader may fall behind, which is some minutes of lines, before the oldest are dropped. */
    private static final int BACKLOG = 1000;

    private final Port.Opener opener;
    private final Duration silence;
    private final Map<String, Connection> connections = new ConcurrentHashMap<>();

    /** @param silence after which a reader that leaves, in order to open the port anew, takes the others along */
    public SharedPorts(Port.Opener opener, Duration silence) {
        this.opener = opener;
        this.silence = silence;
    }

    @Override
    public Port open(String name, int baudRate) throws PortException {
        return connections
                .computeIfAbsent(device(name), device -> new Connection())
                .join(name, baudRate);
    }

    /** A link and its target are the same port. */
    private static String device(String name) {
        try {
            return Path.of("/dev").resolve(name).toRealPath().toString();
        } catch (IOException | InvalidPathException e) {
            return name;
        }
    }

    /** One port, open while it has readers. Its lock guards them too. */
    private final class Connection {

        private final List<Tap> taps = new ArrayList<>();
        private @Nullable Port port;
        private int baudRate;
        private long heardNanos;

        synchronized Port join(String name, int wantedRate) throws PortException {
            if (port == null) {
                port = opener.open(name, wantedRate);
                baudRate = wantedRate;
                heardNanos = System.nanoTime();
            } else if (wantedRate != baudRate) {
                throw new PortException(MeterStatus.Kind.BAUD_RATES_DIFFER, name, String.valueOf(baudRate));
            }
            Tap tap = new Tap(this, name);
            taps.add(tap);
            return tap;
        }

        synchronized int read(Tap reader, byte[] buffer) throws PortException {
            Port open = port;
            if (open == null || !taps.contains(reader)) {
                throw new PortException(MeterStatus.Kind.DISCONNECTED, reader.name);
            }
            if (reader.waiting.isEmpty()) {
                fetch(open, buffer);
            }
            ByteBuffer chunk = reader.waiting.peek();
            if (chunk == null) {
                return 0;
            }
            int count = Math.min(buffer.length, chunk.remaining());
            chunk.get(buffer, 0, count);
            if (!chunk.hasRemaining()) {
                reader.waiting.remove();
            }
            return count;
        }

        synchronized void leave(Tap reader) {
            if (taps.remove(reader) && (taps.isEmpty() || System.nanoTime() - heardNanos >= silence.toNanos())) {
                shut();
            }
        }

        private void fetch(Port open, byte[] buffer) throws PortException {
            int count;
            try {
                count = open.read(buffer);
            } catch (PortException | RuntimeException e) {
                shut();
                throw e;
            }
            if (count > 0) {
                heardNanos = System.nanoTime();
                byte[] bytes = Arrays.copyOf(buffer, count);
                for (Tap tap : taps) {
                    tap.waiting.add(ByteBuffer.wrap(bytes));
                    if (tap.waiting.size() > BACKLOG) {
                        tap.waiting.remove();
                    }
                }
            }
        }

        private void shut() {
            taps.clear();
            Port open = port;
            port = null;
            if (open != null) {
                open.close();
            }
        }
    }

    /** One reader's end of a connection. */
    private static final class Tap implements Port {

        private final Connection connection;
        private final String name;
        private final Deque<ByteBuffer> waiting = new ArrayDeque<>();

        Tap(Connection connection, String name) {
            this.connection = connection;
            this.name = name;
        }

        @Override
        public int read(byte[] buffer) throws PortException {
            return connection.read(this, buffer);
        }

        @Override
        public void close() {
            connection.leave(this);
        }
    }
}
