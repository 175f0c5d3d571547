/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.house;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Disaggregator;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.background.Background;
import org.openhab.binding.nilm.internal.engine.background.Lookout;
import org.openhab.binding.nilm.internal.engine.background.UsualSteps;
import org.openhab.binding.nilm.internal.engine.bank.Chain;
import org.openhab.binding.nilm.internal.engine.bank.Tracker;
import org.openhab.binding.nilm.internal.engine.hindsight.Hindsight;
import org.openhab.binding.nilm.internal.engine.signal.Glitches;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.engine.signal.ReadingQueue;
import org.openhab.binding.nilm.internal.engine.signal.Supply;
import org.openhab.binding.nilm.internal.model.Appliance;

/** The appliances that are sought in one signal, the whole mains or one of its terms, and the background there. */
@NonNullByDefault
final class Circuit implements Lookout.Judge {
    private final Consumer<Estimate> live;
    private final Glitches glitches = new Glitches();
    private final Supply supply = new Supply();
    private final UsualSteps usual;
    private final Lookout lookout;
    private final Tracker tracker;
    private final @Nullable Hindsight hindsight;
    private double lastTime = Double.NEGATIVE_INFINITY;
    private double lastReleased;
    /** Readings that were dealt with before the state was saved, and are now gone through again in silence. */
    private int replaying;

    Circuit(
            List<Appliance> appliances,
            List<Double> learntBackground,
            Settings settings,
            Consumer<Estimate> live,
            @Nullable Consumer<Estimate> settled) {
        List<Chain> chains = appliances.stream().map(Chain::new).toList();
        this.live = live;
        this.usual = new UsualSteps(learntBackground);
        this.lookout = new Lookout(settings.lag(), usual, settings.sensitivity(), this, this::release);
        this.tracker = new Tracker(chains);
        this.hindsight =
                settled == null ? null : new Hindsight(chains, tracker, usual, settings.sensitivity(), settled);
        lookout.learn(true);
    }

    void check(double time, double watts) {
        Disaggregator.check(time, watts, lastTime);
    }

    void accept(double time, double watts, double volts, double reactive) {
        lastTime = time;
        lookout.delay.accept(
                time,
                glitches.mend(time, watts),
                volts > 0 && volts < Double.POSITIVE_INFINITY ? volts : 0,
                supply.gain(time, volts),
                reactive);
    }

    void advance(double now) {
        lookout.delay.advance(now);
    }

    void flush() {
        lookout.flush();
        if (hindsight != null) {
            hindsight.flush();
        }
    }

    EngineState save() {
        ReadingQueue kept = hindsight == null ? new ReadingQueue() : hindsight.unsettled();
        double time = lastReleased;
        Map<String, List<EngineState.Belief>> beliefs;
        if (hindsight != null && kept.size() > 0) {
            beliefs = hindsight.beliefs();
            time = beliefs.isEmpty() ? kept.time(0) : hindsight.beliefTime();
        } else {
            beliefs = tracker.save(time);
        }
        int shown = kept.size();
        kept.addAll(lookout.delay.waiting);
        double origin = time == 0 && kept.size() > 0 ? kept.time(0) : time;
        return new EngineState(
                origin,
                beliefs,
                usual.save(),
                lookout.floors(),
                supply.usual(),
                // Rounded down to the millisecond, so that the next reading cannot seem to come before the last.
                column(kept, i -> Math.floor(1000 * (kept.time(i) - origin)) / 1000),
                column(kept, kept::watts),
                supply.usual() > 0 ? column(kept, kept::volts) : new double[0],
                shown,
                usual.days(),
                0,
                Map.of());
    }

    void restore(EngineState state) {
        usual.restore(state.background(), state.backgroundDays());
        lookout.restore(state);
        supply.restore(state.usualVolts());
        if (state.time() != 0) {
            lastReleased = state.time();
            tracker.restore(state.beliefs(), state.time());
        }
        if (hindsight != null) {
            hindsight.restore(state);
        }
        replaying = state.shown();
        lookout.learn(replaying == 0);
        for (int i = 0; i < state.offsets().length; i++) {
            double volts = i < state.volts().length ? state.volts()[i] : 0;
            accept(state.time() + state.offsets()[i], state.watts()[i], volts, Double.NaN);
        }
        // A shift of the clock may have rounded the last time up.
        lastTime -= 1e-3;
    }

    @Override
    public double tick(Moment tick) {
        tracker.tick(tick);
        return tracker.turning();
    }

    @Override
    public double edge(Moment moment, Background.Rates rates) {
        double unexplained = tracker.edge(moment, rates.sighting());
        if (hindsight != null) {
            hindsight.offer(moment, rates.sighting().edge());
        }
        return unexplained;
    }

    private void release(ReadingQueue readings) {
        lastReleased = readings.time(0);

        if (replaying > 0) {
            lookout.learn(--replaying == 0);
        } else {
            live.accept(tracker.readout().estimate(readings));
        }
        if (hindsight != null) {
            hindsight.add(readings);
        }
    }

    private static double[] column(ReadingQueue readings, IntToDoubleFunction field) {
        return IntStream.range(0, readings.size()).mapToDouble(field).toArray();
    }
}
