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

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fit.ModelFitter;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Programmes;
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

    private FindFitter() {}

    /** The runs that a load has if it is of a kind. */
    static List<Activation> runs(Load load, Kind kind) {
        // A drum that has no name is drawn as a washer's
        boolean drum = kind == Kind.OTHER && load.shape() == Activation.Shape.DRUM;
        double size = load.shape() != Activation.Shape.VARYING && kind.pace() != Kind.Pace.MODULATES
                ? load.watts()
                : Double.NaN;
        return Programmes.machineOf(drum ? Kind.WASHING_MACHINE : kind)
                .map(machine -> Programmes.of(machine, load.activations()))
                .orElseGet(() ->
                        load.activations().stream().map(one -> plain(one, size)).toList());
    }

    /**
     * A drum after what is no washer was another load's, and so was a course over what is mostly steady.
     *
     * @param steadyWatts NaN for a load whose power may move
     */
    private static Activation plain(Activation one, double steadyWatts) {
        if (one.shape() == Activation.Shape.VARYING && !Double.isNaN(steadyWatts)) {
            return Activation.steady(one.start(), one.end(), steadyWatts);
        }
        return one.shape() == Activation.Shape.DRUM ? Activation.of(Activation.Shape.STEADY, one.pulses(), 0) : one;
    }

    /** @param kinds gives the kind of each plug's name */
    static Library fit(Map<String, Trace> plugs, Function<String, Kind> kinds, Trace mains) {
        Library drawn =
                PlugTrainer.train(mains, plugs, kinds, Origin.DISCOVERED, null).library();
        return new Library(drawn.appliances().stream().map(FindFitter::tempered).toList(), drawn.background());
    }

    /** Allows for the ways in which runs that were picked from the mains differ from a plug's. */
    private static Appliance tempered(Appliance model) {
        Appearance seen = model.imprint();
        return model.withImprint(
                model.cycles()
                        ? seen.withDoubt(Math.max(seen.doubt(), COLD_DOUBT))
                        : seen.withDoubt(Math.max(seen.doubt(), DOUBT)).withEagerness(ModelFitter.PICKED_EAGERNESS));
    }
}
