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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.discover.KindProfile;
import org.openhab.binding.nilm.internal.learn.discover.Portrait;
import org.openhab.binding.nilm.internal.learn.discover.Trait;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.model.Kind;

/** Fits the rows of {@code names.tsv}: for each sort and shape, the mean and spread of each trait over labelled loads. */
@NonNullByDefault
final class ProfileFitter {

    /** The loads that the spread of all loads is worth, beside those of a row. */
    private static final double PRIOR_LOADS = 1.5;
    /** The share of its appliance's energy from which a load counts in full; a smaller part counts for less. */
    private static final double WHOLE = 0.5;
    /** What a load without a plug counts for as one of no known kind. Most are the hosts' own ovens, kettles and so on. */
    private static final double STRANGER = 0.35;
    /** The loads that the mean of a whole sort is worth for one of its shapes, and those counted for a shape not seen. */
    private static final double SORT_LOADS = 1;

    private static final double UNSEEN = 0.1;
    /** A mean and a spread need so many loads. */
    private static final double FEWEST = 2;
    /** The share of the spread of all loads that a row's has at the least. Real homes vary more than simulated ones. */
    private static final Map<Trait, Double> LEAST_SPREADS = Map.of(
            Trait.WATTS, 0.15, Trait.PULSE, 0.25, Trait.NIGHT, 1.0, Trait.PULSE_SCATTER, 0.8, Trait.SIZE_SCATTER, 0.8);

    private static final double LEAST_SPREAD = 0.55;

    private record Weighted(Portrait portrait, double weight) {}

    private final Map<Sort, List<Weighted>> bySort = new LinkedHashMap<>();
    private final Map<Sort, Integer> appliances = new HashMap<>();
    private final List<Weighted> all = new ArrayList<>();
    private final int homes;

    ProfileFitter(List<Labelled> labelled) {

        homes = labelled.size();
        Sort.ALL.forEach(sort -> bySort.put(sort, new ArrayList<>()));
        for (Labelled home : labelled) {
            home.home().sorts().values().forEach(sort -> appliances.merge(sort, 1, Integer::sum));
            for (Labelled.Sample sample : home.nameable()) {
                boolean other = Kind.of(sample.plug()) == Kind.OTHER;
                Sort sort = other
                        ? Sort.unknown(sample.portrait())
                        : home.home().sorts().get(sample.plug());
                if (sort != null) {
                    Weighted one = new Weighted(
                            sample.portrait(),
                            sample.plug().isEmpty() ? STRANGER : Math.min(1, sample.share() / WHOLE));
                    bySort.get(sort).add(one);
                    all.add(one);
                }
            }
        }
    }

    List<KindProfile> profiles() {
        List<KindProfile> profiles = new ArrayList<>();
        Map<Trait, double[]> pooled = new EnumMap<>(Trait.class);
        Stream.of(Trait.values()).forEach(trait -> pooled.put(trait, moments(all, trait, new double[] {0, 1}, 0)));
        bySort.forEach((sort, loads) -> {
            for (Activation.Shape shape : Activation.Shape.values()) {
                List<Weighted> own = loads.stream()
                        .filter(one -> one.portrait().shape() == shape)
                        .toList();
                double count = own.stream().mapToDouble(Weighted::weight).sum();
                if (shape != Activation.Shape.CYCLE && loads.size() >= FEWEST) {
                    List<double[]> traits = Stream.of(Trait.values())
                            .map(trait -> stated(sort, trait)
                                    .orElseGet(() -> fitted(sort, own, loads, trait, pooled.get(trait))))
                            .toList();
                    profiles.add(new KindProfile(
                            sort.kind(),
                            sort.name(),
                            sort.volts(),
                            shape,
                            sort.kind() == Kind.OTHER
                                    ? (count + UNSEEN) / homes
                                    : sort.share() * (count + UNSEEN) / appliances.get(sort),
                            traits.stream().mapToDouble(pair -> pair[0]).toArray(),
                            traits.stream().mapToDouble(pair -> pair[1]).toArray()));
                }
            }
        });
        return profiles;
    }

    private static double[] fitted(
            Sort sort, List<Weighted> ofShape, List<Weighted> ofSort, Trait trait, double[] pooled) {
        double[] own = moments(ofShape, trait, moments(ofSort, trait, pooled, 0), SORT_LOADS);
        // The unknown loads of a few hosts say little of those in other homes
        double least = sort.kind() == Kind.OTHER ? 1 : LEAST_SPREADS.getOrDefault(trait, LEAST_SPREAD);
        return new double[] {own[0], Math.max(own[1], least * pooled[1])};
    }

    /** The mean and spread of what the recordings do not show: it is taken from how such appliances are built and used. */
    private static Optional<double[]> stated(Sort sort, Trait trait) {
        boolean any = sort.kind() == Kind.OTHER;
        boolean mayHaveThreePhases = sort.watts().most() > 2700 && sort.kind() != Kind.KETTLE;
        return Optional.ofNullable(
                switch (trait) {
                    case REACTIVE -> new double[] {sort.reactive(), any ? 0.2 : 0.03 + 0.35 * sort.reactive()};
                    case ONE_PHASE ->
                        any
                                ? new double[] {0.95, 0.15}
                                : mayHaveThreePhases ? new double[] {0.75, 0.3} : new double[] {1, 0.06};
                    case WARMTH ->
                        switch (sort.kind()) {
                            case AIR_CONDITIONER -> new double[] {22, 4};
                            case HEAT_PUMP, SPACE_HEATER -> new double[] {6, 6};
                            case POOL_PUMP -> new double[] {19, 6};
                            default -> new double[] {13, 8};
                        };
                    default -> null;
                });
    }

    /** The mean absolute deviation is the scale of Student's t with four degrees of freedom. */
    private static double[] moments(List<Weighted> loads, Trait trait, double[] prior, double priorLoads) {
        List<Weighted> known = loads.stream()
                .filter(one -> !Double.isNaN(one.portrait().get(trait)))
                .toList();
        double count = known.stream().mapToDouble(Weighted::weight).sum();
        if (count < FEWEST) {
            return prior;
        }
        double mean = (known.stream()
                                .mapToDouble(
                                        one -> one.weight() * one.portrait().get(trait))
                                .sum()
                        + priorLoads * prior[0])
                / (count + priorLoads);
        double deviations = known.stream()
                .mapToDouble(one -> one.weight() * Math.abs(one.portrait().get(trait) - mean))
                .sum();
        return new double[] {mean, (deviations + PRIOR_LOADS * prior[1]) / (count + PRIOR_LOADS - 1)};
    }
}
