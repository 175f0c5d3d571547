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

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Settings;

/** Boils readings down to moments, so that the bank works per event and per minute whatever the meter's rate. */
@NonNullByDefault
public final class Observer {
    /** Seconds without a reading that make a gap. */
    public static final double GAP = 200;

    /** Seconds between ticks. Like every limit on time here it lies between whole seconds, so a clock's jitter moves nothing. */
    private static final double TICK = 59.5;

    /** Seconds within which a later reading still belongs to a step. */
    private static final double SETTLING_SECONDS = 12.5;

    /** Bounds the work for one gap. */
    private static final int MOST_BLIND_TICKS = 60;

    private final Consumer<Moment> sink;
    private final EdgeDetector steps;
    private final RampDetector ramps = new RampDetector();

    private final Restlessness restlessness = new Restlessness();
    private final Averaging averaging = new Averaging();

    private final Floor floor = new Floor();
    private double lastTime = Double.NaN;
    private double lastTick;
    private double threshold;
    private double swing;
    private double creep;
    private double interval;
    private double creepAtTick;
    private double lastReactive = Double.NaN;
    private double reactiveChange;
    private boolean looksAhead;
    private boolean blind;
    private double next;

    /** @param lag the seconds of later readings that it will have in view */
    public Observer(Consumer<Moment> sink, double lag) {
        this(sink, new EdgeDetector(false, lag));
    }

    private Observer(Consumer<Moment> sink, EdgeDetector steps) {
        this.sink = sink;
        this.steps = steps;
    }

    /** The moments of a whole recording, as the engine sees them, but with steps in two parts joined where the lag allows. */
    public static List<Moment> survey(double[] times, double[] watts) {
        List<Moment> moments = new ArrayList<>();
        Glitches glitches = new Glitches();
        Delay delay = new Delay(
                Settings.MAX_LAG, new Observer(moments::add, new EdgeDetector(true, Settings.MAX_LAG)), readings -> {});
        for (int i = 0; i < times.length; i++) {
            delay.accept(times[i], glitches.mend(times[i], watts[i]), 0, 1, Double.NaN);
        }
        delay.flush();
        return moments;
    }

    public Floor floor() {
        return floor;
    }

    /** See {@link Restlessness#turning}. */
    public void turning(double probability) {
        restlessness.turning(probability);
    }

    /** Carries on from an earlier observer whose last reading was at this time. */
    public void resumeAt(double time) {
        lastTime = time;
        lastTick = time;
    }

    /** Examines the first reading of a queue, with the others in view. */
    void examine(ReadingQueue readings) {
        double watts = readings.watts(0);
        blind = floor.isClipped(readings.time(0), watts);
        averaging.examine(readings.level(0));
        looksAhead = readings.size() > 1 && interval < EdgeDetector.PULSE_SECONDS;
        observe(readings);
        readings.hideFirst(blind ? Double.POSITIVE_INFINITY : floor.exported(watts));
    }

    private void observe(ReadingQueue readings) {
        double time = readings.time(0);
        if (Double.isNaN(lastTime) || time - lastTime > GAP + 0.5) {
            crossGap(time);
            floor.observe(time, readings.level(0));
        } else {
            interval += (time - lastTime - interval) * (interval == 0 ? 1 : 0.05);
        }
        lastTime = time;
        next = readings.level(Math.min(1, readings.size() - 1));

        restlessness.examine(time, readings.level(0), floor.below(readings.level(0)));
        // On a fast meter the second reading has the whole of a step.
        reactiveChange = readings.reactive(readings.size() > 1 && readings.time(1) - time < SETTLING_SECONDS ? 1 : 0)
                - lastReactive;
        lastReactive = readings.reactive(0);
        findEdges(readings);
        if (time - lastTick >= TICK) {
            tick(time);
        }
    }

    private void findEdges(ReadingQueue readings) {
        double time = readings.time(0);
        double before = steps.level();
        Edge step = steps.examine(readings);
        threshold = Math.max(threshold, steps.threshold());
        if (Double.isNaN(before)) {
            ramps.restart(time, steps.level());
            return;
        }
        double crept = steps.level() - before - (step == null ? 0 : step.step());
        creep += crept;
        floor.creep(crept, steps.level());
        Edge ramp = ramps.examine(
                time, interval, steps.level(), readings.level(0) - steps.level(), crept, step, steps.threshold());
        if (step != null) {
            swing = Math.max(swing, Math.abs(step.step()));
            sink.accept(moment(time, step, steps.threshold(), 0, 0, 0));
        }
        if (ramp != null) {
            sink.accept(moment(time, ramp, steps.threshold(), 0, 0, 0));
        }
    }

    private void tick(double time) {
        double seconds = time - lastTick;
        // A level in the midst of jumps may be a glitch, which would spoil the floor for a day.
        floor.observe(time, steps.level() + swing);
        // A blind tick ends the minute too.
        Moment tick = moment(time, null, threshold, seconds, swing, restlessness.flicker());
        sink.accept(blind ? Moment.blind(time, seconds) : tick);
        beginTick(time);
    }

    private Moment moment(
            double time, @Nullable Edge edge, double noticeable, double seconds, double largest, double jumpy) {
        double level = steps.level();
        return new Moment(
                time,
                edge,
                Math.max(level, next),
                floor.below(level),
                noticeable,
                seconds,
                largest,
                jumpy,
                edge == null ? restlessness.weigh() : Texture.UNSEEN,
                creep - creepAtTick,
                averaging.split(looksAhead),
                edge == null || edge.isRamp() ? Double.NaN : reactiveChange / edge.step(),
                creep,
                interval,
                floor.sun(level));
    }

    private void crossGap(double time) {
        if (!Double.isNaN(lastTime)) {
            int ticks = (int) Math.min(MOST_BLIND_TICKS, (time - lastTime + 0.5) / 60);
            // The first tick takes up the bulk of a long gap; the last ones, which decide what runs now, are short.
            double previous = lastTime;
            for (int i = ticks - 1; i >= 0; i--) {
                sink.accept(Moment.blind(time - i * 60, time - i * 60 - previous));
                previous = time - i * 60;
            }
        }
        steps.restart();

        restlessness.restart();
        beginTick(time);
    }

    private void beginTick(double time) {
        lastTick = time;
        creepAtTick = creep;
        threshold = 0;
        swing = 0;
    }
}
