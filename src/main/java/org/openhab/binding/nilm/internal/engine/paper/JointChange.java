/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The paper's box-constrained least squares, in which any devices may change at once, each by up to its greatest
 * input either way. Where switching off has no transient, a segment either raises inputs, through the step responses,
 * or lowers them at once, whichever fits better.
 */
@NonNullByDefault
final class JointChange implements ChangeFit {

    private final Building building;
    private final boolean instantOff;
    private final BoxLeastSquares dynamic;
    private final BoxLeastSquares instant;
    private final double[] row;
    private final double logDensity;

    JointChange(Building building, boolean instantOff) {
        this.building = building;
        this.instantOff = instantOff;
        this.row = new double[building.size()];
        double[] most = IntStream.range(0, row.length)
                .mapToDouble(i -> building.device(i).maxInput())
                .toArray();
        double[] least = Arrays.stream(most).map(input -> -input).toArray();
        this.dynamic = new BoxLeastSquares(instantOff ? new double[row.length] : least, most);
        this.instant = new BoxLeastSquares(least, new double[row.length]);
        this.logDensity = IntStream.range(0, row.length)
                .mapToDouble(i ->
                        building.logUniform(2 * most[i] * building.device(i).gain()))
                .sum();
    }

    @Override
    public void add(double seconds, double rise) {
        dynamic.add(responses(seconds), rise);
        if (instantOff) {
            instant.add(responses(Double.POSITIVE_INFINITY), rise);
        }
    }

    @Override
    public double logScore() {
        return building.logLikelihood((falls() ? instant : dynamic).squares()) + logDensity;
    }

    @Override
    public double[] change() {
        return (falls() ? instant : dynamic).solution();
    }

    @Override
    public double predict(double seconds) {
        double[] change = change();
        double[] responses = responses(falls() ? Double.POSITIVE_INFINITY : seconds);
        return IntStream.range(0, change.length)
                .mapToDouble(i -> change[i] * responses[i])
                .sum();
    }

    private boolean falls() {
        return instantOff && instant.squares() < dynamic.squares();
    }

    private double[] responses(double seconds) {
        Arrays.setAll(row, i -> building.device(i).response(seconds));
        return row;
    }
}
