/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.energy.Revision;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.model.Library;

/** The {@link Revision}s that wait to be done, oldest first. Not thread-safe. */
@NonNullByDefault
final class Backlog {
    private static final double REMEMBERED = Teaching.DAYS_REMEMBERED * 86_400.0;

    private final Map<String, Integer> configured = new TreeMap<>();
    private final List<Revision> waiting = new ArrayList<>();

    /** Begins with what a restart left undone, and with the appliances that were configured anew meanwhile. */
    Backlog(SavedState saved, Library configuration, Library all) {
        // Figures that any later form of a model will still have, so that an upgrade is not taken for an edit.
        configuration
                .appliances()
                .forEach(model -> configured.put(
                        model.id(),
                        Objects.hash(Math.round(model.watts()), Math.round(model.typicalRun()), model.runs())));
        waiting.addAll(Objects.requireNonNullElse(saved.revisions(), List.of()));
        Map<String, Integer> before = Objects.requireNonNullElse(saved.configured(), configured);
        Set<String> stale = Monitor.ids(all).stream()
                .filter(id -> saved.staleUntil() > 0 || !Objects.equals(configured.get(id), before.get(id)))
                .collect(Collectors.toSet());
        if (!stale.isEmpty()) {
            waiting.add(Revision.split(stale, saved.heardAt() - REMEMBERED, saved.heardAt()));
        }
    }

    void add(Revision revision) {
        waiting.removeIf(undone -> revision.change() < 0 && undone.change() == -revision.change());
        waiting.add(revision);
    }

    void remove(Revision revision) {
        waiting.remove(revision);
    }

    void follow(ClockMove move) {
        waiting.replaceAll(move::apply);
        add(Revision.vacate(move.since(), move.until()));
        add(Revision.recount(move.since() + move.wholeMinutes(), move.until() + move.seconds()));
    }

    List<Revision> waiting() {
        return List.copyOf(waiting);
    }

    Map<String, Integer> configured() {
        return configured;
    }
}
