/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.command;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.cli.option.LineFlags;
import org.openhab.binding.nilm.internal.cli.option.Subcommand;
import org.openhab.binding.nilm.internal.meter.MeterStatus;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.line.LineDecoder;
import org.openhab.binding.nilm.internal.meter.line.LineSplitter;
import org.openhab.binding.nilm.internal.meter.port.MeterReader;
import org.openhab.binding.nilm.internal.meter.port.MeterSettings;
import org.openhab.binding.nilm.internal.meter.sum.InputExpression;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.CsvWriter;
import org.openhab.binding.nilm.internal.recording.text.StampedLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what the binding makes of a meter's lines. */
@Command(name = "decode", description = "Prints each line of an emonTx as JSON, or {} where it is ignored.")
@NonNullByDefault
public final class DecodeCommand extends Subcommand {

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Captured lines (default: standard input).")
    private Path file = UNSET;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "Reads a serial port or tcp://HOST:PORT until interrupted.")
    private String port = "";

    @Option(names = "--baud", paramLabel = "RATE", description = "The port's baud rate (default: ${DEFAULT-VALUE}).")
    private int baudRate = 115200;

    @Mixin
    private LineFlags lines = new LineFlags();

    @Override
    protected void execute() throws IOException {
        boolean fromFile = !file.equals(UNSET) && !"-".equals(file.toString());
        if (fromFile && !port.isEmpty()) {
            throw misuse("give a file or --port, not both");
        } else if (!port.isEmpty()) {
            decodePort(new MeterSettings(port, baudRate, lines.format(), InputExpression.parse("P1")));
        } else if (fromFile) {
            try (InputStream bytes = Files.newInputStream(file)) {
                decode(bytes);
            } catch (IOException e) {
                throw RecordingException.about(file, e);
            }
        } else {
            decode(System.in);
        }
    }

    private void decode(InputStream bytes) throws IOException {
        LineDecoder decoder = new LineDecoder(lines.format());
        Set<String> advised = new HashSet<>();
        LineSplitter splitter = new LineSplitter(false, stamped -> {
            String line = StampedLine.of(stamped).text();
            Optional<Reading> reading = decoder.decode(line);
            print(reading.map(Reading::fields).orElse(Map.of()));
            if (reading.isEmpty()) {
                decoder.advice(line)
                        .map(MeterStatus::message)
                        .filter(advised::add)
                        .ifPresent(this::note);
            }
        });
        Reader text = textOf(new BufferedInputStream(bytes));
        char[] buffer = new char[LineSplitter.LONGEST_LINE];
        for (int count = text.read(buffer); count >= 0 && !out().checkError(); count = text.read(buffer)) {
            byte[] piece = new String(buffer, 0, count).getBytes(StandardCharsets.ISO_8859_1);
            splitter.accept(piece, piece.length);
        }
        splitter.finish();
    }

    /** A character for each byte, unless an editor has saved the capture with a byte-order mark. */
    private static Reader textOf(InputStream bytes) throws IOException {
        bytes.mark(3);
        int mark = bytes.read() << 8 | bytes.read();
        if (mark != 0xEFBB || bytes.read() != 0xBF) {
            bytes.reset();
        }
        return new InputStreamReader(
                bytes, mark == 0xFFFE || mark == 0xFEFF ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1);
    }

    /** Gives up on a port that fails before its first line; after that, reconnects as the binding does. */
    private void decodePort(MeterSettings settings) throws IOException {
        CompletableFuture<String> failure = new CompletableFuture<>();
        MeterReader.Listener listener = new MeterReader.Listener() {
            private boolean opened;

            @Override
            public void onReading(Reading reading, double watts) {
                opened = true;
                show(reading.fields());
            }

            @Override
            public void onIgnoredLine() {
                show(Map.of());
            }

            @Override
            public void onStatus(MeterStatus status) {
                switch (status.kind()) {
                    case ONLINE, INPUT_MISSING -> opened = true;
                    case PORT_MISSING,
                            PORT_BUSY,
                            PORT_SHARED,
                            PORT_FORBIDDEN,
                            PORT_REFUSED,
                            PORT_FAILED,
                            UNREACHABLE,
                            DISCONNECTED,
                            NO_DRIVER -> {
                        if (opened) {
                            note(status.message());
                        } else {
                            failure.complete(status.message());
                        }
                    }
                    default -> note(status.message());
                }
            }

            private void show(Map<String, Double> fields) {
                print(fields);
                if (out().checkError()) {
                    failure.complete("standard output was closed");
                }
            }
        };
        try (MeterReader reader = new MeterReader(settings, listener)) {
            reader.start("nilm-decode");
            throw new IOException(failure.join());
        }
    }

    /** Field names are letters, digits and underscores, so none needs escaping. */
    private void print(Map<String, Double> fields) {
        out().println(fields.entrySet().stream()
                .map(field -> '"' + field.getKey() + "\":" + CsvWriter.text(field.getValue()))
                .collect(Collectors.joining(",", "{", "}")));
    }
}
