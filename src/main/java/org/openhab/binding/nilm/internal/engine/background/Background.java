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

import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;

/**
 * How often loads that nobody modelled make a step of each size: the "something else did it" against which every claim
 * is weighed. It is the house's {@link UsualSteps}, scaled by the present {@link Activity}, plus {@link Bursts}.
 */
@NonNullByDefault
public final class Background {
    /** Ramps for each step of the same size: chance rows of steps, mostly. */
    private static final double RAMP_SHARE = 0.03;
    /** Seconds within which even a fast meter's steps run together. */
    private static final double LEAST_WINDOW = 8;

    /** Watts that a house draws with no large load on, at the most. */
    private static final double CLOUD_TOP = 600;

    /**
     * An edge as it was seen.
     *
     * @param burst the part of its rates that comes from bursts, which hindsight revises
     * @param apart its rate if it is not the rest of the last step
     */
    public record Rates(Sighting sighting, double[] burst, double apart) {
        /** Whether the edge is more likely the rest of the last step than a step of its own. */
        public boolean isRest() {
            return sighting.fresh()[Edge.STEP] + sighting.undoing() + sighting.continuing() > 2 * apart;
        }
    }

    /** The last step, which counts only once it is known to have no second part. */
    private record Pending(double time, double watts, double unexplained, double burst, double whole, boolean learnt) {}

    private final UsualSteps usual;
    private final Bursts bursts = new Bursts(0);
    private final Activity activity = new Activity();
    private final Weather ramps = new Weather();
    private final Weather clouds = new Weather();
    private final OpenRises rises = new OpenRises();
    private final double sensitivity;
    private @Nullable Pending pending;

    /** @param sensitivity see {@link Settings} */
    public Background(UsualSteps usual, double sensitivity) {
        this.usual = usual;
        this.sensitivity = sensitivity;
    }

    /** The profile for a library, from the steps that no appliance made in so many seconds. */
    public static List<Double> profile(List<Moment> unexplained, double seconds) {
        Background house = new Background(UsualSteps.forSeconds(seconds), 1);
        for (Moment moment : unexplained) {
            Edge edge = moment.edge();
            if (edge != null) {
                house.note(moment, house.ratesFor(moment, edge), 1, true);
            }
        }
        house.settle();
        return DoubleStream.of(house.usual.save()).boxed().toList();
    }

    public Rates ratesFor(Moment moment, Edge edge) {
        Pending last = edge.isRamp() || edge.joined() == edge.step() ? null : pending;
        if (last == null && !edge.isRamp()) {
            settle();
        }
        double factor = activity.factorFor(moment.time(), edge) * (edge.isRamp() ? RAMP_SHARE : 1);
        double weather = edge.isRamp()
                ? ramps.rate(moment.time(), edge.step())
                : isCloudy(moment, edge) ? clouds.rate(moment.time(), edge.step()) : 0;
        double[] burst = edge.isRamp() ? new double[Edge.READINGS] : bursts.ratesFor(edge);
        double[] fresh = new double[Edge.READINGS];
        for (int reading = 0; reading < Edge.READINGS; reading++) {
            burst[reading] /= sensitivity;
            fresh[reading] =
                    burst[reading] + (weather + factor * usual.rate(edge.time(), edge.size(reading))) / sensitivity;
        }
        double window = Math.max(LEAST_WINDOW, moment.interval());
        double split = edge.isRamp() ? 0 : moment.split();
        double joining = last == null ? 0 : split / (1 - split) / (window * Math.abs(edge.joined()) * last.whole());
        double undoing = 0;
        double whole = fresh[Edge.STEP];
        double apart = fresh[Edge.STEP];
        if (edge.step() < 0) {
            rises.ageTo(moment);
            undoing = rises.undoing(rise -> Sighting.undoes(edge, split, joining, rise));
            whole += rises.undoing(rise -> Stranger.undoes(rise, edge.step(), edge.noise()));
            apart += joining == 0 ? undoing : rises.undoing(rise -> Sighting.undoes(edge, split, 0, rise));
        }
        return new Rates(
                new Sighting(
                        edge,
                        moment.quiet(),
                        window,
                        moment.isSlow(),
                        split,
                        fresh,
                        undoing,
                        joining,
                        apart / ((1 - split) * whole),
                        activity.smallRate(),
                        activity.largeRate()),
                burst,
                apart);
    }

    /** A cloud only moves the mains between export and what the house draws. */
    private static boolean isCloudy(Moment moment, Edge edge) {
        return moment.sunlit() && Math.max(edge.before(), edge.after()) < CLOUD_TOP;
    }

    /**
     * Takes the edge that was last asked about.
     *
     * @param unexplained the chance that no appliance made it
     * @param learnt whether it goes into the long memory too
     */
    public void note(Moment moment, Rates rates, double unexplained, boolean learnt) {
        Sighting seen = rates.sighting();
        Edge edge = seen.edge();
        if (isCloudy(moment, edge)) {
            clouds.rate(moment.time(), edge.step());
            clouds.add(edge, unexplained);
        }
        if (edge.isRamp()) {
            ramps.add(edge, unexplained);
            rises.rise(edge, false);
            return;
        }
        double[] fresh = seen.fresh();
        boolean joined = rates.isRest();
        int reading = joined ? Edge.JOINED : Edge.STEP;
        if (!joined) {
            settle();
            activity.add(edge, unexplained);
        }
        if (edge.step() > 0) {
            rises.rise(edge, joined);
        } else {
            rises.fall(edge.size(reading), edge.noise(), fresh[reading]);
        }
        pending = new Pending(
                edge.time(),
                edge.size(reading),
                unexplained,
                rates.burst()[reading] * sensitivity,
                rates.apart() / ((1 - seen.split()) * seen.relief()),
                learnt);
    }

    private void settle() {
        Pending last = pending;
        if (last == null) {
            return;
        }
        pending = null;
        bursts.add(last.watts(), last.unexplained());
        if (last.learnt()) {
            usual.add(last.time(), last.watts(), last.unexplained(), last.burst());
        }
    }
}
