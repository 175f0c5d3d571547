/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.energy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The kWh counters of the appliances and the rest. None ever falls, and together they rise as the mains does. So where
 * hindsight moves energy from one to another, the first stands still until its use has caught up, and the second gets
 * the energy as fast as that happens. Not thread-safe.
 */
@NonNullByDefault
public final class Counters {
    /** The counter of the rest. No appliance id has this form. */
    public static final String REST = "(rest)";

    /**
     * One counter, as it is stored.
     *
     * @param best the best figure so far, which may fall
     */
    public record Counter(double best, double shown) {
        private static final Counter ZERO = new Counter(0, 0);

        private double owed() {
            return best - shown;
        }
    }

    private final Map<String, Counter> byId;

    public Counters(Map<String, Counter> stored) {
        byId = new TreeMap<>(stored);
        // In a state of version 1 they can be ahead of the mains, and would all stand still until it caught up.
        if (owed() < -1e-6) {
            byId.replaceAll((id, one) -> new Counter(Math.max(one.best(), one.shown()), one.shown()));
        }
    }

    /** Adds live energy, or the difference that hindsight or a correction makes to it. */
    void add(String id, double kilowattHours) {
        Counter old = byId.getOrDefault(id, Counter.ZERO);
        byId.put(id, new Counter(old.best() + kilowattHours, old.shown()));
    }

    /**
     * Moves the counters toward their best figures, and returns a copy of them.
     *
     * @param withheld kWh of the rest that are not to be shown yet
     */
    Map<String, Counter> advance(double withheld) {
        double left = owed() - withheld;
        // Small claims first, so that a kettle need not wait for a night's charging. The rest can wait for all.
        List<Map.Entry<String, Counter>> claims = new ArrayList<>(byId.entrySet());
        claims.sort(Comparator.comparingDouble(claim -> REST.equals(claim.getKey())
                ? Double.POSITIVE_INFINITY
                : claim.getValue().owed()));
        for (Map.Entry<String, Counter> claim : claims) {
            Counter old = claim.getValue();
            double paid = Math.max(0, Math.min(left, old.owed()));
            claim.setValue(new Counter(old.best(), old.shown() + paid));
            left -= paid;
        }
        return new TreeMap<>(byId);
    }

    private double owed() {
        return byId.values().stream().mapToDouble(Counter::owed).sum();
    }
}
