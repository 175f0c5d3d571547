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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.openhab.binding.nilm.internal.meter.port.PseudoTerminal.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.MeterStatus.Kind;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import org.openhab.binding.nilm.internal.meter.port.MeterReader.Timing;
import org.openhab.binding.nilm.internal.meter.sum.InputExpression;

class MeterReaderTest {

    private static final Duration SOON = Duration.ofMillis(5);
    private static final Duration NEVER = Duration.ofHours(1);
    private static final Timing PATIENT = new Timing(SOON, SOON, NEVER, NEVER);
    private static final Timing IMPATIENT = new Timing(SOON, SOON, Duration.ofMillis(200), NEVER);

    @TempDir
    Path folder;

    private final List<Double> watts = new CopyOnWriteArrayList<>();
    private final List<MeterStatus> statuses = new CopyOnWriteArrayList<>();
    private final List<RuntimeException> failures = new CopyOnWriteArrayList<>();
    private final AtomicInteger opened = new AtomicInteger();
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    private final MeterReader.Listener listener = new MeterReader.Listener() {
        @Override
        public void onReading(Reading reading, double power) {
            if (power == 666) {
                throw new IllegalStateException("the listener's own fault");
            }
            watts.add(power);
        }

        @Override
        public void onStatus(MeterStatus status) {
            statuses.add(status);
        }

        @Override
        public void onFailure(RuntimeException failure) {
            failures.add(failure);
        }
    };

    @AfterEach
    void closeAll() throws Exception {
        while (!resources.isEmpty()) {
            resources.pop().close();
        }
    }

    @Test
    void readsThroughDamageAndChangesOfFormatAndNeverWrites() throws IOException {
        PseudoTerminal meter = connect(PATIENT);

        meter.send(
                "P1:9,P2:9\r\n" // cut at opening, though it parses
                        + "MSG:1,P1:100,P2:1\r\nemonTx V3.4\r\nVcal: 268.97\r\n\u0000\u00ff\u0003\u0013\u0004\r\n"
                        + "MSG:2,P1:2\u00fe0,P2:1\r\n" + "P1:7,".repeat(20_000) + "\r\nMSG:3,P1:665,P2:1\r\n"
                        + "{\"MSG\":1,\"P1\":200,\"P2\":2}\r\nct1:300,ct2:3,vrms:23000\r\n400 4 0 0 23000 0 \r\nP1:5,P2:5");
        await("readings", () -> watts.size() == 4);

        assertEquals(List.of(101.0, 202.0, 303.0, 404.0), watts);
        assertEquals(List.of(MeterStatus.ONLINE), statuses);
        assertEquals(1, failures.size());
        assertEquals(0, meter.bytesReceived());
        assertEquals(1, opened.get());
    }

    @Test
    void aSilentPortStaysOpenAndRecovers() throws IOException {
        PseudoTerminal meter = connect(IMPATIENT);

        awaitStatus(Kind.SILENT);
        meter.send("\r\nP1:1,P2:2\r\n");
        await("silence after a reading", () -> statuses.size() >= 3 && last().kind() == Kind.SILENT);

        assertEquals(List.of(3.0), watts);
        assertTrue(statuses.contains(MeterStatus.ONLINE));
        assertEquals(1, opened.get());
    }

    @Test
    void aLongSilenceReopensThePort() throws IOException {
        connect(new Timing(SOON, SOON, SOON, Duration.ofMillis(100)));

        await("another opening", () -> opened.get() >= 2 && !statuses.isEmpty());

        assertEquals(Kind.SILENT, last().kind());
    }

    @Test
    void theWrongBaudRateIsSuggested() throws IOException {
        connect(PATIENT).send("\u0000\u00f8\u0080x\u00fe\u001c\u00e0f".repeat(20));

        assertTrue(awaitStatus(Kind.WRONG_BAUD_RATE).contains("115200 is probably wrong. Try 38400, 9600, 57600"));
    }

    @ParameterizedTest
    @CsvSource({"$GPGGA;1,began '$GPGGA;1'", "OK 5 1 0 (-0),from node 5. Set 'node'"})
    void textWithoutReadingsIsExplained(String line, String explanation) throws IOException {
        connect(IMPATIENT).send("\r\n" + line + "\r\n");

        await(
                explanation,
                () -> statuses.stream().anyMatch(status -> status.message().contains(explanation)));
    }

