/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Stage;

/**
 * Decides whether two loads are the same, by the figures that outlast a change of name or model. Every distance is up
 * to 1 for what passes as one load.
 *
 * @param seconds the usual length of a run
 */
@NonNullByDefault
public record Likeness(double watts, double seconds) {

    /** The share, and the watts besides, by which one load's size moves with the supply and with other loads. */
    private static final double SAME_POWER = 0.09;

    private static final double SAME_WATTS = 12;
    /** More than the voltage and a compressor's load move its power. */
    private static final double ROUGH_FACTOR = 1.35;
    /** The factors by which the lengths of one load's runs differ: under a person's hand, and in a rhythm. */
    private static final double SAME_LENGTH = 2;

    private static final double SAME_RHYTHM = 1.2;

    /** By its peak, since a long wash uses more energy in its drum than in its heat, and a short one less. */
    public static Likeness of(Appliance model) {
        return new Likeness(
                model.stages().stream().mapToDouble(Stage::watts).max().orElseThrow(), model.typicalRun());
    }

    /** The distance between two sizes in watts. */
    public static double sizes(double one, double other) {
        return Math.abs(one - other) / (SAME_WATTS + SAME_POWER * Math.min(one, other));
    }

    /** Whether two rough measures of a size, such as a minute's mean or a day's median, may be one load's. */
    public static boolean roughly(double one, double other) {
        return Math.max(one, other) <= ROUGH_FACTOR * Math.min(one, other);
    }

    public double distance(Likeness other) {
        return distance(other, SAME_LENGTH);
    }

    /** A sentence for each other appliance of the library that the mains cannot tell from this one. */
    public static List<String> warnings(Appliance model, Library library) {
        return library.appliances().stream()
                .filter(other -> !other.id().equals(model.id()) && other.cycles() == model.cycles())
                .filter(other -> of(model).distance(of(other), model.cycles() ? SAME_RHYTHM : SAME_LENGTH) <= 1)
                .map(other -> tr(
                        "\"{0}\" and \"{1}\" both draw about {2} for a similar time, so they cannot be told apart reliably",
                        model.name(), other.name(), Describe.power(other.watts())))
                .toList();
    }

    private double distance(Likeness other, double lengthFactor) {
        return Math.max(
                sizes(watts, other.watts), Math.abs(Math.log(seconds / other.seconds)) / Math.log(lengthFactor));
    }
}
