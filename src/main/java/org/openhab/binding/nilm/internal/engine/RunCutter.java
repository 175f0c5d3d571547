/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.RunRule;

/** Cuts one appliance's power, measured or estimated, into {@link Run}s by its {@link RunRule}, reading by reading. */
@NonNullByDefault
public final class RunCutter {
    /** Seconds without a reading that end a run; plugs often report rarely while nothing changes. */
    private static final double LONGEST_SILENCE = 1800;

    private final RunRule rule;
    private final Consumer<Run> sink;

    private double start = Double.NaN;
    private double end;
    private double lastTime = Double.NaN;
    private double lastWatts;
    private double lastProbability;

    /** Sums over the run so far, and what a pause adds to them if the run goes on after it. */
    private double wattSeconds;

    private double sureSeconds;
    private double pauseWattSeconds;
    private double pauseSureSeconds;

    /** @param sink gets each run once its longest pause has passed */
    public RunCutter(RunRule rule, Consumer<Run> sink) {
        this.rule = rule;
        this.sink = sink;
    }

    /** The runs of a measured power. */
    public static List<Run> runsOf(double[] times, double[] watts, RunRule rule) {
        List<Run> runs = new ArrayList<>();
        RunCutter cutter = new RunCutter(rule, runs::add);
        for (int i = 0; i < times.length; i++) {
            cutter.accept(times[i], watts[i], 1);
        }
        cutter.flush();
        return runs;
    }

    /** Takes the next reading, which stands until the one after it. */
    public void accept(double time, double watts, double probability) {
        if (time - lastTime > LONGEST_SILENCE) {
            flush();
        }
        if (isOpen()) {
            pauseWattSeconds += lastWatts * (time - lastTime);
            pauseSureSeconds += lastProbability * (time - lastTime);
            if (lastWatts >= rule.onWatts()) {
                extendTo(time);
            } else if (time - end > rule.longestPause()) {
                flush();
            }
        }
        if (watts >= rule.onWatts()) {
            start = isOpen() ? start : time;
            extendTo(time);
        }
        lastTime = time;
        lastWatts = watts;
        lastProbability = probability;
    }

    /** The run that may still go on, however short it is so far. */
    public Optional<Run> open() {
        return isOpen()
                ? Optional.of(new Run(
                        start, end, wattSeconds / 3600, end > start ? sureSeconds / (end - start) : lastProbability))
                : Optional.empty();
    }

    /** Ends the open run, as at the end of a recording. */
    public void flush() {
        open().filter(run -> run.seconds() >= rule.shortestRun()).ifPresent(sink);
        start = Double.NaN;
        wattSeconds = 0;
        sureSeconds = 0;
        pauseWattSeconds = 0;
        pauseSureSeconds = 0;
    }

    private boolean isOpen() {
        return !Double.isNaN(start);
    }

    private void extendTo(double time) {
        end = time;
        wattSeconds += pauseWattSeconds;
        sureSeconds += pauseSureSeconds;
        pauseWattSeconds = 0;
        pauseSureSeconds = 0;
    }
}
