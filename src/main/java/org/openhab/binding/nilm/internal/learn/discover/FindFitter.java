/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/** Makes models of discovered loads, from what plugs on them would have recorded. A find so gets all that a plug's model has. */
@NonNullByDefault
final class FindFitter {

    /** The share by which a compressor's size may be off: it was read from small steps, on a meter of unknown ways. */
    private static final double COLD_DOUBT = 0.12;
    /** The same for any other load, whose steps hold those of its pump or fan, and whose odd runs were left out. */
    private static final double DOUBT = 0.05;
    /** The factor on the odds of a start. Only the clear runs were counted, and the others need the help. */
    private static final double EAGERNESS = 3;

    /** What a plug on a load would have recorded, and whether the load is under a thermostat. */
    record Drawing(String name, Kind kind, Trace plug, boolean pulses) {}

    private FindFitter() {}

    /** The runs that a load has if it is of a kind. */
    static List<Activation> runs(Load load, Kind kind, Sieve sieve) {
        if (kind == Kind.OTHER && load.shape() == Activation.Shape.DRUM) {
            return Programmes.of(Kind.WASHING_MACHINE, load.activations(), sieve);
        }
        double size = load.watts();
        return Programmes.hasHeats(kind)
                ? Programmes.of(kind, load.activations(), sieve)
                : load.activations().stream()
                        .map(one -> plain(
                                one,
                                load.shape() != Activation.Shape.VARYING && kind.pace() != Kind.Pace.MODULATES
                                        ? size
                                        : Double.NaN))
                        .toList();
    }

    /**
     * A drum after what is no washer was another load's, and so was a course over what is mostly steady.
     *
     * @param steadyWatts NaN for a load whose power may move
     */
    private static Activation plain(Activation one, double steadyWatts) {
        if (one.shape() == Activation.Shape.VARYING && !Double.isNaN(steadyWatts)) {
            return Activation.of(
                    Activation.Shape.STEADY, List.of(Pulse.steady(one.start(), one.end(), steadyWatts)), 0);
        }
        return one.shape() == Activation.Shape.DRUM ? Activation.of(Activation.Shape.STEADY, one.pulses(), 0) : one;
    }

    /** A model of each drawing that has runs, under its name. */
    static Library fit(List<Drawing> drawings, Trace mains) {
        Map<String, Trace> plugs = new LinkedHashMap<>();
        Map<String, Drawing> byName = new HashMap<>();
        for (Drawing one : drawings) {
            plugs.put(one.name(), one.plug());
            byName.put(one.name(), one);
        }
        Function<String, Drawing> drawing = name -> Objects.requireNonNull(byName.get(name));
        Library drawn = PlugTrainer.train(mains, plugs, drawing.andThen(Drawing::kind), Origin.DISCOVERED, null)
                .library();
        // A thermostat's many levels fit much as they are, and would take other loads' steps if they were widened
        return new Library(
                drawn.appliances().stream()
                        .map(model -> drawing.apply(model.name()).pulses() ? model : tempered(model))
                        .toList(),
                drawn.background());
    }

    /** Allows for the ways in which runs that were picked from the mains differ from a plug's. */
    private static Appliance tempered(Appliance model) {
        Appearance seen = model.imprint();
        return model.withImprint(
                model.cycles()
                        ? seen.withDoubt(Math.max(seen.doubt(), COLD_DOUBT))
                        : seen.withDoubt(Math.max(seen.doubt(), DOUBT)).withEagerness(EAGERNESS));
    }
}
