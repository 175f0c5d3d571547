/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Whether readings arrive, and if not, why.
 *
 * @param facts what its kind's sentence leaves open, such as the port's name
 */
@NonNullByDefault
public record MeterStatus(Kind kind, List<String> facts) {
    public static final MeterStatus ONLINE = of(Kind.ONLINE);

    private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");

    /** The cause. The reader keeps trying after every one of them. */
    public enum Kind {
        ONLINE(""),
        /** Readings arrive, but far from all. */
        LOSING_LINES(
                "Many lines from port {0} are lost or cut. Probably another program, such as emonHub, also reads "
                        + "it: stop that, or take its readings through a meter bridge. Otherwise check the cable or the radio signal."),
        PORT_MISSING("Port {0} does not exist. Check the cable and the name; "
                + "a link in /dev/serial/by-id keeps its name when the meter is plugged in again."),
        PORT_BUSY(
                "Port {0} is in use. Stop the other program or Thing that reads it (emonHub, a serial console, ModemManager)."),
        /** Another program has it open without a lock. */
        PORT_SHARED("Port {0} is in use by another program, {1}, and both would lose lines. Stop that program, or "
                + "take its readings through a meter bridge."),
        PORT_FORBIDDEN("No permission to open port {0}. Add the user {1} to the port's group (usually dialout) and "
                + "restart; in Docker, pass the device in."),
        PORT_REFUSED(
                "Port {0} cannot be opened (system error {1}). Check that it is a serial port and supports the baud rate."),
        PORT_FAILED("Port {0} cannot be read: {1}"),
        UNREACHABLE("There is no connection to {0} ({1}). Check the address, and that the serial bridge is running."),
        BRIDGE_BUSY(
                "The serial bridge at {0} already has a client. Stop the other one, or in ser2net raise max-connections or set kickolduser."),
        DISCONNECTED("Port {0} was disconnected. Waiting for it to come back."),
        NO_DRIVER("The serial driver's native library does not load: {0}. It needs a recent C library, and a temporary "
                + "folder (java.io.tmpdir) or home folder that allows execution. Restart after mending that."),
        SILENT("Port {0} is open but silent. Check that the meter has power, that its serial output is on, that this "
                + "is its port, and that no other program, such as emonHub, reads it."),
        WRONG_BAUD_RATE("Port {0} sends bytes that are not text, so the baud rate {1} is probably wrong. Try {2}."),
        BAUD_RATES_DIFFER(
                "Another bridge reads port {0} at {1} baud. Bridges that share a port need the same baudRate."),
        WRONG_REMOTE_BAUD_RATE(
                "{0} sends bytes that are not text. Set the meter's baud rate, and raw mode, in the serial bridge."),
        UNRECOGNISED("Port {0} sends text but no readings. The last line began '{1}'. Check that this is the meter's "
                + "port and that no other program reads it."),
        NO_WHOLE_LINE("Port {0} sends text but no readings. No line is complete. Check that this is the meter's port "
                + "and that no other program reads it."),
        OTHER_NODE("Radio frames arrive from node {0}. Set 'node' to the meter's node."),
        WRONG_FRAME_LENGTH("Radio frames arrive from node {0}, but their length does not fit 'names' and 'datacodes'."),
        INPUT_MISSING("The meter sends no {0}. Set 'input' to some of its fields: {1}. A clamp must be plugged in "
                + "before the meter starts.");

        private final String pattern;

        Kind(String pattern) {
            this.pattern = pattern;
        }

        /** The English sentence, with {0}, {1} and so on for the facts. Apostrophes are plain text. */
        public String pattern() {
            return pattern;
        }
    }

    public MeterStatus {
        facts = List.copyOf(facts);
    }

    public static MeterStatus of(Kind kind, String... facts) {
        return new MeterStatus(kind, List.of(facts));
    }

    /** The cause and what to do about it, for the user; empty when all is well. */
    public String message() {
        return PLACE.matcher(kind.pattern)
                .replaceAll(place -> Matcher.quoteReplacement(facts.get(Integer.parseInt(place.group(1)))));
    }

    /** Whether readings arrive. There may still be a message. */
    public boolean isOnline() {
        return kind == Kind.ONLINE || kind == Kind.LOSING_LINES;
    }

    /** Whether the remedy is most likely a change to the meter's settings, not to the hardware or the system. */
    public boolean blamesSettings() {
        return kind == Kind.WRONG_BAUD_RATE || kind == Kind.BAUD_RATES_DIFFER || kind == Kind.INPUT_MISSING;
    }
}
