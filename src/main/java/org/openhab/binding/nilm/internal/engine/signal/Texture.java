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

/** What the small jumps of the mains in a tick say about a turning drum; see {@link Restlessness}. */
@NonNullByDefault
public final class Texture {
    /** So many drums are weighed, from none to the liveliest, at this distance in flicker. */
    static final int DRUMS = 5;

    private static final double SPACING = 0.17;

    static final Texture UNSEEN = new Texture(new double[DRUMS]);

    /** For each drum, the logarithm of its ratio. */
    private final double[] evidence;

    private Texture(double[] evidence) {
        this.evidence = evidence;
    }

    /**
     * @param chances of the tick's jumps with each drum, the first being none
     * @param weight how far each jump counts, since they are not independent
     */
    static Texture of(double[] chances, double weight) {
        double[] evidence = new double[DRUMS];
        for (int drum = 1; drum < DRUMS; drum++) {
            evidence[drum] = weight * Math.log(chances[drum] / chances[0]);
        }
        return new Texture(evidence);
    }

    static double flicker(int drum) {
        return SPACING * drum;
    }

    /** How much likelier the jumps are with a load of this flicker than without it. */
    public double ratio(double flicker) {
        if (flicker == 0) {
            return 1;
        }
        double position = Math.min(DRUMS - 1, flicker / SPACING);
        int below = Math.min(DRUMS - 2, (int) position);
        return Math.exp(evidence[below] + (position - below) * (evidence[below + 1] - evidence[below]));
    }

    /** That of this tick and another together. */
    Texture and(Texture other) {
        double[] sum = new double[DRUMS];
        Arrays.setAll(sum, drum -> evidence[drum] + other.evidence[drum]);
        return new Texture(sum);
    }
}
