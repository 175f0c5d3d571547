/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.correct;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.RunCutter;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** What one model claims of a recording, live and in hindsight together. */
@NonNullByDefault
final class Claims {
    /** The seconds on each side of a start over which its step is measured. */
    private static final double STEP_SECONDS = 45;

    /** The readings from one position up to another. */
    record Stretch(int from, int to) {
        boolean overlaps(Stretch other) {
            return from < other.to && other.from < to;
        }
    }

    private final Appliance model;
    private final Trace mains;
    private final double[] watts;

    private Claims(Appliance model, Trace mains) {
        this.model = model;
        this.mains = mains;
        watts = new double[mains.size()];
    }

    static Claims of(Library library, Appliance model, Trace mains) {
        Claims claims = new Claims(model, mains);
        Playback played = Playback.of(library, mains);
        double[] live = played.live(model);
        double[] settled = played.settled(model);
        Arrays.setAll(
                claims.watts,
                i -> (live[i] >= model.onWatts() ? live[i] : 0) + (settled[i] >= model.onWatts() ? settled[i] : 0));
        return claims;
    }

    Stretch stretch(double from, double to) {
        return new Stretch(mains.indexAt(from), mains.indexAt(to));
    }

    List<Stretch> runs() {
        return RunCutter.runsOf(mains.times(), watts, model.rule()).stream()
                .map(run -> stretch(run.start(), run.end()))
                .toList();
    }

    /** In watts times readings, which serves for comparing. */
    double energy(List<Stretch> stretches) {
        return stretches.stream()
                .flatMapToDouble(one -> Arrays.stream(watts, one.from(), one.to()))
                .sum();
    }

    /** The rise of the mains where the claim to a stretch begins. */
    double step(Stretch stretch) {
        int start = IntStream.range(stretch.from(), stretch.to())
                .filter(i -> watts[i] > 0)
                .findFirst()
                .orElse(stretch.from());
        double time = mains.times()[start];
        int first = Math.max(0, Math.min(start - 1, mains.indexAt(time - STEP_SECONDS)));
        int end = Math.min(stretch.to(), mains.indexAt(time + STEP_SECONDS));
        return level(start, end) - level(first, Math.max(first + 1, start));
    }

    private double level(int from, int to) {
        return Stats.median(Arrays.copyOfRange(mains.watts(), from, to));
    }
}