    @Test
    void aMissingFieldIsNamedUnlessOneLineWasMerelyCut() throws IOException {
        PseudoTerminal meter = connect(PATIENT);

        meter.send("\r\nP1:1,P2:2\r\nP1:1\r\nP1:1,P2:2\r\n");
        await("readings", () -> watts.size() == 3);
        assertEquals(List.of(MeterStatus.ONLINE), statuses);
        meter.send("P1:1,P3:2\r\n".repeat(3));

        assertTrue(awaitStatus(Kind.INPUT_MISSING).contains("no P2. Set 'input' to some of its fields: p1, p3"));
    }

    @Test
    void followsALongLinkToAnotherDeviceAfterReplugging() throws IOException {
        Path link = Files.createDirectory(folder.resolve("by-id"))
                .resolve("usb-Silicon_Labs_CP2102N_USB_to_UART_Bridge_Controller_" + "0123abcd".repeat(12) + "-port0");
        start(link, PATIENT);
        awaitStatus(Kind.PORT_MISSING);
        PseudoTerminal first = plugIn(link);
        PseudoTerminal second = plugIn(folder.resolve("second"));
        await("the first port", () -> opened.get() == 1);
        first.send("\r\nP1:1,P2:0\r\nP1:7,P2:");
        await("the first reading", () -> watts.size() == 1);

        first.close();
        awaitStatus(Kind.DISCONNECTED);
        Files.createSymbolicLink(link, second.link().toRealPath());
        await("the second port", () -> opened.get() == 2);
        second.send("7\r\nP1:2,P2:0\r\n");
        await("the second reading", () -> watts.size() == 2);

        assertEquals(List.of(1.0, 2.0), watts);
        assertEquals(MeterStatus.ONLINE, last());
    }

    @Test
    void aPortThatAnotherThingHoldsIsBusyUntilReleased() throws Exception {
        PseudoTerminal meter = plugIn(folder.resolve("tty"));
        try (Port other = SerialPorts.open(meter.link().toString(), 9600)) {
            start(meter.link(), PATIENT);
            assertTrue(awaitStatus(Kind.PORT_BUSY).contains("Stop the other program"));
        }
        await("the port", () -> opened.get() == 1);
    }

    @Test
    void aProgramThatReadsWithoutALockIsNamedAndLeftInPeace() throws Exception {
        assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
        PseudoTerminal meter = plugIn(folder.resolve("tty"));
        Process other = new ProcessBuilder("cat", meter.link().toString()).start();
        resources.push(other::destroy);
        meter.send("P\n");
        assertEquals('P', other.getInputStream().read());

        start(meter.link(), PATIENT);

        assertTrue(awaitStatus(Kind.PORT_SHARED).contains("cat (process " + other.pid() + ")"));
        assertEquals(0, opened.get());
        other.destroy();
        await("the port", () -> opened.get() == 1);
    }

    @Test
    void linesThatGoMissingAreReportedUntilTheyAllArriveAgain() throws IOException {
        PseudoTerminal meter = connect(PATIENT);

        IntStream.range(0, 8).forEach(line -> meter.send("\r\nMSG:" + 3 * line + ",P1:1,P2:2\r\n"));
        assertTrue(awaitStatus(Kind.LOSING_LINES).contains("emonHub"));
        IntStream.range(22, 40).forEach(line -> meter.send("MSG:" + line + ",P1:1,P2:2\r\n"));

        await("every reading", () -> watts.size() == 26);
        assertEquals(
                List.of(Kind.ONLINE, Kind.LOSING_LINES, Kind.ONLINE),
                statuses.stream().map(MeterStatus::kind).toList());
    }

