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

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.signal.CalmTicks;
import org.openhab.binding.nilm.internal.engine.signal.Delay;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;
import org.openhab.binding.nilm.internal.engine.signal.Observer;
import org.openhab.binding.nilm.internal.engine.signal.ReadingQueue;

/** One look at the mains: it makes moments of the readings, and rates each edge against the loads that have no model. */
@NonNullByDefault
public final class Lookout {
    /** Says what the appliances made of each moment. */
    public interface Judge {
        /** Returns the probability that a known drum is turning. */
        double tick(Moment tick);

        /** Returns the probability that no appliance made the edge. */
        double edge(Moment moment, Background.Rates rates);
    }

    public final Delay delay;

    private final UsualSteps usual;
    private final Background background;
    private final Judge judge;
    private final Consumer<ReadingQueue> release;
    /** Judged in one loop, or the JIT compiler would inline the banks at each place that makes a moment. */
    private final Deque<Moment> found = new ArrayDeque<>();

    private final CalmTicks calm = new CalmTicks(found::add);
    private final Observer observer;
    private boolean learning;

    /**
     * @param lag the seconds of later readings that are in view
     * @param release is given a queue whose first reading has had its moments
     */
    public Lookout(double lag, UsualSteps usual, double sensitivity, Judge judge, Consumer<ReadingQueue> release) {
        this.usual = usual;
        this.background = new Background(usual, sensitivity);
        this.judge = judge;
        this.observer = new Observer(calm, lag);
        this.release = release;
        this.delay = new Delay(lag, observer, this::examined);
    }

    /** Sets whether what it sees goes into the house's usual steps, which must take each step once only. */
    public void learn(boolean on) {
        learning = on;
    }

    public void flush() {
        delay.flush();
        calm.flush();
        judgeFound();
    }

    /** See {@link EngineState#floors()}. */
    public double[] floors() {
        return observer.floor().save();
    }

    public void restore(EngineState state) {
        double[] offsets = state.offsets();
        observer.floor()
                .restore(state.floors(), state.time() + (offsets.length == 0 ? 0 : offsets[offsets.length - 1]));
        if (state.time() != 0) {
            observer.resumeAt(state.time());
        }
    }

    private void examined(ReadingQueue readings) {
        judgeFound();
        release.accept(readings);
    }

    private void judgeFound() {
        while (!found.isEmpty()) {
            take(found.removeFirst());
        }
    }

    private void take(Moment moment) {
        Edge edge = moment.edge();
        if (edge != null) {
            Background.Rates rates = background.ratesFor(moment, edge);
            background.note(moment, rates, judge.edge(moment, rates), learning);
            return;
        }
        observer.turning(judge.tick(moment));
        if (learning && !moment.isBlind()) {
            usual.age(moment.seconds());
        }
    }
}
