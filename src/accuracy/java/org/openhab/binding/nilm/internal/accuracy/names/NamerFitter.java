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
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.discover.KindProfile;
import org.openhab.binding.nilm.internal.learn.discover.LoadTrait;
import org.openhab.binding.nilm.internal.learn.discover.Namer;
import org.openhab.binding.nilm.internal.learn.discover.Network;
import org.openhab.binding.nilm.internal.learn.discover.Portrait;
import org.openhab.binding.nilm.internal.model.Kind;

/** Fits a {@link Namer} to labelled loads. */
@NonNullByDefault
final class NamerFitter {
    private static final int FEATURES = 36;

    /** How far a load without a plug passes as a kind that has no plug in its home. Many are its own ovens and kettles. */
    private static final double STRANGER = 0.4;

    /** What such a load counts for. The same few real ones recur in hundreds of homes. */
    private static final double STRANGER_WEIGHT = 0.4;

    /** The percentage of a sort's loads that lie beyond each of its bounds. */
    private static final double OUTLYING = 1.5;

    /** The sorts that can be named, after one that stands for all of no known kind. */
    private static final List<Sort> SORTS = Stream.concat(
                    Stream.of(Sort.ANY_OTHER), Sort.ALL.stream().filter(sort -> sort.kind() != Kind.OTHER))
            .toList();

    private NamerFitter() {}

    static Namer fit(List<Labelled> homes) {
        Network network = NetworkFitter.fit(
                homes.stream()
                        .flatMap(home -> home.samples().stream().map(sample -> example(sample, home)))
                        .toList(),
                FEATURES);
        List<KindProfile> profiles = new ArrayList<>();
        for (Sort sort : SORTS) {
            double having = 1
                    + homes.stream().filter(home -> home.sorts().contains(sort)).count();
            List<Portrait> shown = homes.stream()
                    .flatMap(home -> home.samples().stream()
                            .filter(one -> one.sort() == sort && one.share() > Labelled.WHOLE / 2)
                            .limit(1))
                    .map(Labelled.Sample::portrait)
                    .toList();
            // The homes that it was shown have rare sorts more often than real ones do, and common ones less often
            network.outputs().get(profiles.size())[0] +=
                    sort.kind() == Kind.OTHER ? 0 : Math.log(sort.share() * homes.size() / having);
            profiles.add(new KindProfile(
                    sort.kind(),
                    sort.name(),
                    sort.volts(),
                    sort.share() * (1 + shown.size()) / having,
                    bounds(shown),
                    sort.stated()));
        }
        return new Namer(network, profiles);
    }

    private static double[] bounds(List<Portrait> shown) {
        return LoadTrait.BOUNDED.stream()
                .map(trait -> shown.stream().mapToDouble(one -> one.get(trait)).toArray())
                .flatMapToDouble(values ->
                        DoubleStream.of(Stats.percentile(values, OUTLYING), Stats.percentile(values, 100 - OUTLYING)))
                .toArray();
    }

    private static NetworkFitter.Example example(Labelled.Sample sample, Labelled home) {
        Sort sort = sample.sort();
        double[] credit = SORTS.stream()
                .mapToDouble(one -> sort == null
                        ? one.kind() == Kind.OTHER ? 1 : home.plugged().contains(one.kind()) ? 0 : STRANGER
                        : one == sort || (one.kind() == Kind.OTHER && sort.kind() == Kind.OTHER) ? 1 : 0)
                .toArray();
        return new NetworkFitter.Example(
                sample.portrait().inputs(),
                credit,
                sort == null ? STRANGER_WEIGHT : Math.min(1, sample.share() / Labelled.WHOLE));
    }
}
