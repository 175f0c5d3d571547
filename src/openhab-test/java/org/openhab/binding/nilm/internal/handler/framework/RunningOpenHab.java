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

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.service.log.LogReaderService;

/** Equinox with the real openHAB core, its web server on loopback, and the binding's bundle file. */
final class RunningOpenHab {
    private static final String PROBE_PACKAGE = OpenHab.class.getPackageName() + ".probe";
    private static final Path BUNDLE = Path.of(System.getProperty("framework.binding"));

    private final HttpClient http = HttpClient.newHttpClient();
    private final Framework framework;
    private final OpenHab user;
    private final Bundle binding;
    private final int port;

    RunningOpenHab(Path home) throws Exception {
        System.setProperty(
                "openhab.conf", Files.createDirectories(home.resolve("conf")).toString());
        Files.createDirectories(home.resolve("conf/transform"));
        System.setProperty(
                "openhab.userdata",
                Files.createDirectories(home.resolve("userdata")).toString());
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            port = free.getLocalPort();
        }
        framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        home.resolve("cache").toString(),
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        OpenHab.class.getPackageName(),
                        // The REST API is not served here; only its filter that checks credentials is needed.
                        Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                        "osgi.implementation;osgi.implementation=osgi.jaxrs;version:Version=1.0",
                        // Otherwise a bundle could borrow from the test's class path what it forgot to import or embed.
                        "osgi.compatibility.bootdelegation",
                        "false",
                        "osgi.context.bootdelegation",
                        "false",
                        Constants.FRAMEWORK_BOOTDELEGATION,
                        "jdk.internal.reflect",
                        "org.ops4j.pax.logging.DefaultServiceLog.level",
                        "WARN",
                        "org.ops4j.pax.web.listening.addresses",
                        "127.0.0.1",
                        "org.osgi.service.http.port",
                        String.valueOf(port)));
        framework.start();
        BundleContext context = framework.getBundleContext();
        // A component that fails to start says why only in this log.
        context.getService(context.getServiceReference(LogReaderService.class)).addLogListener(entry -> {
            if (entry.getException() != null) {
                new Exception(entry.getMessage(), entry.getException()).printStackTrace();
            }
        });
        startCore(context);
        Bundle probe = context.installBundle("probe", probeBundle());
        probe.start();
        user = (OpenHab) probe.loadClass(PROBE_PACKAGE + ".Probe")
                .getConstructor(BundleContext.class)
                .newInstance(probe.getBundleContext());
        // Until level 30 is reached, openHAB does not return to a Thing whose type was missing at first.
        user.configureService("org.openhab.startlevel", Map.of("30", "managed:item,managed:thing"));
        binding = context.installBundle(BUNDLE.toUri().toString());
        binding.start();
    }

    OpenHab user() {
        return user;
    }

    /** Does what openHAB does when the file in its addons folder is replaced. */
    void updateBinding() throws IOException, BundleException {
        binding.update(Files.newInputStream(BUNDLE));
    }

    /** Asks as the page's script would: a GET, or a POST if there is a body. Headers alternate name and value. */
    HttpResponse<String> request(String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("X-Requested-With", "nilm");
        if (body != null) {
            request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(body));
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    void stop() throws BundleException, InterruptedException {
        binding.stop();
        framework.stop();
        framework.waitForStop(TimeUnit.MINUTES.toMillis(1));
    }

    private static void startCore(BundleContext context) throws IOException, BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : list(Path.of(System.getProperty("framework.bundles")))) {
            bundles.add(context.installBundle("reference:" + jar.toUri()));
        }
        // As in the distribution, the libraries have started before openHAB's own bundles do.
        bundles.sort(Comparator.comparing(bundle -> bundle.getSymbolicName().startsWith("org.openhab.core")));
        for (Bundle bundle : bundles) {
            if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
            }
        }
    }

    private static InputStream probeBundle() throws Exception {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        headers.putValue(Constants.BUNDLE_SYMBOLICNAME, "probe");
        headers.putValue(Constants.DYNAMICIMPORT_PACKAGE, "*");
        String folder = PROBE_PACKAGE.replace('.', '/') + "/";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Path file :
                    list(Path.of(OpenHab.class.getResource("/" + folder).toURI()))) {
                jar.putNextEntry(new JarEntry(folder + file.getFileName()));
                Files.copy(file, jar);
            }
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
