/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.report;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.KindPrior;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * Works out what a plug meter would have shown, from the mains and an appliance's reports of on and off.
 *
 * <p>While the appliance is off, the mains shows which steps and levels the rest of the house has. The steps that are more
 * frequent while it is on are its own. The likeliest way to share each run's readings between the two is then found with
 * the Viterbi algorithm, and found again with the levels that this gave.
 */
@NonNullByDefault
public final class ReportedPower {
    private static final int ROUNDS = 3;

    /** Seconds for which a level lasts, and so counts as one observation. */
    private static final double LEVEL_SECONDS = 100;

    /** The shares of steps, of switches on and off, and of levels that are of a size not seen before. */
    private static final double UNSEEN_STEPS = 0.003;

    private static final double UNSEEN_SWITCHES = 0.03;
    private static final double UNSEEN_LEVELS = 0.02;

    /** People use things together, so the house within this many seconds of a run tells most about it during the run. */
    private static final double NEAR_SECONDS = 3600;

    private static final double FAR_WEIGHT = 0.1;

    /** Watts that an appliance draws at least while it works. */
    private static final double LEAST_WATTS = 25;

    /** A programme runs so long that others' loads fall into it. So it may exceed its kind's usual power by so many doubts only. */
    private static final double DOUBTS = 4;

    /** The logarithm of the odds against any change, which leaves the meter's noise to the rest of the house. */
    private static final double CHANGE_PENALTY = 1;

    /** The logarithm of how much less likely it is to draw nothing while it reports on, as in a programme's pause. */
    private static final double IDLE_PENALTY = 2;

    /** Ways whose watts differ by less than this factor compete, which bounds their number. */
    private static final double SAME_POWER = 1.08;

    /** The logarithm of how much less likely than the best a way may be, and still be followed. */
    private static final double BEAM = 25;

    /** One way to share the readings so far, by the appliance's watts at the last of them. */
    private record Way(double watts, double score, @Nullable Way before) {}

    private final double most;
    private final double[] mains;
    private final double[] times;
    private final Reports.State[] states;
    private final double[] own;
    private final double[] otherSteps;
    private final double[] otherLevels;
    private final double[] ownSteps;
    private final double[] ownSwitches;
    private UsualLevels ownLevels = UsualLevels.ANY;

    private ReportedPower(Trace trace, Reports reports, Kind kind) throws LearningException {
        KindPrior usual = KindPrior.of(kind);
        most = kind.pace() == Kind.Pace.PROGRAMME
                ? Math.max(usual.watts230(), usual.watts120()) * (1 + DOUBTS * usual.doubt())
                : Double.POSITIVE_INFINITY;
        mains = trace.watts();
        times = trace.times();
        own = new double[mains.length];
        states = new Reports.State[mains.length];
        Histogram stepsWhileOff = new Histogram();
        Histogram stepsWhileOn = new Histogram();
        Histogram stepsWhileChanging = new Histogram();
        Histogram levelsWhileOff = new Histogram();
        for (int i = 0; i < mains.length; i++) {
            // A reading may be the mean since the one before
            states[i] = follows(i) ? reports.at(times[i], times[i] - times[i - 1]) : Reports.State.UNKNOWN;
            if (states[i] == Reports.State.OFF) {
                double weight = reports.at(times[i], NEAR_SECONDS) == Reports.State.OFF ? FAR_WEIGHT : 1;
                stepsWhileOff.add(mains[i] - mains[i - 1], weight);
                levelsWhileOff.add(mains[i], weight);
            } else if (states[i] != Reports.State.UNKNOWN) {
                (states[i] == Reports.State.ON ? stepsWhileOn : stepsWhileChanging).add(mains[i] - mains[i - 1], 1);
            }
        }
        if (stepsWhileOff.isEmpty() || !reports.wasOn()) {
            throw new LearningException(tr("it must report both on and off while the mains has readings"));
        }
        otherSteps = stepsWhileOff.logShares(UNSEEN_STEPS);
        otherLevels = levelsWhileOff.logShares(UNSEEN_LEVELS);
        ownSteps = stepsWhileOn.beyond(stepsWhileOff).logShares(UNSEEN_STEPS);
        ownSwitches = stepsWhileChanging.beyond(stepsWhileOff).logShares(UNSEEN_SWITCHES);
    }

