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
import org.openhab.binding.nilm.internal.engine.maths.Logistic;
import org.openhab.binding.nilm.internal.engine.maths.Student;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.model.Tuning;

/** The life of an unmodelled load that has switched on: most end within minutes, and some never with a matching fall. */
@NonNullByDefault
public final class Stranger {
    private static final double LONE = Tuning.of("Stranger.LONE");
    private static final double EARLY_SECONDS = Tuning.of("Stranger.EARLY_SECONDS");
    private static final double EARLY_SLOPE = Tuning.of("Stranger.EARLY_SLOPE");
    private static final double EARLY_STAYS = Tuning.of("Stranger.EARLY_STAYS");
    private static final double MEDIAN_SECONDS = Tuning.of("Stranger.MEDIAN_SECONDS");
    private static final double SLOPE = Tuning.of("Stranger.SLOPE");
    private static final double STAYS = Tuning.of("Stranger.STAYS");
    private static final double LONG_SECONDS = Tuning.of("Stranger.LONG_SECONDS");
    private static final double LONG_SLOPE = Tuning.of("Stranger.LONG_SLOPE");
    private static final double LONG_STAYS = Tuning.of("Stranger.LONG_STAYS");
    private static final double PAIR_SCATTER = Tuning.of("Stranger.PAIR_SCATTER");

    private static final double LAST_SLOPE = Tuning.of("Stranger.LAST_SLOPE");

    /** Watts at which a load is as likely to be large in that sense as not. */
    static final double LARGE_WATTS = 300;
    /** Watts by which a fall differs from the rise that it undoes, at the least. */
    private static final double LEAST_SCATTER = 3;

    /** On a meter that is faster than this, lone readings are rarer in proportion. */
    private static final double LONE_SECONDS = 40;

    private Stranger() {}

    /** The probability that it is still on at an age, given as its logarithm, as far as early ends go. */
    public static double survival(double logAge) {
        return STAYS + (1 - STAYS) * Logistic.tail(SLOPE * (logAge - Math.log(MEDIAN_SECONDS)));
    }

    /**
     * The share of the large loads that live on which have not left the level by an age, given as its logarithm.
     *
     * @param logUsual the same for the usual length of the stage that it may be; to outlast that says little for the stage
     */
    public static double lasting(double logAge, double logUsual) {
        double early = Logistic.tail(EARLY_SLOPE * (Math.min(logAge, logUsual) - Math.log(EARLY_SECONDS)));
        double beyond = logAge - Math.log(LONG_SECONDS);
        return (EARLY_STAYS + (1 - EARLY_STAYS) * early)
                * ((1 - LONG_STAYS) * Logistic.tail(LONG_SLOPE * beyond)
                        + LONG_STAYS * Logistic.tail(LAST_SLOPE * beyond));
    }

    /** A further factor on the survival of a load of this size, given that share. */
    public static double endurance(double lasting, double watts) {
        double size = watts / LARGE_WATTS;
        double small = 1 / (1 + size * size * size * size);
        return small + (1 - small) * lasting;
    }

    /** The rate at which it ends at a moment, given its age and its survival to that age. */
    public static double hazard(double age, double survival, Moment moment) {
        double usual = SLOPE * (survival - STAYS) * (1 - survival) / ((1 - STAYS) * age * survival);
        // The fall of a lone reading is never split, which the density of other falls allows for.
        return age < 1.5 * moment.interval()
                ? usual + LONE / (Math.max(LONE_SECONDS, moment.interval()) * (1 - moment.split()))
                : usual;
    }

    /** The density, per watt, of its ending with a step of this size. */
    public static double undoes(double rise, double size, double noise) {
        double variance = PAIR_SCATTER * PAIR_SCATTER * size * size + 2 * noise * noise + LEAST_SCATTER * LEAST_SCATTER;
        return Student.density(size + rise, variance);
    }
}
