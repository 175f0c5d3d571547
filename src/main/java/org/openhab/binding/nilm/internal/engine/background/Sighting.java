/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.background;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;

/**
 * An edge, with the rates at which something other than an appliance would have made it, per second and per watt. A slow
 * meter catches many steps half-way, so the edge may be a whole step, the first part of one, or the rest of the last.
 *
 * @param quiet see {@link Moment#quiet()}
 * @param window the seconds within which two switches make one edge
 * @param slow see {@link Moment#isSlow()}
 * @param split the share of steps that show in two parts
 * @param fresh of a load that switches, for each reading of the edge
 * @param undoing of one of the last rises ending
 * @param joining what turns the rate of the joined step into that of this edge as its second part; 0 if it cannot be one
 * @param relief how much likelier it is that no second part follows, if this was a whole step for sure
 * @param small steps of any small size, per second
 * @param large the same for large ones
 */
@NonNullByDefault
public record Sighting(
        Edge edge,
        double quiet,
        double window,
        boolean slow,
        double split,
        double[] fresh,
        double undoing,
        double joining,
        double relief,
        double small,
        double large) {
    /** The usual watts of a small and of a large step. */
    private static final double SMALL_WATTS = 80;

    private static final double LARGE_WATTS = 1200;

    /** That this is the second part of a fresh step. */
    public double continuing() {
        return joining * fresh[Edge.JOINED];
    }

    /** The density, per watt, with which a load that rose by so much would end with this edge. */
    public double undoes(double rise) {
        return undoes(edge, split, joining, rise);
    }

    /** The rate of a second step of this size, from the sizes of steps at large. */
    public double anyStep(double watts) {
        return small * spread(watts, SMALL_WATTS) + large * spread(watts, LARGE_WATTS);
    }

    /** The same with other rates of fresh steps. */
    public Sighting withFresh(double[] rates) {
        return new Sighting(edge, quiet, window, slow, split, rates, undoing, joining, relief, small, large);
    }

    static double undoes(Edge edge, double split, double joining, double rise) {
        if (edge.step() >= 0) {
            return 0;
        }
        return (1 - split) * Stranger.undoes(rise, edge.step(), edge.noise())
                + (-edge.step() < rise ? split / rise : 0)
                + (joining > 0 ? joining * Stranger.undoes(rise, edge.joined(), edge.noise()) : 0);
    }

    private static double spread(double watts, double usual) {
        double beyond = Math.abs(watts) + usual;
        return 0.5 * usual / (beyond * beyond);
    }
}
