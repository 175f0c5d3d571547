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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Census;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.Joiner;
import org.openhab.binding.nilm.internal.learn.discover.Portrait;
import org.openhab.binding.nilm.internal.learn.discover.Portraitist;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.learn.runs.Sieve;
import org.openhab.binding.nilm.internal.model.Kind;

/**
 * The loads that separation finds in a home, each with the sort of appliance that made it.
 *
 * @param homes those whose readings it holds
 * @param sorts those that it is known to have
 * @param plugged the kinds that its real mains has a plug on, so that no load without one is of them
 */
@NonNullByDefault
record Labelled(Set<String> homes, List<Sort> sorts, Set<Kind> plugged, List<Sample> samples) {
    /**
     * @param sort null if the load belongs to no plug
     * @param share of that plug's energy that it holds
     */
    record Sample(Portrait portrait, @Nullable Sort sort, double share) {}

    /** The share of its appliance's energy from which a load counts in full; a smaller part counts for less. */
    static final double WHOLE = 0.4;

    static Labelled of(Furnisher.Home home, Joiner joiner) {
        Sieve sieve = Sieve.of(home.metered().mains());
        Portraitist portraitist = new Portraitist(sieve, HomeFacts.NONE);
        List<Sample> samples = joiner.join(parts(sieve, portraitist)).stream()
                .map(load -> sample(home, load, portraitist.of(load)))
                .toList();
        return new Labelled(home.homes(), List.copyOf(home.sorts().values()), home.plugged(), samples);
    }

    /** Each pair of loads that may be one appliance, if either belongs to a plug and so tells whether it is. */
    static List<NetworkFitter.Example> pairs(Furnisher.Home home) {
        Sieve sieve = Sieve.of(home.metered().mains());
        List<Joiner.Part> parts = parts(sieve, new Portraitist(sieve, HomeFacts.NONE));
        List<Sample> samples = parts.stream()
                .map(part -> sample(home, part.load(), part.portrait()))
                .toList();
        List<NetworkFitter.Example> pairs = new ArrayList<>();
        for (int part = 0; part < parts.size(); part++) {
            for (int whole = 0; whole < part; whole++) {
                Map<String, Double> values = parts.get(part).beside(parts.get(whole));
                // A choice counts for the share of an appliance's energy that it wins, loses or spoils
                double share = Math.max(
                        samples.get(part).share(),
                        samples.get(whole).share()
                                * parts.get(part).load().wattHours()
                                / parts.get(whole).load().wattHours());
                int same = samples.get(whole).sort() == samples.get(part).sort() ? 1 : 0;
                if (!values.isEmpty() && share > 0) {
                    pairs.add(new NetworkFitter.Example(
                            values, new double[] {1 - same, same}, Math.min(1, Math.sqrt(share))));
                }
            }
        }
        return pairs;
    }

    private static List<Joiner.Part> parts(Sieve sieve, Portraitist portraitist) {
        return Census.crowds(sieve).stream()
                .filter(load -> load.watts() >= Census.LEAST_WATTS)
                .map(load -> new Joiner.Part(load, portraitist.of(load)))
                .toList();
    }

    /** A load belongs to the plug that drew over half of its energy. */
    static Sample sample(Furnisher.Home home, Load load, Portrait portrait) {
        Trace mains = home.metered().mains();
        Sample best = new Sample(portrait, null, 0);
        double most = 0.5;
        for (Map.Entry<String, Sort> plug : home.sorts().entrySet()) {
            double[] watts = home.metered().plugs().get(plug.getKey());
            double shared = 0;
            double own = 0;
            for (Pulse pulse : load.pulses()) {
                for (int i = mains.indexAt(pulse.start()), end = mains.indexAt(pulse.end()); i < end; i++) {
                    own += pulse.watts();
                    shared += watts[i] > 0 ? Math.min(pulse.watts(), watts[i]) : 0;
                }
            }
            if (shared > most * own) {
                most = shared / own;
                best = new Sample(
                        portrait,
                        plug.getValue(),
                        shared / DoubleStream.of(watts).filter(one -> one > 0).sum());
            }
        }
        return best;
    }
}
