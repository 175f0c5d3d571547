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

import java.util.Arrays;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;

/**
 * Gives each term of a summed mains as a mains of its own. A step that shows alike on all terms is a load across them, such
 * as a three-phase heat pump or a 240 V dryer, and is taken out.
 */
@NonNullByDefault
public final class Phases {
    /** Watts on each term from which a step can be told to be common. */
    private static final double LEAST_COMMON = 60;

    /** The share by which a load's parts may differ. */
    private static final double BALANCE = 0.25;

    private final double[] last;
    private final double[] changes;
    private double lastSum = Double.NaN;
    private double common;

    public Phases(int terms) {
        last = new double[terms];
        changes = new double[terms];
    }

    /** Takes the next reading. Where it lacks the terms, the whole change of the mains is taken to be on each. */
    public void accept(MainsReading reading) {
        double[] terms = reading.terms();
        boolean whole = terms.length == last.length;
        double lowest = Double.POSITIVE_INFINITY;
        for (double term : terms) {
            whole &= Double.isFinite(term);
            lowest = Math.min(lowest, term);
        }
        for (int i = 0; i < last.length; i++) {
            changes[i] = whole ? terms[i] - last[i] : reading.watts() - lastSum;
            last[i] = whole ? terms[i] : Double.isNaN(lastSum) ? reading.watts() : last[i] + changes[i];
        }
        if (whole && !Double.isNaN(lastSum)) {

            common = Math.max(0, Math.min(lowest, common + commonChange()));
        }
        lastSum = reading.watts();
    }

    /** One term's watts at the last reading. */
    public double own(int term) {
        return last[term] - common;
    }

    /** All terms must have moved the same way, and two of them alike: another load may have switched on the rest. */
    private double commonChange() {
        Arrays.sort(changes);
        if (changes[0] < LEAST_COMMON && changes[changes.length - 1] > -LEAST_COMMON) {
            return 0;
        }
        for (int i = 1; i < changes.length; i++) {
            double mean = (changes[i - 1] + changes[i]) / 2;
            if (changes[i] - changes[i - 1] < BALANCE * Math.abs(mean)) {
                return changes[changes.length / 2];
            }
        }
        return 0;
    }
}
