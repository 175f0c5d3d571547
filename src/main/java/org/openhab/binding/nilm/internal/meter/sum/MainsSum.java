/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * How the values of a meter make up the mains: the grid's powers, plus what the house generates, and beside them those that
 * give the reactive power. A value is known by its place in {@link #names}.
 *
 * <p>The terms of the grid are kept apart as phases, since an appliance lives on one of them or on all. Where as many terms
 * are subtracted as added, as with import and export, each such pair is one phase.
 */
@NonNullByDefault
public final class MainsSum {
    /** A longer sum is only added up, which bounds what is stored with each reading. */
    public static final int MOST_PHASES = 8;

    /**
     * @param watts of the house; NaN if one of its powers is
     * @param generation the part of the watts that the house made itself
     * @param reactive in var, or NaN
     * @param phases which add up to the watts; empty if there are not several
     */
    public record Total(double watts, double generation, double reactive, double[] phases) {}

    private final SignedSum grid;
    private final SignedSum generation;
    private final Reactive reactive;
    private final int[] phaseOfTerm;
    private final int phaseCount;

    /** @throws IllegalArgumentException if the power factors do not fit the phases */
    public MainsSum(SignedSum grid, SignedSum generation, Reactive reactive) {
        this.grid = grid;
        this.generation = generation;
        this.reactive = reactive;
        boolean paired = grid.of(term -> 1) == 0;
        int[] seen = new int[2];
        phaseOfTerm = new int[grid.size()];
        Arrays.setAll(phaseOfTerm, term -> seen[paired && grid.terms().get(term).sign() < 0 ? 1 : 0]++);
        phaseCount = seen[0];
        int factors =
                reactive.form() == Reactive.Form.POWER_FACTOR ? reactive.sum().size() : 0;
        if (factors > 1 && factors != phaseCount) {
            throw new IllegalArgumentException(
                    tr("give one power factor, or one for each phase; there are {0} for {1}", factors, phaseCount));
        }
    }

    /** The grid's, the generation's and the reactive power's, in that order. */
    public List<String> names() {
        return Stream.of(grid, generation, reactive.sum())
                .flatMap(sum -> sum.names().stream())
                .toList();
    }

    public SignedSum grid() {
        return grid;
    }

    public Reactive reactive() {
        return reactive;
    }

    /** How many of the values are watts. */
    public int powers() {
        return grid.size() + generation.size();
    }

    /** The length of {@link Total#phases}. */
    public int phases() {
        return phaseCount > 1 && phaseCount <= MOST_PHASES ? phaseCount : 0;
    }

    public Total of(double[] values) {
        double[] phases = new double[phaseCount];
        for (int term = 0; term < grid.size(); term++) {
            phases[phaseOfTerm[term]] += grid.terms().get(term).sign() * values[term];
        }
        double vars = reactive.of(term -> values[powers() + term], phases);
        double made = generation.of(term -> values[grid.size() + term]);
        for (int phase = 0; phase < phaseCount; phase++) {
            // An inverter that is not measured on each phase is taken to feed all alike
            phases[phase] += generation.size() == phaseCount
                    ? generation.terms().get(phase).sign() * values[grid.size() + phase]
                    : made / phaseCount;
        }
        double watts = grid.of(term -> values[term]) + made;
        return new Total(watts, made, Math.rint(10 * vars) / 10, Arrays.copyOf(phases, phases()));
    }
}
