/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openhab.binding.nilm.internal.cli.replay.Replay;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Algorithm;
import org.openhab.binding.nilm.internal.home.Snapshot;
import org.openhab.binding.nilm.internal.home.watch.ApplianceEvent;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** What a household shows while it lives through a recording. */
final class Trial implements Replay.Audience {
    /** @param event null for the look that is taken each minute */
    record Heard(double time, ApplianceStatus status, ApplianceEvent event) {}

    private final List<Heard> heard = new ArrayList<>();
    private Snapshot snapshot;
    private double now;
    private double lookedAt;

    Trial(Library library, Trace mains) throws IOException {
        try (Replay replay = new Replay(library, Settings.DEFAULT, Algorithm.HOUSE, this)) {
            for (int i = 0; i < mains.size(); i++) {
                replay.reading(mains.reading(i));
            }
        }
    }

    List<Heard> events(Appliance model, ApplianceEvent event) {
        return heard.stream()
                .filter(one -> one.event() == event && one.status().id().equals(model.id()))
                .toList();
    }

    List<Heard> minutes(Appliance model) {
        return events(model, null);
    }

    @Override
    public void timeIs(double time) {
        now = time;
        if (snapshot != null && now - lookedAt >= 60) {
            lookedAt = now;
            snapshot.appliances().stream()
                    .filter(ApplianceStatus::running)
                    .forEach(status -> heard.add(new Heard(now, status, null)));
        }
    }

    @Override
    public void updated(Snapshot latest) {
        snapshot = latest;
    }

    @Override
    public void event(String id, ApplianceEvent event) {
        snapshot.appliances().stream()
                .filter(status -> status.id().equals(id))
                .forEach(status -> heard.add(new Heard(now, status, event)));
    }
}
