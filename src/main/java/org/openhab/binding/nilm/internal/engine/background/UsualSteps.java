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

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Tuning;

/** A house's long memory: how many steps of each size no appliance claims in a day, and at which hours. */
@NonNullByDefault
public final class UsualSteps {
    private static final double PRIOR_SMALL = Tuning.of("UsualSteps.PRIOR_SMALL");
    private static final double PRIOR_LARGE = Tuning.of("UsualSteps.PRIOR_LARGE");
    private static final double PRIOR_SHARE = Tuning.of("UsualSteps.PRIOR_SHARE");
    private static final double TYPICAL = Tuning.of("UsualSteps.TYPICAL");
    private static final double CAUTION = Tuning.of("UsualSteps.CAUTION");

    private static final double DAY = 86_400;
    /** How many days of experience the prior, a library's profile and the fullest memory are worth. */
    private static final double GUESSED_DAYS = 1;

    private static final double LEARNT_DAYS = 3;
    private static final double MEMORY_DAYS = 10;

    private static final double[] PRIOR = IntStream.range(0, Bands.COUNT)
            .mapToDouble(Bands::middle)
            .map(watts -> PRIOR_LARGE / (1 + Math.pow(watts / 3000, 4)) + PRIOR_SMALL / (1 + watts / 100))
            .map(rate -> rate * Bands.LOG_WIDTH)
            .toArray();

    private final double[] perDay = PRIOR.clone();
    private final UsualHours hours = new UsualHours();
    private double days;
    private double sinceAged;
    /** How busy this house is beside the prior, up to 1: on a quiet circuit even a size never seen is unlikely to come. */
    private double liveliness;

    /** @param learnt a library's profile; empty if it has none */
    public UsualSteps(List<Double> learnt) {
        days = GUESSED_DAYS;
        rateLiveliness();
        restore(learnt.stream().mapToDouble(Double::doubleValue).toArray(), LEARNT_DAYS);
    }

    /** One that is to take the steps of so many seconds. It has a tenth of a day of the prior, so that no size is ruled out. */
    static UsualSteps forSeconds(double seconds) {
        UsualSteps usual = new UsualSteps(List.of());
        usual.days = seconds / DAY + 0.1;
        Arrays.setAll(usual.perDay, band -> 0.1 * PRIOR[band] / usual.days);
        return usual;
    }

    /** Per second and per watt. */
    double rate(double time, double size) {
        int band = Bands.of(size);
        return hours.factor(time, size, days)
                * (perDay[band] + PRIOR_SHARE * liveliness * PRIOR[band])
                / DAY
                / Bands.widthAt(size);
    }

    /**
     * @param unexplained the chance that no appliance made the step
     * @param burst the rate of the burst that it came in, where it counts for little: one oven must not raise the rate for days
     */
    void add(double time, double size, double unexplained, double burst) {
        double typical = TYPICAL * PRIOR[Bands.of(size)] / DAY / Bands.widthAt(size);
        // Rises and falls share the histograms, so each counts half.
        double weight = 0.5 * Math.pow(unexplained, CAUTION) * typical / (typical + burst) / days;
        Bands.spread(perDay, size, weight);
        hours.add(time, size, weight);
    }

    void age(double seconds) {
        sinceAged += seconds;
        if (sinceAged >= 1800) {
            double kept = days / (days + sinceAged / DAY);
            days = Math.min(MEMORY_DAYS, days + sinceAged / DAY);
            Arrays.setAll(perDay, band -> kept * perDay[band]);
            Arrays.setAll(hours.perDay, hour -> kept * hours.perDay[hour]);
            sinceAged = 0;
            rateLiveliness();
        }
    }

    /** In the form of {@link Library#background()}. */
    public double[] save() {
        return DoubleStream.concat(DoubleStream.of(perDay), DoubleStream.of(hours.perDay))
                .map(rate -> Math.rint(1000 * rate) / 1000)
                .toArray();
    }

    /** The days of experience that it rests on. */
    public double days() {
        return days;
    }

    /** @param savedDays 0 if they are not known */
    public void restore(double[] saved, double savedDays) {
        if (saved.length >= Bands.COUNT) {
            System.arraycopy(saved, 0, perDay, 0, Bands.COUNT);
            System.arraycopy(
                    saved, Bands.COUNT, hours.perDay, 0, Math.min(UsualHours.COUNT, saved.length - Bands.COUNT));
            days = savedDays > 0 ? Math.min(MEMORY_DAYS, savedDays) : MEMORY_DAYS;
            rateLiveliness();
        }
    }

    private void rateLiveliness() {
        double filled = 0;
        for (int band = 0; band < Bands.COUNT; band++) {
            filled += Math.min(1, perDay[band] / PRIOR[band]) / Bands.COUNT;
        }
        liveliness = Math.max(0.01, Math.min(1, 3 * filled));
    }
}
