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

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Library;

class DemoServerTest {

    @Test
    void showsTheRecordingUpToNowAndOnlyUnderALoopbackName() throws IOException {
        double[] times = IntStream.range(0, 2 * 1440)
                .mapToDouble(minute -> 60.0 * minute)
                .toArray();
        Trace mains = new Trace(times, Arrays.stream(times).map(time -> 321).toArray());
        try (DemoServer demo = new DemoServer(Library.EMPTY, mains, 0)) {
            String state = get(demo, "localhost");
            assertTrue(state.startsWith("HTTP/1.1 200") && state.contains("\"total\":321"), state);
            assertTrue(get(demo, "localhost.example").startsWith("HTTP/1.1 401"));
        }
    }

    private static String get(DemoServer demo, String hostHeader) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), demo.address().getPort())) {
            socket.getOutputStream()
                    .write(("GET /api/state HTTP/1.1\r\nHost: " + hostHeader
                                    + "\r\nX-Requested-With: nilm\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
