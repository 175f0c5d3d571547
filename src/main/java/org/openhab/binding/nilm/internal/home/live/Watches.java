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
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.home.teach.LibraryChange;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEstimate;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.home.watch.ApplianceWatch;
import org.openhab.binding.nilm.internal.home.watch.Timetable;
import org.openhab.binding.nilm.internal.model.Library;

/** The watch of each appliance, fed from the live estimates. Not thread-safe. */
@NonNullByDefault
final class Watches {
    private final Map<String, ApplianceWatch> byId;
    private List<Timetable> timetables = List.of();

    Watches(Map<String, ApplianceWatch> stored) {
        byId = new TreeMap<>(stored);
    }

    /** Names the appliances of the estimates to come. */
    void use(Library library) {
        timetables = library.appliances().stream().map(Timetable::new).toList();
        byId.forEach((id, watch) -> {
            if (library.byId(id).isEmpty()) {
                watch.abandon();
            }
        });
    }

    void take(LibraryChange change) {
        byId.keySet()
                .removeIf(id -> change.library().byId(id).isEmpty()
                        && !change.restorable().contains(id));
        change.remodelled().forEach(id -> of(id).remodelled());
        use(change.library());
    }

    /** Follows an estimate that held until the given time. */
    void pass(Estimate held, double until, BiConsumer<String, ApplianceEvent> events) {
        for (int i = 0; i < timetables.size(); i++) {
            String id = timetables.get(i).model().id();
            of(id).pass(
                            timetables.get(i),
                            ApplianceEstimate.of(held, i, timetables.get(i)),
                            until - held.time(),
                            event -> events.accept(id, event));
        }
    }

    /** @param estimate null during an outage */
    List<ApplianceStatus> statuses(@Nullable Estimate estimate, ToDoubleFunction<String> kilowattHours) {
        List<ApplianceStatus> statuses = new ArrayList<>(timetables.size());
        for (Timetable timetable : timetables) {
            String id = timetable.model().id();
            ApplianceEstimate now = estimate == null
                    ? ApplianceEstimate.NONE
                    : ApplianceEstimate.of(estimate, statuses.size(), timetable);
            statuses.add(of(id).status(timetable, now, kilowattHours.applyAsDouble(id)));
        }
        return statuses;
    }

    Map<String, ApplianceWatch> byId() {
        return byId;
    }

    private ApplianceWatch of(String id) {
        return byId.computeIfAbsent(id, key -> new ApplianceWatch());
    }
}
