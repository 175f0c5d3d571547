/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.Quantity;
import org.openhab.binding.nilm.internal.meter.Reading;

/** Frames that a radio receiver passes on: {@code OK <node> <byte> ... (<signal strength>)}. */
@NonNullByDefault
final class RadioFrames {

    private static final Pattern FRAME = Pattern.compile(" *OK (\\d{1,3}) ([\\d ]*\\d)(?: \\(-?\\d{1,3}\\))? *");
    private static final int WHITENING = 0x55;
    /** The RF12demo sketch prints the whole header byte, whose upper three bits are flags. */
    private static final int NODE_BITS = 0x1F;

    private static final String POWERS = "power1,power2,power3,power4,";
    private static final String TEMPERATURES = "temp1,temp2,temp3,temp4,temp5,temp6,";

    /** The layouts that the stock senders have on their usual nodes. */
    private static final List<Sender> SENDERS = List.of(
            new Sender(5, 5, "power1,power2,power1pluspower2,vrms,t1,t2,t3,t4,t5,t6,pulsecount", "hhhhhhhhhhL", 0.1),
            new Sender(
                    5,
                    5,
                    "msg,power1,power2,power1pluspower2,vrms,t1,t2,t3,t4,t5,t6,pulse1count,pulse2count,e1,e2",
                    "LhhhhhhhhhhLLll",
                    0.01),
            new Sender(6, 6, POWERS + "vrms", "hhhhh", 1),
            new Sender(7, 10, POWERS + "vrms," + TEMPERATURES + "pulse", "hhhhhhhhhhhL", 0.1),
            new Sender(11, 14, "powerl1,powerl2,powerl3,power4,vrms," + TEMPERATURES + "pulse", "hhhhhhhhhhhL", 0.01),
            new Sender(15, 16, "msg,vrms,p1,p2,p3,p4,e1,e2,e3,e4,t1,t2,t3,pulse", "LhhhhhllllhhhL", 0.01),
            new Sender(
                    17, 18, "msg,vrms,p1,p2,p3,p4,p5,p6,e1,e2,e3,e4,e5,e6,t1,t2,t3,pulse", "LhhhhhhhllllllhhhL", 0.01),
            new Sender(27, 27, "msg,v1,p1,p2,p3,p4,p5,p6,e1,e2,e3,e4,e5,e6,pulse", "LhhhhhhhllllllL", 1));

    private record Sender(int firstNode, int lastNode, String names, String datacodes, double temperatureScale) {
        LineFormat format() {
            List<String> fields = List.of(names.split(","));
            List<Double> scales = fields.stream()
                    .map(field -> switch (Quantity.of(field)) {
                        case VOLTAGE -> 0.01;
                        case TEMPERATURE -> temperatureScale;
                        default -> 1.0;
                    })
                    .toList();
            return new LineFormat(
                    firstNode,
                    fields,
                    Arrays.stream(datacodes.split("")).map(Datacode::of).toList(),
                    scales,
                    false);
        }
    }

    private RadioFrames() {}

    /** The node that sent the line, if it is a frame. */
    static OptionalInt sender(String line) {
        Matcher frame = FRAME.matcher(line);
        return frame.matches() ? OptionalInt.of(Integer.parseInt(frame.group(1))) : OptionalInt.empty();
    }

    static Optional<Reading> decode(String line, LineFormat format) {
        Matcher frame = FRAME.matcher(line);
        if (!frame.matches() || !isFrom(Integer.parseInt(frame.group(1)), format.node())) {
            return Optional.empty();
        }
        String[] cells = frame.group(2).split(" ");
        ByteBuffer bytes = ByteBuffer.allocate(cells.length).order(ByteOrder.LITTLE_ENDIAN);
        for (String cell : cells) {
            if (cell.isEmpty() || cell.length() > 3 || Integer.parseInt(cell) > 0xFF) {
                return Optional.empty();
            }
            bytes.put((byte) (Integer.parseInt(cell) ^ (format.whitening() ? WHITENING : 0)));
        }
        bytes.flip();
        LineFormat layout = layout(format, cells.length);
        List<Datacode> codes = datacodes(layout, cells.length);
        if (size(codes) != cells.length) {
            return Optional.empty();
        }
        double[] values = new double[codes.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = codes.get(i).read(bytes);
        }
        return layout.label(values);
    }

    private static boolean isFrom(int header, int node) {
        return header <= 0xFF && (header == node || (header & NODE_BITS) == node);
    }

    private static LineFormat layout(LineFormat format, int byteCount) {
        if (format.names().isEmpty()
                && format.datacodes().isEmpty()
                && format.scales().isEmpty()) {
            for (Sender sender : SENDERS) {
                if (format.node() >= sender.firstNode()
                        && format.node() <= sender.lastNode()
                        && size(sender.format().datacodes()) == byteCount) {
                    return sender.format();
                }
            }
        }
        return format;
    }

    /** One datacode for several names stands for all of them, like emonHub's {@code datacode}. */
    private static List<Datacode> datacodes(LineFormat layout, int byteCount) {
        List<Datacode> codes = layout.datacodes();
        if (codes.isEmpty()) {
            return Collections.nCopies(byteCount / Datacode.INT16.size(), Datacode.INT16);
        }
        return codes.size() == 1
                ? Collections.nCopies(Math.max(1, layout.names().size()), codes.get(0))
                : codes;
    }

    private static int size(List<Datacode> codes) {
        return codes.stream().mapToInt(Datacode::size).sum();
    }
}
