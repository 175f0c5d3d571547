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

import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Minimises |y - A x|^2 with each x between bounds, as rows of A and y arrive. It is an active-set method on the
 * normal equations that starts from the previous solution, so a new row usually costs one solve.
 */
@NonNullByDefault
final class BoxLeastSquares {

    /** Steady devices differ only in scale, which makes the equations singular. This picks the smallest solution. */
    private static final double RIDGE = 1e-11;

    private final double[] lower;
    private final double[] upper;
    private final DMatrixRMaj gram;
    private final double[] moments;
    private final double[] x;
    private final boolean[] held;
    private double sumOfSquares;

    /** The bounds must include 0. */
    BoxLeastSquares(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        this.gram = new DMatrixRMaj(lower.length, lower.length);
        this.moments = new double[lower.length];
        this.x = new double[lower.length];
        this.held = new boolean[lower.length];
    }

    void add(double[] row, double y) {
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                gram.add(i, j, row[i] * row[j]);
            }
            moments[i] += row[i] * y;
        }
        sumOfSquares += y * y;
        double ridge = RIDGE * (1 + CommonOps_DDRM.trace(gram));
        // The limit bounds the time per row. Stopping early leaves a point within the bounds, and the next row goes on.
        for (int step = 0; step < 10 + 4 * x.length; step++) {
            if (moveFreeVariables(ridge) && !releaseOne(ridge)) {
                break;
            }
        }
    }

    double[] solution() {
        return x.clone();
    }

    /** The sum of squared residuals at the solution. */
    double squares() {
        double squares = sumOfSquares;
        for (int i = 0; i < x.length; i++) {
            squares -= x[i] * (moments[i] + descent(i, 0));
        }
        return Math.max(0, squares);
    }

    /** Moves toward the minimum over the free variables, and returns whether it got there without meeting a bound. */
    private boolean moveFreeVariables(double ridge) {
        int[] free = IntStream.range(0, x.length).filter(i -> !held[i]).toArray();
        if (free.length == 0) {
            return true;
        }
        DMatrixRMaj system = CommonOps_DDRM.extract(gram, free, free.length, free, free.length, null);
        DMatrixRMaj downhill = new DMatrixRMaj(free.length, 1);
        for (int k = 0; k < free.length; k++) {
            system.add(k, k, ridge);
            downhill.set(k, descent(free[k], ridge));
        }
        DMatrixRMaj move = new DMatrixRMaj(free.length, 1);
        if (!CommonOps_DDRM.solveSPD(system, downhill, move)) {
            return true;
        }
        double share = 1;
        int blocking = -1;
        for (int k = 0; k < free.length; k++) {
            double room = (move.get(k) > 0 ? upper : lower)[free[k]] - x[free[k]];
            if (Math.abs(move.get(k)) * share > Math.abs(room)) {
                share = Math.abs(room / move.get(k));
                blocking = k;
            }
        }
        for (int k = 0; k < free.length; k++) {
            x[free[k]] += share * move.get(k);
        }
        if (blocking >= 0) {
            x[free[blocking]] = (move.get(blocking) > 0 ? upper : lower)[free[blocking]];
            held[free[blocking]] = true;
        }
        return blocking < 0;
    }

    /** Frees the variable that pulls hardest away from its bound, if any does. */
    private boolean releaseOne(double ridge) {
        int best = -1;
        double strongest = 0;
        for (int i = 0; i < x.length; i++) {
            double pull = descent(i, ridge) * (x[i] == lower[i] ? 1 : -1);
            if (held[i] && pull > strongest) {
                best = i;
                strongest = pull;
            }
        }
        if (best >= 0) {
            held[best] = false;
        }
        return best >= 0;
    }

    private double descent(int i, double ridge) {
        double descent = moments[i] - ridge * x[i];
        for (int j = 0; j < x.length; j++) {
            descent -= gram.get(i, j) * x[j];
        }
        return descent;
    }
}
