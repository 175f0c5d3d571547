/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import java.util.Arrays;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** For each of some moments, the probability of each stage of one appliance, its power there, and whether it made the edge. */
@NonNullByDefault
public final class Occupancy {
    private final int stages;
    private double[] weights = new double[0];
    /** The weights times the watts. */
    private double[] powers = new double[0];

    private double[] claims = new double[0];
    private int used;

    public Occupancy(Chain chain) {
        stages = chain.size() + 1;
    }

    /** The probability that this appliance made a moment's edge. */
    public double claimed(int moment) {
        return claims[moment];
    }

    double weight(int moment, int stage) {
        return weights[moment * stages + stage];
    }

    double watts(int moment, int stage) {
        return powers[moment * stages + stage] / weight(moment, stage);
    }

    void clear(int moments) {
        used = (moments + 1) * stages;
        if (used > weights.length) {
            weights = new double[2 * used];
            powers = new double[2 * used];
            claims = new double[2 * (moments + 1)];
        }
        Arrays.fill(weights, 0, used, 0);
        Arrays.fill(powers, 0, used, 0);
        Arrays.fill(claims, 0, moments, 0);
    }

    /** Adds from a moment on, once {@link #accumulate} has run. */
    void add(int moment, int stage, double weight, double power) {
        weights[moment * stages + stage] += weight;
        powers[moment * stages + stage] += power;
    }

    /** Adds at one moment only. */
    void addAt(int moment, int stage, double weight, double watts) {
        add(moment, stage, weight, weight * watts);
        add(moment + 1, stage, -weight, -weight * watts);
    }

    void claim(int moment, double probability) {
        claims[moment] += probability;
    }

    void accumulate() {
        for (int i = stages; i < used; i++) {
            weights[i] += weights[i - stages];
            powers[i] += powers[i - stages];
        }
    }
}
