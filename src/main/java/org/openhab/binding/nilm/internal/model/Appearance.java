/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * How an appliance's steps show on this house's meter.
 *
 * @param doubt how far the true size may be from the modelled one, as a share; large for a ready-made model
 * @param shrink 0 on a meter of real power; on one of apparent power, the square of the base load's reactive share
 * @param inrush the share of starts that overshoot
 * @param drift the logarithm of the factor by which the model has grown since it was made
 * @param wiring null if the meter tells nothing but the power
 * @param eagerness a factor on the odds of a start, which a trial on the mains found to pay; null for 1
 * @param accuracy the F1 score of "it is on" in that trial; null if there was none
 * @param studies how many times it has been held against the runs that it found in this house; null for 0
 */
@NonNullByDefault
public record Appearance(
        double doubt,
        double shrink,
        double inrush,
        double drift,
        @Nullable Wiring wiring,
        @Nullable Double eagerness,
        @Nullable Double accuracy,
        @Nullable Integer studies) {
    /** For an appliance that is known by its rating plate alone. */
    public static final Appearance UNMEASURED = new Appearance(0.1, 0, 0.1, 0);

    public Appearance {
        Require.between("doubt", doubt, 0.001, 1);
        Require.between("shrink", shrink, 0, 1);
        Require.between("inrush", inrush, 0, 1);
        Require.between("drift", drift, -3, 3);
        Require.between("eagerness", Objects.requireNonNullElse(eagerness, 1.0), 0.01, 100);
        Require.between("studies", Objects.requireNonNullElse(studies, 0), 0, 1000);
        Require.between("accuracy", Objects.requireNonNullElse(accuracy, 0.0), 0, 1);
    }

    /** Of a model that has not been tried, on a meter that tells only the power. */
    public Appearance(double doubt, double shrink, double inrush, double drift) {
        this(doubt, shrink, inrush, drift, null, null, null, null);
    }

    public Appearance withDoubt(double newDoubt) {
        return withSteps(newDoubt, shrink, inrush, drift);
    }

    public Appearance withSteps(double newDoubt, double newShrink, double newInrush, double newDrift) {
        return new Appearance(newDoubt, newShrink, newInrush, newDrift, wiring, eagerness, accuracy, studies);
    }

    public Appearance withWiring(@Nullable Wiring newWiring) {
        return new Appearance(doubt, shrink, inrush, drift, newWiring, eagerness, accuracy, studies);
    }

    public Appearance withEagerness(double factor) {
        return new Appearance(doubt, shrink, inrush, drift, wiring, factor, accuracy, studies);
    }

    public Appearance withAccuracy(double score) {
        return new Appearance(doubt, shrink, inrush, drift, wiring, eagerness, score, studies);
    }

    public Appearance withStudies(int count) {
        return new Appearance(doubt, shrink, inrush, drift, wiring, eagerness, accuracy, count);
    }

    /** See {@link Wiring#termAmong}. */
    public int termAmong(int terms) {
        return wiring == null ? -1 : wiring.termAmong(terms);
    }

    /**
     * The share of a step that a meter shows. Apparent power S = sqrt(P² + Q²) rises by only P/S for each watt.
     *
     * @param quiet the square of the base load's share of the mains
     */
    public static double shown(double shrink, double quiet) {
        return Math.sqrt(1.01 - shrink * quiet) / Math.sqrt(1.01);
    }
}
