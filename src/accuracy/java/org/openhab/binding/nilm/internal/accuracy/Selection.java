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

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which cases to use. */
@NonNullByDefault
final class Selection {
    @Parameters(arity = "1..*", paramLabel = "FOLDER", description = "Holds a folder of recordings for each case.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--only", paramLabel = "REGEX", description = "Takes the cases whose name holds this.")
    private Pattern only = Pattern.compile("");

    @Option(names = "--devices", paramLabel = "FOLDER", description = "Single devices, for mixtures.")
    private @Nullable Path devices;

    @Option(names = "--mixtures", paramLabel = "N", description = "Adds N mixtures of the real homes and the devices.")
    private int mixtures;

    @Option(names = "--first-mixture", paramLabel = "N", description = "Starts at this one, to get fresh mixtures.")
    private int firstMixture;

    @Option(names = "--exchange", description = "Adds each real home with its two recordings exchanged.")
    private boolean exchange;

    @Option(names = "--plain", description = "Leaves out phases, reactive power and voltage.")
    private boolean plain;

    List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        folders.forEach(folder -> cases.addAll(Case.in(folder, name -> mixtures > 0 || isWanted(name))));
        List<Case> real = cases.stream().filter(Case::isReal).toList();
        if (exchange) {
            real.forEach(home -> cases.add(home.exchanged()));
        }
        if (mixtures > 0) {
            Mixtures maker = new Mixtures(real, Objects.requireNonNull(devices, "--mixtures needs --devices"));
            IntStream.range(firstMixture, firstMixture + mixtures).forEach(number -> cases.add(maker.make(number)));
        }
        return cases.stream()
                .filter(one -> isWanted(one.name()))
                .map(one -> plain ? one.plain() : one)
                .toList();
    }

    private boolean isWanted(String name) {
        return only.matcher(name).find();
    }
}
