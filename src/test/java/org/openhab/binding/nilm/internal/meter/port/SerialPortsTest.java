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
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.meter.MeterStatus.Kind;

class SerialPortsTest {

    @TempDir
    Path folder;

    /** Opens a port in a JVM of its own, and prints the outcome twice, as a reader that retries would see it. */
    public static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            System.out.println(open(arguments[0]));
            System.out.println(open(arguments[0]));
        }

        public static String open(String name) {
            try (Port port = SerialPorts.open(name, 115200)) {
                return "opened";
            } catch (PortException e) {
                return e.status().kind() + " " + e.getMessage();
            }
        }
    }

    @Test
    void aPortThatAnotherProgramHoldsIsBusy() throws Exception {
        try (PseudoTerminal meter = new PseudoTerminal(folder.resolve("tty"));
                Port held = SerialPorts.open(meter.link().toString(), 115200)) {
            assertProbe("PORT_(BUSY|SHARED) .*is in use", List.of(), meter.link());
        }
    }

    @Test
    void aForbiddenPortNamesTheGroupToJoin() throws Exception {
        try (PseudoTerminal meter = new PseudoTerminal(folder.resolve("tty"))) {
            Files.setPosixFilePermissions(meter.link(), PosixFilePermissions.fromString("---------"));
            boolean root = Files.isReadable(meter.link());
            assumeTrue(!root || PseudoTerminal.isInstalled("setpriv"), "root may open anything");

            assertProbe(
                    "PORT_FORBIDDEN .*dialout",
                    root ? List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search") : List.of(),
                    meter.link());
        }
    }

    @Test
    void aNativeLibraryThatDoesNotLoadGivesTheReasonEveryTime() throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux"));

        assertProbe(
                "NO_DRIVER .*libjSerialComm.so",
                List.of(),
                folder,
                "-Dos.arch_full=ppc64le",
                "-Djava.io.tmpdir=" + folder,
                "-Duser.home=" + folder);
    }

    @Test
    void aNativeLibraryThatCannotBeUnpackedGivesTheReason() throws Exception {
        Path notAFolder = Files.createFile(folder.resolve("file"));

        assertProbe(
                "NO_DRIVER .*could not be unpacked",
                List.of(),
                folder,
                "-Djava.io.tmpdir=" + notAFolder,
                "-Duser.home=" + notAFolder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/tmp/a.so: /lib/libc.so.6: version `GLIBC_2.34' not found",
                "/tmp/a.so: failed to map segment from shared object"
            })
    void theTellingLineIsPickedFromTheLoadersErrors(String line) {
        assertEquals(
                line,
                SerialDriver.reason("Cannot load native library.\n[1]: no jSerialComm in java.library.path\n"
                        + "[2]: Loading for arch: armv5\n[3]: wrong ELF class\n[4]: Loading for arch: armv8_64\n[5]: "
                        + line));
    }

    @Test
    void everyUpdateOfTheBundleCanLoadTheDriverAgain() throws Exception {
        URL[] classPath = Stream.of(Probe.class, SerialPorts.class, SerialPort.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (PseudoTerminal meter = new PseudoTerminal(folder.resolve("tty"))) {
            for (int update = 0; update < 4; update++) {
                // Left open: the driver's shutdown hook still needs its classes
                ClassLoader bundle = new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader());

                assertEquals(
                        "opened",
                        bundle.loadClass(Probe.class.getName())
                                .getMethod("open", String.class)
                                .invoke(null, meter.link().toString()));
            }
        }
    }

    @Test
    void aFileIsNoPortAndAMissingPathIsNotLookedUpElsewhere() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "text");

        assertTrue(Probe.open(file.toString()).startsWith(Kind.PORT_REFUSED.name()));
        assertTrue(Probe.open(folder.resolve("null").toString()).startsWith(Kind.PORT_MISSING.name()));
        assertEquals("text", Files.readString(file));
    }

    private static void assertProbe(String pattern, List<String> prefix, Path port, String... options)
            throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(options));
        command.addAll(List.of(Probe.class.getName(), port.toString()));
        Process probe = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertEquals(2, Pattern.compile(pattern).matcher(output).results().count(), output);
    }
}
