/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.bank;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.signal.Edge;
import org.openhab.binding.nilm.internal.engine.signal.Moment;

/**
 * Every hypothesis that one run of a bank made and where it came from, to be traced back: the backward half of the
 * forward-backward algorithm on what survived pruning. Its arrays are used again from run to run.
 */
@NonNullByDefault
public final class Lattice {
    /** No arc, or the end of a list of them. */
    static final int NONE = -1;

    /** A history less likely than this is not followed further back. */
    private static final double NEGLIGIBLE = 1e-9;

    /** A hypothesis's birth, or a later change of its power. They are kept in the order in which they came. */
    private static final class Event {
        int moment;
        /** The birth that a change belongs to; {@link #NONE} in a birth. */
        int changes;

        int stage;
        int arcs;
        double watts;
        double posterior;
    }

    /** A way into a hypothesis. Its weight is its part of the hypothesis's first weight. */
    private static final class Arc {
        int from;
        int next;
        double weight;
        boolean claim;
    }

    private final List<Event> events = new ArrayList<>();
    private final List<Arc> arcs = new ArrayList<>();
    private int eventCount;
    private int arcCount;
    private int moment;

    public void clear() {
        eventCount = 0;
        arcCount = 0;
        moment = 0;
    }

    /** Dates what follows by the position of a moment. */
    public void turnTo(int position) {
        moment = position;
    }

    /** Returns the new head of a list of arcs. */
    int arc(Hypothesis from, double weight, boolean claim, int next) {
        if (arcCount == arcs.size()) {
            arcs.add(new Arc());
        }
        Arc arc = arcs.get(arcCount);
        arc.from = from.node;
        arc.next = next;
        arc.weight = weight;
        arc.claim = claim;
        return arcCount++;
    }

    void born(Hypothesis hypothesis, int column, int firstArc) {
        hypothesis.node = eventCount;
        Event event = add(NONE, hypothesis.shown());
        event.stage = column;
        event.arcs = firstArc;
    }

    void changed(Hypothesis hypothesis) {
        Event birth = events.get(hypothesis.node);
        add(hypothesis.node, hypothesis.power.watts - birth.watts);
        birth.watts = hypothesis.power.watts;
    }

    /** Follows the bank's last hypotheses back through the moments. */
    public void traceBack(Bank bank, List<Moment> moments, Occupancy into) {
        into.clear(moments.size());
        for (Hypothesis survivor : bank.beliefs.hypotheses) {
            leave(events.get(survivor.node), survivor.weight, moments.size(), into);
        }
        for (int i = eventCount - 1; i >= 0; i--) {
            Event event = events.get(i);
            if (event.changes != NONE) {
                Event birth = events.get(event.changes);
                into.add(event.moment, birth.stage, 0, birth.posterior * event.watts);
                birth.watts -= event.watts;
            } else if (event.posterior > 0) {
                into.add(event.moment, event.stage, event.posterior, event.posterior * event.watts);
                share(event, moments, into);
            }
        }
        into.accumulate();
    }

    /** Passes a hypothesis's probability on to those that it came from. */
    private void share(Event child, List<Moment> moments, Occupancy into) {
        double total = 0;
        for (int i = child.arcs; i != NONE; i = arcs.get(i).next) {
            total += arcs.get(i).weight;
        }
        for (int i = child.arcs; i != NONE; i = arcs.get(i).next) {
            Arc arc = arcs.get(i);
            double flow = child.posterior * arc.weight / total;
            if (flow > NEGLIGIBLE) {
                Event parent = events.get(arc.from);
                leave(parent, flow, child.moment, into);
                if (arc.claim) {
                    into.claim(child.moment, flow);
                    addRamp(parent, child, flow, moments, into);
                }
            }
        }
    }

    /** A ramp is known only at its end, so the moments within it are handed to the stage that it began. */
    private static void addRamp(Event parent, Event child, double flow, List<Moment> moments, Occupancy into) {
        Edge edge = moments.get(child.moment).edge();
        for (int at = child.moment - 1; edge != null && edge.isRamp() && at >= 0; at--) {
            double middle = (moments.get(at).time() + moments.get(at + 1).time()) / 2;
            if (middle <= edge.time()) {
                return;
            }
            double watts =
                    parent.watts + (child.watts - parent.watts) * Math.min(1, (middle - edge.time()) / edge.ramp());
            into.addAt(at, parent.stage, -flow, parent.watts);
            into.addAt(at, child.stage, flow, watts);
        }
    }

    private static void leave(Event birth, double probability, int moment, Occupancy into) {
        birth.posterior += probability;
        into.add(moment, birth.stage, -probability, -probability * birth.watts);
    }

    private Event add(int changes, double watts) {
        if (eventCount == events.size()) {
            events.add(new Event());
        }
        Event event = events.get(eventCount++);
        event.moment = moment;
        event.changes = changes;
        event.watts = watts;
        event.posterior = 0;
        return event;
    }
}
