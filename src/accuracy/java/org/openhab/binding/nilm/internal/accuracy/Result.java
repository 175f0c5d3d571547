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

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** How the models did on the test days of one case: f1, match, starts and kwh live, and then the same in hindsight. */
@NonNullByDefault
public record Result(Case tried, Map<String, double[]> appliances) {
    public static final String HEADING = "   f1 match start   kwh | hindsight: f1 match start   kwh";

    private static final int FIGURES = 8;

    /** Over the appliances. */
    public double[] mean() {
        return mean(appliances.values());
    }

    /** What a fit raises: f1 counts as much as match and kwh together, and live twice as much as hindsight. */
    public double merit() {
        double[] mean = mean();
        return (2 * (2 * mean[0] + mean[1] + mean[3]) + 2 * mean[4] + mean[5] + mean[7]) / 12;
    }

    public static double[] mean(Collection<double[]> all) {
        return IntStream.range(0, FIGURES)
                .mapToDouble(
                        i -> all.stream().mapToDouble(one -> one[i]).average().orElse(0))
                .toArray();
    }

    /** A line for each case and for each of its appliances. */
    public static List<String> details(List<Result> results) {
        List<String> lines = new ArrayList<>();
        for (Result result : results) {
            lines.add(line(result.tried().group() + "/" + result.tried().name(), result.mean()));
            result.appliances().forEach((name, figures) -> lines.add(line("  " + name, figures)));
        }
        return lines;
    }

    /** A line for the mean of each group of cases. */
    public static List<String> summary(List<Result> results) {
        Map<String, List<double[]>> groups = new LinkedHashMap<>();
        results.forEach(one -> groups.computeIfAbsent(one.tried().group(), group -> new ArrayList<>())
                .add(one.mean()));
        return groups.entrySet().stream()
                .map(group -> line("mean of " + group.getKey(), mean(group.getValue())))
                .toList();
    }

    public static String line(String label, double[] figures) {
        return String.format(
                Locale.ROOT,
                "%-40s%.3f %.3f %.3f %.3f |         %.3f %.3f %.3f %.3f",
                Stream.concat(Stream.of(label), DoubleStream.of(figures).boxed())
                        .toArray());
    }
}
