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
import org.openhab.binding.nilm.internal.model.Tuning;

/** What the small jumps of the mains in a tick say about a turning drum; see {@link Restlessness}. */
@NonNullByDefault
public final class Texture {
    private static final double STOPPED_WEIGHT = Tuning.of("Texture.STOPPED_WEIGHT");
    /** So many drums are weighed, from none to the liveliest, at this distance in flicker. */
    static final int DRUMS = 5;

    /** One more case is weighed: a drum that has just stopped. */
    static final int STOPPED = DRUMS;

    static final int CASES = DRUMS + 1;

    private static final double SPACING = 0.17;

    static final Texture UNSEEN = new Texture(new double[CASES]);

    /** For each case, the logarithm of its ratio. */
    private final double[] evidence;

    private Texture(double[] evidence) {
        this.evidence = evidence;
    }

    /**
     * @param chances of the tick's jumps in each case, the first being no drum
     * @param weight how far each jump counts, since they are not independent
     */
    static Texture of(double[] chances, double weight) {
        double[] evidence = new double[CASES];
        for (int drum = 1; drum < CASES; drum++) {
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

    /** The same if the last minutes' jumps were those of a drum that has now stopped, so that none are to be expected. */
    public double stopped() {
        return Math.exp(STOPPED_WEIGHT * evidence[STOPPED]);
    }

    /** That of this tick and another together. */
    Texture and(Texture other) {
        double[] sum = new double[CASES];
        Arrays.setAll(sum, drum -> evidence[drum] + other.evidence[drum]);
        return new Texture(sum);
    }
}
