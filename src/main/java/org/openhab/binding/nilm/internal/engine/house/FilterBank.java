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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Disaggregator;
import org.openhab.binding.nilm.internal.engine.EngineState;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.signal.Phases;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * The filter bank for real houses. As in Dong, Ratliff, Ohlsson and Sastry, it holds hypotheses about the switching
 * history, scores each by likelihood times prior, and branches and prunes them. Unlike theirs, it keeps one small bank for
 * each appliance, lets any step belong to an unmodelled load, and works on edges and minutes rather than on samples.
 *
 * <p>An appliance that lives on one phase is sought there, in a {@link Circuit} of its own, and all others in the sum.
 *
 * <p>Time per reading and memory are bounded and grow linearly with the appliances. It has no thread, clock or I/O, and
 * is not thread-safe.
 */
@NonNullByDefault
public final class FilterBank implements Disaggregator {
    /** Seconds for which a meter must give another number of terms before the appliances are dealt out again. */
    private static final double REWIRED_SECONDS = 600;

    private final Library library;
    private final Settings settings;
    private final Consumer<Estimate> live;
    private final @Nullable Consumer<Estimate> settled;

    /** The sum first, and then one for each term that has appliances. */
    private final List<Circuit> circuits = new ArrayList<>();

    private int[] circuitTerms = {};
    private Phases phases = new Phases(0);
    private int terms;
    private double termsSeen = Double.NEGATIVE_INFINITY;

    /**
     * @param live gets each reading's estimate at most the lag later
     * @param settled gets it again, revised, two to four hours later; null saves that work
     */
    public FilterBank(
            Library library, Settings settings, Consumer<Estimate> live, @Nullable Consumer<Estimate> settled) {
        this.library = library;
        this.settings = settings;
        this.live = live;
        this.settled = settled;
        wire(0);
    }

    @Override
    public void accept(double time, double watts, double volts) {
        accept(new MainsReading(time, watts, volts));
    }

    /** @throws IllegalArgumentException if the time or the power is no finite number, or time runs backward */
    @Override
    public void accept(MainsReading reading) {
        double time = reading.time();
        circuits.get(0).check(time, reading.watts());
        if (reading.terms().length != terms && time - termsSeen > REWIRED_SECONDS) {
            rewire(reading.terms().length);
        }
        termsSeen = reading.terms().length == terms ? time : termsSeen;
        circuits.get(0).accept(time, reading.watts(), reading.volts(), reading.reactive());
        if (circuitTerms.length > 0) {
            phases.accept(reading);
            for (int i = 0; i < circuitTerms.length; i++) {
                circuits.get(i + 1).accept(time, phases.own(circuitTerms[i]), reading.volts(), reading.reactive());
            }
        }
    }

    /** Gives out the live estimates whose lag has passed, for when no reading comes. */
    public void advance(double now) {
        circuits.forEach(circuit -> circuit.advance(now));
    }

    @Override
    public void flush() {
        circuits.forEach(Circuit::flush);
    }

    public EngineState save() {
        Map<Integer, EngineState> states = new TreeMap<>();
        for (int i = 0; i < circuitTerms.length; i++) {
            states.put(circuitTerms[i], circuits.get(i + 1).save());
        }
        return circuits.get(0).save().withCircuits(terms, states);
    }

    /** Carries on from a saved state. Call it before the first reading. */
    public void restore(EngineState state) {
        wire(state.terms());
        Map<String, List<EngineState.Belief>> beliefs = state.allBeliefs();
        circuits.get(0).restore(state.withBeliefs(beliefs));
        for (int i = 0; i < circuitTerms.length; i++) {
            // Without readings of its own, a circuit goes over those of the sum.
            EngineState own = state.circuits().getOrDefault(circuitTerms[i], state.forTerm());
            circuits.get(i + 1).restore(own.withBeliefs(beliefs));
        }
    }

    /** Keeps what runs, and what the sum has shown of the house. */
    private void rewire(int count) {
        if (Arrays.equals(termsOf(count), termsOf(terms))) {
            terms = count;
            return;
        }
        flush();
        EngineState state = save();
        restore(state.withBeliefs(state.allBeliefs()).withCircuits(count, Map.of()));
    }

    private int[] termsOf(int count) {
        return library.appliances().stream()
                .mapToInt(appliance -> appliance.imprint().termAmong(count))
                .toArray();
    }

    private void wire(int count) {
        terms = count;
        phases = new Phases(count);
        int[] homes = termsOf(count);
        circuitTerms = IntStream.of(homes)
                .filter(term -> term >= 0)
                .distinct()
                .sorted()
                .toArray();
        circuits.clear();
        if (circuitTerms.length == 0) {
            circuits.add(new Circuit(library.appliances(), library.background(), settings, live, settled));
            return;
        }
        List<int[]> places = IntStream.concat(IntStream.of(-1), IntStream.of(circuitTerms))
                .mapToObj(term -> IntStream.range(0, homes.length)
                        .filter(i -> homes[i] == term)
                        .toArray())
                .toList();
        Merger liveMerger = new Merger(places, live);
        Merger settledMerger = settled == null ? null : new Merger(places, settled);
        for (int i = 0; i < places.size(); i++) {
            double share = i == 0 ? 1 : 1.0 / count;
            circuits.add(new Circuit(
                    IntStream.of(places.get(i))
                            .mapToObj(library.appliances()::get)
                            .toList(),
                    library.background().stream().map(rate -> share * rate).toList(),
                    settings,
                    liveMerger.input(i),
                    settledMerger == null ? null : settledMerger.input(i)));
        }
    }
}
