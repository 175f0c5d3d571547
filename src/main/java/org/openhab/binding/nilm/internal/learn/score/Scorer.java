/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.score;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.engine.RunCutter;

/** Adds up one appliance's {@link Score} reading by reading. It keeps only the runs. */
@NonNullByDefault
public final class Scorer {

    private final ScoreRule rule;
    private final List<Run> trueRuns = new ArrayList<>();
    private final List<Run> foundRuns = new ArrayList<>();
    private final RunCutter trueCutter;
    private final RunCutter foundCutter;
    private final DailyEnergy days = new DailyEnergy();
    private long readings;
    private long bothOn;
    private long eitherOn;
    private double overlap;
    private double union;
    private double absoluteError;
    private double trueSum;
    private double foundSum;

    public Scorer(ScoreRule rule) {
        this.rule = rule;
        this.trueCutter = new RunCutter(rule.runs(), trueRuns::add);
        this.foundCutter = new RunCutter(rule.runs(), foundRuns::add);
    }

    /** Readings come in order of time. One whose truth is NaN is left out; an estimate of NaN counts as 0 W. */
    public void add(double time, double truth, double estimate) {
        if (Double.isNaN(truth)) {
            return;
        }
        double found = Double.isNaN(estimate) ? 0 : estimate;
        boolean trueOn = truth >= rule.onWatts();
        boolean foundOn = found >= rule.onWatts();
        readings++;
        bothOn += trueOn && foundOn ? 1 : 0;
        eitherOn += trueOn || foundOn ? 1 : 0;
        overlap += Math.min(trueOn ? truth : 0, foundOn ? found : 0);
        union += Math.max(trueOn ? truth : 0, foundOn ? found : 0);
        absoluteError += Math.abs(truth - found);
        trueSum += truth;
        foundSum += found;
        days.add(time, truth, found);
        trueCutter.accept(time, truth, 1);
        foundCutter.accept(time, found, 1);
    }

    /** Ends the open runs, so call it after the last reading. */
    public Score score() {
        trueCutter.flush();
        foundCutter.flush();
        return new Score(
                ratio(2.0 * bothOn, bothOn + eitherOn),
                ratio(overlap, union),
                ratio(2.0 * paired(trueRuns, foundRuns), trueRuns.size() + foundRuns.size()),
                days.accuracy(),
                ratio(absoluteError, readings),
                ratio(foundSum - trueSum, trueSum));
    }

    private int paired(List<Run> truth, List<Run> found) {
        int pairs = 0;
        int i = 0;
        int j = 0;
        while (i < truth.size() && j < found.size()) {
            double lead = found.get(j).start() - truth.get(i).start();
            if (Math.abs(lead) <= rule.startTolerance()) {
                pairs++;
                i++;
                j++;
            } else if (lead > 0) {
                i++;
            } else {
                j++;
            }
        }
        return pairs;
    }

    private static double ratio(double top, double bottom) {
        return bottom == 0 ? 0 : top / bottom;
    }
}
