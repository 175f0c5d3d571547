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

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;
import org.openhab.binding.nilm.internal.model.Appearance;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Habits;
import org.openhab.binding.nilm.internal.model.Switch;

/** The ways in which a model can be made to claim less. A strength of 2 halves what it tolerates. */
@NonNullByDefault
final class Narrowing {
    /** No meter repeats a step more exactly than this share of it. */
    private static final double LEAST_SCATTER = 0.008;

    private static final double LEAST_SPREAD = 0.1;

    /** A measured step this far from the model's is not a measurement of the same step. */
    private static final double MOST_SHIFT = 0.25;

    private static final double LEAST_RATE = 0.05;

    private Narrowing() {}

    /** The step of the mains with which a run most often begins; 0 if that does not show. */
    static double firstStep(Appliance model) {
        return model.stages().get(0).next().stream()
                .max(Comparator.comparingDouble(Switch::share))
                .orElseThrow()
                .step();
    }

    /** Holds it closer to the size of its own runs, which begin with the given step. */
    static Appliance inSize(Appliance model, double ownStep, double strength) {
        double shift = ownStep / firstStep(model);
        double growth = Math.abs(shift - 1) <= MOST_SHIFT ? shift : 1;
        Appearance old = model.imprint();
        return model.withBehaviour(
                model.habits(),
                old.withDoubt(narrowed(old.doubt(), strength, LEAST_SCATTER)),
                model.stages().stream()
                        .map(stage -> stage.withNext(stage.next().stream()
                                .map(way -> new Switch(
                                        way.to(),
                                        way.share(),
                                        Stats.tidy(growth * way.step()),
                                        narrowed(way.scatter(), strength, LEAST_SCATTER * Math.abs(way.step())),
                                        way.unseen()))
                                .toList()))
                        .toList());
    }

    /** Holds it closer to the usual length of each stage. */
    static Appliance inLength(Appliance model, double strength) {
        return model.withBehaviour(
                model.habits(),
                model.imprint(),
                model.stages().stream()
                        .map(stage -> stage.withLength(
                                stage.seconds(), narrowed(stage.spread(), Math.sqrt(strength), LEAST_SPREAD)))
                        .toList());
    }

    /** Has it start less often, and still less around this time of day. */
    static Appliance inHabit(Appliance model, double time, double strength) {
        List<Double> hours = new ArrayList<>(model.hours().isEmpty() ? Collections.nCopies(24, 1.0) : model.hours());
        for (int offset = -1; offset <= 1; offset++) {
            int hour = Habits.hourOf(time + 3600.0 * offset);
            hours.set(hour, narrowed(hours.get(hour), strength * strength, LEAST_RATE));
        }
        return model.withBehaviour(
                new Habits(narrowed(model.startsPerDay(), strength, LEAST_RATE), hours),
                model.imprint(),
                model.stages());
    }

    private static double narrowed(double value, double strength, double least) {
        return Stats.tidy(Math.max(Math.min(value, least), value / strength));
    }
}
