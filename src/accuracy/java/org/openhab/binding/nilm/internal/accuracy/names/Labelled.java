/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy.names;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Census;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.Portrait;
import org.openhab.binding.nilm.internal.learn.discover.Portraitist;
import org.openhab.binding.nilm.internal.learn.discover.Trait;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;

/** The loads that separation finds in a home, each with the plug that it belongs to. */
@NonNullByDefault
record Labelled(Furnisher.Home home, Portraitist portraitist, List<Sample> samples) {

    /**
     * @param plug empty if it belongs to none
     * @param share of that plug's energy that it holds
     */
    record Sample(Load load, Portrait portrait, String plug, double share) {}

    static Labelled of(Furnisher.Home home) {
        Sieve sieve = Sieve.of(home.metered().mains());
        Labelled labelled = new Labelled(home, new Portraitist(sieve, HomeFacts.NONE), new ArrayList<>());
        Census.crowds(sieve).stream()
                .filter(load -> load.watts() >= Census.LEAST_WATTS)
                .forEach(load -> labelled.samples.add(labelled.sample(load)));
        return labelled;
    }

    List<Sample> nameable() {
        return samples.stream()
                .filter(sample -> Census.mayBeNamed(sample.portrait()))
                .toList();
    }

    /** A load belongs to the plug that drew over half of its energy. */
    Sample sample(Load load) {
        Trace mains = home.metered().mains();
        Sample best = new Sample(load, portrait(load), "", 0);
        double most = 0.5;
        for (Map.Entry<String, double[]> plug : home.metered().plugs().entrySet()) {
            double[] watts = plug.getValue();
            double shared = 0;
            double own = 0;
            for (Activation one : load.activations()) {
                for (Pulse pulse : one.pulses()) {
                    for (int i = mains.indexAt(pulse.start()); i < mains.indexAt(pulse.end()); i++) {
                        own += pulse.watts();
                        shared += watts[i] > 0 ? Math.min(pulse.watts(), watts[i]) : 0;
                    }
                }
            }
            if (shared > most * own) {
                most = shared / own;
                best = new Sample(
                        load,
                        best.portrait(),
                        plug.getKey(),
                        shared / DoubleStream.of(watts).filter(one -> one > 0).sum());
            }
        }
        return best;
    }

    /** The dates of a mixture say nothing of its weather. */
    private Portrait portrait(Load load) {
        return undated(portraitist.of(load));
    }

    Portrait undated(Portrait seen) {
        Map<Trait, Double> traits = new EnumMap<>(seen.traits());
        traits.keySet().removeIf(trait -> trait == Trait.WARMTH && !home.real());
        return new Portrait(seen.shape(), traits, seen.count(), seen.days(), seen.wattHours(), seen.chance());
    }
}
