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

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * What a {@code FilterBank} needs to carry on: its beliefs at one time and the readings since. It holds finite numbers
 * only, and stays valid when the library changes.
 *
 * @param time the time of the beliefs
 * @param beliefs by appliance id
 * @param background unmodelled steps per day, as in a library
 * @param floors the lowest mains in each hour of the last week, newest last
 * @param usualVolts 0 if the meter gives no voltage
 * @param offsets the time of each later reading, in seconds after {@code time}
 * @param volts 0 where a reading had none; empty if none had
 * @param shown how many of those readings have had their live estimate
 * @param backgroundDays the days of experience behind {@code background}; 0 in a state that does not say
 * @param terms how many terms the mains had; 0 if it was no sum
 * @param circuits the state of each term in which appliances are sought
 */
@NonNullByDefault
public record EngineState(
        double time,
        Map<String, List<Belief>> beliefs,
        double[] background,
        double[] floors,
        double usualVolts,
        double[] offsets,
        double[] watts,
        double[] volts,
        int shown,
        double backgroundDays,
        int terms,
        Map<Integer, EngineState> circuits) {

    /** A state that was stored before there were terms has no circuits. */
    public EngineState {
        circuits = Objects.requireNonNullElse(circuits, Map.of());
    }

    /**
     * One hypothesis about an appliance.
     *
     * @param age seconds in the stage
     * @param rise the step by which it was seen to enter the stage, or 0
     * @param traits what this history has learnt of the appliance, and then of a power that it follows; empty for
     *     nothing
     */
    public record Belief(String stage, double age, double weight, double rise, double[] traits) {}

    /** The same state with nothing known of the unmodelled loads, so that a library's own profile holds. */
    public EngineState withoutBackground() {
        return new EngineState(
                time,
                beliefs,
                new double[0],
                floors,
                usualVolts,
                offsets,
                watts,
                volts,
                shown,
                0,
                terms,
                eachCircuit(EngineState::withoutBackground));
    }

    /** The same state as that of a term, whose own background and base load are not known yet. */
    public EngineState forTerm() {
        return new EngineState(
                time, beliefs, new double[0], new double[0], usualVolts, offsets, watts, volts, shown, 0, 0, Map.of());
    }

    public EngineState withCircuits(int count, Map<Integer, EngineState> states) {
        return new EngineState(
                time,
                beliefs,
                background,
                floors,
                usualVolts,
                offsets,
                watts,
                volts,
                shown,
                backgroundDays,
                count,
                states);
    }

    public EngineState withBeliefs(Map<String, List<Belief>> others) {
        return new EngineState(
                time,
                others,
                background,
                floors,
                usualVolts,
                offsets,
                watts,
                volts,
                shown,
                backgroundDays,
                terms,
                circuits);
    }

    /** The beliefs of all circuits together. */
    public Map<String, List<Belief>> allBeliefs() {
        Map<String, List<Belief>> all = new HashMap<>(beliefs);
        circuits.values().forEach(circuit -> all.putAll(circuit.beliefs()));
        return all;
    }

    /** The same state on a clock that was set so many seconds forward. */
    public EngineState shifted(double seconds) {
        return new EngineState(
                time + seconds,
                beliefs,
                background,
                floors,
                usualVolts,
                offsets,
                watts,
                volts,
                shown,
                backgroundDays,
                terms,
                eachCircuit(circuit -> circuit.shifted(seconds)));
    }

    private Map<Integer, EngineState> eachCircuit(UnaryOperator<EngineState> change) {
        Map<Integer, EngineState> changed = new TreeMap<>(circuits);
        changed.replaceAll((term, circuit) -> change.apply(circuit));
        return changed;
    }

    /** The state of an engine that knows nothing but these beliefs. */
    public static EngineState believing(double time, Map<String, List<Belief>> beliefs) {
        double[] none = {};
        return new EngineState(time, beliefs, none, none, 0, none, none, none, 0, 0, 0, Map.of());
    }
}
