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
    private @Nullable Estimate last;
    /** The seconds between the last two estimates. */
    private double interval;
    /** The seconds after the last estimate that the watches have been through. */
    private double followed;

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
        byId.values().forEach(ApplianceWatch::interrupt);
        use(change.library());
    }

    /**
     * Follows an estimate at once, for as long as the meter's readings have lately stood. To wait for the next one would
     * tell nothing new, and cost a minute on a slow meter.
     */
    void pass(Estimate estimate, BiConsumer<String, ApplianceEvent> events) {
        Estimate before = last;
        last = estimate;
        if (before != null) {
            double stood = estimate.time() - before.time();
            follow(before, stood, events);
            followed -= stood;
            follow(estimate, Math.min(interval, stood), events);
            interval = stood;
        }
    }

    /** The last estimate does not hold until the next. */
    void interrupt() {
        last = null;
        byId.values().forEach(ApplianceWatch::interrupt);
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

    private void follow(Estimate estimate, double until, BiConsumer<String, ApplianceEvent> events) {
        double seconds = until - followed;
        followed = Math.max(followed, until);
        for (int i = 0; i < timetables.size() && seconds > 0; i++) {
            Timetable timetable = timetables.get(i);
            String id = timetable.model().id();
            of(id).pass(
                            timetable,
                            ApplianceEstimate.of(estimate, i, timetable),
                            seconds,
                            event -> events.accept(id, event));
        }
    }

    private ApplianceWatch of(String id) {
        return byId.computeIfAbsent(id, key -> new ApplianceWatch());
    }
}
