/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.score;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.RunRule;

/**
 * What counts as running, and as one run, when an appliance is scored.
 *
 * @param onWatts the appliance is on from this power
 * @param shortestRun seconds; a shorter run is no run
 * @param longestPause seconds; a pause up to this long does not end a run
 * @param startTolerance seconds by which a start that was found may miss the true one
 */
@NonNullByDefault
public record ScoreRule(double onWatts, double shortestRun, double longestPause, double startTolerance) {

    /** The rule for a kind of appliance, told from a name such as {@code fridge} or {@code fridge_2}. */
    public static ScoreRule forName(String name) {
        Kind kind = Kind.of(name);
        return of(kind.rule(Double.POSITIVE_INFINITY), kind);
    }

    /** The rule that a model itself goes by. */
    public static ScoreRule of(Appliance model) {
        return of(model.rule(), model.kind());
    }

    private static ScoreRule of(RunRule runs, Kind kind) {
        return new ScoreRule(runs.onWatts(), runs.shortestRun(), runs.longestPause(), kind.startTolerance());
    }

    public RunRule runs() {
        return new RunRule(onWatts, shortestRun, longestPause);
    }
}
