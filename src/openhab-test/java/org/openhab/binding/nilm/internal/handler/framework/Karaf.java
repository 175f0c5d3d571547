/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.framework;

import static org.junit.jupiter.api.Assertions.fail;
import static org.openhab.binding.nilm.internal.meter.port.PseudoTerminal.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleActivator;

/** Karaf in a process of its own, with openHAB's core and the binding installed from their features. */
final class Karaf {
    private static final Path HOME = Path.of(System.getProperty("karaf.home"));
    private static final Path BUNDLE = Path.of(System.getProperty("nilm.bundle"));

    /** It is kept after the run, for its log. */
    private final Path folder = Files.createTempDirectory(HOME.getParent(), "run");

    private final StringBuffer output = new StringBuffer();
    private final Process process;
    private final int port;
    private int commands;

    Karaf() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        copy(HOME.resolve("etc"), folder.resolve("etc"));
        copy(Path.of("src/openhab-test/karaf"), folder.resolve("etc"));
        for (String name : List.of("items", "things", "persistence", "rules", "transform", "services")) {
            Files.createDirectories(conf().resolve(name));
        }
        Files.createDirectories(folder.resolve("data/tmp"));
        Path installed = HOME.resolve("system").resolve(System.getProperty("nilm.path"));
        Files.createDirectories(installed.getParent());
        Files.copy(BUNDLE, installed, StandardCopyOption.REPLACE_EXISTING);

        ProcessBuilder start =
                new ProcessBuilder("sh", HOME.resolve("bin/karaf").toString());
        start.environment().putAll(environment());
        process = start.redirectErrorStream(true).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Thread reader = new Thread(this::readOutput);
        reader.setDaemon(true);
        reader.start();
    }

    int port() {
        return port;
    }

    Path conf() {
        return folder.resolve("conf");
    }

    Path userdata() {
        return folder.resolve("userdata");
    }

    boolean hasFailed() {
        return !process.isAlive() || hasLogged("Error installing boot features");
    }

    boolean hasLogged(String words) {
        return log().stream().anyMatch(line -> line.contains(words));
    }

    /** Where its files are, and the end of what it has printed. */
    String lastWords() {
        return "Karaf in " + folder + " printed: " + output.substring(Math.max(0, output.length() - 2000));
    }

    /** Types a command into the console, and returns what it printed. */
    synchronized String console(String command) {
        int number = ++commands;
        PrintWriter keyboard = new PrintWriter(process.getOutputStream(), true, StandardCharsets.UTF_8);
        keyboard.println("echo BEGIN" + number + "; " + command + "; echo END" + number);
        Pattern answer = Pattern.compile("BEGIN" + number + "\n(.*?)\n?END" + number + "\n", Pattern.DOTALL);
        try {
            await(command, () -> answer.matcher(output.toString()).find());
        } catch (AssertionError e) {
            fail(lastWords(), e);
        }
        return answer.matcher(output.toString())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** Does what openHAB does when the file in its addons folder is replaced. */
    void updateBinding() {
        console("bundle:update " + bindingId().orElseThrow() + " " + BUNDLE.toUri());
    }

    /** By its exact name, with which that of a class of the tests also begins. */
    Optional<String> bindingId() {
        return Pattern.compile("(?m)^\\s*(\\d+)\\s.*\\sorg\\.openhab\\.binding\\.nilm\\s*$")
                .matcher(console("bundle:list -s --no-format"))
                .results()
                .map(row -> row.group(1))
                .findFirst();
    }

    /** Installs a class of the tests as a bundle of its own. */
    void install(Class<? extends BundleActivator> activator) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", activator.getName());
        headers.putValue("Bundle-Activator", activator.getName());
        headers.putValue("DynamicImport-Package", "*");
        Path file = folder.resolve(activator.getSimpleName() + ".jar");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (Class<?> type : activator.getNestMembers()) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new JarEntry(name));
                try (InputStream bytes = type.getResourceAsStream("/" + name)) {
                    bytes.transferTo(jar);
                }
            }
        }
        install(file);
    }

    void install(Path bundle) {
        console("bundle:install --start " + bundle.toUri());
    }

    /** The lines so far, each beginning with its level. */
    List<String> log() {
        try {
            Path file = folder.resolve("data/log/openhab.log");
            return Files.exists(file) ? Files.readAllLines(file) : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, String> environment() {
        Map<String, Object> properties = Map.of(
                "openhab.conf",
                conf(),
                "openhab.userdata",
                userdata(),
                "test.port",
                port,
                "test.feature",
                Path.of(System.getProperty("nilm.feature")).toUri(),
                "test.core",
                System.getProperty("karaf.features").replaceAll("\\s", ""),
                // A jar nested in the JAX-RS API bundle fails the JDK's stricter check.
                "jdk.util.zip.disableZip64ExtraFieldValidation",
                true,
                "org.jline.terminal.dumb",
                true,
                "file.encoding",
                "UTF-8");
        return Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "KARAF_EXEC", "exec",
                "KARAF_ETC", folder.resolve("etc").toString(),
                "KARAF_DATA", folder.resolve("data").toString(),
                "CHECK_ROOT_INSTANCE_RUNNING", "false",
                "EXTRA_JAVA_OPTS",
                        properties.entrySet().stream()
                                .map(property -> "-D" + property)
                                .collect(Collectors.joining(" ", "-XX:TieredStopAtLevel=1 ", "")));
    }

    private void readOutput() {
        process.inputReader(StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replaceAll("\\e\\[[\\d;?]*[a-zA-Z]|\\e[=>]", ""))
                .forEach(line -> output.append(line).append('\n'));
    }

    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
