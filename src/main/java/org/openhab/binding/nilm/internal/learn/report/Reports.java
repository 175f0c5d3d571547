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

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** What an appliance says of itself over time: on, off, or nothing. Each report stands until the next. Not thread-safe. */
@NonNullByDefault
public final class Reports {
    /** Seconds by which a report may follow the switch, as when it comes through a maker's cloud. */
    public static final double LATEST = 60;

    /** What is known of a moment. */
    public enum State {
        ON,
        OFF,
        /** The appliance may just have switched, since the next report is another. */
        CHANGING,
        UNKNOWN;

        /** From 1, 0 or NaN. */
        public static State of(double number) {
            return Double.isNaN(number) ? UNKNOWN : number > 0 ? ON : OFF;
        }
    }

    /** From a report of on to the next of off, in Unix seconds. */
    public record Spell(double from, double to) {}

    private final NavigableMap<Double, State> changes = new TreeMap<>();

    /** Adds a report, in place of any later ones. */
    public void add(double time, State state) {
        changes.tailMap(time, true).clear();
        if (state != latest(time)) {
            changes.put(time, state);
        }
    }

    /** The last report up to a time. */
    public State latest(double time) {
        Map.Entry<Double, State> before = changes.floorEntry(time);
        return before == null ? State.UNKNOWN : before.getValue();
    }

    /**
     * The state at a time, allowing for late reports.
     *
     * @param margin seconds by which the time itself is unsure
     */
    public State at(double time, double margin) {
        State state = latest(time - margin);
        Double next = changes.higherKey(time - margin);
        return state != State.UNKNOWN && next != null && next <= time + margin + LATEST ? State.CHANGING : state;
    }

    public Reports copy() {
        Reports copy = new Reports();
        copy.changes.putAll(changes);
        return copy;
    }

    /** The times for which it was on, between two reports of off. */
    public List<Spell> spells() {
        List<Spell> spells = new ArrayList<>();
        changes.forEach((time, state) -> {
            Double next = changes.higherKey(time);
            if (state == State.ON
                    && next != null
                    && latest(Math.nextDown(time)) == State.OFF
                    && latest(next) == State.OFF) {
                spells.add(new Spell(time, next));
            }
        });
        return spells;
    }

    /** These reports, with every time of on as unknown but the spells given. */
    public Reports keeping(List<Spell> spells) {
        Reports kept = copy();
        kept.changes.replaceAll((time, state) -> state == State.ON ? State.UNKNOWN : state);
        spells.forEach(spell -> kept.changes.put(spell.from(), State.ON));
        return kept;
    }

    public void forgetBefore(double time) {
        Double standing = changes.floorKey(time);
        changes.headMap(standing == null ? time : standing, false).clear();
    }
}
