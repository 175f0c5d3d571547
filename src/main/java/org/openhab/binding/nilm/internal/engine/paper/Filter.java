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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * One segmentation of the readings so far. It is its last segment, which is still being fitted, and a link to the
 * segments before it.
 */
@NonNullByDefault
final class Filter {

    /** A segment with its estimated inputs. Filters that branched from one another share their earlier segments. */
    static final class Segment {
        private final double start;
        private final double[] before;
        private final double[] after;
        private @Nullable Segment previous;

        Segment(double start, double[] before, double[] after, @Nullable Segment previous) {
            this.start = start;
            this.before = before;
            this.after = after;
            this.previous = previous;
        }

        double[] inputs() {
            return after;
        }

        /** The times at which the input changes, as far back as they are remembered. */
        List<Double> changeTimes() {
            List<Double> times = new ArrayList<>();
            for (Segment segment = this; segment != null; segment = segment.previous) {
                if (Double.isFinite(segment.start)) {
                    times.add(0, segment.start);
                }
            }
            return times;
        }

        private Segment rewindTo(double time) {
            Segment segment = this;
            while (segment.start > time && segment.previous != null) {
                segment = segment.previous;
            }
            segment.previous = null;
            return segment;
        }

        double watts(Building building, int index, double time, boolean instantOff) {
            Device device = building.device(index);
            double change = after[index] - before[index];
            double response = instantOff && change < 0 ? device.gain() : device.response(Math.max(0, time - start));
            return Math.max(0, before[index] * device.gain() + change * response);
        }
    }

    private final Building building;
    private final double start;
    private final double steadyBefore;
    private final double[] inputsBefore;
    private @Nullable Segment previous;
    /** Null for the segment before any change, in which every input is zero. */
    private final @Nullable ChangeFit fit;
    /** The log posterior of all that precedes the last segment, and of its change; relative to the bank's best. */
    private double logClosed;

    private double logPosterior;

    /** The filter in which nothing has changed yet. */
    Filter(Building building) {
        this(building, Double.NEGATIVE_INFINITY, 0, new double[building.size()], null, null, 0);
    }

    private Filter(
            Building building,
            double start,
            double steadyBefore,
            double[] inputsBefore,
            @Nullable Segment previous,
            @Nullable ChangeFit fit,
            double logClosed) {
        this.building = building;
        this.start = start;
        this.steadyBefore = steadyBefore;
        this.inputsBefore = inputsBefore;
        this.previous = previous;
        this.fit = fit;
        this.logClosed = logClosed;
    }

    /** A copy whose input changes with the reading at this time, from the observed steady state. */
    Filter branch(double time, double steadyWatts, double logOdds, PaperOptions options) {
        Segment closed = lastSegment();
        double[] inputs = closed.inputs().clone();
        building.limitTo(steadyWatts, inputs);
        boolean instantOff = options.has(PaperOptions.Rule.INSTANT_OFF);
        ChangeFit next = options.has(PaperOptions.Rule.ONE_SWITCH)
                ? new SingleChange(building, instantOff, inputs, time)
                : new JointChange(building, instantOff);
        return new Filter(building, time, steadyWatts, inputs, closed, next, logPosterior + logOdds);
    }

    void add(double time, double watts) {
        if (fit == null) {
            logClosed += building.logLikelihood(watts * watts);
            logPosterior = logClosed;
        } else {
            fit.add(time - start, watts - steadyBefore);
            logPosterior = logClosed + fit.logScore();
        }
    }

    /** The mains at a time, if the input does not change. */
    double predict(double time) {
        return fit == null ? 0 : steadyBefore + fit.predict(time - start);
    }

    double logPosterior() {
        return logPosterior;
    }

    void normalise(double logBest) {
        logClosed -= logBest;
        logPosterior -= logBest;
    }

    /** The segment that holds a time. Earlier ones are forgotten, which bounds the memory. */
    Segment rewindTo(double time) {
        if (start <= time) {
            previous = null;
        }
        return lastSegment().rewindTo(time);
    }

    Segment lastSegment() {
        double[] after = fit == null ? inputsBefore.clone() : fit.change();
        Arrays.setAll(after, i -> Math.max(0, Math.min(building.device(i).maxInput(), inputsBefore[i] + after[i])));
        return new Segment(start, inputsBefore, after, previous);
    }
}
