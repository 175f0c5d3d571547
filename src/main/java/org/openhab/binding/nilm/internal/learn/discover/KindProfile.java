/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * How the loads of one sort of appliance tend to look: a row of {@code names.tsv}.
 *
 * @param volts the supply on which this sort is found, 230 or 120; 0 for any
 * @param share of the homes on that supply that have such a load; for {@link Kind#OTHER}, loads in a home
 * @param means one for each {@link Trait}, as are the standard deviations
 */
@NonNullByDefault
public record KindProfile(
        Kind kind, String sort, int volts, Activation.Shape shape, double share, double[] means, double[] spreads) {

    private static final int FIRST_TRAIT = 5;
    /** Degrees of freedom of Student's t, so that one odd trait rules nothing out. */
    private static final double TAILS = 4;

    /** The logarithm of the density of a portrait's traits, but for a constant. */
    double logDensity(Portrait portrait) {
        double sum = 0;
        for (Map.Entry<Trait, Double> trait : portrait.traits().entrySet()) {
            int at = trait.getKey().ordinal();
            double deviation = (trait.getValue() - means[at]) / spreads[at];
            // The weather is the exception: nothing cools a home in a frost
            double tails = trait.getKey() == Trait.WARMTH ? 10 * TAILS : TAILS;
            sum -= Math.log(spreads[at]) + (tails + 1) / 2 * Math.log1p(deviation * deviation / tails);
        }
        return sum;
    }

    boolean suits(int supply) {
        return volts == 0 || volts == supply;
    }

    static KindProfile parse(String line) {
        String[] cells = line.split("\t");
        List<String[]> traits =
                Stream.of(cells).skip(FIRST_TRAIT).map(cell -> cell.split("~")).toList();
        return new KindProfile(
                Kind.given(cells[0]),
                cells[1],
                Integer.parseInt(cells[2]),
                Activation.Shape.valueOf(cells[3]),
                Double.parseDouble(cells[4]),
                traits.stream().mapToDouble(pair -> Double.parseDouble(pair[0])).toArray(),
                traits.stream().mapToDouble(pair -> Double.parseDouble(pair[1])).toArray());
    }

    /** The line that {@link #parse} reads. */
    public String line() {
        return String.format(Locale.ROOT, "%s\t%s\t%d\t%s\t%.4f\t", kind.id(), sort, volts, shape, share)
                + IntStream.range(0, means.length)
                        .mapToObj(i -> String.format(Locale.ROOT, "%.3f~%.3f", means[i], spreads[i]))
                        .collect(Collectors.joining("\t"));
    }
}
