/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.discover;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Playback;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** What the models of a library find in a recording, held against loads and plugs. */
@NonNullByDefault
final class Coverage {

    /** The factor by which a model's estimate may be off and still mean the same load. */
    private static final double SIZE_FACTOR = 1.6;
    /** Seconds by which a model's switch may be off. */
    private static final double SLACK = 90;
    /** The share of a load's pulses that one model must account for. A model finds few more than half of a faint one's. */
    private static final double COVERED = 0.4;

    private final Trace mains;
    /** By the model's id. */
    private final Map<String, double[]> estimates = new HashMap<>();

    Coverage(Library library, Trace mains) {

        this.mains = mains;
        if (!library.appliances().isEmpty()) {
            Playback played = Playback.live(library, mains);
            library.appliances().forEach(model -> estimates.put(model.id(), played.live(model)));
        }
    }

    /** Whether one model accounts for a load. */
    boolean covers(Load load) {
        List<Pulse> pulses = load.pulses();
        boolean cycles = load.shape() == Activation.Shape.CYCLE;
        return estimates.values().stream()
                .anyMatch(estimate -> pulses.stream()
                                .filter(pulse -> cycles ? switchesWith(estimate, pulse) : draws(estimate, pulse))
                                .count()
                        >= COVERED * pulses.size());
    }

    /** The F1 score of a model's energy against a plug's. */
    double agreement(Appliance model, Trace plug) {
        double[] estimate = Objects.requireNonNull(estimates.get(model.id()));
        double shared = 0;
        double both = 0;
        for (int i = 0; i + 1 < plug.size(); i++) {
            double seconds = Math.min(Trace.GAP, plug.times()[i + 1] - plug.times()[i]);
            double found = estimate[mains.standingAt(plug.times()[i])];
            shared += seconds * Math.min(plug.watts()[i], found);
            both += seconds * (plug.watts()[i] + found);
        }
        return both == 0 ? 0 : Stats.tidy(2 * shared / both);
    }

    /** A plug's readings, with those that one of the models finds. */
    Trace with(Appliance model, Trace plug) {
        double[] estimate = Objects.requireNonNull(estimates.get(model.id()));
        return new Trace(
                plug.times(),
                IntStream.range(0, plug.size())
                        .mapToDouble(i -> Math.max(plug.watts()[i], estimate[mains.standingAt(plug.times()[i])]))
                        .toArray());
    }

    private boolean draws(double[] estimate, Pulse pulse) {
        double mean = Arrays.stream(estimate, mains.standingAt(pulse.start()), mains.standingAt(pulse.end() - 1) + 1)
                .average()
                .orElse(0);
        return mean * SIZE_FACTOR > pulse.watts() && mean < SIZE_FACTOR * pulse.watts();
    }

    /** Two fridges are alike in size and often on together, so only their switching tells them apart. */
    private boolean switchesWith(double[] estimate, Pulse pulse) {
        return estimate[mains.standingAt(pulse.start() + SLACK)] > 2 * estimate[mains.standingAt(pulse.start() - SLACK)]
                || estimate[mains.standingAt(pulse.end() - SLACK)]
                        > 2 * estimate[mains.standingAt(pulse.end() + SLACK)];
    }
}
