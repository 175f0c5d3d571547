/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.catalogue;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Stage;

/** The figures by which a load is known again, though its name and its model differ from one look to the next. */
@NonNullByDefault
public record Likeness(double watts, double seconds) {
    /** The share and the watts by which a size, and the factor by which a length, differ between two looks. */
    private static final double SAME_POWER = 0.12;

    private static final double SAME_WATTS = 10;
    private static final double SAME_LENGTH = 2;

    /** By its peak, since a long wash uses more energy in its drum than in its heat, and a short one less. */
    public static Likeness of(Appliance model) {
        return new Likeness(
                model.stages().stream().mapToDouble(Stage::watts).max().orElseThrow(), model.typicalRun());
    }

    public static Likeness of(Suggestion suggestion) {
        return new Likeness(suggestion.watts(), suggestion.seconds());
    }

    /** Up to 1 for what passes as the same load. */
    public double distance(Likeness other) {
        return Math.max(
                Math.abs(watts - other.watts) / (SAME_WATTS + SAME_POWER * Math.min(watts, other.watts)),
                Math.abs(Math.log(seconds / other.seconds)) / Math.log(SAME_LENGTH));
    }
}
