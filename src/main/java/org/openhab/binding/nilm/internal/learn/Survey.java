/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.background.Background;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.engine.signal.Observer;

/** A recording of the mains as the engine sees it, so that models are learnt from the very edges that it will find. */
@NonNullByDefault
public final class Survey {
    /** Seconds by which plugs lead or lag the mains, beside a reading's interval. */
    private static final double SLACK = 35;
    /** Seconds after its beginning by which any ramp has been reported. */
    private static final double LONGEST_RAMP = 720;

    /** From so many watts on, a step stands clear of the house's fidgeting and of a meter's quirks. */
    public static final double LARGE_WATTS = 300;

    /** An edge, with the reading of its size that suits the appliance in question. */
    public record Match(Edge edge, double size, double quiet) {}

    private final List<Moment> moments;
    private final Trace index;
    private final double interval;

    private final Set<Edge> explained = new HashSet<>();

    public Survey(Trace mains) {
        this(Observer.survey(mains.times(), mains.watts()), mains.interval());
    }

    private Survey(List<Moment> moments, double interval) {
        this.moments = moments;
        double[] times = moments.stream().mapToDouble(Moment::time).toArray();
        index = new Trace(times, times);
        this.interval = interval;
    }

    /** The same with no edge explained yet. */
    public Survey unread() {
        return new Survey(moments, interval);
    }

    public List<Moment> between(double from, double to) {
        int first = index.indexAt(from);
        return moments.subList(first, Math.max(first, index.indexAt(Math.nextUp(to))));
    }

    public List<Match> edges(double from, double to) {
        List<Match> edges = new ArrayList<>();
        for (Moment moment : between(from, to)) {
            Edge edge = moment.edge();
            if (edge != null && !edge.isRamp()) {
                edges.add(new Match(edge, settledSize(edge), moment.quiet()));
            }
        }
        return edges;
    }

    /** The ramps that began in a stretch. */
    public List<Match> ramps(double from, double to) {
        List<Match> ramps = new ArrayList<>();
        for (Moment moment : between(from, to + LONGEST_RAMP)) {
            Edge edge = moment.edge();
            if (edge != null && edge.isRamp() && edge.time() >= from && edge.time() <= to) {
                ramps.add(new Match(edge, edge.step(), moment.quiet()));
            }
        }
        return ramps;
    }

    /** The ramp, or else the edge, that a soft start of so many seconds most likely made. */
    public Optional<Match> explainRamp(double time, double change, double seconds) {

        return closest(ramps(time - slack() - seconds / 2, time + slack() + seconds / 2), time, change)
                .or(() -> explain(time, change));
    }

    /** The edge that a change of an appliance's power most likely made. It then counts as explained. */
    public Optional<Match> explain(double time, double change) {
        return closest(edges(time - slack(), time + slack()), time, change);
    }

    private Optional<Match> closest(List<Match> candidates, double time, double change) {
        boolean large = Math.abs(change) >= LARGE_WATTS;
        Optional<Match> best = candidates.stream()
                .map(match -> large ? nearestReading(match, change) : match)
                .filter(match ->
                        match.size() / change > (large ? 0.6 : 0.1) && match.size() / change < (large ? 1.5 : 2))
                .min(Comparator.comparingDouble(match -> Math.abs(Math.log(match.size() / change))
                        + Math.max(0, Math.abs(match.edge().time() - time) - (large ? interval : 0)) / slack()));
        best.ifPresent(match -> explained.add(match.edge()));
        return best;
    }

    /** The share of a stretch in which the mains jumped about. */
    public double flicker(double from, double to) {
        // The first minute holds the stretch's own step.
        return between(from + 60, to).stream()
                .filter(moment -> moment.seconds() > 0 && !moment.isBlind())
                .mapToDouble(Moment::flicker)
                .average()
                .orElse(0);
    }

    public boolean covers(double time) {
        List<Moment> near = between(time, time + Observer.GAP);
        return !near.isEmpty() && !near.get(0).isBlind();
    }

    /** The moments of the edges that nothing has explained so far. */
    public List<Moment> unexplained() {
        return moments.stream()
                .filter(moment -> moment.edge() != null && !explained.contains(moment.edge()))
                .toList();
    }

    /** The profile of those. */
    public List<Double> background() {
        double seconds = moments.stream()
                .filter(moment -> !moment.isBlind())
                .mapToDouble(Moment::seconds)
                .sum();
        return seconds == 0 ? List.of() : Background.profile(unexplained(), seconds);
    }

    private double slack() {
        return SLACK + interval;
    }

    /** A small rise is taken after its start-up surge. */
    private static double settledSize(Edge edge) {
        double kept = edge.lasting() / edge.step();
        return edge.step() > 0 && edge.step() < LARGE_WATTS && kept > 0.15 && kept < 1 ? edge.lasting() : edge.step();
    }

    private static Match nearestReading(Match match, double change) {
        Edge edge = match.edge();
        double size = Stream.of(edge.step(), edge.lasting(), edge.joined())
                .min(Comparator.comparingDouble(one -> Math.abs(one - change)))
                .orElseThrow();
        return new Match(edge, size, match.quiet());
    }
}
