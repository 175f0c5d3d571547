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

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.bill.PastRun;
import org.openhab.binding.nilm.internal.home.watch.AnnouncedRun;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;
import org.openhab.binding.nilm.internal.model.Appliance;

/** Gives each appliance the last run that the log has, in place of the one that was announced live. Not thread-safe. */
@NonNullByDefault
final class LastRuns {
    /** The log lags the live estimates by up to so many seconds. */
    private static final double LAG = 120;

    /** @param announced the run that is replaced, so that one announced later is not */
    private record Replacement(
            @Nullable AnnouncedRun announced, @Nullable AnnouncedRun logged) {}

    private final Map<String, Replacement> byId = new HashMap<>();

    /**
     * @param logged the appliance's last two runs in the log
     * @param disowned whether a person has said that the announced run was not this appliance's
     */
    void take(ApplianceStatus status, Appliance model, List<PastRun> logged, double now, boolean disowned) {
        AnnouncedRun announced = status.lastRun();
        double announcedEnd = announced == null ? 0 : announced.start() + announced.seconds();
        PastRun last = null;
        for (PastRun run : logged) {
            boolean over = now - run.end() > model.rule().longestPause() + LAG || run.start() < announcedEnd;
            last = over && !(status.running() && run.end() > status.progress().start()) ? run : last;
        }
        boolean stands = announced != null && !disowned && (now - announcedEnd < LAG || agree(announced, last));
        if (stands) {
            byId.remove(status.id());
        } else {
            AnnouncedRun run = last == null
                    ? null
                    : new AnnouncedRun(last.start(), last.seconds(), last.use().kilowattHours());
            byId.put(status.id(), new Replacement(announced, run));
        }
    }

    ApplianceStatus apply(ApplianceStatus status) {
        Replacement replacement = byId.get(status.id());
        return replacement == null || !Objects.equals(replacement.announced(), status.lastRun())
                ? status
                : status.withLastRun(replacement.logged());
    }

    void clear() {
        byId.clear();
    }

    /** A difference of rounding is not worth a second change of the channels, which rules would see. */
    private static boolean agree(AnnouncedRun announced, @Nullable PastRun logged) {
        return logged != null
                && Math.abs(announced.start() - logged.start()) <= 1
                && Math.abs(announced.seconds() - logged.seconds()) <= 2
                && Math.abs(announced.kilowattHours() - logged.use().kilowattHours()) <= 0.0005;
    }
}
