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

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way, and each package knows only the steps before it. */
class ArchitectureTest {
    private static final String BASE = ArchitectureTest.class.getPackageName();
    private static final List<String> PACKAGES =
            List.of("text", "model", "engine", "learn", "meter", "recording", "home", "web", "handler", "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(BASE);

    @ParameterizedTest
    @CsvSource({
        "text, ''",
        "model, ''",
        "engine, model",
        "learn, model engine",
        "meter, ''",
        "recording, engine meter",
        "home, model engine learn meter recording",
        "web, model engine learn home",
        "handler, model engine learn meter home web",
        "cli, model engine learn meter recording home web"
    })
    void aPackageUsesOnlyThoseBeforeIt(String name, String allowed) {
        List<String> known = List.of((name + " text " + allowed).split(" "));
        String[] others = PACKAGES.stream()
                .filter(other -> !known.contains(other))
                .map(ArchitectureTest::inside)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(inside(name))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .allowEmptyShould(true)
                .check(CLASSES);
    }

    /** Each part may also use the classes that lie in its parent package itself. */
    @ParameterizedTest
    @CsvSource({
        "meter, '', ''",
        "meter, line, ''",
        "meter, sum, line",
        "meter, port, line sum",
        "recording, '', ''",
        "recording, out, ''",
        "recording, text, out",
        "recording, format, out text",
        "recording, series, out text format",
        "cli, output, ''",
        "cli, plot, output",
        "cli, option, output",
        "cli, replay, ''",
        "cli, demo, output option replay",
        "cli, command, output plot option replay demo",
        "engine, '', ''",
        "engine, maths, ''",
        "engine, signal, maths",
        "engine, background, maths signal",
        "engine, bank, maths signal background",
        "engine, hindsight, maths signal background bank",
        "engine, house, maths signal background bank hindsight",
        "engine, paper, maths signal",
        "learn, '', ''",
        "learn, score, ''",
        "learn, fir, ''",
        "learn, report, ''",
        "learn, starter, ''",
        "learn, fit, starter",
        "learn, plug, score fir fit starter",
        "learn, drift, fit plug",
        "learn, runs, ''",
        "learn, lesson, fit starter plug drift runs report",
        "learn, discover, fit starter plug drift runs",
        "learn, correct, fit plug drift"
    })
    void aPartUsesOnlyThoseBeforeIt(String parent, String part, String allowed) {
        String root = BASE + "." + parent;
        String[] known = Stream.of((part + " " + allowed).split(" "))
                .filter(name -> !name.isEmpty())
                .map(name -> root + "." + name)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(part.isEmpty() ? root : root + "." + part)
                .should()
                .dependOnClassesThat(resideInAPackage(root + ".*..").and(resideOutsideOfPackages(known)))
                .check(CLASSES);
    }

    /** The root of {@code home} holds the facade, which wires the parts, and the plain types that they share. */
    @Test
    void thePartsOfAHouseholdFormNoCircle() {
        SlicesRuleDefinition.slices()
                .matching(BASE + ".home.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
        SlicesRuleDefinition.slices()
                .matching(BASE + ".home.teach.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    /** Only backups work on a whole household, from outside. */
    @ParameterizedTest
    @CsvSource({
        "home.store, home.Household",
        "home.energy, home.Household",
        "home.bill, home.Household",
        "home.watch, home.Household",
        "home.live, home.Household",
        "home.keep, home.Household",
        "home.past, home.Household",
        "home.teach, home.Household",
        "home.teach.*, home.teach.Teaching"
    })
    void aPartDoesNotKnowItsFacade(String part, String facade) {
        noClasses()
                .that()
                .resideInAPackage(inside(part))
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName(BASE + "." + facade)
                .check(CLASSES);
    }

    /** They know a bridge only as a {@code HouseholdBridge}. */
    @Test
    void thePartsOfTheHandlerDoNotKnowTheHandlers() {
        noClasses()
                .that()
                .resideInAPackage(inside("handler.*"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(BASE + ".handler")
                .check(CLASSES);
    }

    @Test
    void everyClassHasItsPlace() {
        classes()
                .should()
                .resideInAnyPackage(
                        PACKAGES.stream().map(ArchitectureTest::inside).toArray(String[]::new))
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "handler, org.openhab.core..",
        "handler, org.osgi..",
        "handler, javax.servlet..",
        "meter, com.fazecast..",
        "cli, picocli..",
        "cli, me.tongfei.."
    })
    void aFrameworkStaysInItsPackage(String name, String framework) {
        noClasses()
                .that()
                .resideOutsideOfPackage(inside(name))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(framework)
                .check(CLASSES);
    }

    @Test
    void theEngineHasNoThreadsClockOrFiles() {
        noClasses()
                .that()
                .resideInAPackage(inside("engine"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.time..", "java.util.concurrent..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class)
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(CLASSES);
    }

    private static String inside(String name) {
        return BASE + "." + name + "..";
    }
}
