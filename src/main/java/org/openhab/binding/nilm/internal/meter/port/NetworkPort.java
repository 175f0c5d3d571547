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

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.MeterStatus;

/** A meter's lines over plain TCP, as from ser2net or a serial bridge on an ESP. The far end sets the baud rate. */
@NonNullByDefault
final class NetworkPort implements Port {
    private static final Pattern ADDRESS = Pattern.compile("(?i)tcp://(?:([\\w.-]+)|\\[([\\w:.%]+)]):(\\d{1,5})/?");
    private static final int HIGHEST_PORT = 65_535;
    private static final int LONGEST_GREETING = 200;
    /** Short enough for a reader that is being closed to wait for. */
    private static final int CONNECT_MILLIS = 2500;

    /** What ser2net tells a client too many, before it hangs up. */
    private static final Pattern BUSY = Pattern.compile("Port('s device)? already in use");

    private final String name;
    private final SocketChannel channel;
    private final StringBuilder greeting = new StringBuilder();

    private NetworkPort(String name, SocketChannel channel) {
        this.name = name;
        this.channel = channel;
    }

    /** Whether a port's name is meant as an address, well spelled or not. */
    static boolean isAddress(String name) {
        return name.contains("://");
    }

    /** @throws IllegalArgumentException with a message for the user */
    static InetSocketAddress address(String name) {
        Matcher parts = ADDRESS.matcher(name);
        int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
        if (port < 1 || port > HIGHEST_PORT) {
            throw new IllegalArgumentException(
                    tr("port: '{0}' is not an address such as tcp://192.168.1.20:2000", name));
        }
        return InetSocketAddress.createUnresolved(Objects.requireNonNullElse(parts.group(1), parts.group(2)), port);
    }

    /** Looks the host up anew each time, since its address may change. */
    static Port open(String name) throws PortException {
        InetSocketAddress address = address(name);
        try {
            InetSocketAddress resolved =
                    new InetSocketAddress(InetAddress.getByName(address.getHostString()), address.getPort());
            SocketChannel channel = SocketChannel.open();
            try {
                channel.socket().connect(resolved, CONNECT_MILLIS);
                channel.configureBlocking(false);
                return new NetworkPort(name, channel);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw new PortException(
                    MeterStatus.Kind.UNREACHABLE,
                    name,
                    e instanceof UnknownHostException
                            ? tr("unknown host")
                            : Objects.toString(e.getMessage(), tr("no answer")));
        }
    }

    @Override
    public int read(byte[] buffer) throws PortException {
        int count;
        try {
            count = channel.read(ByteBuffer.wrap(buffer));
        } catch (IOException e) {
            count = -1;
        }
        if (count < 0) {
            throw new PortException(
                    BUSY.matcher(greeting).find() ? MeterStatus.Kind.BRIDGE_BUSY : MeterStatus.Kind.DISCONNECTED, name);
        }
        greeting.append(new String(
                buffer, 0, Math.min(count, LONGEST_GREETING - greeting.length()), StandardCharsets.ISO_8859_1));
        return count;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
