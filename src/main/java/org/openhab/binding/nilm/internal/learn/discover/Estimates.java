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
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.engine.house.FilterBank;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.runs.Activation;
import org.openhab.binding.nilm.internal.learn.runs.Load;
import org.openhab.binding.nilm.internal.learn.runs.Pulse;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/** What the models of a library find in a recording, in a few bytes a minute. */
@NonNullByDefault
final class Estimates {

    /** Seconds that an estimate is kept for. */
    private static final double SLOT = 30;
    /** The factor by which a model's estimate may be off and still mean the same load. */
    private static final double SIZE_FACTOR = 1.6;
    /** Seconds by which a model's switch may be off. */
    private static final double SLACK = 90;
    /** The share of a load's pulses that one model must account for. A model finds few more than half of a faint one's. */
    private static final double COVERED = 0.4;

    private final Library library;
    private final double start;
    /** For each model, its highest watts in each slot. */
    private final float[][] estimates;

    Estimates(Library library, Trace mains) {
        this.library = library;
        this.start = mains.times()[0];
        this.estimates = new float[library.appliances().size()][slot(mains.times()[mains.size() - 1]) + 1];
        if (estimates.length > 0) {
            mains.playInto(new FilterBank(
                    library,
                    Settings.DEFAULT,
                    live -> {
                        for (int i = 0; i < estimates.length; i++) {
                            estimates[i][slot(live.time())] =
                                    (float) Math.max(estimates[i][slot(live.time())], live.watts()[i]);
                        }
                    },
                    null));
            fillBetweenReadings(mains);
        }
    }

    /** Whether one model accounts for a load. */
    boolean covers(Load load) {
        List<Pulse> pulses = load.activations().stream()
                .flatMap(one -> one.pulses().stream())
                .toList();
        boolean cycles = load.shape() == Activation.Shape.CYCLE;
        return Arrays.stream(estimates)
                .anyMatch(estimate -> pulses.stream()
                                .filter(pulse -> cycles ? switchesWith(estimate, pulse) : draws(estimate, pulse))
                                .count()
                        >= COVERED * pulses.size());
    }

    /** The F1 score of a model's energy against a plug's. */
    double agreement(Appliance model, Trace plug) {
        float[] estimate = estimates[library.appliances().indexOf(model)];
        double shared = 0;
        double both = 0;
        for (int i = 0; i + 1 < plug.size(); i++) {
            double seconds = Math.min(Trace.GAP, plug.times()[i + 1] - plug.times()[i]);
            shared += seconds * Math.min(plug.watts()[i], at(estimate, plug.times()[i]));
            both += seconds * (plug.watts()[i] + at(estimate, plug.times()[i]));
        }
        return both == 0 ? 0 : Stats.tidy(2 * shared / both);
    }

    /** A plug's readings, with those that one of the models finds. */
    Trace with(Appliance model, Trace plug) {
        float[] estimate = estimates[library.appliances().indexOf(model)];
        return new Trace(
                plug.times(),
                IntStream.range(0, plug.size())
                        .mapToDouble(i -> Math.max(plug.watts()[i], at(estimate, plug.times()[i])))
                        .toArray());
    }

    private void fillBetweenReadings(Trace mains) {
        for (int i = 0; i + 1 < mains.size(); i++) {
            int from = slot(mains.times()[i]);
            int to = slot(Math.min(mains.times()[i + 1], mains.times()[i] + Trace.GAP));
            for (int model = 0; to > from + 1 && model < estimates.length; model++) {
                Arrays.fill(estimates[model], from + 1, to, estimates[model][from]);
            }
        }
    }

    private boolean draws(float[] estimate, Pulse pulse) {
        double mean = IntStream.rangeClosed(slot(pulse.start()), slot(pulse.end() - 1))
                .mapToDouble(i -> estimate[Math.min(i, estimate.length - 1)])
                .average()
                .orElse(0);
        return mean * SIZE_FACTOR > pulse.watts() && mean < SIZE_FACTOR * pulse.watts();
    }

    /** Two fridges are alike in size and often on together, so only their switching tells them apart. */
    private boolean switchesWith(float[] estimate, Pulse pulse) {
        return at(estimate, pulse.start() + SLACK) > 2 * at(estimate, pulse.start() - SLACK)
                || at(estimate, pulse.end() - SLACK) > 2 * at(estimate, pulse.end() + SLACK);
    }

    private double at(float[] estimate, double time) {
        return estimate[Math.min(estimate.length - 1, slot(time))];
    }

    private int slot(double time) {
        return (int) Math.max(0, (time - start) / SLOT);
    }
}
