/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach.find;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.model.Kind;

/** What is known of a home beside its mains, to name its loads by. Thread-safe, and never waits for a look. */
@NonNullByDefault
public final class Circumstances {

    private static final double HOUR = 3600;

    /** Degrees Celsius by the hour. They are not stored: after a restart, the season stands in for those lost. */
    private final NavigableMap<Double, Double> outdoors = new ConcurrentSkipListMap<>();

    private volatile HomeFacts configured = HomeFacts.NONE;

    /** Takes what the bridge's parameters say. */
    public void configure(HomeFacts facts) {
        configured = facts;
    }

    /** Takes a reading of the outdoor thermometer. */
    public void warmth(double time, double celsius) {
        if (Double.isFinite(celsius)) {
            outdoors.put(HOUR * Math.floor(time / HOUR), celsius);
            outdoors.keySet().removeIf(hour -> Math.abs(time - hour) > Discoverer.SPAN);
        }
    }

    /**
     * @param answers those of the page's checklist, which the parameters overrule
     * @param volts as the meter gives them, or NaN
     */
    HomeFacts facts(Map<Kind, Boolean> answers, double volts) {
        HomeFacts given = configured;
        Map<Kind, Boolean> owns = new HashMap<>(answers);
        given.have().forEach(kind -> owns.put(kind, true));
        given.lacks().forEach(kind -> owns.put(kind, false));
        Map<Boolean, Set<Kind>> kinds = owns.keySet().stream()
                .collect(Collectors.partitioningBy(kind -> owns.getOrDefault(kind, false), Collectors.toSet()));
        List<Map.Entry<Double, Double>> hours = List.copyOf(outdoors.entrySet());
        return new HomeFacts(
                kinds.getOrDefault(true, Set.of()),
                kinds.getOrDefault(false, Set.of()),
                // A meter may give 240 V across the legs of an American supply, so only a low reading settles it
                Double.isNaN(given.volts()) && volts >= HomeFacts.LEAST_VOLTS && volts < HomeFacts.LOW_VOLTS
                        ? volts
                        : given.volts(),
                given.zone(),
                new Trace(
                        hours.stream().mapToDouble(Map.Entry::getKey).toArray(),
                        hours.stream().mapToDouble(Map.Entry::getValue).toArray()));
    }
}
