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

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Adds up powers that are reported one after another, as a meter's phases are. A sum taken between two of them would
 * be a step that never happened, so reports are gathered into rounds, and each round gives one sum. A round ends when
 * every term has reported, when one reports again, or after a wait. A term that is silent keeps its value.
 *
 * <p>It has no clock and is not thread-safe.
 */
@NonNullByDefault
public final class StaggeredSum {
    /** Takes the sum of each round. */
    @FunctionalInterface
    public interface Sink {
        /**
         * @param time of the round's first report
         * @param total whose watts are NaN while any power has no value
         */
        void accept(double time, MainsSum.Total total);
    }

    /** Seconds: enough for a slow bus to poll all phases, and well inside the engine's lag. */
    private static final double LONGEST_WAIT = 5;

    /** Seconds after which a reactive power that is no longer reported is forgotten. */
    private static final double REACTIVE_LASTS = 300;

    private final MainsSum sum;
    private final boolean periodic;
    private final Sink sink;
    private final double[] values;
    private final double[] reportedAt;
    private final BitSet inRound = new BitSet();
    private double roundStart;
    private double roundEnd;

    /** @param periodic whether every value is reported again and again, and not only when it changes */
    public StaggeredSum(MainsSum sum, boolean periodic, Sink sink) {
        this.periodic = periodic;
        this.sum = sum;
        this.sink = sink;
        this.values = new double[sum.names().size()];
        this.reportedAt = new double[values.length];
        Arrays.fill(values, Double.NaN);
        Arrays.fill(reportedAt, Double.NEGATIVE_INFINITY);
    }

    /** Takes a value from before the first report. */
    public void recall(int term, double value) {
        values[term] = value;
    }

    /**
     * @param term its place in the sum
     * @param time in seconds that never go back
     * @param watts NaN where the term has lost its value
     */
    public void report(int term, double time, double watts) {
        tick(time);
        if (inRound.get(term)) {
            flush();
        }
        if (inRound.isEmpty()) {
            roundStart = time;
            // Under half the term's own period, or a round that began at the last phase would take in the next first
            roundEnd = time + Math.min(LONGEST_WAIT, (time - reportedAt[term]) / 2);
        }
        values[term] = watts;
        reportedAt[term] = time;
        inRound.set(term);
        if (inRound.cardinality() == values.length) {
            flush();
        }
    }

    /** Ends a round whose wait is over. A live caller does this about every second. */
    public void tick(double time) {
        if (time > roundEnd) {
            flush();
        }
    }

    /** Ends the round now, if one is open. */
    public void flush() {
        if (!inRound.isEmpty()) {
            inRound.clear();
            for (int term = sum.powers(); periodic && term < values.length; term++) {
                values[term] = roundStart - reportedAt[term] > REACTIVE_LASTS ? Double.NaN : values[term];
            }
            sink.accept(roundStart, sum.of(values));
        }
    }
}
