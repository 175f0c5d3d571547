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
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;

/**
 * How often loads that nobody modelled make a step of each size: the "something else did it" against which every claim
 * is weighed. It is a slow average over days, scaled by the present {@link Activity}, plus {@link Bursts}.
 */
@NonNullByDefault
public final class Background {
    private static final double DAY = 86_400;

    /** Small and large steps of one sign per day and per unit of log size, in a house of which nothing is known. */
    private static final double PRIOR_SMALL = 30;

    private static final double PRIOR_LARGE = 6;
    /** The share of that prior which always stays, for loads that were not in use while the house was learnt. */
    private static final double PRIOR_SHARE = 0.3;
    /** How many days of experience the prior, a library's profile and the fullest memory are worth. */
    private static final double GUESSED_DAYS = 1;

    private static final double LEARNT_DAYS = 3;
    private static final double MEMORY_DAYS = 10;
    /** A burst rate of this many times the prior halves what a step adds to the usual rate. */
    private static final double TYPICAL = 3;
    /**
     * A step is learnt by this power of the chance that no appliance made it. Were the doubtful share learnt in full, an
     * appliance in constant use would raise the very rate that it is weighed against, and lose its runs.
     */
    private static final double CAUTION = 2;
    /** Ramps for each step of the same size: chance rows of steps, mostly. */
    private static final double RAMP_SHARE = 0.03;
    /** Watts that a house draws with no large load on, at the most. */
    private static final double CLOUD_TOP = 600;

    /**
     * Rates of unmodelled steps, per second and per watt.
     *
     * @param usual for each reading of an edge
     * @param burst for each reading, on top of that
     * @param undoing of one of the last rises ending with this edge
     */
    public record Rates(double[] usual, double[] burst, double undoing) {}

    private final double[] prior = priorProfile();
    private final double[] perDay;
    private final Bursts bursts = new Bursts(0);
    private final Activity activity = new Activity();
    private final Weather ramps = new Weather();
    private final Weather clouds = new Weather();
    private final OpenRises rises = new OpenRises();
    private double days;
    private double sinceAged;
    /** How busy this house is beside the prior, up to 1: on a quiet circuit even a size never seen is unlikely to come. */
    private double liveliness;

    public Background(List<Double> learnt) {
        perDay = learnt.isEmpty()
                ? prior.clone()
                : learnt.stream().mapToDouble(Double::doubleValue).toArray();
        days = learnt.isEmpty() ? GUESSED_DAYS : LEARNT_DAYS;
        rateLiveliness();
    }

    /** The profile for a library, from the steps that no appliance made in so many seconds. */
    public static List<Double> profile(List<Moment> unexplained, double seconds) {
        Background house = new Background(List.of());
        // With a tenth of a day of the prior, so that a short recording rules no size out.
        house.days = seconds / DAY + 0.1;
        Arrays.setAll(house.perDay, band -> 0.1 * house.prior[band] / house.days);
        for (Moment moment : unexplained) {
            Edge edge = moment.edge();
            if (edge != null) {
                house.learn(edge, house.ratesFor(moment, edge), 1);
                house.note(moment, edge, 1);
            }
        }
        return DoubleStream.of(house.save()).boxed().toList();
    }

    public Rates ratesFor(Moment moment, Edge edge) {
        double factor = activity.factorFor(moment.time(), edge) * (edge.isRamp() ? RAMP_SHARE : 1);
        double weather = edge.isRamp()
                ? ramps.rate(moment.time(), edge.step())
                : isCloudy(moment, edge) ? clouds.rate(moment.time(), edge.step()) : 0;
        double[] usual = new double[Edge.READINGS];
        for (int reading = 0; reading < Edge.READINGS; reading++) {
            double size = edge.size(reading);
            int band = Bands.of(size);
            usual[reading] = weather
                    + factor * (perDay[band] + PRIOR_SHARE * liveliness * prior[band]) / DAY / Bands.widthAt(size);
        }
        double[] burst = edge.isRamp() ? new double[Edge.READINGS] : bursts.ratesFor(edge);
        return new Rates(usual, burst, rises.undoing(edge, usual[0]));
    }

    /** A cloud only moves the mains between export and what the house draws. */
    private static boolean isCloudy(Moment moment, Edge edge) {
        return moment.sunlit() && Math.max(edge.before(), edge.after()) < CLOUD_TOP;
    }

    /** Takes an edge into the short memory. */
    public void note(Moment moment, Edge edge, double unexplained) {
        if (edge.isRamp()) {
            ramps.add(edge, unexplained);
        } else {
            bursts.add(edge, unexplained);
            activity.add(edge, unexplained);
        }
        if (isCloudy(moment, edge)) {
            clouds.rate(moment.time(), edge.step());
            clouds.add(edge, unexplained);
        }
        rises.add(edge);
    }

    /** Takes it into the long memory. Within a burst it counts for little, or one oven would raise the rate for days. */
    public void learn(Edge edge, Rates rates, double unexplained) {
        if (edge.isRamp()) {
            return;
        }
        double typical = TYPICAL * prior[Bands.of(edge.step())] / DAY / Bands.widthAt(edge.step());
        // Rises and falls share the histogram, so each counts half.
        Bands.spread(
                perDay,
                edge.step(),
                0.5 * Math.pow(unexplained, CAUTION) * typical / (typical + rates.burst()[0]) / days);
    }

    public void age(double seconds) {
        sinceAged += seconds;
        if (sinceAged >= 1800) {
            double kept = days / (days + sinceAged / DAY);
            days = Math.min(MEMORY_DAYS, days + sinceAged / DAY);
            Arrays.setAll(perDay, band -> kept * perDay[band]);
            sinceAged = 0;
            rateLiveliness();
        }
    }

    public double[] save() {
        return DoubleStream.of(perDay)
                .map(rate -> Math.rint(1000 * rate) / 1000)
                .toArray();
    }

    /** The days of experience that the saved profile rests on. */
    public double days() {
        return days;
    }

    /** @param savedDays 0 if they are not known */
    public void restore(double[] saved, double savedDays) {
        if (saved.length == Bands.COUNT) {
            System.arraycopy(saved, 0, perDay, 0, Bands.COUNT);
            days = savedDays > 0 ? Math.min(MEMORY_DAYS, savedDays) : MEMORY_DAYS;
            rateLiveliness();
        }
    }

    private void rateLiveliness() {
        double filled = 0;
        for (int band = 0; band < Bands.COUNT; band++) {
            filled += Math.min(1, perDay[band] / prior[band]) / Bands.COUNT;
        }
        liveliness = Math.max(0.01, Math.min(1, 3 * filled));
    }

    private static double[] priorProfile() {
        return IntStream.range(0, Bands.COUNT)
                .mapToDouble(Bands::middle)
                .map(watts -> PRIOR_LARGE / (1 + Math.pow(watts / 3000, 4)) + PRIOR_SMALL / (1 + watts / 100))
                .map(rate -> rate * Bands.LOG_WIDTH)
                .toArray();
    }
}
