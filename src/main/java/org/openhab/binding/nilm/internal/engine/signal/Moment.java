/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.signal;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A time at which the bank takes a step: an edge, the end of a ramp, or a tick about once a minute.
 *
 * @param level the steady mains just after it, or the next reading if that is higher: a dip of one reading ends no load
 * @param floor what the mains would be with all appliances off, at the least; see {@link Floor}
 * @param threshold the size from which a step would have been found; infinite in a gap
 * @param seconds the time that a tick covers; 0 for an edge
 * @param swing the largest edge in that time
 * @param flicker the share of that time in which the mains jumped about
 * @param texture what those jumps say about a drum
 * @param crept the change of the level in that time that was no step
 * @param split the share of steps that show in two parts
 * @param reactive the change of the reactive power for each watt of a step; NaN if that is not known
 * @param creep the sum of all changes of the level so far that were no steps; only its differences mean anything
 * @param interval the usual seconds between readings
 * @param sun the most watts by which solar panels may be lowering the mains
 */
@NonNullByDefault
public record Moment(
        double time,
        @Nullable Edge edge,
        double level,
        double floor,
        double threshold,
        double seconds,
        double swing,
        double flicker,
        Texture texture,
        double crept,
        double split,
        double reactive,
        double creep,
        double interval,
        double sun) {
    static Moment blind(double time, double seconds) {
        return new Moment(
                time,
                null,
                0,
                0,
                Double.POSITIVE_INFINITY,
                seconds,
                0,
                0,
                Texture.UNSEEN,
                0,
                0,
                Double.NaN,
                Double.NaN,
                0,
                0);
    }

    /** Whether this is the first reading after an edge of that time, or as good as. */
    public boolean follows(double earlier) {
        return time - earlier <= Math.max(EdgeDetector.JOIN_SECONDS, 1.5 * interval);
    }

    /** Whether each reading that differs is an edge of its own. */
    public boolean isSlow() {
        return interval >= EdgeDetector.PULSE_SECONDS;
    }

    public boolean sunlit() {
        return sun > 0;
    }

    /** The floor if all that crept was an appliance's doing, and none of it a cloud's. */
    public double lowestFloor() {
        return sunlit() ? Math.min(floor, -sun) : floor;
    }

    /** Whether this tick and the one before it saw the mains stand still, with no step, jump or creep to speak of. */
    public boolean staysCalmAfter(Moment before) {
        return edge == null
                && before.edge == null
                && !isBlind()
                && swing + before.swing + flicker + before.flicker == 0
                && Math.abs(creep - before.creep) < 0.01 * Math.abs(level) + 5;
    }

    /** This tick, standing for the one before it too. */
    public Moment covering(Moment before) {
        return new Moment(
                time,
                null,
                level,
                floor,
                threshold,
                before.seconds + seconds,
                0,
                0,
                before.texture.and(texture),
                before.crept + crept,
                split,
                reactive,
                creep,
                interval,
                sun);
    }

    public boolean isBlind() {
        return threshold == Double.POSITIVE_INFINITY;
    }

    /** The square of the base load's share of the mains: 1 in a house at rest, and toward 0 the busier it is. */
    public double quiet() {
        double middle = edge == null ? level : (edge.before() + edge.after()) / 2;
        double share = floor <= 0 ? 0 : floor / Math.max(floor, middle);
        return share * share;
    }
}
