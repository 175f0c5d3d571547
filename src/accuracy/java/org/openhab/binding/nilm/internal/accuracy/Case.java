/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Days to learn from, and other days to be scored on.
 *
 * @param group the folder that it came from
 * @param homes those whose readings it holds; numbers that were fitted on one of them have seen this case
 */
@NonNullByDefault
public record Case(String group, String name, Set<String> homes, Metered train, Metered test) {
    /** Names the homes behind the folders of recordings, since one home occurs in several. */
    private static final Properties HOMES = new Properties();

    static {
        try (InputStream in = Case.class.getResourceAsStream("/accuracy/homes.properties")) {
            HOMES.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One for each subfolder that has {@code train.csv.gz} and {@code test.csv.gz}, and whose name passes. */
    public static List<Case> in(Path folder, Predicate<String> wanted) {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.filter(path -> Files.exists(path.resolve("test.csv.gz")))
                    .filter(path -> wanted.test(path.getFileName().toString()))
                    .sorted()
                    .map(Case::read)
                    .toList();
        } catch (IOException e) {
            throw new IllegalArgumentException(folder + " is no folder of recordings", e);
        }
    }

    /** Whether nothing in it is simulated or mixed in. */
    public boolean isReal() {
        return Set.of("homes", "houses").contains(group) && !homes.contains("devices");
    }

    public Case plain() {
        return new Case(group, name, homes, train.plain(), test.plain());
    }

    /** The same case for each stretch of so many seconds of its test days. */
    public List<Case> parts(double seconds) {
        int count = (int) Math.max(1, Math.round(test.mains().seconds() / seconds));
        int rows = test.mains().size();
        return IntStream.range(0, count)
                .mapToObj(part ->
                        new Case(group, name, homes, train, test.rows(part * rows / count, (part + 1) * rows / count)))
                .toList();
    }

    /** Learns from the days that were scored, and scores the others. */
    public Case exchanged() {
        return new Case(group + "-exchanged", name, homes, test, train);
    }

    private static Case read(Path folder) {
        String name = folder.getFileName().toString();
        return new Case(
                folder.toAbsolutePath().getParent().getFileName().toString(),
                name,
                Set.of(HOMES.getProperty(name, name).split(" ")),
                Metered.read(folder.resolve("train.csv.gz")),
                Metered.read(folder.resolve("test.csv.gz")));
    }
}
