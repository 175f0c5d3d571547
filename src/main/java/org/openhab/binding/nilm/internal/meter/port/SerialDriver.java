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

import com.fazecast.jSerialComm.SerialPort;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.MeterStatus;

/** Loads jSerialComm's native library, and remembers why that failed: the JVM gives the reason only once. */
@NonNullByDefault
final class SerialDriver {

    /**
     * A JVM loads a library file into one class loader only, so an updated bundle needs a copy under a new name. It
     * also needs a folder of its own, because jSerialComm empties the folder that it unpacks into.
     */
    private static final Map<String, String> LOADING_PROPERTIES =
            Map.of("jSerialComm.library.randomizeNativeName", "true", "fazecast.jSerialComm.appid", "nilm");

    private static final int LONGEST_REASON = 300;
    private static final String FAILURE = load();

    private SerialDriver() {}

    static void require() throws PortException {
        if (!FAILURE.isEmpty()) {
            throw new PortException(MeterStatus.Kind.NO_DRIVER, FAILURE);
        }
    }

    private static String load() {
        List<String> ours = LOADING_PROPERTIES.keySet().stream()
                .filter(key -> System.getProperty(key) == null)
                .toList();
        ours.forEach(key -> System.setProperty(key, LOADING_PROPERTIES.getOrDefault(key, "")));
        try {
            // Only a native call tells: where no folder is writable, the class itself loads without complaint
            SerialPort.getCommPorts();
            return "";
        } catch (LinkageError e) {
            return reason(e.toString());
        } finally {
            ours.forEach(System::clearProperty);
        }
    }

    /** jSerialComm lists every place and processor that it tried. The line that tells is the one for our processor. */
    static String reason(String errors) {
        List<String> lines =
                errors.lines().map(line -> line.replaceFirst("^\\[\\d+]: ", "")).toList();
        String reason = lines.stream()
                .filter(line -> line.contains("GLIBC") || line.contains("failed to map"))
                .findFirst()
                .or(() -> lines.stream()
                        .dropWhile(line -> !line.startsWith("Loading for arch"))
                        .skip(1)
                        .findFirst())
                .orElse(tr("it could not be unpacked"));
        return reason.substring(Math.max(0, reason.length() - LONGEST_REASON));
    }
}
