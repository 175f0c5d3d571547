/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.cli.Main;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import picocli.CommandLine;

/** All that a release offered is still there. A release adds to {@code promises.txt}, and nothing leaves it. */
class PromisesTest {

    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final String HANDLER = "org/openhab/binding/nilm/internal/handler/";

    @Test
    void everyReleasedNameIsStillOffered() throws Exception {
        List<String> promised = new ArrayList<>(Files.readAllLines(RESOURCES.resolve("promises.txt")));
        assertFalse(promised.isEmpty());

        promised.removeAll(offered());

        assertEquals(List.of(), promised);
    }

    private static Set<String> offered() throws Exception {
        Set<String> offered = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/resources/OH-INF"))) {
            for (Path file :
                    files.filter(one -> one.toString().endsWith(".xml")).toList()) {
                addXml(
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(file.toFile())
                                .getDocumentElement(),
                        "",
                        offered);
            }
        }
        addActions(offered);
        addConsole(offered);
        addRoutes(offered);
        new CommandLine(Main.class).getSubcommands().forEach((name, command) -> {
            offered.add("command " + name);
            command.getCommandSpec().optionsMap().keySet().forEach(flag -> offered.add("command " + name + " " + flag));
        });
        try (Stream<Path> files = Files.walk(RESOURCES.resolve("fixtures"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
                offered.add("fixture " + RESOURCES.toUri().relativize(file.toUri()) + " "
                        + HexFormat.of().formatHex(digest));
            }
        }
        return offered;
    }

    /** Each element that has a name, after the names of those around it. */
    private static void addXml(Element element, String owner, Set<String> offered) {
        String name = Stream.of("id", "uri", "name", "value", "typeId", "type")
                .map(element::getAttribute)
                .filter(value -> !value.isEmpty())
                .collect(Collectors.joining(" "));
        if (Set.of("item-type", "default").contains(element.getTagName())) {
            name = element.getTextContent();
        }
        String path = name.isEmpty() ? owner : (owner + " " + element.getTagName() + " " + name).strip();
        offered.add(path);
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element inner) {
                addXml(inner, path, offered);
            }
        }
    }

    /** From the class file, which cannot be loaded without openHAB. A UI rule knows an action by its parameter types. */
    private static void addActions(Set<String> offered) {
        JavaClass actions = new ClassFileImporter()
                .importUrl(PromisesTest.class.getResource("/" + HANDLER + "action/NilmActions.class"))
                .iterator()
                .next();
        actions.getMethods().forEach(method -> {
            String inputs = method.getParameters().stream()
                    .map(input -> input.getRawType().getSimpleName()
                            + input.getAnnotations().stream()
                                    .map(annotation ->
                                            " " + annotation.get("name").orElseThrow())
                                    .collect(Collectors.joining()))
                    .collect(Collectors.joining(", ", method.getName() + "(", ")"));
            if (method.isAnnotatedWith("org.openhab.core.automation.annotation.RuleAction")) {
                offered.add("action " + inputs);
            } else if (method.getModifiers().containsAll(Set.of(JavaModifier.PUBLIC, JavaModifier.STATIC))) {
                offered.add("dsl " + inputs);
            }
        });
    }

    /** Each form that a command's syntax admits. */
    private static void addConsole(Set<String> offered) throws IOException {
        String source = Files.readString(Path.of("src/main/java", HANDLER, "console/Subcommand.java"));
        Pattern.compile("(?:step|Subcommand)\\(\\s*\"([^\"]+)\"")
                .matcher(source)
                .results()
                .forEach(syntax -> {
                    String form = "console";
                    for (String part : syntax.group(1).split(" \\[")) {
                        form += " " + part.replace("]", "");
                        offered.add(form);
                    }
                });
    }

    /** The cases of the switches that answer the page's calls. */
    private static void addRoutes(Set<String> offered) throws IOException {
        Map<String, String> methods = Map.of("Page", "GET ", "Changes", "POST ", "DataCalls", "");
        for (Map.Entry<String, String> file : methods.entrySet()) {
            String source = Files.readString(Path.of("src/main/java", HANDLER, "../web", file.getKey() + ".java"));
            Pattern.compile("case \"([A-Z ]*[a-z-]+)\"")
                    .matcher(source)
                    .results()
                    .forEach(route -> offered.add("route " + file.getValue() + route.group(1)));
        }
    }
}
