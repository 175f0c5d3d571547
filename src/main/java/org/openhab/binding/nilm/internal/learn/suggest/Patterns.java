/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.suggest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Groups pulses of like power and length, the densest group first. */
@NonNullByDefault
final class Patterns {

    private static final double POWER_SHARE = 0.05;
    private static final double POWER_WATTS = 10;
    private static final double LENGTH_FACTOR = 2.5;
    /** The pulses this much further from a group's centre are its stragglers, and found no group of their own. */
    private static final double HALO = 1.6;

    private static final int MOST_CANDIDATES = 400;
    private static final int MOST_GROUPS = 40;
    private static final int FEWEST_OCCURRENCES = 3;
    private static final double LONGEST_PAUSE = 240;

    private Patterns() {}

    /** Finds the patterns among the pulses of so many days. */
    static List<Suggestion> among(List<Pulse> pulses, double days) {
        List<Suggestion> found = new ArrayList<>();
        List<Pulse> left = new ArrayList<>(pulses);
        for (int group = 0; group < MOST_GROUPS && !left.isEmpty(); group++) {
            List<Pulse> core = densest(left);
            Pulse centre = new Pulse(0, median(core, Pulse::seconds), median(core, Pulse::watts), 0);
            List<Pulse> members = near(left, centre, 1);
            left.removeIf(pulse -> isNear(pulse, centre, HALO));
            describe(members, centre.watts(), days).ifPresent(found::add);
        }
        return found;
    }

    private static List<Pulse> densest(List<Pulse> pulses) {
        List<Pulse> best = List.of();
        for (int i = 0; i < pulses.size(); i += 1 + pulses.size() / MOST_CANDIDATES) {
            List<Pulse> neighbours = near(pulses, pulses.get(i), 1);
            best = neighbours.size() > best.size() ? neighbours : best;
        }
        return best;
    }

    private static List<Pulse> near(List<Pulse> pulses, Pulse centre, double reach) {
        return pulses.stream().filter(pulse -> isNear(pulse, centre, reach)).toList();
    }

    private static boolean isNear(Pulse pulse, Pulse centre, double reach) {
        return Math.abs(pulse.watts() - centre.watts()) <= reach * (POWER_WATTS + POWER_SHARE * centre.watts())
                && Math.abs(Math.log(pulse.seconds() / centre.seconds())) <= reach * Math.log(LENGTH_FACTOR);
    }

    private static Optional<Suggestion> describe(List<Pulse> members, double watts, double days) {
        List<Suggestion.Occurrence> occurrences = new ArrayList<>();
        for (Pulse pulse : members.stream()
                .sorted(Comparator.comparingDouble(Pulse::start))
                .toList()) {
            int last = occurrences.size() - 1;
            if (last >= 0 && pulse.start() - occurrences.get(last).to() <= LONGEST_PAUSE) {
                Suggestion.Occurrence before = occurrences.get(last);
                occurrences.set(
                        last,
                        new Suggestion.Occurrence(
                                before.from(),
                                Math.max(before.to(), pulse.end()),
                                before.disturbances() + pulse.disturbances()));
            } else {
                occurrences.add(new Suggestion.Occurrence(pulse.start(), pulse.end(), pulse.disturbances()));
            }
        }
        if (occurrences.size() < FEWEST_OCCURRENCES) {
            return Optional.empty();
        }
        boolean bursts = members.size() >= 2.5 * occurrences.size();
        double seconds = median(occurrences, one -> one.to() - one.from());
        return Optional.of(new Suggestion(watts, seconds, occurrences.size() / days, bursts, List.copyOf(occurrences)));
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).sorted().toArray()[items.size() / 2];
    }
}