    @Test
    void aNetworkSourceIsReadAndReconnectedButNeverWrittenTo() throws IOException {
        try (ServerSocket bridge = listen(PATIENT)) {
            for (String lines : List.of("P1:9,P2:9\r\nP1:1,P2:0\r\nP1:7,P2:", "7\r\nP1:2,P2:0\r\n")) {
                try (Socket connection = bridge.accept()) {
                    connection.getOutputStream().write(lines.getBytes(StandardCharsets.US_ASCII));
                    connection.shutdownOutput();
                    assertEquals(-1, connection.getInputStream().read());
                }
            }
        }

        assertTrue(awaitStatus(Kind.UNREACHABLE).contains("tcp://127.0.0.1:"));
        assertEquals(List.of(1.0, 2.0), watts);
        awaitStatus(Kind.DISCONNECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Port already in use\r\n", "Port's device already in use\r\n"})
    void aBusySer2netIsNotTakenForALooseCable(String refusal) throws IOException {
        try (ServerSocket bridge = listen(PATIENT)) {
            try (Socket connection = bridge.accept()) {
                connection.getOutputStream().write(refusal.getBytes(StandardCharsets.US_ASCII));
            }
            assertTrue(awaitStatus(Kind.BRIDGE_BUSY).contains("kickolduser"));
        }
    }

    @Test
    void aConnectionThatFallsSilentIsMadeAnew() throws IOException {
        resources.push(listen(IMPATIENT));

        await("another connection", () -> opened.get() >= 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp://host", "tcp://:2000", "tcp://host:70000", "rfc2217://host:2000"})
    void aMisspeltAddressIsRefusedAtOnce(String port) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> settings(port))
                .getMessage()
                .contains("such as tcp://"));
    }

    @Test
    void readsThatReturnNothingAtOnceDoNotSpin() {
        List<Long> reads = new CopyOnWriteArrayList<>();
        Port empty = new Port() {
            @Override
            public int read(byte[] buffer) {
                reads.add(System.nanoTime());
                return 0;
            }

            @Override
            public void close() {}
        };
        MeterReader reader = new MeterReader(settings(folder), (name, baud) -> empty, Timing.DEFAULT, listener);
        resources.push(reader);

        reader.start("meter-test");
        await("reads", () -> reads.size() >= 4);

        assertTrue(reads.get(3) - reads.get(0) >= 3 * Timing.DEFAULT.poll().toNanos());
    }

    @Test
    void aThousandCyclesLeaveNoThreadOrOpenPort() throws IOException {
        PseudoTerminal meter = plugIn(folder.resolve("tty"));
        for (int cycle = 1; cycle <= 1000; cycle++) {
            int expected = cycle;
            try (MeterReader reader = new MeterReader(settings(meter.link()), this::open, PATIENT, listener)) {
                reader.start("meter-cycle");
                await("the port", () -> opened.get() == expected);
            }
        }

        // A port left open would have made the next cycle report it as busy
        assertEquals(List.of(), statuses);
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().equals("meter-cycle")));
    }

    private PseudoTerminal connect(Timing timing) throws IOException {
        PseudoTerminal meter = plugIn(folder.resolve("tty"));
        start(meter.link(), timing);
        await("the port", () -> opened.get() > 0);
        return meter;
    }

    private PseudoTerminal plugIn(Path link) throws IOException {
        PseudoTerminal meter = new PseudoTerminal(link);
        resources.addLast(meter);
        return meter;
    }

    private ServerSocket listen(Timing timing) throws IOException {
        ServerSocket bridge = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
        start("tcp://127.0.0.1:" + bridge.getLocalPort(), timing);
        return bridge;
    }

    private void start(Object port, Timing timing) {
        MeterReader reader = new MeterReader(settings(port), this::open, timing, listener);
        resources.push(reader);
        reader.start("meter-test");
    }

    private Port open(String name, int baudRate) throws PortException {
        Port port = Port.open(name, baudRate);
        opened.incrementAndGet();
        return port;
    }

    private static MeterSettings settings(Object port) {
        return new MeterSettings(port.toString(), 115200, LineFormat.DEFAULT, InputExpression.parse("P1+P2"));
    }

    private String awaitStatus(Kind kind) {
        await(kind.name(), () -> statuses.stream().anyMatch(status -> status.kind() == kind));
        return statuses.stream()
                .filter(status -> status.kind() == kind)
                .findFirst()
                .orElseThrow()
                .message();
    }

    private MeterStatus last() {
        return statuses.get(statuses.size() - 1);
    }
}