    /** The appliance's watts at each time of the mains at which its state is known. */
    public static Trace of(Trace mains, Reports reports, Kind kind) throws LearningException {
        ReportedPower power = new ReportedPower(mains, reports, kind);
        for (int round = 0; round < ROUNDS; round++) {
            power.shareAllRuns();
        }
        int[] known = IntStream.range(0, mains.size())
                .filter(i -> power.states[i] != Reports.State.UNKNOWN)
                .toArray();
        return new Trace(
                Arrays.stream(known).mapToDouble(i -> power.times[i]).toArray(),
                Arrays.stream(known).mapToDouble(i -> power.own[i]).toArray());
    }

    private void shareAllRuns() {
        int first = 0;
        for (int i = 0; i <= mains.length; i++) {
            if (i == mains.length || states[i] == Reports.State.OFF || states[i] == Reports.State.UNKNOWN) {
                if (first < i) {
                    share(first, i);
                }
                first = i + 1;
            }
        }
        ownLevels = UsualLevels.of(times, own, i -> states[i] == Reports.State.ON);
    }

    /** From one reading up to, but not including, another. */
    private void share(int first, int end) {
        Collection<Way> ways = List.of(new Way(0, 0, null));
        double after = mains[Math.min(end, mains.length - 1)];
        for (int i = first; i < end; i++) {
            ways = advance(ways, i, mains[first - 1], after);
        }
        boolean endSeen = end < mains.length && states[end] == Reports.State.OFF;
        Way way = Collections.max(
                ways,
                Comparator.comparingDouble(last -> last.score() + (endSeen ? stepScore(end, last.watts(), 0) : 0)));
        for (int i = end - 1; i >= first; i--) {
            own[i] = way.watts();
            way = Objects.requireNonNull(way.before());
        }
    }

    /** The appliance stays as it is, makes the whole step, stops, or leaves the rest as it was before or after the run. */
    private Collection<Way> advance(Collection<Way> ways, int i, double restBefore, double restAfter) {
        Map<Long, Way> best = new HashMap<>();
        double step = mains[i] - mains[i - 1];
        for (Way way : ways) {
            for (double option :
                    new double[] {way.watts(), way.watts() + step, 0, mains[i] - restBefore, mains[i] - restAfter}) {
                double watts = option < LEAST_WATTS || option > most ? 0 : option;
                Way next = new Way(watts, way.score() + stepScore(i, way.watts(), watts) + levelScore(i, watts), way);
                best.merge(
                        Math.round(Math.log1p(watts) / Math.log(SAME_POWER)),
                        next,
                        (one, other) -> one.score() >= other.score() ? one : other);
            }
        }
        double highest = best.values().stream().mapToDouble(Way::score).max().orElseThrow();
        best.values().removeIf(way -> way.score() < highest - BEAM);
        return best.values();
    }

    private double stepScore(int i, double from, double to) {
        double change = to == from ? 0 : ownLevels.entering(from, to) - CHANGE_PENALTY;
        return change
                + (states[i] == Reports.State.ON ? ownSteps : ownSwitches)[Histogram.binOf(to - from)]
                + otherSteps[Histogram.binOf(mains[i] - mains[i - 1] - (to - from))];
    }

    private double levelScore(int i, double watts) {
        double score = otherLevels[Histogram.binOf(mains[i] - watts)];
        if (states[i] == Reports.State.ON) {
            score += ownLevels.staying(watts) - (watts == 0 ? IDLE_PENALTY : 0);
        }
        return score * Math.min(1, (times[i] - times[i - 1]) / LEVEL_SECONDS);
    }

    private boolean follows(int i) {
        return i > 0 && times[i] - times[i - 1] <= Trace.GAP;
    }
}
